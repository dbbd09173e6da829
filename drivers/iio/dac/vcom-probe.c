// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: probe */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "vcom-common.h"
#include "vcom-core.h"

#define VCOM_VDD_MIN_UV		2250000
#define VCOM_VDD_MAX_UV		3600000
#define VCOM_AVDD_MIN_UV	4500000

static int vcom_read_ohms(struct device *dev, const char *property, u32 *ohms)
{
	if (device_property_read_u32(dev, property, ohms))
		return dev_err_probe(dev, -EINVAL, "%s is missing\n", property);
	if (*ohms < 1 || *ohms > VCOM_MAX_OHMS)
		return dev_err_probe(dev, -EINVAL, "%s is %u, outside 1 to %u\n",
				     property, *ohms, VCOM_MAX_OHMS);

	return 0;
}

static int vcom_read_circuit(struct vcom *vcom, bool needs_divider)
{
	const struct vcom_chip *chip = vcom->chip;
	struct vcom_circuit *c = &vcom->circuit;
	struct device *dev = vcom->dev;
	int ret;

	ret = vcom_get_supply(dev, "vdd", false, VCOM_VDD_MIN_UV, VCOM_VDD_MAX_UV,
			      &vcom->supplies[VCOM_VDD]);
	if (ret < 0)
		return ret;

	ret = vcom_get_supply(dev, "avdd", true, VCOM_AVDD_MIN_UV, chip->avdd_max_uv,
			      &vcom->supplies[VCOM_AVDD]);
	if (ret < 0)
		return ret;

	c->avdd_uv = ret;
	c->codes = chip->codes;
	c->headroom_uv = chip->headroom_uv;

	ret = vcom_read_ohms(dev, chip->rset_property, &c->rset_ohms);
	if (ret)
		return ret;

	if (needs_divider || device_property_present(dev, chip->r1_property) ||
	    device_property_present(dev, chip->r2_property)) {
		ret = vcom_read_ohms(dev, chip->r1_property, &c->r1_ohms);
		if (ret)
			return ret;

		ret = vcom_read_ohms(dev, chip->r2_property, &c->r2_ohms);
		if (ret)
			return ret;
	}

	vcom->window = vcom_find_window(c);
	if (vcom->window.first > vcom->window.last)
		return dev_err_probe(dev, -EINVAL,
				     "%s, %s and %s put OUT below its range at every code\n",
				     chip->rset_property, chip->r1_property, chip->r2_property);

	return 0;
}

/* The factory's code stays, unless the limits are known to rule it out. */
static int vcom_enter_limits(struct vcom *vcom)
{
	struct vcom_window window;
	int ret = 0;

	mutex_lock(&vcom->lock);
	window = vcom->window;
	if (vcom->circuit.min_uv && !vcom_window_has(window, vcom->code) &&
	    (vcom->code != VCOM_UNKNOWN || vcom_is_pinned(&vcom->circuit))) {
		/*
		 * Homing can take a second, and every module that loads meanwhile
		 * waits for a probe, even an asynchronous one. So it is left to a wake.
		 */
		vcom->awake = vcom->code != VCOM_UNKNOWN;
		ret = vcom_set_code(vcom, vcom->code < window.first ? window.first : window.last);
		if (!ret)
			dev_info(vcom->dev, "set code %d to meet the vcom node's limits\n",
				 vcom->code);
	}
	mutex_unlock(&vcom->lock);

	if (ret)
		return dev_err_probe(vcom->dev, ret, "cannot bring VCOM within its limits\n");

	return 0;
}

static int vcom_probe(struct vcom *vcom, struct fwnode_handle *node)
{
	int ret;

	ret = vcom_read_circuit(vcom, node);
	if (ret)
		return ret;

	if (node) {
		ret = vcom_read_limits(vcom, node);
		if (ret)
			return ret;
	}

	vcom->avdd_notifier.notifier_call = vcom_avdd_event;
	ret = devm_regulator_register_notifier(vcom->supplies[VCOM_AVDD], &vcom->avdd_notifier);
	if (ret)
		return ret;

	ret = devm_vcom_power_on(vcom);
	if (ret)
		return ret;

	ret = vcom_enter_limits(vcom);
	if (ret)
		return ret;

	if (node) {
		ret = devm_vcom_regulator_register(vcom, node);
		if (ret)
			return ret;
	}

	/* The wake that vcom_enter_limits() may have left */
	if (vcom_is_pinned(&vcom->circuit))
		vcom_sync_power_later(vcom);

	return devm_vcom_iio_register(vcom);
}

/**
 * devm_vcom_register() - power a calibrator, and offer it to IIO and to panels
 * @dev: the chip's device, whose driver data becomes @vcom
 * @vcom: zeroed but for &vcom.can_store, and living as long as the binding
 * @chip: the kind of calibrator
 *
 * Return: 0 or a negative errno, whose cause has been logged.
 */
int devm_vcom_register(struct device *dev, struct vcom *vcom, const struct vcom_chip *chip)
{
	struct fwnode_handle *node = device_get_named_child_node(dev, "vcom");
	int ret;

	vcom->dev = dev;
	vcom->chip = chip;
	vcom->code = VCOM_UNKNOWN;
	vcom->stored = VCOM_UNKNOWN;
	mutex_init(&vcom->lock);
	mutex_init(&vcom->power_lock);
	dev_set_drvdata(dev, vcom);

	ret = vcom_probe(vcom, node);
	fwnode_handle_put(node);

	return ret;
}
EXPORT_SYMBOL_NS_GPL(devm_vcom_register, VCOM_NS);

MODULE_DESCRIPTION("Library for LCD VCOM calibrators");
MODULE_LICENSE("GPL");

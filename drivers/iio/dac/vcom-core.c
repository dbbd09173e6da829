// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: the board's description, the code and the EEPROM */

#include <linux/device.h>
#include <linux/lockdep.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "vcom-calibrator.h"
#include "vcom-common.h"

#define VCOM_VDD_MIN_UV		2250000
#define VCOM_VDD_MAX_UV		3600000
#define VCOM_AVDD_MIN_UV	4500000

int vcom_get_code(struct vcom *vcom)
{
	lockdep_assert_held(&vcom->lock);

	return vcom->awake && vcom->lost ? VCOM_UNKNOWN : vcom->code;
}

int vcom_get_uV(struct vcom *vcom)
{
	int code = vcom_get_code(vcom);

	return code < 0 ? code : vcom_code_to_uV(&vcom->circuit, code);
}

/**
 * vcom_set_code() - move the output now, or on wake if the chip is off
 * @vcom: the calibrator, locked
 * @code: where to
 *
 * Return: 0, -ERANGE if the board does not allow @code, or the chip's error.
 */
int vcom_set_code(struct vcom *vcom, int code)
{
	int ret;

	lockdep_assert_held(&vcom->lock);

	if (!vcom_window_has(vcom->window, code))
		return -ERANGE;

	if (vcom->awake) {
		ret = vcom->chip->set_code(vcom, code);
		if (ret)
			return ret;
	}

	vcom->code = code;

	return 0;
}
EXPORT_SYMBOL_NS_GPL(vcom_set_code, VCOM_NS);

static void vcom_set_avdd(struct vcom *vcom, int uV)
{
	if (uV <= 0 || uV == vcom->circuit.avdd_uv)
		return;

	vcom->circuit.avdd_uv = uV;
	vcom->window = vcom_find_window(&vcom->circuit);
}

/* A regulator's operations cannot ask another regulator, so they rely on this. */
static int vcom_avdd_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct vcom *vcom = container_of(nb, struct vcom, avdd_notifier);

	if (!(event & REGULATOR_EVENT_VOLTAGE_CHANGE))
		return NOTIFY_DONE;

	mutex_lock(&vcom->lock);
	WRITE_ONCE(vcom->avdd_changes, vcom->avdd_changes + 1);
	vcom_set_avdd(vcom, (unsigned long)data);
	mutex_unlock(&vcom->lock);

	return NOTIFY_OK;
}

/* For callers that can ask: a load switch does not announce its parent's changes. */
int vcom_refresh_avdd(struct vcom *vcom)
{
	unsigned int changes = READ_ONCE(vcom->avdd_changes);
	int uV = vcom_supply_uV(vcom->supplies[VCOM_AVDD]);

	if (uV < 0)
		return uV;

	mutex_lock(&vcom->lock);
	if (changes == vcom->avdd_changes)
		vcom_set_avdd(vcom, uV);
	mutex_unlock(&vcom->lock);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(vcom_refresh_avdd, VCOM_NS);

static bool vcom_too_low(struct vcom *vcom, const char *name, int uV, int min_uV)
{
	if (uV == -ENODATA || uV >= min_uV)
		return false;

	dev_err(vcom->dev, "not stored: %s-supply is %d uV, programming needs %d uV\n",
		name, uV, min_uV);

	return true;
}

int vcom_store(struct vcom *vcom)
{
	const struct vcom_chip *chip = vcom->chip;
	int vdd_uV, ret;

	vdd_uV = vcom_supply_uV(vcom->supplies[VCOM_VDD]);
	if (vdd_uV < 0 && vdd_uV != -ENODATA)
		return vdd_uV;

	ret = vcom_refresh_avdd(vcom);
	if (ret)
		return ret;

	mutex_lock(&vcom->lock);
	if (!vcom->awake)
		ret = -EBUSY;
	else if (vcom_too_low(vcom, "vdd", vdd_uV, chip->burn_vdd_uv) ||
		 vcom_too_low(vcom, "avdd", vcom->circuit.avdd_uv, chip->burn_avdd_uv))
		ret = -EPERM;
	else if (vcom->stored == VCOM_UNKNOWN || vcom->stored != vcom->code)
		ret = chip->store(vcom);
	mutex_unlock(&vcom->lock);

	return ret;
}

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

// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: probe */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/property.h>

#include "vcom-internal.h"

static int vcom_probe(struct vcom_core *core, bool can_store)
{
	struct device *dev = core->vcom.dev;
	struct fwnode_handle *node __free(fwnode_handle) = vcom_find_node(dev, "vcom");
	int ret;

	ret = vcom_read_board(core, node);
	if (ret)
		return ret;

	ret = devm_vcom_power_init(&core->power);
	if (ret)
		return ret;

	ret = devm_vcom_watch_avdd(core);
	if (ret)
		return ret;

	/* What can be refused with the rails as they are leaves them so. */
	ret = vcom_check_board(core);
	if (ret)
		return ret;

	vcom_guess_avdd(core);

	ret = devm_vcom_shut_down_at_unbind(&core->power);
	if (ret)
		return ret;

	ret = vcom_take_chip(core);
	if (ret)
		return dev_err_probe(dev, ret, "cannot %s the chip\n",
				     core->power.starts_down ? "power down" : "power up");

	if (node) {
		ret = devm_vcom_regulator_register(core, node);
		if (ret)
			return ret;
	}

	return devm_vcom_iio_register(core, can_store);
}

/**
 * devm_vcom_register() - power a calibrator, and offer it to IIO and to panels
 * @dev: the chip's device, whose driver data the library takes
 * @chip: the kind of calibrator
 * @priv: becomes &vcom.priv
 * @can_store: the board can program the EEPROM
 *
 * Return: the calibrator, or an error pointer whose cause has been logged.
 */
struct vcom *devm_vcom_register(struct device *dev, const struct vcom_chip *chip, void *priv,
				bool can_store)
{
	struct vcom_core *core;
	int ret;

	core = devm_kzalloc(dev, sizeof(*core), GFP_KERNEL);
	if (!core)
		return ERR_PTR(-ENOMEM);

	core->chip = chip;
	core->power.dev = dev;
	core->power.ops = &vcom_calibrator_ops;
	core->power.startup_us = chip->startup_us;
	core->vcom.dev = dev;
	core->vcom.priv = priv;
	core->vcom.power = &core->power;
	core->vcom.code = VCOM_UNKNOWN;

	ret = vcom_probe(core, can_store);
	if (ret)
		return ERR_PTR(ret);

	return &core->vcom;
}
EXPORT_SYMBOL_NS_GPL(devm_vcom_register, "IIO_VCOM_CALIBRATOR");

MODULE_DESCRIPTION("Library for LCD VCOM calibrators and their supplies");
MODULE_LICENSE("GPL");

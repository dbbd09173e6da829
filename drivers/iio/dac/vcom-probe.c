// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: probe */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/property.h>

#include "vcom-internal.h"

static int vcom_set_up(struct vcom_core *core, struct fwnode_handle *node, bool can_store)
{
	int ret;

	ret = devm_mutex_init(core->vcom.dev, &core->lock);
	if (ret)
		return ret;

	ret = vcom_read_board(core, node);
	if (ret)
		return ret;

	ret = devm_vcom_power_init(core);
	if (ret)
		return ret;

	ret = vcom_check_board(core);
	if (ret)
		return ret;

	/*
	 * Equal limits make a counter home, which can take a second, and every
	 * module that loads meanwhile waits for a probe, even an asynchronous one.
	 * So that chip is left in STANDBY, for the regulator's worker to wake.
	 */
	if (!core->starts_down) {
		core->demand = VCOM_WANT_ON;
		ret = vcom_power_up(core, !core->chip->homes || !vcom_is_pinned(&core->vcom.circuit));
		if (ret)
			return dev_err_probe(core->vcom.dev, ret, "cannot power up the chip\n");
	}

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
 * Return: the calibrator, or an ERR_PTR() whose cause has been logged.
 */
struct vcom *devm_vcom_register(struct device *dev, const struct vcom_chip *chip, void *priv,
				bool can_store)
{
	struct fwnode_handle *node;
	struct vcom_core *core;
	int ret;

	core = devm_kzalloc(dev, sizeof(*core), GFP_KERNEL);
	if (!core)
		return ERR_PTR(-ENOMEM);

	core->vcom.dev = dev;
	core->vcom.priv = priv;
	core->vcom.code = VCOM_UNKNOWN;
	core->chip = chip;
	dev_set_drvdata(dev, core);

	node = vcom_find_node(dev);
	ret = vcom_set_up(core, node, can_store);
	fwnode_handle_put(node);
	if (ret)
		return ERR_PTR(ret);

	return &core->vcom;
}
EXPORT_SYMBOL_NS_GPL(devm_vcom_register, "IIO_VCOM_CALIBRATOR");

MODULE_DESCRIPTION("Library for LCD VCOM calibrators and their supplies");
MODULE_LICENSE("GPL");

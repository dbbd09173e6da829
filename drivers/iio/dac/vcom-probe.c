// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: probe */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>

#include "vcom-internal.h"

/**
 * devm_vcom_register() - power a calibrator, and offer it to IIO and to panels
 * @dev: the chip's device, whose driver data becomes a &struct vcom
 * @chip: the kind of calibrator
 * @priv: becomes &vcom.priv
 * @can_store: the board can program the EEPROM
 *
 * Return: 0, or an errno whose cause has been logged.
 */
int devm_vcom_register(struct device *dev, const struct vcom_chip *chip, void *priv, bool can_store)
{
	struct fwnode_handle *node __free(fwnode_handle) = vcom_find_node(dev);
	struct vcom_core *core;
	int ret;

	core = devm_kzalloc(dev, sizeof(*core), GFP_KERNEL);
	if (!core)
		return -ENOMEM;

	core->vcom = (struct vcom) { .dev = dev, .priv = priv, .code = VCOM_UNKNOWN };
	core->chip = chip;
	dev_set_drvdata(dev, &core->vcom);

	ret = devm_mutex_init(dev, &core->lock);
	if (ret)
		return ret;

	ret = vcom_read_board(core, node);
	if (ret)
		return ret;

	ret = devm_vcom_power_init(core);
	if (ret)
		return ret;

	if (node) {
		ret = devm_vcom_regulator_register(core, node);
		if (ret)
			return ret;
	}

	return devm_vcom_iio_register(core, can_store);
}
EXPORT_SYMBOL_NS_GPL(devm_vcom_register, "IIO_VCOM_CALIBRATOR");

MODULE_DESCRIPTION("Library for LCD VCOM calibrators and their supplies");
MODULE_LICENSE("GPL");

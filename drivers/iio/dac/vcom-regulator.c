// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: the regulator that panel drivers see */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/regulator/of_regulator.h>

#include "vcom-core.h"

/* Selectors rise with the voltage, and codes fall with it. */
static int vcom_selector_to_code(struct vcom *vcom, unsigned int selector)
{
	return vcom->chip->codes - 1 - selector;
}

static int vcom_list_voltage(struct regulator_dev *rdev, unsigned int selector)
{
	struct vcom *vcom = rdev_get_drvdata(rdev);
	int code = vcom_selector_to_code(vcom, selector);
	int uV = 0;

	mutex_lock(&vcom->lock);
	if (vcom_window_has(vcom->window, code))
		uV = vcom_code_to_uV(&vcom->circuit, code);
	mutex_unlock(&vcom->lock);

	return uV;
}

static int vcom_set_voltage_sel(struct regulator_dev *rdev, unsigned int selector)
{
	struct vcom *vcom = rdev_get_drvdata(rdev);
	int ret;

	mutex_lock(&vcom->lock);
	ret = vcom_set_code(vcom, vcom_selector_to_code(vcom, selector));
	mutex_unlock(&vcom->lock);

	return ret;
}

static int vcom_get_voltage(struct regulator_dev *rdev)
{
	struct vcom *vcom = rdev_get_drvdata(rdev);
	int uV;

	mutex_lock(&vcom->lock);
	uV = vcom_get_uV(vcom);
	mutex_unlock(&vcom->lock);

	return uV;
}

static int vcom_enable(struct regulator_dev *rdev)
{
	return vcom_set_claimed(rdev_get_drvdata(rdev), true);
}

static int vcom_disable(struct regulator_dev *rdev)
{
	return vcom_set_claimed(rdev_get_drvdata(rdev), false);
}

/*
 * "Enabled" means enabled by a consumer. Were an output that is simply on to
 * count, the core would turn it off as unused, and would not tell us when the
 * first consumer came. vcom_get_status() reports the output itself.
 */
static int vcom_is_enabled(struct regulator_dev *rdev)
{
	struct vcom *vcom = rdev_get_drvdata(rdev);
	bool enabled;

	mutex_lock(&vcom->lock);
	enabled = vcom->claimed;
	mutex_unlock(&vcom->lock);

	return enabled;
}

static int vcom_get_status(struct regulator_dev *rdev)
{
	struct vcom *vcom = rdev_get_drvdata(rdev);
	int status;

	mutex_lock(&vcom->lock);
	status = vcom->awake ? REGULATOR_STATUS_ON : REGULATOR_STATUS_OFF;
	mutex_unlock(&vcom->lock);

	return status;
}

static const struct regulator_ops vcom_regulator_ops = {
	.list_voltage = vcom_list_voltage,
	.map_voltage = regulator_map_voltage_ascend,
	.set_voltage_sel = vcom_set_voltage_sel,
	.get_voltage = vcom_get_voltage,
	.enable = vcom_enable,
	.disable = vcom_disable,
	.is_enabled = vcom_is_enabled,
	.get_status = vcom_get_status,
};

int vcom_read_limits(struct vcom *vcom, struct fwnode_handle *node)
{
	u32 min_uV = 0, max_uV = 0;
	bool has_min = !fwnode_property_read_u32(node, "regulator-min-microvolt", &min_uV);
	bool has_max = !fwnode_property_read_u32(node, "regulator-max-microvolt", &max_uV);

	if (!has_min && !has_max)
		return 0;

	if (min_uV && min_uV <= max_uV && max_uV <= INT_MAX) {
		vcom->circuit.min_uv = min_uV;
		vcom->circuit.max_uv = max_uV;
		vcom->window = vcom_find_window(&vcom->circuit);
		if (vcom->window.first <= vcom->window.last)
			return 0;
	}

	return dev_err_probe(vcom->dev, -EINVAL,
			     "no code meets regulator-min-microvolt %u and regulator-max-microvolt %u\n",
			     min_uV, max_uV);
}

int devm_vcom_regulator_register(struct vcom *vcom, struct fwnode_handle *node)
{
	struct regulator_config config = {
		.dev = vcom->dev,
		.of_node = to_of_node(node),
		.driver_data = vcom,
	};
	struct regulator_init_data *init;
	struct regulator_dev *rdev;

	vcom->desc = (struct regulator_desc) {
		.name = "vcom",
		.type = REGULATOR_VOLTAGE,
		.owner = THIS_MODULE,
		.ops = &vcom_regulator_ops,
		.n_voltages = vcom->chip->codes,
	};

	init = of_get_regulator_init_data(vcom->dev, config.of_node, &vcom->desc);
	if (!init)
		return dev_err_probe(vcom->dev, -EINVAL, "cannot parse the vcom node\n");

	/*
	 * The limits have been applied. The core would do it again, and with a
	 * chip that cannot be read it either fails or overwrites the calibration.
	 */
	init->constraints.apply_uV = false;
	/* The output is on already, and the core's clean-up would undo its own enable. */
	init->constraints.boot_on = false;

	/* The core refuses equal limits that fall between two codes. */
	mutex_lock(&vcom->lock);
	if (vcom_is_pinned(&vcom->circuit)) {
		init->constraints.min_uV = vcom_get_uV(vcom);
		init->constraints.max_uV = init->constraints.min_uV;
	}
	mutex_unlock(&vcom->lock);

	config.init_data = init;
	rdev = devm_regulator_register(vcom->dev, &vcom->desc, &config);
	if (IS_ERR(rdev))
		return dev_err_probe(vcom->dev, PTR_ERR(rdev), "cannot register the regulator\n");

	return 0;
}

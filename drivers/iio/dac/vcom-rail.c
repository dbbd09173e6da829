// SPDX-License-Identifier: GPL-2.0-only
/* A chip's supply: whether we hold it enabled, and when its voltage can be believed */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "vcom-rail.h"

static int vcom_rail_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct vcom_rail *rail = container_of(nb, struct vcom_rail, notifier);
	int ret;

	if (event & REGULATOR_EVENT_DISABLE)
		rail->disabling = false;
	if (!(event & REGULATOR_EVENT_PRE_DISABLE))
		return NOTIFY_DONE;

	rail->disabling = true;
	ret = rail->will_fall(rail, event);
	rail->vetoed = ret;

	return notifier_from_errno(ret);
}

/*
 * If the regulator itself fails or a notifier objects, the core keeps our count.
 * If its parent fails, the rail is off and the count is gone. The error is the same.
 */
int vcom_rail_release(struct vcom_rail *rail)
{
	int ret;

	if (!rail->held)
		return 0;

	rail->disabling = false;
	rail->vetoed = false;
	ret = regulator_disable(rail->supply);
	rail->held = ret && rail->disabling;
	if (ret && !rail->vetoed)
		dev_err(rail->dev, "cannot disable %s-supply: %pe\n", rail->name, ERR_PTR(ret));

	return ret;
}

int vcom_rail_hold(struct vcom_rail *rail)
{
	int ret;

	/* A failed disable may have cut it, and the core switches on only for a first user. */
	if (rail->held && regulator_is_enabled(rail->supply) == 0) {
		ret = vcom_rail_release(rail);
		if (rail->held)
			return ret;
	}

	if (rail->held || !rail->supply)
		return 0;

	ret = regulator_enable(rail->supply);
	rail->held = !ret;
	if (ret)
		dev_err(rail->dev, "cannot enable %s-supply: %pe\n", rail->name, ERR_PTR(ret));

	return ret;
}

/*
 * A voltage counts only while the rail is on: pwm-regulator reports another, or an
 * error, while it is off. A fixed regulator has only one voltage to report.
 *
 * Return: microvolts, 0 if the rail is off or not described, -ENODATA if it has
 * no way to tell, or another errno.
 */
int vcom_rail_uV(struct vcom_rail *rail)
{
	int ret;

	if (!rail->supply)
		return 0;

	if (regulator_count_voltages(rail->supply) != 1) {
		ret = regulator_is_enabled(rail->supply);
		/* Some regulators give -EINVAL until they have been switched once. */
		if (ret <= 0)
			return ret == -EINVAL ? 0 : ret;
	}

	ret = regulator_get_voltage(rail->supply);

	return ret == 0 || ret == -EINVAL ? -ENODATA : ret;
}
EXPORT_SYMBOL_NS_GPL(vcom_rail_uV, "IIO_VCOM_CALIBRATOR");

/* Return: microvolts, 0 if that is not known, or an errno that has been logged. */
int vcom_rail_check(struct vcom_rail *rail)
{
	int uV = vcom_rail_uV(rail);

	/* The supply's own bus can miss a transfer. */
	if (uV < 0)
		uV = vcom_rail_uV(rail);

	/* To switch the rail on and see whether this is true could destroy the chip. */
	if (!uV && rail->supply && regulator_get_voltage(rail->supply) > rail->max_uv)
		uV = regulator_get_voltage(rail->supply);

	if (!uV || (uV == -ENODATA && !rail->reference))
		return 0;
	if (uV < 0)
		return dev_err_probe(rail->dev, uV, "cannot read the voltage of %s-supply\n",
				     rail->name);
	if (uV < rail->min_uv || uV > rail->max_uv)
		return dev_err_probe(rail->dev, -EINVAL,
				     "%s-supply is %d uV, outside %d to %d uV\n",
				     rail->name, uV, rail->min_uv, rail->max_uv);

	return uV;
}

static void vcom_rail_put(void *data)
{
	struct vcom_rail *rail = data;

	if (!rail->kept)
		vcom_rail_release(rail);
	regulator_unregister_notifier(rail->supply, &rail->notifier);
	if (!rail->held) {
		regulator_put(rail->supply);
		return;
	}

	/* The core does not take back a handle that holds its rail, and that names our device. */
	dev_warn(rail->dev, "%s-supply stays on until the next boot\n", rail->name);
	get_device(rail->dev);
}

static bool vcom_supply_is_always_on(struct fwnode_handle *node)
{
	return fwnode_property_present(node, "regulator-always-on");
}

static bool vcom_supply_lacks_switch(struct fwnode_handle *node)
{
	if (fwnode_property_match_string(node, "compatible", "regulator-fixed") >= 0)
		return !fwnode_property_present(node, "gpio") &&
		       !fwnode_property_present(node, "gpios");

	return fwnode_property_match_string(node, "compatible", "regulator-gpio") >= 0 &&
	       !fwnode_property_present(node, "enable-gpio") &&
	       !fwnode_property_present(node, "enable-gpios");
}

/* A regulator without a switch follows its parent, whatever its own node says. */
static bool vcom_supply_is_steady(struct fwnode_handle *supply)
{
	struct fwnode_handle *node = fwnode_handle_get(supply), *parent;
	bool steady;

	while (vcom_supply_lacks_switch(node)) {
		parent = fwnode_find_reference(node, "vin-supply", 0);
		fwnode_handle_put(node);
		if (IS_ERR(parent))
			return true;

		node = parent;
	}

	steady = vcom_supply_is_always_on(node);
	fwnode_handle_put(node);

	return steady;
}

/* The core sends no notice for an always-on regulator, even as it switches its parent off. */
static void vcom_rail_read_node(struct vcom_rail *rail, const char *property)
{
	struct fwnode_handle *node __free(fwnode_handle) =
		fwnode_find_reference(dev_fwnode(rail->dev), property, 0);

	if (IS_ERR(node))
		return;

	rail->steady = vcom_supply_is_steady(node);
	rail->follows_parent = vcom_supply_lacks_switch(node) && !rail->steady;
	rail->silent = rail->follows_parent && vcom_supply_is_always_on(node);
}

/* Get a supply, check what can be known of it, and leave it as it is. Errors are logged. */
int devm_vcom_rail_get(struct device *dev, struct vcom_rail *rail)
{
	char property[16];
	int ret;

	/* The core would make do with a dummy, or with any regulator of that name. */
	snprintf(property, sizeof(property), "%s-supply", rail->name);
	if (rail->reference && !device_property_present(dev, property))
		return dev_err_probe(dev, -EINVAL, "%s is missing\n", property);

	rail->dev = dev;
	rail->supply = regulator_get(dev, rail->name);
	if (IS_ERR(rail->supply))
		return dev_err_probe(dev, PTR_ERR(rail->supply), "cannot get %s\n", property);

	ret = devm_add_action_or_reset(dev, vcom_rail_put, rail);
	if (ret)
		return ret;

	vcom_rail_read_node(rail, property);

	/* First in line, or another notifier's veto would go unseen. */
	rail->notifier.priority = INT_MAX;
	rail->notifier.notifier_call = vcom_rail_event;
	ret = regulator_register_notifier(rail->supply, &rail->notifier);
	if (ret)
		return ret;

	ret = vcom_rail_check(rail);

	return ret < 0 ? ret : 0;
}

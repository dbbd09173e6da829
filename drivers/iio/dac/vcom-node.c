// SPDX-License-Identifier: GPL-2.0-only
/* A chip's power: what the firmware says of its regulator */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/regulator/machine.h>
#include <linux/regulator/of_regulator.h>
#include <linux/string.h>

#include "vcom-power.h"

static bool vcom_is_regulator_node(struct fwnode_handle *node)
{
	struct device_node *np = to_of_node(node);
	struct property *property;

	for (property = np ? np->properties : NULL; property; property = property->next)
		if (str_has_prefix(property->name, "regulator-"))
			return true;

	return false;
}

static struct fwnode_handle *vcom_sift_children(struct device *dev, struct fwnode_handle *parent,
						struct fwnode_handle *found)
{
	struct fwnode_handle *child;

	fwnode_for_each_available_child_node(parent, child) {
		if (child == found || !vcom_is_regulator_node(child))
			continue;

		if (found)
			dev_warn(dev, "ignoring %pfwP: the chip has one regulator, %pfwP\n",
				 child, found);
		else
			found = fwnode_handle_get(child);
	}

	return found;
}

/*
 * Limits protect the panel, so a node that has them is not passed over for its name.
 *
 * Return: the regulator's node, with a reference, or NULL.
 */
struct fwnode_handle *vcom_find_node(struct device *dev, const char *name)
{
	struct fwnode_handle *group = device_get_named_child_node(dev, "regulators");
	struct fwnode_handle *node = device_get_named_child_node(dev, name);

	if (!node)
		node = fwnode_get_named_child_node(group, name);

	node = vcom_sift_children(dev, dev_fwnode(dev), node);
	node = vcom_sift_children(dev, group, node);
	fwnode_handle_put(group);

	return node;
}
EXPORT_SYMBOL_NS_GPL(vcom_find_node, "IIO_VCOM_CALIBRATOR");

/* @node is the regulator's, or NULL. */
void vcom_read_power_policy(struct vcom_power *power, struct fwnode_handle *node,
			    const char *start_down_property)
{
	struct fwnode_handle *asleep = fwnode_get_named_child_node(node, "regulator-state-mem");

	power->on_in_suspend = fwnode_property_present(asleep, "regulator-on-in-suspend");
	fwnode_handle_put(asleep);

	/* A regulator that is on from boot is feeding a panel, which must stay lit. */
	power->starts_down = device_property_read_bool(power->dev, start_down_property) &&
			     !fwnode_property_present(node, "regulator-boot-on") &&
			     !fwnode_property_present(node, "regulator-always-on");
}
EXPORT_SYMBOL_NS_GPL(vcom_read_power_policy, "IIO_VCOM_CALIBRATOR");

/* Return: what the regulator core is to know of @node, or NULL. */
struct regulator_init_data *vcom_read_constraints(struct device *dev, struct fwnode_handle *node,
						  const struct regulator_desc *desc)
{
	struct regulator_init_data *init;

	/* The core parses device trees alone, and not ACPI's nodes or a board file's. */
	init = is_of_node(node) ? of_get_regulator_init_data(dev, to_of_node(node), desc) :
				  devm_kzalloc(dev, sizeof(*init), GFP_KERNEL);
	if (!init)
		return NULL;

	if (!is_of_node(node)) {
		fwnode_property_read_string(node, "regulator-name", &init->constraints.name);
		init->constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS |
						   REGULATOR_CHANGE_VOLTAGE;
	}

	/* With a chip that cannot be read, the core would fail or overwrite the calibration. */
	init->constraints.apply_uV = false;
	/* Probe sees to the power, and the core's clean-up would undo its own enable. */
	init->constraints.boot_on = false;
	/* Our own suspend sees to this; the core would miss the operations for it. */
	init->constraints.state_mem.enabled = DO_NOTHING_IN_SUSPEND;

	return init;
}

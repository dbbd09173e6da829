// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: what the firmware says of the board */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/regulator/machine.h>
#include <linux/regulator/of_regulator.h>
#include <linux/string.h>

#include "vcom-internal.h"

#define VCOM_VDD_MIN_UV		2250000
#define VCOM_VDD_MAX_UV		3600000
#define VCOM_AVDD_MIN_UV	4500000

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
struct fwnode_handle *vcom_find_node(struct device *dev)
{
	struct fwnode_handle *group = device_get_named_child_node(dev, "regulators");
	struct fwnode_handle *node = device_get_named_child_node(dev, "vcom");

	if (!node)
		node = fwnode_get_named_child_node(group, "vcom");

	node = vcom_sift_children(dev, dev_fwnode(dev), node);
	node = vcom_sift_children(dev, group, node);
	fwnode_handle_put(group);

	return node;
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

static int vcom_read_sink(struct vcom_core *core)
{
	struct vcom_circuit *c = &core->vcom.circuit;
	struct device *dev = core->vcom.dev;
	int ret;

	ret = vcom_get_rail(dev, "avdd", true, VCOM_AVDD_MIN_UV, core->chip->avdd_max_uv,
			    &core->rails[VCOM_AVDD]);
	if (ret < 0)
		return ret;

	c->avdd_uv = ret;

	return vcom_read_ohms(dev, core->chip->rset_property, &c->rset_ohms);
}

static int vcom_read_circuit(struct vcom_core *core, bool needs_divider)
{
	const struct vcom_chip *chip = core->chip;
	struct vcom *vcom = &core->vcom;
	struct vcom_circuit *c = &vcom->circuit;
	struct device *dev = vcom->dev;
	bool divider;
	int ret;

	c->codes = chip->codes;
	c->headroom_uv = chip->headroom_uv;

	divider = needs_divider || device_property_present(dev, chip->r1_property) ||
		  device_property_present(dev, chip->r2_property);
	if (divider || device_property_present(dev, "avdd-supply") ||
	    device_property_present(dev, chip->rset_property)) {
		ret = vcom_read_sink(core);
		if (ret)
			return ret;
	} else {
		dev_info(dev, "no avdd-supply and no %s: codes only, no voltages\n",
			 chip->rset_property);
	}

	if (divider) {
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

static int vcom_read_limits(struct vcom *vcom, struct fwnode_handle *node)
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

int vcom_read_board(struct vcom_core *core, struct fwnode_handle *node)
{
	struct vcom *vcom = &core->vcom;
	int ret;

	/* A regulator that is on from boot is feeding a panel, which must stay lit. */
	core->starts_down = device_property_read_bool(vcom->dev, core->chip->start_down_property) &&
			    !fwnode_property_present(node, "regulator-boot-on") &&
			    !fwnode_property_present(node, "regulator-always-on");

	/* Without the property, the core would hand us a dummy, or any regulator called "vdd". */
	if (device_property_present(vcom->dev, "vdd-supply")) {
		ret = vcom_get_rail(vcom->dev, "vdd", false, VCOM_VDD_MIN_UV, VCOM_VDD_MAX_UV,
				    &core->rails[VCOM_VDD]);
		if (ret < 0)
			return ret;

		vcom->vdd_uv = ret;
	}

	ret = vcom_read_circuit(core, node);
	if (ret || !node)
		return ret;

	return vcom_read_limits(vcom, node);
}

/* The regulator core parses device trees alone, and not ACPI's nodes or a board file's. */
static struct regulator_init_data *vcom_init_data(struct vcom *vcom, struct fwnode_handle *node,
						  const struct regulator_desc *desc)
{
	struct regulator_init_data *init;

	if (is_of_node(node))
		return of_get_regulator_init_data(vcom->dev, to_of_node(node), desc);

	init = devm_kzalloc(vcom->dev, sizeof(*init), GFP_KERNEL);
	if (!init)
		return NULL;

	fwnode_property_read_string(node, "regulator-name", &init->constraints.name);
	init->constraints.min_uV = vcom->circuit.min_uv;
	init->constraints.max_uV = vcom->circuit.max_uv;
	init->constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS | REGULATOR_CHANGE_VOLTAGE;

	return init;
}

static void vcom_adjust_constraints(struct vcom_core *core, struct regulation_constraints *limits)
{
	struct vcom *vcom = &core->vcom;

	/*
	 * The limits have been applied. The core would do it again, and with a
	 * chip that cannot be read it either fails or overwrites the calibration.
	 */
	limits->apply_uV = false;
	/* Probe sees to the power, and the core's clean-up would undo its own enable. */
	limits->boot_on = false;

	/* Our own suspend sees to this; the core would miss the operations for it. */
	core->on_in_suspend = limits->state_mem.enabled == ENABLE_IN_SUSPEND;
	limits->state_mem.enabled = DO_NOTHING_IN_SUSPEND;

	guard(mutex)(&core->lock);

	/* The core refuses equal limits that fall between two codes. */
	if (vcom_is_pinned(&vcom->circuit)) {
		limits->min_uV = vcom_code_to_uV(&vcom->circuit, vcom->window.first);
		limits->max_uV = limits->min_uV;
	}
}

/* Return: what the regulator core is to know of @node, or NULL. */
struct regulator_init_data *vcom_read_constraints(struct vcom_core *core,
						  struct fwnode_handle *node,
						  const struct regulator_desc *desc)
{
	struct regulator_init_data *init = vcom_init_data(&core->vcom, node, desc);

	if (init)
		vcom_adjust_constraints(core, &init->constraints);

	return init;
}

// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: what the firmware says of the board */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "vcom-internal.h"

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

static int vcom_read_resistors(struct vcom_core *core, bool needs_divider)
{
	struct vcom_circuit *c = &core->vcom.circuit;
	const struct vcom_chip *chip = core->chip;
	struct device *dev = core->vcom.dev;
	bool has_avdd = device_property_present(dev, "avdd-supply");
	bool divider = needs_divider || device_property_present(dev, chip->r1_property) ||
		       device_property_present(dev, chip->r2_property);
	int ret;

	if (!has_avdd && (divider || device_property_present(dev, chip->rset_property)))
		return dev_err_probe(dev, -EINVAL, "avdd-supply is missing\n");
	if (!has_avdd) {
		dev_info(dev, "no avdd-supply and no %s: codes only, no voltages\n",
			 chip->rset_property);
		return 0;
	}

	ret = vcom_read_ohms(dev, chip->rset_property, &c->rset_ohms);
	if (ret || !divider)
		return ret;

	ret = vcom_read_ohms(dev, chip->r1_property, &c->r1_ohms);
	if (ret)
		return ret;

	return vcom_read_ohms(dev, chip->r2_property, &c->r2_ohms);
}

static int vcom_refuse_limits(struct device *dev, u32 min_uV, u32 max_uV)
{
	return dev_err_probe(dev, -EINVAL,
			     "no code meets regulator-min-microvolt %u and regulator-max-microvolt %u\n",
			     min_uV, max_uV);
}

static int vcom_read_limits(struct vcom *vcom, struct fwnode_handle *node)
{
	u32 min_uV = 0, max_uV = 0;
	bool has_min = !fwnode_property_read_u32(node, "regulator-min-microvolt", &min_uV);
	bool has_max = !fwnode_property_read_u32(node, "regulator-max-microvolt", &max_uV);

	if ((has_min || has_max) && (!min_uV || min_uV > max_uV || max_uV > INT_MAX))
		return vcom_refuse_limits(vcom->dev, min_uV, max_uV);

	vcom->circuit.min_uv = min_uV;
	vcom->circuit.max_uv = max_uV;

	return 0;
}

int vcom_read_board(struct vcom_core *core, struct fwnode_handle *node)
{
	const struct vcom_chip *chip = core->chip;
	struct vcom *vcom = &core->vcom;
	int ret;

	vcom_read_power_policy(&core->power, node, chip->start_down_property);

	vcom->circuit.codes = chip->codes;
	vcom->circuit.headroom_uv = chip->headroom_uv;
	ret = vcom_read_resistors(core, node);
	if (ret)
		return ret;

	/* Without the property, the core would hand us a dummy, or any regulator of that name. */
	if (device_property_present(vcom->dev, "vdd-supply"))
		core->power.rails[VCOM_VDD] = (struct vcom_rail) {
			"vdd", VCOM_VDD_MIN_UV, VCOM_VDD_MAX_UV,
		};
	if (vcom->circuit.rset_ohms)
		core->power.rails[VCOM_AVDD] = (struct vcom_rail) {
			"avdd", VCOM_AVDD_MIN_UV, chip->avdd_max_uv, .reference = true,
		};

	return node ? vcom_read_limits(vcom, node) : 0;
}

/* Until AVDD has been on, requests go by what it reports, if that is plausible. */
void vcom_guess_avdd(struct vcom_core *core)
{
	struct vcom_rail *avdd = &core->power.rails[VCOM_AVDD];
	int uV = avdd->supply ? regulator_get_voltage(avdd->supply) : 0;
	struct vcom_circuit *c = &core->vcom.circuit;

	guard(mutex)(&core->power.lock);

	c->avdd_uv = uV;
	if (uV < avdd->min_uv || vcom_window_is_empty(vcom_find_window(c)))
		c->avdd_uv = 0;
	core->vcom.window = vcom_find_window(c);
}

/* Refuse supplies, resistors and limits that do not go together, as far as the rails are on. */
int vcom_check_board(struct vcom_core *core)
{
	const struct vcom_chip *chip = core->chip;
	struct vcom *vcom = &core->vcom;
	struct vcom_circuit c = vcom->circuit;

	vcom->vdd_uv = vcom_rail_check(&core->power.rails[VCOM_VDD]);
	if (vcom->vdd_uv < 0)
		return vcom->vdd_uv;

	c.avdd_uv = vcom_rail_check(&core->power.rails[VCOM_AVDD]);
	if (c.avdd_uv < 0)
		return c.avdd_uv;
	if (!vcom_window_is_empty(vcom_find_window(&c)))
		return 0;

	c.min_uv = 0;
	if (!vcom_window_is_empty(vcom_find_window(&c)))
		return vcom_refuse_limits(vcom->dev, vcom->circuit.min_uv, vcom->circuit.max_uv);

	return dev_err_probe(vcom->dev, -EINVAL,
			     "%s, %s and %s put OUT below its range at every code\n",
			     chip->rset_property, chip->r1_property, chip->r2_property);
}

// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: programming the EEPROM */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/kernel.h>

#include "vcom-internal.h"

/* A supply whose voltage is unknown gets the benefit of the doubt. */
static int vcom_check_supply(struct vcom *vcom, const char *name, int uV, int min_uV)
{
	if (uV < 0)
		return vcom_fail(vcom->dev, uV, "cannot read the voltage of %s-supply", name);
	if (uV && uV < min_uV)
		return vcom_fail(vcom->dev, -EPERM, "%s-supply is %d uV, programming needs %d uV",
				 name, uV, min_uV);

	return 0;
}

static int vcom_check_store(struct vcom_core *core, int vdd_uV, int avdd_error)
{
	const struct vcom_chip *chip = core->chip;
	struct vcom *vcom = &core->vcom;
	int ret;

	if (core->power.state != VCOM_ON || core->power.phase != VCOM_AWAKE)
		return vcom_fail(vcom->dev, -EBUSY, "the chip is powered down");

	ret = vcom_check_supply(vcom, "vdd", vdd_uV == -ENODATA ? 0 : vdd_uV, chip->burn_vdd_uv);
	if (ret)
		return ret;

	ret = vcom_check_supply(vcom, "avdd", avdd_error ? avdd_error : vcom->circuit.avdd_uv,
				chip->burn_avdd_uv);
	if (ret)
		return ret;

	if (vcom->code != VCOM_UNKNOWN && vcom_out_of_limits(core))
		return vcom_fail(vcom->dev, -ERANGE, "the code is outside the board's limits");

	return 0;
}

/* @tried: the chip was told to program, so after most errors its EEPROM is in doubt. */
static void vcom_log_store(struct vcom_core *core, int error, bool tried)
{
	const char *fault = core->power.fault;
	struct device *dev = core->vcom.dev;
	char code[20] = "an unknown code";

	if (core->vcom.code != VCOM_UNKNOWN)
		snprintf(code, sizeof(code), "code %d", core->vcom.code);

	if (!error)
		dev_info(dev, "stored %s\n", code);
	else if (tried && error != -EROFS)
		dev_err(dev, "store not confirmed: %s (%s)\n", fault, code);
	else if (error == -EBUSY || error == -ERANGE)
		dev_info(dev, "not stored: %s (%s)\n", fault, code);
	else
		dev_err(dev, "not stored: %s (%s)\n", fault, code);
}

/* The next panel brings its own chip unseen, so an earlier store says nothing of this one. */
int vcom_store(struct vcom_core *core)
{
	int vdd_uV, avdd_error, ret;

	/* The rails can be read only while they are on, so they must not change meanwhile. */
	guard(mutex)(&core->power.switch_lock);

	vdd_uV = vcom_rail_uV(&core->power.rails[VCOM_VDD]);
	avdd_error = vcom_refresh_avdd(core);

	guard(mutex)(&core->power.lock);

	ret = vcom_check_store(core, vdd_uV, avdd_error);
	if (ret) {
		vcom_log_store(core, ret, false);
		return ret;
	}

	ret = core->chip->store(&core->vcom, core->just_stored);
	core->just_stored = !ret;
	vcom_log_store(core, ret, true);

	return ret;
}

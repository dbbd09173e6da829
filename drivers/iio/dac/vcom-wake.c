// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: their part in a change of power, and swapped chips */

#include <linux/cleanup.h>
#include <linux/device.h>

#include "vcom-internal.h"

/* The code is judged against the limits, which move with AVDD. */
static int vcom_calibrator_check(struct vcom_power *power)
{
	struct vcom_core *core = vcom_power_to_core(power);
	int ret;

	if (core->attached && !core->vcom.circuit.r1_ohms)
		return 0;

	ret = core->attached ? 0 : vcom_check_board(core);
	if (ret)
		return ret;

	/* The supply's own bus can miss a transfer too. */
	ret = vcom_refresh_avdd(core);
	if (ret)
		ret = vcom_refresh_avdd(core);
	if (ret)
		dev_err(power->dev, "cannot read the voltage of avdd-supply: %pe\n", ERR_PTR(ret));

	return ret;
}

/* Meet a chip that may be new. If it can tell its code, that goes in @found. */
static int vcom_attach(struct vcom_core *core, int *found)
{
	int ret;

	ret = core->chip->attach(&core->vcom, found);
	if (ret)
		return ret;

	core->attached = true;
	if (core->vcom.code == VCOM_UNKNOWN)
		vcom_adopt_code(core, *found);

	return 0;
}

static int vcom_calibrator_restore(struct vcom_power *power)
{
	struct vcom_core *core = vcom_power_to_core(power);
	struct vcom *vcom = &core->vcom;
	int found = VCOM_UNKNOWN, ret;

	core->just_stored = false;
	ret = core->attached ? 0 : vcom_attach(core, &found);
	if (ret)
		return ret;

	if (found != VCOM_UNKNOWN && found == vcom->code)
		return 0;

	vcom_keep_to_limits(vcom);

	return core->chip->restore(vcom);
}

/* With the output on, only a write may move it. */
static void vcom_calibrator_finish(struct vcom_power *power)
{
	vcom_power_to_core(power)->request_uv = 0;
}

static int vcom_calibrator_make_safe(struct vcom_power *power)
{
	struct vcom_core *core = vcom_power_to_core(power);

	return core->chip->make_safe(&core->vcom);
}

static void vcom_calibrator_lose_rail(struct vcom_power *power)
{
	struct vcom_core *core = vcom_power_to_core(power);

	if (core->chip->lose_rail)
		core->chip->lose_rail(&core->vcom);
}

static bool vcom_calibrator_needs_restore(struct vcom_power *power)
{
	return vcom_is_lost(vcom_power_to_core(power));
}

const struct vcom_power_ops vcom_calibrator_ops = {
	.check = vcom_calibrator_check,
	.restore = vcom_calibrator_restore,
	.finish = vcom_calibrator_finish,
	.make_safe = vcom_calibrator_make_safe,
	.lose_rail = vcom_calibrator_lose_rail,
	.needs_restore = vcom_calibrator_needs_restore,
};

/* Probe's part: power the chip, unless the board has it start powered down. */
int vcom_take_chip(struct vcom_core *core)
{
	struct vcom_power *power = &core->power;
	int found = VCOM_UNKNOWN, ret;

	guard(mutex)(&power->switch_lock);

	/* Nothing of ours holds the rails, and the core cuts unused ones without notice. */
	if (power->starts_down)
		return vcom_power_down(power);

	power->wanted = true;
	if (!core->chip->homes || !vcom_is_pinned(&core->vcom.circuit))
		return vcom_power_up(power);

	/*
	 * Equal limits make a counter home, which can take a second, and every
	 * module that loads meanwhile waits for a probe, even an asynchronous one.
	 * So that chip is left in STANDBY, for the regulator's worker to restore.
	 */
	ret = vcom_start(power);
	if (ret)
		return ret;

	guard(mutex)(&power->lock);

	return vcom_report(power, vcom_attach(core, &found), "turn the output on");
}

int vcom_set_powerdown(struct vcom_core *core, bool down)
{
	int ret;

	guard(mutex)(&core->power.switch_lock);

	ret = vcom_set_wanted(&core->power, !down);
	if (ret || !down || !core->chip->forget)
		return ret;

	guard(mutex)(&core->power.lock);

	/* This is when a factory swaps the panel. */
	core->chip->forget(&core->vcom, false);

	return 0;
}

static void vcom_detach(struct vcom_core *core)
{
	guard(mutex)(&core->power.lock);

	vcom_forget_chip(&core->power);
	core->attached = false;
	core->vcom.code = VCOM_UNKNOWN;
	core->request_uv = 0;
	if (core->chip->forget)
		core->chip->forget(&core->vcom, true);
}

int vcom_rescan(struct vcom_core *core)
{
	struct vcom_power *power = &core->power;
	bool up;
	int ret;

	guard(mutex)(&power->switch_lock);

	if (power->phase != VCOM_AWAKE)
		return -EBUSY;

	vcom_detach(core);
	scoped_guard(mutex, &power->lock)
		up = vcom_in_demand(power);

	ret = up ? vcom_follow_demand(power) : vcom_power_down(power);
	/* The new chip may have answered once before it failed. */
	if (ret)
		vcom_detach(core);

	return ret;
}

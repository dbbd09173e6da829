// SPDX-License-Identifier: GPL-2.0-only
/*
 * VCOM calibrators: the rails, power-down, swapped chips and system sleep
 *
 *              suspend           rails up              wake
 *            <--------          ---------->          -------->
 *     HALTED            OFF                 STANDBY             ON
 *            -------->          <----------          <--------
 *              resume              sleep             let go of
 *
 * A power-down, a rescan and a suspend go all the way to OFF. A consumer's disable
 * only lets go of the rails: the chip stays in STANDBY until one of them is about
 * to fall, which on many boards is never.
 *
 * A change that fails is undone. vcom_power_up() switches the chip off again, and
 * vcom_power_down() powers it up again.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/regulator/consumer.h>

#include "vcom-internal.h"

void vcom_enter(struct vcom_core *core, enum vcom_power power)
{
	lockdep_assert_held(&core->lock);

	core->vcom.power = power;
	core->just_stored = false;
}

/* A fault can leave a chip that is ON away from its code. */
static bool vcom_is_up(struct vcom_core *core)
{
	return core->vcom.power == VCOM_ON && !vcom_is_lost(core);
}

/* OFF to STANDBY, once the rails are up */
static void vcom_start(struct vcom_core *core)
{
	if (core->vcom.power != VCOM_OFF)
		return;

	if (core->attached)
		usleep_range(core->chip->startup_us, core->chip->startup_us + 50);
	vcom_enter(core, VCOM_STANDBY);
}

/* A chip that proves to be at the code goes straight from STANDBY to ON. */
static int vcom_attach(struct vcom_core *core)
{
	struct vcom *vcom = &core->vcom;
	int found = VCOM_UNKNOWN, ret;

	ret = core->chip->attach(vcom, &found);
	if (ret)
		return ret;

	core->attached = true;
	if (vcom->code == VCOM_UNKNOWN)
		vcom_adopt_code(core, found);
	if (found != VCOM_UNKNOWN && found == vcom->code)
		vcom_enter(core, VCOM_ON);

	return 0;
}

/* STANDBY to ON */
static int vcom_wake(struct vcom_core *core)
{
	int ret;

	if (vcom_is_up(core))
		return 0;

	vcom_keep_to_limits(&core->vcom);
	ret = core->chip->wake(&core->vcom);
	if (!ret)
		vcom_enter(core, VCOM_ON);

	return ret;
}

/* ON to STANDBY. Return: whether it was on. */
static bool vcom_let_go(struct vcom_core *core)
{
	bool was_on = core->vcom.power == VCOM_ON;

	if (was_on)
		vcom_enter(core, VCOM_STANDBY);

	return was_on;
}

/* ON or STANDBY to OFF. A store holds the lock, so the rails outlast it. */
static int vcom_sleep(struct vcom_core *core)
{
	int ret;

	vcom_let_go(core);
	if (core->vcom.power != VCOM_STANDBY)
		return 0;

	ret = core->chip->sleep(&core->vcom);
	if (!ret)
		vcom_enter(core, VCOM_OFF);

	return ret;
}

static int vcom_rail_notify(struct vcom_rail *rail, unsigned long event, int uV)
{
	struct vcom_core *core = to_vcom_core(dev_get_drvdata(rail->dev));
	bool falls = event & REGULATOR_EVENT_PRE_DISABLE;
	int ret;

	guard(mutex)(&core->lock);

	if (rail == &core->rails[VCOM_AVDD] && (uV > 0 || falls))
		vcom_avdd_event(core, uV);
	if (!falls)
		return 0;

	ret = vcom_sleep(core);
	if (ret)
		dev_err(rail->dev, "cannot make the chip safe, so its supply stays on: %pe\n",
			ERR_PTR(ret));

	return ret;
}

/* Release the rails. @depth is VCOM_OFF to put the chip to sleep first, or else VCOM_STANDBY. */
int vcom_switch_off(struct vcom_core *core, enum vcom_power depth)
{
	int ret = 0;

	scoped_guard(mutex, &core->lock) {
		if (depth == VCOM_OFF)
			ret = vcom_sleep(core);
	}
	if (ret)
		return ret;

	ret = vcom_rail_release(&core->rails[VCOM_AVDD]);
	if (ret)
		return ret;

	return vcom_rail_release(&core->rails[VCOM_VDD]);
}

/* Without @wake, this stops in STANDBY. */
static int vcom_switch_on(struct vcom_core *core, bool wake)
{
	int i, ret;

	for (i = 0; i < VCOM_RAILS; i++) {
		ret = vcom_rail_hold(&core->rails[i]);
		if (ret)
			return ret;

		complete(&core->headway);
	}

	scoped_guard(mutex, &core->lock) {
		vcom_start(core);
		core->reading_avdd = core->attached;
		complete(&core->headway);
	}

	/* The code is judged against the limits, which move with AVDD. */
	ret = core->attached ? 0 : vcom_check_board(core);
	if (!ret && (core->vcom.circuit.r1_ohms || !core->attached))
		ret = vcom_refresh_avdd(core);

	guard(mutex)(&core->lock);

	core->reading_avdd = false;
	if (!ret && !core->attached)
		ret = vcom_attach(core);
	if (!ret && wake)
		ret = vcom_wake(core);
	complete(&core->headway);

	return ret;
}

static int vcom_power_up(struct vcom_core *core, bool wake)
{
	int ret = vcom_switch_on(core, wake);

	scoped_guard(mutex, &core->lock) {
		/* With the output on, only a write may move it. */
		if (!ret || core->vcom.power == VCOM_ON) {
			core->request_uv = 0;
			return ret;
		}
	}

	vcom_switch_off(core, VCOM_OFF);

	return ret;
}

int vcom_power_down(struct vcom_core *core, enum vcom_power depth)
{
	bool was_on;
	int ret;

	scoped_guard(mutex, &core->lock)
		was_on = vcom_let_go(core);

	ret = vcom_switch_off(core, depth);
	if (ret && was_on)
		vcom_power_up(core, true);

	return ret;
}

/* Bring the power in line with the demand. @depth is as for vcom_switch_off(). */
int vcom_sync_power(struct vcom_core *core, enum vcom_power depth)
{
	bool up;

	lockdep_assert_held(&core->power_lock);

	scoped_guard(mutex, &core->lock) {
		up = core->demand != VCOM_WANT_OFF;
		if (core->vcom.power == VCOM_HALTED)
			return up ? -EBUSY : 0;
	}

	return up ? vcom_power_up(core, true) : vcom_power_down(core, depth);
}

/*
 * For a caller that holds &vcom_core.lock and cannot touch the rails.
 *
 * Return: 1 with the output on, 0 if that takes the rails, or the chip's error.
 */
int vcom_wake_in_place(struct vcom_core *core)
{
	enum vcom_power power = core->vcom.power;
	int ret;

	if (vcom_is_up(core) && core->demand != VCOM_WANT_OFF)
		return 1;
	if (!core->attached || power == VCOM_OFF || power == VCOM_HALTED)
		return 0;

	/* Whoever has this lock may be about to drop the rails, unless it has just raised them. */
	if (mutex_is_locked(&core->power_lock) && !core->reading_avdd)
		return 0;

	ret = vcom_wake(core);
	/* The fault may have left a pin driven. */
	if (ret)
		vcom_sleep(core);

	return ret ? ret : 1;
}

int vcom_set_powerdown(struct vcom_core *core, bool down)
{
	enum vcom_demand before;
	int ret;

	guard(mutex)(&core->power_lock);

	scoped_guard(mutex, &core->lock) {
		before = core->demand;
		if (before == VCOM_CLAIMED && down)
			return -EBUSY;
		if (before != VCOM_CLAIMED)
			core->demand = down ? VCOM_WANT_OFF : VCOM_WANT_ON;
	}

	ret = down ? vcom_power_down(core, VCOM_OFF) : vcom_sync_power(core, VCOM_STANDBY);

	guard(mutex)(&core->lock);

	if (ret && before != VCOM_CLAIMED && core->demand != VCOM_CLAIMED)
		core->demand = before;
	/* This is when a factory swaps the panel. */
	if (!ret && down && core->chip->forget)
		core->chip->forget(&core->vcom, false);

	return ret;
}

static void vcom_forget_chip(struct vcom_core *core)
{
	guard(mutex)(&core->lock);

	vcom_let_go(core);
	core->attached = false;
	core->vcom.code = VCOM_UNKNOWN;
	core->request_uv = 0;
	if (core->chip->forget)
		core->chip->forget(&core->vcom, true);
}

int vcom_rescan(struct vcom_core *core)
{
	int ret;

	guard(mutex)(&core->power_lock);

	vcom_forget_chip(core);
	ret = vcom_sync_power(core, VCOM_OFF);
	/* The new chip may have answered once before it failed. */
	if (ret)
		vcom_forget_chip(core);

	return ret;
}

static void vcom_release(void *dev)
{
	vcom_shutdown(dev);
}

/* Get the rails that the board describes, and power the chip unless it starts powered down. */
int devm_vcom_power_init(struct vcom_core *core)
{
	struct device *dev = core->vcom.dev;
	int i, ret;

	init_completion(&core->headway);
	ret = devm_mutex_init(dev, &core->power_lock);
	if (ret)
		return ret;

	/* A boot loader may have left the rails up and the pins driven. */
	core->vcom.power = VCOM_STANDBY;

	for (i = 0; i < VCOM_RAILS; i++) {
		core->rails[i].notify = vcom_rail_notify;
		ret = core->rails[i].name ? devm_vcom_rail_get(dev, &core->rails[i]) : 0;
		if (ret)
			return ret;
	}

	/* What can be refused with the rails as they are leaves them so. */
	ret = vcom_check_board(core);
	if (ret)
		return ret;

	vcom_guess_avdd(core);
	ret = devm_add_action(dev, vcom_release, dev);
	if (ret)
		return ret;

	/* Nothing of ours holds the rails, and the core cuts unused ones without notice. */
	if (core->starts_down) {
		ret = vcom_switch_off(core, VCOM_OFF);
		return ret ? dev_err_probe(dev, ret, "cannot make the chip safe\n") : 0;
	}

	/*
	 * Equal limits make a counter home, which can take a second, and every
	 * module that loads meanwhile waits for a probe, even an asynchronous one.
	 * So that chip is left in STANDBY, for the regulator's worker to wake.
	 */
	core->demand = VCOM_WANT_ON;
	ret = vcom_power_up(core, !core->chip->homes || !vcom_is_pinned(&core->vcom.circuit));

	return ret ? dev_err_probe(dev, ret, "cannot power up the chip\n") : 0;
}

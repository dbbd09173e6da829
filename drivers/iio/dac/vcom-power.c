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
 * vcom_sync_power() walks this line towards &vcom_core.demand. A power-down, a
 * rescan and a suspend go all the way to OFF. A consumer's disable only lets go
 * of the rails: the chip stays in STANDBY until one of them is about to fall,
 * which on many boards is never.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "vcom-internal.h"

static void vcom_enter(struct vcom_core *core, enum vcom_power power)
{
	lockdep_assert_held(&core->lock);

	core->vcom.power = power;
	core->just_stored = false;
}

/* OFF to STANDBY, or straight to ON if a new chip proves to be at the code */
static int vcom_start(struct vcom_core *core)
{
	struct vcom *vcom = &core->vcom;
	int found = VCOM_UNKNOWN, ret;

	if (core->attached) {
		if (vcom->power == VCOM_OFF) {
			usleep_range(core->chip->startup_us, core->chip->startup_us + 50);
			vcom_enter(core, VCOM_STANDBY);
		}
		return 0;
	}

	vcom_enter(core, VCOM_STANDBY);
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

	if (core->vcom.power == VCOM_ON)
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

/* STANDBY to OFF */
static int vcom_stop(struct vcom_core *core)
{
	int ret = core->chip->sleep(&core->vcom);

	if (!ret)
		vcom_enter(core, VCOM_OFF);

	return ret;
}

/* To OFF. A burn holds the lock, so the rails outlast it. */
static int vcom_sleep(struct vcom_core *core)
{
	guard(mutex)(&core->lock);

	vcom_let_go(core);
	if (core->vcom.power != VCOM_STANDBY)
		return 0;

	return vcom_stop(core);
}

static int vcom_rail_event(struct vcom_core *core, unsigned long event)
{
	int ret;

	if (!(event & REGULATOR_EVENT_PRE_DISABLE))
		return NOTIFY_OK;

	ret = vcom_sleep(core);
	if (ret)
		dev_err(core->vcom.dev, "cannot make the chip safe, so its supply stays on: %pe\n",
			ERR_PTR(ret));

	return notifier_from_errno(ret);
}

static int vcom_vdd_event(struct notifier_block *nb, unsigned long event, void *data)
{
	return vcom_rail_event(container_of(nb, struct vcom_core, vdd_notifier), event);
}

static int vcom_avdd_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct vcom_core *core = container_of(nb, struct vcom_core, avdd_notifier);

	if (event & REGULATOR_EVENT_VOLTAGE_CHANGE)
		vcom_avdd_changed(core, (unsigned long)data);

	return vcom_rail_event(core, event);
}

static int vcom_hold_rails(struct vcom_core *core)
{
	int i, ret;

	for (i = 0; i < VCOM_RAILS; i++) {
		ret = vcom_hold_rail(&core->rails[i]);
		if (ret)
			return ret;

		complete(&core->headway);
	}

	return 0;
}

static int vcom_power_down(struct vcom_core *core)
{
	int ret;

	ret = vcom_sleep(core);
	if (ret)
		return ret;

	return vcom_release_rails(core->rails, VCOM_RAILS);
}

/* A wake judges the code against the limits, which move with AVDD. */
static int vcom_check_reference(struct vcom_core *core)
{
	scoped_guard(mutex, &core->lock) {
		if (core->vcom.power == VCOM_ON || !core->vcom.circuit.r1_ohms)
			return 0;
	}

	return vcom_refresh_avdd(core);
}

static int vcom_start_and_wake(struct vcom_core *core, bool wake)
{
	int ret;

	guard(mutex)(&core->lock);

	ret = vcom_start(core);
	if (!ret && wake)
		ret = vcom_wake(core);
	complete(&core->headway);

	return ret;
}

static int vcom_power_up(struct vcom_core *core, bool wake)
{
	int ret;

	ret = vcom_check_reference(core);
	if (!ret)
		ret = vcom_hold_rails(core);
	if (!ret)
		ret = vcom_start_and_wake(core, wake);
	if (ret)
		vcom_power_down(core);

	return ret;
}

/* A chip that cannot be powered down stays as it was. */
static int vcom_undo_down(struct vcom_core *core, bool was_on, int error)
{
	if (error && was_on)
		vcom_power_up(core, true);

	return error;
}

int vcom_sync_power(struct vcom_core *core)
{
	bool up, halted, was_on;

	lockdep_assert_held(&core->power_lock);

	scoped_guard(mutex, &core->lock) {
		up = core->demand != VCOM_WANT_OFF;
		halted = core->vcom.power == VCOM_HALTED;
		was_on = !up && vcom_let_go(core);
	}

	if (halted)
		return up ? -EBUSY : 0;
	if (up)
		return vcom_power_up(core, true);

	return vcom_undo_down(core, was_on, vcom_release_rails(core->rails, VCOM_RAILS));
}

/*
 * For a caller that holds &vcom_core.lock and cannot touch the rails.
 *
 * Return: 0 with the output on, -EAGAIN if that takes the rails, or the chip's error.
 */
int vcom_wake_in_place(struct vcom_core *core)
{
	int ret = -EAGAIN;

	if (core->vcom.power == VCOM_ON)
		return 0;

	/* Whoever has this lock may be about to drop the rails. */
	if (!mutex_trylock(&core->power_lock))
		return ret;

	if (core->vcom.power == VCOM_STANDBY && core->attached) {
		ret = vcom_wake(core);
		/* The fault may have left a pin driven. */
		if (ret)
			vcom_stop(core);
	}
	mutex_unlock(&core->power_lock);

	return ret;
}

int vcom_set_powerdown(struct vcom_core *core, bool down)
{
	enum vcom_demand before;
	bool was_on;
	int ret;

	guard(mutex)(&core->power_lock);

	scoped_guard(mutex, &core->lock) {
		before = core->demand;
		if (before == VCOM_CLAIMED && down)
			return -EBUSY;
		if (before != VCOM_CLAIMED)
			core->demand = down ? VCOM_WANT_OFF : VCOM_WANT_ON;
		was_on = down && vcom_let_go(core);
	}

	if (down)
		ret = vcom_undo_down(core, was_on, vcom_power_down(core));
	else
		ret = vcom_sync_power(core);

	guard(mutex)(&core->lock);

	if (ret && before != VCOM_CLAIMED && core->demand != VCOM_CLAIMED)
		core->demand = before;
	/* This is when a factory swaps the panel. */
	if (!ret && down && core->chip->forget)
		core->chip->forget(&core->vcom, false);

	return ret;
}

/* The old code says nothing of the new chip, so it is forgotten even if that chip fails. */
int vcom_rescan(struct vcom_core *core)
{
	int ret;

	guard(mutex)(&core->power_lock);

	ret = vcom_sleep(core);

	scoped_guard(mutex, &core->lock) {
		vcom_let_go(core);
		core->attached = false;
		core->vcom.code = VCOM_UNKNOWN;
		if (core->chip->forget)
			core->chip->forget(&core->vcom, true);
	}

	if (ret) {
		vcom_power_down(core);
		return ret;
	}

	return vcom_sync_power(core);
}

static int vcom_halt(struct device *dev)
{
	struct vcom_core *core = dev_get_drvdata(dev);
	int ret;

	guard(mutex)(&core->power_lock);

	ret = vcom_power_down(core);
	if (ret) {
		vcom_sync_power(core);
		return ret;
	}

	scoped_guard(mutex, &core->lock)
		vcom_enter(core, VCOM_HALTED);

	return 0;
}

static int vcom_resume(struct device *dev)
{
	struct vcom_core *core = dev_get_drvdata(dev);

	guard(mutex)(&core->power_lock);

	scoped_guard(mutex, &core->lock) {
		if (core->vcom.power == VCOM_HALTED)
			vcom_enter(core, VCOM_OFF);
	}

	return vcom_sync_power(core);
}

static int vcom_suspend(struct device *dev)
{
	struct vcom_core *core = dev_get_drvdata(dev);

	/* Staying as asked still means waiting for a burn, a move or a wake. */
	return core->on_in_suspend ? vcom_resume(dev) : vcom_halt(dev);
}

const struct dev_pm_ops vcom_pm_ops = {
	.suspend = vcom_suspend,
	.resume = vcom_resume,
	.freeze = vcom_halt,
	.thaw = vcom_resume,
	.poweroff = vcom_halt,
	.restore = vcom_resume,
};
EXPORT_SYMBOL_NS_GPL(vcom_pm_ops, "IIO_VCOM_CALIBRATOR");

void vcom_shutdown(struct device *dev)
{
	struct vcom_core *core = dev_get_drvdata(dev);

	guard(mutex)(&core->power_lock);

	/* Nobody will try again later, so try again now. */
	if (vcom_sleep(core))
		vcom_sleep(core);

	scoped_guard(mutex, &core->lock)
		vcom_enter(core, VCOM_HALTED);

	vcom_abandon_rails(core->rails, VCOM_RAILS);
}
EXPORT_SYMBOL_NS_GPL(vcom_shutdown, "IIO_VCOM_CALIBRATOR");

static void vcom_release(void *dev)
{
	vcom_shutdown(dev);
}

static int devm_vcom_listen(struct device *dev, struct vcom_rail *rail, struct notifier_block *nb,
			    notifier_fn_t call)
{
	if (!rail->supply)
		return 0;

	nb->notifier_call = call;

	return devm_regulator_register_notifier(rail->supply, nb);
}

int devm_vcom_power_init(struct vcom_core *core)
{
	struct device *dev = core->vcom.dev;
	int ret;

	init_completion(&core->headway);

	ret = devm_mutex_init(dev, &core->power_lock);
	if (ret)
		return ret;

	/* A boot loader may have left the rails up and the pins driven. */
	core->vcom.power = VCOM_STANDBY;

	ret = devm_vcom_listen(dev, &core->rails[VCOM_VDD], &core->vdd_notifier, vcom_vdd_event);
	if (ret)
		return ret;

	ret = devm_vcom_listen(dev, &core->rails[VCOM_AVDD], &core->avdd_notifier, vcom_avdd_event);
	if (ret)
		return ret;

	ret = devm_add_action(dev, vcom_release, dev);
	if (ret)
		return ret;

	guard(mutex)(&core->power_lock);

	/* Nothing of ours holds the rails, and the core cuts unused ones without notice. */
	if (core->starts_down) {
		ret = vcom_sleep(core);
		if (ret)
			return dev_err_probe(dev, ret, "cannot make the chip safe\n");

		return 0;
	}

	/*
	 * Equal limits make a counter home, which can take a second, and every
	 * module that loads meanwhile waits for a probe, even an asynchronous one.
	 * So that chip is left in STANDBY, for the regulator's worker to wake.
	 */
	core->demand = VCOM_WANT_ON;
	ret = vcom_power_up(core, !(core->chip->homes && vcom_is_pinned(&core->vcom.circuit)));
	if (ret)
		return dev_err_probe(dev, ret, "cannot power up the chip\n");

	return 0;
}

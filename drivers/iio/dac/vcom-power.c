// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chip's power: its states, and the rails that it needs in them
 *
 *              start               restore
 *     OFF   ----------> STANDBY   --------->  ON
 *           <----------           <---------
 *            make safe              blank
 *
 * A chip begins as UNSAFE, which a start or making it safe ends in the same way.
 *
 * A power-up goes all the way to ON, and a power-down all the way to OFF. A
 * consumer's disable only blanks the chip and releases the rails. The chip then stays
 * in STANDBY until one of them is about to fall, which on many boards is never. If a
 * rail can fall without notice, the disable is a power-down too.
 *
 * A power-up or a power-down that fails is undone, unless it was forced, or a consumer
 * has already been promised the rails.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>
#include <linux/regulator/consumer.h>

#include "vcom-power.h"

/* A restore is tried for as long as an LM8342's probe waits, at delays that double. */
#define VCOM_RETRY_MS		350
#define VCOM_RETRY_FIRST_US	250
#define VCOM_RETRY_LONGEST_US	32000U

static void vcom_enter(struct vcom_power *power, enum vcom_state state)
{
	static const char * const names[] = { "off", "unsafe", "in standby", "on" };

	lockdep_assert_held(&power->lock);

	dev_dbg(power->dev, "the chip is %s\n", names[state]);
	power->state = state;
}

/* Note the cause of @error, which this returns. It is logged only if no later try succeeds. */
int vcom_fail(struct device *dev, int error, const char *format, ...)
{
	struct vcom_power *power = dev_get_drvdata(dev);
	va_list args;

	lockdep_assert_held(&power->lock);

	va_start(args, format);
	vsnprintf(power->fault, sizeof(power->fault), format, args);
	va_end(args);

	return error;
}
EXPORT_SYMBOL_NS_GPL(vcom_fail, "IIO_VCOM_CALIBRATOR");

/* Log an @error, if there is one, with the cause that vcom_fail() has noted. */
int vcom_report(struct vcom_power *power, int error, const char *action)
{
	if (error)
		dev_err(power->dev, "cannot %s: %s (%pe)\n", action, power->fault, ERR_PTR(error));

	return error;
}

/* A chip can miss a transfer, and its VDD can rise later than its regulator says. */
static int vcom_retry_restore(struct vcom_power *power)
{
	unsigned int delay_us = VCOM_RETRY_FIRST_US;
	ktime_t start = ktime_get();
	int ret;

	for (;;) {
		ret = power->ops->restore(power);
		if (!ret || ktime_ms_delta(ktime_get(), start) >= VCOM_RETRY_MS)
			return ret;

		fsleep(delay_us);
		delay_us = min(2 * delay_us, VCOM_RETRY_LONGEST_US);
	}
}

/* STANDBY to ON */
int vcom_restore(struct vcom_power *power)
{
	int ret;

	if (power->state == VCOM_ON && !power->ops->needs_restore(power))
		return 0;

	vcom_enter(power, VCOM_STANDBY);
	ret = vcom_retry_restore(power);
	if (ret)
		return vcom_report(power, ret, "turn the output on");

	power->present = true;
	vcom_enter(power, VCOM_ON);

	return 0;
}

static int vcom_retry_down(struct vcom_power *power, int (*op)(struct vcom_power *power))
{
	int tries = VCOM_DOWN_TRIES, ret;

	do
		ret = op(power);
	while (ret && --tries);

	return ret;
}

/* ON to STANDBY. A chip that a change in sleep has put there is still driving. */
static int vcom_blank(struct vcom_power *power)
{
	if (power->state == VCOM_ON)
		vcom_enter(power, VCOM_STANDBY);
	if (power->state != VCOM_STANDBY || !power->ops->blank)
		return 0;

	return vcom_report(power, vcom_retry_down(power, power->ops->blank), "turn the output off");
}

/* Any state to OFF. A store holds the lock, so the rails outlast it. */
int vcom_make_safe(struct vcom_power *power)
{
	int ret;

	if (power->state == VCOM_OFF)
		return 0;
	if (power->phase != VCOM_AWAKE)
		return -EBUSY;
	if (power->state == VCOM_ON)
		vcom_enter(power, VCOM_STANDBY);

	ret = vcom_retry_down(power, power->ops->make_safe);
	if (ret)
		return vcom_report(power, ret, "make the chip safe");

	vcom_enter(power, VCOM_OFF);

	return 0;
}

/* A rail is going to fall, whether or not the chip can be made safe. */
static void vcom_force_safe(struct vcom_power *power)
{
	if (vcom_make_safe(power)) {
		power->ops->lose_rail(power);
		vcom_enter(power, VCOM_UNSAFE);
	}
}

/* Return: whether a change of the setting goes to the chip now, and not with the next restore. */
bool vcom_begin_change(struct vcom_power *power)
{
	if (power->state == VCOM_ON && power->phase != VCOM_AWAKE)
		vcom_enter(power, VCOM_STANDBY);

	return power->state == VCOM_ON;
}
EXPORT_SYMBOL_NS_GPL(vcom_begin_change, "IIO_VCOM_CALIBRATOR");

/* Another chip may have been fitted a moment ago, so it gets time to start. */
void vcom_forget_chip(struct vcom_power *power)
{
	power->present = false;
	if (power->state != VCOM_OFF)
		vcom_enter(power, VCOM_UNSAFE);
}

/* Return: 0, or an error that keeps the rail on. */
static int vcom_rail_will_fall(struct vcom_rail *rail, unsigned long event)
{
	struct vcom_power *power = dev_get_drvdata(rail->dev);

	guard(mutex)(&power->lock);

	if (power->phase != VCOM_AWAKE || event & REGULATOR_EVENT_FORCE_DISABLE || power->forced) {
		vcom_force_safe(power);
		return 0;
	}

	/* An enable has overtaken our own release, and has promised the output. */
	if (rail->held && power->queued && power->claimed && power->state == VCOM_ON)
		return -EBUSY;

	return vcom_make_safe(power);
}

static int vcom_hold_rails(struct vcom_power *power)
{
	int i, ret;

	lockdep_assert_held(&power->switch_lock);

	for (i = 0; i < VCOM_MAX_RAILS; i++) {
		ret = vcom_rail_hold(&power->rails[i]);
		/* Each is checked as it rises, so that the next never meets a wrong one. */
		if (!ret && !power->present)
			ret = vcom_rail_check(&power->rails[i]);
		if (ret < 0)
			return ret;

		complete(&power->headway);
	}

	return 0;
}

/* After a failure the earlier rails stay up, and unbind tries them once more. */
int vcom_release_rails(struct vcom_power *power)
{
	int i, ret = 0;

	lockdep_assert_held(&power->switch_lock);

	for (i = VCOM_MAX_RAILS - 1; i >= 0; i--) {
		struct vcom_rail *rail = &power->rails[i];

		rail->kept = rail->held && power->ops->keeps_rail &&
			     power->ops->keeps_rail(power, i);
		if (!ret && !rail->kept)
			ret = vcom_rail_release(rail);
	}

	return ret;
}

/* OFF or UNSAFE to STANDBY */
int vcom_start(struct vcom_power *power)
{
	int ret;

	if (power->ops->prepare)
		power->ops->prepare(power);

	ret = vcom_hold_rails(power);
	if (ret)
		return ret;

	scoped_guard(mutex, &power->lock) {
		if (power->state == VCOM_OFF || power->state == VCOM_UNSAFE) {
			usleep_range(power->startup_us, power->startup_us + 50);
			vcom_enter(power, VCOM_STANDBY);
		}
		complete(&power->headway);
	}

	return power->ops->check ? power->ops->check(power) : 0;
}

int vcom_power_up(struct vcom_power *power)
{
	int ret = vcom_start(power);
	bool started = !ret;

	scoped_guard(mutex, &power->lock) {
		if (started)
			ret = vcom_restore(power);
		complete(&power->headway);

		/* An output that was on already stays on, whatever has failed. */
		if (power->state == VCOM_ON) {
			if (power->ops->finish)
				power->ops->finish(power);
			return ret;
		}

		if (vcom_make_safe(power))
			return ret;

		/* A consumer whose enable has succeeded counts on the rails, and cannot be told. */
		if (started && power->present && power->claimed && !power->waiting)
			return ret;
	}

	vcom_release_rails(power);

	return ret;
}

/* Take the chip out of ON with @transition, and release the rails. */
static int vcom_leave_rails(struct vcom_power *power, int (*transition)(struct vcom_power *power))
{
	bool was_on;
	int ret;

	scoped_guard(mutex, &power->lock) {
		/* An enable has come in since the caller looked. */
		if (vcom_in_demand(power))
			return -EBUSY;

		was_on = power->state == VCOM_ON;
		ret = transition(power);
	}

	if (!ret)
		ret = vcom_release_rails(power);
	if (ret && was_on)
		vcom_power_up(power);

	return ret;
}

int vcom_power_down(struct vcom_power *power)
{
	return vcom_leave_rails(power, vcom_make_safe);
}

/* This is not undone if it fails. */
static int vcom_force_off(struct vcom_power *power)
{
	scoped_guard(mutex, &power->lock)
		vcom_force_safe(power);

	return vcom_release_rails(power);
}

/* In sleep the rails go up and down as a plain regulator's would, and the chip is left alone. */
static int vcom_switch_rails(struct vcom_power *power, bool up)
{
	int ret = up ? vcom_hold_rails(power) : vcom_release_rails(power);

	if (ret && up)
		vcom_release_rails(power);
	else if (ret)
		vcom_hold_rails(power);

	return ret;
}

static bool vcom_has_silent_rail(struct vcom_power *power)
{
	int i;

	for (i = 0; i < VCOM_MAX_RAILS; i++)
		if (power->rails[i].silent)
			return true;

	return false;
}

/* Bring the chip and its rails in line with what was last asked for. */
int vcom_follow_demand(struct vcom_power *power)
{
	enum vcom_phase phase;
	bool up, forced;

	scoped_guard(mutex, &power->lock) {
		phase = power->phase;
		forced = power->forced;
		up = phase == VCOM_ASLEEP ? vcom_needs_rails_in_sleep(power) :
					    vcom_in_demand(power);
	}

	if (forced && !up)
		return vcom_force_off(power);

	switch (phase) {
	case VCOM_AWAKE:
		if (up)
			return vcom_power_up(power);
		if (vcom_has_silent_rail(power))
			return vcom_power_down(power);
		return vcom_leave_rails(power, vcom_blank);
	case VCOM_ASLEEP:
		return vcom_switch_rails(power, up);
	case VCOM_ASLEEP_ON:
		return 0;
	default:
		return up ? -EBUSY : 0;
	}
}
EXPORT_SYMBOL_NS_GPL(vcom_follow_demand, "IIO_VCOM_CALIBRATOR");

/* The user's wake or power-down. Return: 0, -EBUSY if it is refused, or what failed. */
int vcom_set_wanted(struct vcom_power *power, bool wanted)
{
	bool before;
	int ret;

	scoped_guard(mutex, &power->lock) {
		if (power->phase != VCOM_AWAKE || (power->claimed && !wanted))
			return -EBUSY;

		before = power->wanted;
		power->wanted = wanted;
		power->forced = false;
	}

	ret = wanted ? vcom_follow_demand(power) : vcom_power_down(power);

	guard(mutex)(&power->lock);

	/* A consumer's disable may have overruled the wish meanwhile, and that stands. */
	if (ret && power->wanted == wanted)
		power->wanted = before;

	return ret;
}
EXPORT_SYMBOL_NS_GPL(vcom_set_wanted, "IIO_VCOM_CALIBRATOR");

/* Get the rails that the board describes, and leave them and the chip as they are. */
int devm_vcom_power_init(struct vcom_power *power)
{
	struct device *dev = power->dev;
	struct vcom_rail *rail;
	int ret;

	dev_set_drvdata(dev, power);
	init_completion(&power->headway);

	ret = devm_mutex_init(dev, &power->switch_lock);
	if (ret)
		return ret;

	ret = devm_mutex_init(dev, &power->lock);
	if (ret)
		return ret;

	/* A boot loader may have left the rails up and the pins driven. */
	power->state = VCOM_UNSAFE;

	for (rail = power->rails; rail < power->rails + VCOM_MAX_RAILS; rail++) {
		if (!rail->name)
			continue;

		rail->will_fall = vcom_rail_will_fall;
		ret = devm_vcom_rail_get(dev, rail);
		if (ret)
			return ret;
	}

	return 0;
}
EXPORT_SYMBOL_NS_GPL(devm_vcom_power_init, "IIO_VCOM_CALIBRATOR");

// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chip's power: system sleep, shutdown and unbind
 *
 * No device link ties a display controller to its panel's supplies, so it may turn the
 * panel off after our suspend, and on before our resume. The controllers of the chip's
 * bus and pins may be asleep then. So suspend makes the chip safe, and until resume only
 * the rails follow the consumer.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/regulator/machine.h>

#include "vcom-power.h"

/* The core enables an always-on regulator itself, and tells it of no consumer. */
static bool vcom_is_claimed_by_core(struct regulator_dev *rdev)
{
	return rdev && rdev->constraints->always_on && READ_ONCE(rdev->use_count) == 1;
}

/* A blanked chip may live on a rail that another device is about to release. */
static bool vcom_rail_may_fall(struct vcom_power *power)
{
	const struct vcom_rail *rail;

	for (rail = power->rails; rail < power->rails + VCOM_MAX_RAILS; rail++)
		if (rail->supply && !rail->held && !rail->steady)
			return true;

	return false;
}

static int vcom_fall_asleep(struct vcom_power *power, enum vcom_phase phase)
{
	bool was_on, keep_rails;
	int ret = 0;

	/* What was asked for before the suspend is done while the controllers are awake. */
	if (power->rdev)
		flush_work(&power->work);

	guard(mutex)(&power->switch_lock);

	scoped_guard(mutex, &power->lock) {
		power->claimed_by_core = vcom_is_claimed_by_core(power->rdev);
		keep_rails = phase == VCOM_ASLEEP_ON || vcom_needs_rails_in_sleep(power);
		was_on = power->state == VCOM_ON;

		if (phase == VCOM_ASLEEP || vcom_rail_may_fall(power))
			ret = vcom_make_safe(power);
		if (!ret)
			power->phase = phase;
	}

	if (!ret && !keep_rails)
		ret = vcom_release_rails(power);
	if (!ret)
		return 0;

	scoped_guard(mutex, &power->lock)
		power->phase = VCOM_AWAKE;
	if (was_on)
		vcom_power_up(power);

	return ret;
}

static int vcom_suspend(struct device *dev)
{
	struct vcom_power *power = dev_get_drvdata(dev);

	return vcom_fall_asleep(power, power->on_in_suspend ? VCOM_ASLEEP_ON : VCOM_ASLEEP);
}

static int vcom_freeze(struct device *dev)
{
	return vcom_fall_asleep(dev_get_drvdata(dev), VCOM_ASLEEP);
}

/* A consumer may never let go. The rails' controllers may be asleep, so a failure is no error. */
static int vcom_suspend_late(struct device *dev)
{
	struct vcom_power *power = dev_get_drvdata(dev);

	guard(mutex)(&power->switch_lock);

	if (power->phase == VCOM_ASLEEP && vcom_needs_rails_in_sleep(power))
		vcom_release_rails(power);

	return 0;
}

/* Such a consumer may resume before us. If the rails cannot rise yet, resume tries again. */
static int vcom_resume_early(struct device *dev)
{
	struct vcom_power *power = dev_get_drvdata(dev);

	guard(mutex)(&power->switch_lock);

	if (power->phase == VCOM_ASLEEP && vcom_needs_rails_in_sleep(power))
		vcom_follow_demand(power);

	return 0;
}

static int vcom_resume(struct device *dev)
{
	struct vcom_power *power = dev_get_drvdata(dev);

	guard(mutex)(&power->switch_lock);

	scoped_guard(mutex, &power->lock) {
		power->phase = VCOM_AWAKE;

		/* A rail fell while the pins were active, and should not rise before they rest. */
		if (power->state == VCOM_UNSAFE)
			vcom_make_safe(power);

		/* After a rescan that failed, there is no chip to restore. */
		if (!power->present && !power->claimed)
			return 0;
	}

	return vcom_follow_demand(power);
}

const struct dev_pm_ops vcom_pm_ops = {
	.suspend = vcom_suspend,
	.freeze = vcom_freeze,
	.poweroff = vcom_freeze,

	.suspend_late = vcom_suspend_late,
	.freeze_late = vcom_suspend_late,
	.poweroff_late = vcom_suspend_late,

	.resume_early = vcom_resume_early,
	.thaw_early = vcom_resume_early,
	.restore_early = vcom_resume_early,

	.resume = vcom_resume,
	.thaw = vcom_resume,
	.restore = vcom_resume,
};
EXPORT_SYMBOL_NS_GPL(vcom_pm_ops, "IIO_VCOM_CALIBRATOR");

/* Nobody will try later, so the rails are released even if the chip cannot be made safe. */
void vcom_shutdown(struct device *dev)
{
	struct vcom_power *power = dev_get_drvdata(dev);
	int tries;

	guard(mutex)(&power->switch_lock);

	scoped_guard(mutex, &power->lock) {
		vcom_make_safe(power);
		power->phase = VCOM_HALTED;
	}

	for (tries = 0; tries < VCOM_DOWN_TRIES; tries++)
		if (!vcom_release_rails(power))
			break;
}
EXPORT_SYMBOL_NS_GPL(vcom_shutdown, "IIO_VCOM_CALIBRATOR");

static void vcom_unbind(void *dev)
{
	vcom_shutdown(dev);
}

/* Probe calls this just before it first touches the chip, so that an earlier refusal does not. */
int devm_vcom_shut_down_at_unbind(struct vcom_power *power)
{
	return devm_add_action(power->dev, vcom_unbind, power->dev);
}
EXPORT_SYMBOL_NS_GPL(devm_vcom_shut_down_at_unbind, "IIO_VCOM_CALIBRATOR");

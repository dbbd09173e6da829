// SPDX-License-Identifier: GPL-2.0-only
/* A chip's power: system sleep, shutdown and unbind */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>

#include "vcom-power.h"

static int vcom_freeze(struct device *dev)
{
	struct vcom_power *power = dev_get_drvdata(dev);
	bool was_on;
	int ret;

	guard(mutex)(&power->switch_lock);

	scoped_guard(mutex, &power->lock) {
		was_on = power->state == VCOM_ON;
		ret = vcom_make_safe(power);
	}
	if (!ret)
		ret = vcom_release_rails(power);
	if (ret && was_on)
		vcom_power_up(power);
	if (ret)
		return ret;

	guard(mutex)(&power->lock);

	power->phase = VCOM_HALTED;

	return 0;
}

static int vcom_resume(struct device *dev)
{
	struct vcom_power *power = dev_get_drvdata(dev);

	guard(mutex)(&power->switch_lock);

	scoped_guard(mutex, &power->lock) {
		power->phase = VCOM_AWAKE;
		/* After a rescan that failed, there is no chip to restore. */
		if (!power->present)
			return 0;
	}

	return vcom_follow_demand(power);
}

static int vcom_suspend(struct device *dev)
{
	struct vcom_power *power = dev_get_drvdata(dev);

	if (!power->on_in_suspend)
		return vcom_freeze(dev);

	/* This waits for what is under way. A chip that is out of order keeps nobody awake. */
	vcom_resume(dev);

	return 0;
}

const struct dev_pm_ops vcom_pm_ops = {
	.suspend = vcom_suspend,
	.resume = vcom_resume,
	.freeze = vcom_freeze,
	.thaw = vcom_resume,
	.poweroff = vcom_freeze,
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
		for (tries = 0; tries < VCOM_LAST_TRIES; tries++)
			if (!vcom_make_safe(power))
				break;
		power->phase = VCOM_HALTED;
	}

	for (tries = 0; tries < VCOM_LAST_TRIES; tries++)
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

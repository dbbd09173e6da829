// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: system sleep and shutdown */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>

#include "vcom-internal.h"

static int vcom_halt(struct device *dev)
{
	struct vcom_core *core = to_vcom_core(dev_get_drvdata(dev));
	int ret;

	guard(mutex)(&core->power_lock);

	ret = vcom_power_down(core, VCOM_OFF);
	if (ret)
		return ret;

	scoped_guard(mutex, &core->lock)
		vcom_enter(core, VCOM_HALTED);

	return 0;
}

static int vcom_resume(struct device *dev)
{
	struct vcom_core *core = to_vcom_core(dev_get_drvdata(dev));

	guard(mutex)(&core->power_lock);

	scoped_guard(mutex, &core->lock) {
		if (core->vcom.power == VCOM_HALTED)
			vcom_enter(core, VCOM_OFF);
		/* After a rescan that failed, there is no chip to restore. */
		if (!core->attached)
			return 0;
	}

	return vcom_sync_power(core, VCOM_STANDBY);
}

static int vcom_suspend(struct device *dev)
{
	struct vcom_core *core = to_vcom_core(dev_get_drvdata(dev));

	if (!core->on_in_suspend)
		return vcom_halt(dev);

	/* This waits for what is under way. A chip that is out of order keeps nobody awake. */
	vcom_resume(dev);

	return 0;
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
	struct vcom_core *core = to_vcom_core(dev_get_drvdata(dev));
	int tries;

	guard(mutex)(&core->power_lock);

	for (tries = 0; tries < VCOM_LAST_TRIES; tries++)
		if (!vcom_switch_off(core, VCOM_OFF))
			break;

	scoped_guard(mutex, &core->lock)
		vcom_enter(core, VCOM_HALTED);
}
EXPORT_SYMBOL_NS_GPL(vcom_shutdown, "IIO_VCOM_CALIBRATOR");

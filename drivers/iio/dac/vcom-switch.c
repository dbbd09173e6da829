// SPDX-License-Identifier: GPL-2.0-only
/*
 * VCOM calibrators: a panel driver's enable and disable
 *
 * The core switches one parent supply for a regulator, but the chip has two: VDD
 * rises first, then AVDD, then VCOM, and the last disable must release both. With
 * either as the parent, the other would still be ours to switch. We cannot do that
 * from an operation, where it would invert the core's locks, so a worker does it
 * while the operation waits.
 */

#include <linux/cleanup.h>
#include <linux/completion.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/regulator/driver.h>

#include "vcom-internal.h"

/* How long to wait for a rail to come up, and for a step that an operation can do without */
#define VCOM_ENABLE_MS		4200
#define VCOM_BRIEF_MS		500
/* After an enable that gave up, the rails stay up this long for the next try. */
#define VCOM_LINGER_MS		1000

void vcom_work(struct work_struct *work)
{
	struct vcom_core *core = container_of(work, struct vcom_core, work.work);
	enum vcom_demand served;
	int ret;

	guard(mutex)(&core->power_lock);

	scoped_guard(mutex, &core->lock) {
		served = core->demand;
		/* Try it once: a second try could succeed after its caller was told it failed. */
		cancel_delayed_work(&core->work);
	}

	ret = vcom_sync_power(core, VCOM_STANDBY);

	guard(mutex)(&core->lock);

	if (ret && core->vcom.power != VCOM_HALTED)
		dev_err(core->vcom.dev, "cannot switch the output on or off: %pe\n", ERR_PTR(ret));

	/* If the demand has changed meanwhile, this work has been queued again. */
	if (core->demand == served &&
	    (ret || served == VCOM_WANT_OFF || core->vcom.power == VCOM_ON)) {
		core->result = ret;
		complete(&core->headway);
	}
}

void vcom_start_work(struct vcom_core *core)
{
	lockdep_assert_held(&core->lock);

	core->result = -EINPROGRESS;
	reinit_completion(&core->headway);
	mod_delayed_work(system_long_wq, &core->work, 0);
}

/*
 * Whoever else calls for our regulator now waits with the core's list lock, which
 * the worker needs. That looks just like a slow rail, so no rail may take longer
 * than @ms. The chip may: the worker then holds the lock that is taken here.
 *
 * Return: the worker's result, or -EINPROGRESS if it has stopped making headway.
 */
static int vcom_await_work(struct vcom_core *core, unsigned int ms)
{
	bool stuck;

	for (;;) {
		stuck = !wait_for_completion_timeout(&core->headway, msecs_to_jiffies(ms));

		guard(mutex)(&core->lock);
		if (core->result != -EINPROGRESS || (stuck && !completion_done(&core->headway)))
			return core->result;
		if (core->reading_avdd)
			ms = VCOM_BRIEF_MS;
	}
}

int vcom_enable(struct regulator_dev *rdev)
{
	struct vcom_core *core = rdev_get_drvdata(rdev);
	enum vcom_demand before;
	int ret;

	scoped_guard(mutex, &core->lock) {
		ret = vcom_wake_in_place(core);
		if (ret < 0)
			return ret;

		before = core->demand;
		core->demand = VCOM_CLAIMED;
		vcom_start_work(core);
	}

	/* Rails that never fell need not be waited for. The worker holds them, and reads AVDD. */
	if (ret)
		return 0;

	ret = vcom_await_work(core, VCOM_ENABLE_MS);
	if (!ret)
		return 0;

	guard(mutex)(&core->lock);

	/* If only the reading of AVDD is held up, its last voltage will do until that comes. */
	if (ret == -EINPROGRESS && vcom_wake_in_place(core) > 0)
		return 0;

	core->demand = before;
	if (ret != -EINPROGRESS)
		return ret;

	dev_err(core->vcom.dev, "not enabled: another regulator call holds up the supplies, or one is too slow\n");
	mod_delayed_work(system_long_wq, &core->work, msecs_to_jiffies(VCOM_LINGER_MS));

	return -EAGAIN;
}

int vcom_disable(struct regulator_dev *rdev)
{
	struct vcom_core *core = rdev_get_drvdata(rdev);
	int ret;

	scoped_guard(mutex, &core->lock) {
		core->demand = VCOM_WANT_OFF;
		vcom_start_work(core);
	}

	/* A disable never promises that the rails are down, so it may leave that to follow. */
	ret = vcom_await_work(core, VCOM_BRIEF_MS);
	if (!ret || ret == -EINPROGRESS)
		return 0;

	guard(mutex)(&core->lock);

	core->demand = VCOM_CLAIMED;

	return ret;
}

/*
 * "Enabled" means enabled by a consumer. Were an output that is simply on to
 * count, the core would turn it off as unused, and would not tell us when the
 * first consumer came. vcom_get_status() reports the output itself.
 */
int vcom_is_enabled(struct regulator_dev *rdev)
{
	struct vcom_core *core = rdev_get_drvdata(rdev);

	guard(mutex)(&core->lock);

	return core->demand == VCOM_CLAIMED;
}

int vcom_get_status(struct regulator_dev *rdev)
{
	struct vcom_core *core = rdev_get_drvdata(rdev);

	guard(mutex)(&core->lock);

	return core->vcom.power == VCOM_ON ? REGULATOR_STATUS_ON : REGULATOR_STATUS_OFF;
}

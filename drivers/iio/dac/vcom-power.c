// SPDX-License-Identifier: GPL-2.0-only
/*
 * VCOM calibrators: supplies, power-down and system sleep
 *
 * A calibrator is both a consumer and a provider of regulators, so the locks
 * nest in this order:
 *
 *   vcom->power_lock, regulator_list_mutex, a regulator's mutex, vcom->lock
 *
 * No supply is touched under vcom->lock, and none from our own regulator's
 * operations. The core would switch one parent supply for us, but the chip
 * has two that come up in order, so those operations use a worker.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/regulator/consumer.h>

#include "vcom-core.h"

#define VCOM_WORKER_WAIT_MS	500

static int vcom_supplies_on(struct vcom *vcom)
{
	int ret;

	for (; vcom->supplies_on < VCOM_SUPPLIES; vcom->supplies_on++) {
		ret = regulator_enable(vcom->supplies[vcom->supplies_on]);
		if (ret)
			return ret;
	}

	return 0;
}

static int vcom_supplies_off(struct vcom *vcom)
{
	int ret;

	for (; vcom->supplies_on > 0; vcom->supplies_on--) {
		ret = regulator_disable(vcom->supplies[vcom->supplies_on - 1]);
		if (ret)
			return ret;
	}

	return 0;
}

static int vcom_power_down(struct vcom *vcom)
{
	int ret = 0;

	/* A burn holds this lock, so the supplies outlast it. */
	mutex_lock(&vcom->lock);
	if (vcom->chip->sleep)
		ret = vcom->chip->sleep(vcom);
	vcom->awake = false;
	vcom->power_error = vcom->power_error ?: ret;
	mutex_unlock(&vcom->lock);

	return ret ?: vcom_supplies_off(vcom);
}

static int vcom_power_up(struct vcom *vcom, int (*start)(struct vcom *vcom))
{
	int ret = vcom_supplies_on(vcom);

	if (!ret) {
		mutex_lock(&vcom->lock);
		ret = start(vcom);
		vcom->awake = !ret;
		vcom->power_error = vcom->power_error ?: ret;
		mutex_unlock(&vcom->lock);
	}

	if (ret)
		vcom_power_down(vcom);

	return ret;
}

/* Bring the chip to the power state that is asked for, or leave it as it was. */
static int vcom_sync_power(struct vcom *vcom)
{
	bool on, was_on;
	int ret;

	lockdep_assert_held(&vcom->power_lock);

	mutex_lock(&vcom->lock);
	on = vcom->want_on && !vcom->halted;
	was_on = vcom->awake;
	mutex_unlock(&vcom->lock);

	if (on)
		return was_on ? 0 : vcom_power_up(vcom, vcom->chip->wake);

	ret = vcom_power_down(vcom);
	if (ret && was_on)
		vcom_power_up(vcom, vcom->chip->wake);

	return ret;
}

int vcom_set_powerdown(struct vcom *vcom, bool down)
{
	bool wanted_on;
	int ret = 0;

	mutex_lock(&vcom->power_lock);

	mutex_lock(&vcom->lock);
	wanted_on = vcom->want_on;
	if (down && vcom->claimed)
		ret = -EBUSY;
	else
		vcom->want_on = !down;
	mutex_unlock(&vcom->lock);

	if (!ret)
		ret = vcom_sync_power(vcom);

	if (ret) {
		mutex_lock(&vcom->lock);
		vcom->want_on = wanted_on || vcom->claimed;
		mutex_unlock(&vcom->lock);
	}

	mutex_unlock(&vcom->power_lock);

	return ret;
}

static void vcom_power_worker(struct work_struct *work)
{
	struct vcom *vcom = container_of(work, struct vcom, power_work);
	int ret;

	mutex_lock(&vcom->power_lock);
	ret = vcom_sync_power(vcom);
	mutex_lock(&vcom->lock);
	vcom->power_error = ret;
	mutex_unlock(&vcom->lock);
	mutex_unlock(&vcom->power_lock);

	if (ret)
		dev_err(vcom->dev, "cannot switch the output on or off: %pe\n", ERR_PTR(ret));

	complete(&vcom->power_done);
}

void vcom_sync_power_later(struct vcom *vcom)
{
	queue_work(system_unbound_wq, &vcom->power_work);
}

/* The first consumer's enable or the last one's disable, under our regulator's mutex */
int vcom_set_claimed(struct vcom *vcom, bool claimed)
{
	bool wanted_on, done;
	int ret;

	mutex_lock(&vcom->lock);
	wanted_on = vcom->want_on;
	done = claimed && wanted_on && vcom->awake;
	vcom->claimed = claimed;
	vcom->want_on = claimed;
	vcom->power_error = 0;
	mutex_unlock(&vcom->lock);

	if (done)
		return 0;

	/*
	 * A second caller that queues for our regulator does so holding
	 * regulator_list_mutex, which the worker needs. Hence the time limit:
	 * past it, the worker finishes once we have returned. A worker that is
	 * merely busy with the chip holds vcom->lock, and is waited for below.
	 */
	reinit_completion(&vcom->power_done);
	vcom_sync_power_later(vcom);
	wait_for_completion_timeout(&vcom->power_done, msecs_to_jiffies(VCOM_WORKER_WAIT_MS));

	mutex_lock(&vcom->lock);
	ret = vcom->power_error;
	if (ret) {
		vcom->claimed = !claimed;
		vcom->want_on = wanted_on;
	}
	mutex_unlock(&vcom->lock);

	return ret;
}

static void vcom_set_halted(struct vcom *vcom, bool halted)
{
	mutex_lock(&vcom->lock);
	vcom->halted = halted;
	mutex_unlock(&vcom->lock);
}

int vcom_suspend(struct device *dev)
{
	struct vcom *vcom = dev_get_drvdata(dev);
	int ret;

	mutex_lock(&vcom->power_lock);
	vcom_set_halted(vcom, true);
	ret = vcom_sync_power(vcom);
	if (ret)
		vcom_set_halted(vcom, false);
	mutex_unlock(&vcom->power_lock);

	return ret;
}
EXPORT_SYMBOL_NS_GPL(vcom_suspend, VCOM_NS);

int vcom_resume(struct device *dev)
{
	struct vcom *vcom = dev_get_drvdata(dev);
	int ret;

	mutex_lock(&vcom->power_lock);
	vcom_set_halted(vcom, false);
	ret = vcom_sync_power(vcom);
	mutex_unlock(&vcom->power_lock);

	return ret;
}
EXPORT_SYMBOL_NS_GPL(vcom_resume, VCOM_NS);

void vcom_shutdown(struct device *dev)
{
	struct vcom *vcom = dev_get_drvdata(dev);

	mutex_lock(&vcom->power_lock);
	vcom_set_halted(vcom, true);
	/* Nobody will try again later, so try again now. */
	if (vcom_power_down(vcom) && vcom_power_down(vcom))
		vcom_supplies_off(vcom);
	mutex_unlock(&vcom->power_lock);
}
EXPORT_SYMBOL_NS_GPL(vcom_shutdown, VCOM_NS);

static void vcom_release(void *data)
{
	struct vcom *vcom = data;

	cancel_work_sync(&vcom->power_work);
	vcom_shutdown(vcom->dev);
}

int devm_vcom_power_on(struct vcom *vcom)
{
	int ret;

	INIT_WORK(&vcom->power_work, vcom_power_worker);
	init_completion(&vcom->power_done);
	vcom->want_on = true;

	ret = devm_add_action(vcom->dev, vcom_release, vcom);
	if (ret)
		return ret;

	mutex_lock(&vcom->power_lock);
	ret = vcom_power_up(vcom, vcom->chip->attach);
	mutex_unlock(&vcom->power_lock);
	if (ret)
		return dev_err_probe(vcom->dev, ret, "cannot power up the chip\n");

	return 0;
}

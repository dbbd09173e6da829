// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chip's power: the regulator through which a panel's driver switches it
 *
 * The core switches one parent supply for a regulator, but the chip has several, which
 * rise in order, and the last disable must release them all. With one as the parent,
 * the others would still be ours to switch. We cannot do that from an operation, where
 * it would invert the core's locks, so a worker does it while the operation waits.
 */

#include <linux/cleanup.h>
#include <linux/completion.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/limits.h>
#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "vcom-power.h"

/* How long to wait for a rail to come up, and for a step that an operation can do without */
#define VCOM_ENABLE_MS		4200
#define VCOM_BRIEF_MS		500

static void vcom_switch_work(struct work_struct *work)
{
	struct vcom_power *power = container_of(work, struct vcom_power, work);
	int ret;

	guard(mutex)(&power->switch_lock);

	scoped_guard(mutex, &power->lock) {
		/* An earlier run has seen to this demand, and its answer stands. */
		if (!power->queued)
			return;
		power->queued = false;
	}

	ret = vcom_follow_demand(power);

	guard(mutex)(&power->lock);

	/* The demand has changed meanwhile, so the next run gives the answer. */
	if (power->queued)
		return;

	/* The operation is about to fail, so the core will count it as not done. */
	if (ret && power->waiting)
		power->claimed = !power->claimed;
	power->result = ret;
	complete(&power->headway);
}

/* Let the worker follow the demand. The caller holds &vcom_power.lock. */
void vcom_switch_queue(struct vcom_power *power)
{
	lockdep_assert_held(&power->lock);

	power->queued = true;
	power->result = -EINPROGRESS;
	reinit_completion(&power->headway);
	queue_work(system_long_wq, &power->work);
}

/* A chip that has answered before, and has not lost its rails since, needs no worker. */
static bool vcom_switch_can_restore(struct vcom_power *power)
{
	return power->phase == VCOM_AWAKE && power->present &&
	       (power->state == VCOM_STANDBY || power->state == VCOM_ON);
}

/*
 * Whoever else calls for our regulator now waits with the core's list lock, which
 * the worker needs. That looks just like a slow rail, so no rail may take longer
 * than @ms. The chip may: the worker then holds the lock that is taken here.
 *
 * Return: the worker's result, or -EINPROGRESS if it has stopped making headway.
 */
static int vcom_switch_wait(struct vcom_power *power, unsigned int ms)
{
	bool stuck;

	for (;;) {
		stuck = !wait_for_completion_timeout(&power->headway, msecs_to_jiffies(ms));

		guard(mutex)(&power->lock);

		if (power->result != -EINPROGRESS || (stuck && !completion_done(&power->headway))) {
			power->waiting = false;
			return power->result;
		}
		if (vcom_switch_can_restore(power))
			ms = VCOM_BRIEF_MS;
	}
}

/* The worker comes afterwards: it holds the rails and checks them, or else releases them. */
static int vcom_switch_restore(struct vcom_power *power)
{
	int ret = vcom_restore(power);

	if (ret) {
		power->claimed = false;
		power->wanted = false;
		vcom_make_safe(power);
	}
	vcom_switch_queue(power);

	return ret;
}

int vcom_switch_enable(struct regulator_dev *rdev)
{
	struct vcom_power *power = rdev_get_drvdata(rdev);
	int ret;

	scoped_guard(mutex, &power->lock) {
		power->claimed = true;
		power->forced = false;
		if (vcom_switch_can_restore(power))
			return vcom_switch_restore(power);

		power->waiting = true;
		vcom_switch_queue(power);
	}

	ret = vcom_switch_wait(power, VCOM_ENABLE_MS);
	if (ret != -EINPROGRESS)
		return ret;

	guard(mutex)(&power->lock);

	if (vcom_switch_can_restore(power))
		return vcom_switch_restore(power);

	/* An error would leave panel-simple dark until it is bound again. */
	dev_warn(power->dev, "a supply is slow or held up by another regulator call, so the output follows the enable late\n");

	return 0;
}

int vcom_switch_disable(struct regulator_dev *rdev)
{
	struct vcom_power *power = rdev_get_drvdata(rdev);
	int ret;

	scoped_guard(mutex, &power->lock) {
		power->claimed = false;
		power->wanted = false;
		power->waiting = true;
		vcom_switch_queue(power);
	}

	/* A disable never promises that the rails are down, so it may leave that to follow. */
	ret = vcom_switch_wait(power, VCOM_BRIEF_MS);

	return ret == -EINPROGRESS ? 0 : ret;
}

/*
 * "Enabled" means enabled by a consumer. Were an output that is simply on to
 * count, the core would turn it off as unused, and would not tell us when the
 * first consumer came. vcom_switch_get_status() reports the output itself.
 */
int vcom_switch_is_enabled(struct regulator_dev *rdev)
{
	struct vcom_power *power = rdev_get_drvdata(rdev);

	guard(mutex)(&power->lock);

	return power->claimed;
}

int vcom_switch_get_status(struct regulator_dev *rdev)
{
	struct vcom_power *power = rdev_get_drvdata(rdev);

	guard(mutex)(&power->lock);

	return power->state == VCOM_ON ? REGULATOR_STATUS_ON : REGULATOR_STATUS_OFF;
}

/* For a regulator that only switches */
const struct regulator_ops vcom_switch_ops = {
	.enable = vcom_switch_enable,
	.disable = vcom_switch_disable,
	.is_enabled = vcom_switch_is_enabled,
	.get_status = vcom_switch_get_status,
};
EXPORT_SYMBOL_NS_GPL(vcom_switch_ops, "IIO_VCOM_CALIBRATOR");

/* The core calls the same operation for a forced disable, and tells only its notifiers. */
static int vcom_switch_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct vcom_power *power = container_of(nb, struct vcom_power, force_notifier);

	if (!(event & REGULATOR_EVENT_PRE_DISABLE))
		return NOTIFY_DONE;

	guard(mutex)(&power->lock);

	power->forced = event & REGULATOR_EVENT_FORCE_DISABLE;

	return NOTIFY_OK;
}

static void vcom_switch_cancel_work(void *work)
{
	cancel_work_sync(work);
}

/**
 * devm_vcom_switch_register() - offer the chip to panel drivers as a regulator
 * @power: the chip's power, with the name, operations and voltages in &vcom_power.desc
 * @node: the regulator's node
 * @min_uV: the least that a consumer may ask for, or 0
 * @max_uV: the most, or 0
 *
 * Return: 0, or an errno whose cause has been logged.
 */
int devm_vcom_switch_register(struct vcom_power *power, struct fwnode_handle *node,
			      int min_uV, int max_uV)
{
	struct device *dev = power->dev;
	struct regulator_config config = { .dev = dev, .driver_data = power };
	struct regulator_init_data *init;
	struct regulator_dev *rdev;
	int ret;

	power->desc.type = REGULATOR_VOLTAGE;
	/* The chip's module, which in turn holds this one */
	power->desc.owner = dev->driver->owner;

	init = vcom_read_constraints(dev, node, &power->desc);
	if (!init)
		return dev_err_probe(dev, -EINVAL, "cannot parse the %s node\n", power->desc.name);

	init->constraints.min_uV = min_uV;
	init->constraints.max_uV = max_uV;
	config.init_data = init;
	config.of_node = to_of_node(node);

	INIT_WORK(&power->work, vcom_switch_work);
	ret = devm_add_action(dev, vcom_switch_cancel_work, &power->work);
	if (ret)
		return ret;

	/* Or the core would narrow the limits, for good, to the voltages that are listed now. */
	power->desc.continuous_voltage_range = true;
	rdev = devm_regulator_register(dev, &power->desc, &config);
	power->desc.continuous_voltage_range = false;
	if (IS_ERR(rdev))
		return dev_err_probe(dev, PTR_ERR(rdev), "cannot register the regulator\n");

	power->rdev = rdev;

	/* Last in line, so that no veto comes after it. The chain goes with the regulator. */
	power->force_notifier.priority = INT_MIN;
	power->force_notifier.notifier_call = vcom_switch_event;

	return blocking_notifier_chain_register(&rdev->notifier, &power->force_notifier);
}
EXPORT_SYMBOL_NS_GPL(devm_vcom_switch_register, "IIO_VCOM_CALIBRATOR");

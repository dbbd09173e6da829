// SPDX-License-Identifier: GPL-2.0-only
/*
 * VCOM calibrators: the regulator that panel drivers see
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
#include <linux/of.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "vcom-internal.h"

/* How long to wait for a rail to come up, and for a step that an operation can do without */
#define VCOM_ENABLE_MS		4200
#define VCOM_BRIEF_MS		500
/* After an enable that gave up, the rails stay up this long for the next try. */
#define VCOM_LINGER_MS		1000

/* Selectors rise with the voltage, and codes fall with it. */
static int vcom_selector_to_code(struct vcom_core *core, unsigned int selector)
{
	return core->chip->codes - 1 - selector;
}

static int vcom_list_voltage(struct regulator_dev *rdev, unsigned int selector)
{
	struct vcom_core *core = rdev_get_drvdata(rdev);
	int code = vcom_selector_to_code(core, selector);

	guard(mutex)(&core->lock);

	if (!vcom_window_has(core->vcom.window, code))
		return 0;

	return vcom_code_to_uV(&core->vcom.circuit, code);
}

static int vcom_set_voltage_sel(struct regulator_dev *rdev, unsigned int selector)
{
	struct vcom_core *core = rdev_get_drvdata(rdev);
	int code = vcom_selector_to_code(core, selector);

	guard(mutex)(&core->lock);

	return vcom_set_uV(core, vcom_code_to_uV(&core->vcom.circuit, code));
}

static int vcom_get_voltage(struct regulator_dev *rdev)
{
	struct vcom_core *core = rdev_get_drvdata(rdev);

	guard(mutex)(&core->lock);

	return vcom_get_uV(core);
}

static void vcom_work(struct work_struct *work)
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

static void vcom_start_work(struct vcom_core *core)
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

static int vcom_enable(struct regulator_dev *rdev)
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

static int vcom_disable(struct regulator_dev *rdev)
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
static int vcom_is_enabled(struct regulator_dev *rdev)
{
	struct vcom_core *core = rdev_get_drvdata(rdev);

	guard(mutex)(&core->lock);

	return core->demand == VCOM_CLAIMED;
}

static int vcom_get_status(struct regulator_dev *rdev)
{
	struct vcom_core *core = rdev_get_drvdata(rdev);

	guard(mutex)(&core->lock);

	return core->vcom.power == VCOM_ON ? REGULATOR_STATUS_ON : REGULATOR_STATUS_OFF;
}

static int vcom_get_error_flags(struct regulator_dev *rdev, unsigned int *flags)
{
	struct vcom_core *core = rdev_get_drvdata(rdev);

	guard(mutex)(&core->lock);

	*flags = vcom_out_of_limits(core) ? REGULATOR_ERROR_REGULATION_OUT : 0;

	return 0;
}

static const struct regulator_ops vcom_regulator_ops = {
	.list_voltage = vcom_list_voltage,
	.map_voltage = regulator_map_voltage_ascend,
	.set_voltage_sel = vcom_set_voltage_sel,
	.get_voltage = vcom_get_voltage,
	.enable = vcom_enable,
	.disable = vcom_disable,
	.is_enabled = vcom_is_enabled,
	.get_status = vcom_get_status,
	.get_error_flags = vcom_get_error_flags,
};

/* In a worker, because the news may come from within AVDD's own notifier chain */
static void vcom_alarm(struct work_struct *work)
{
	struct vcom_core *core = container_of(work, struct vcom_core, alarm);
	struct regulator_dev *rdev;

	scoped_guard(mutex, &core->lock)
		rdev = core->rdev;

	if (rdev)
		regulator_notifier_call_chain(rdev, REGULATOR_EVENT_REGULATION_OUT, NULL);
}

static void vcom_cancel_work(void *data)
{
	struct vcom_core *core = data;

	cancel_delayed_work_sync(&core->work);
}

static void vcom_silence_alarm(void *data)
{
	struct vcom_core *core = data;

	scoped_guard(mutex, &core->lock)
		core->rdev = NULL;
	cancel_work_sync(&core->alarm);
}

/* Equal limits may fall between two codes, and the core lists no voltage outside them. */
static void vcom_give_limits(struct vcom *vcom, struct regulation_constraints *limits)
{
	struct vcom_circuit *c = &vcom->circuit;
	int pinned_uV = vcom_is_pinned(c) ? vcom_code_to_uV(c, vcom->window.first) : 0;

	limits->min_uV = pinned_uV > 0 ? pinned_uV : c->min_uv;
	limits->max_uV = pinned_uV > 0 ? pinned_uV : c->max_uv;
}

int devm_vcom_regulator_register(struct vcom_core *core, struct fwnode_handle *node)
{
	struct device *dev = core->vcom.dev;
	struct regulator_config config = { .dev = dev, .driver_data = core };
	struct regulator_init_data *init;
	struct regulator_dev *rdev;
	int ret;

	core->desc = (struct regulator_desc) {
		.name = "vcom",
		.type = REGULATOR_VOLTAGE,
		/* The chip's module, which in turn holds this one */
		.owner = dev->driver->owner,
		.ops = &vcom_regulator_ops,
		.n_voltages = core->chip->codes,
	};
	INIT_DELAYED_WORK(&core->work, vcom_work);
	INIT_WORK(&core->alarm, vcom_alarm);

	config.of_node = to_of_node(node);
	init = vcom_read_constraints(dev, node, &core->desc);
	if (!init)
		return dev_err_probe(dev, -EINVAL, "cannot parse the vcom node\n");

	/* The core refuses limits unless a listed voltage meets them, which takes AVDD. */
	if (core->vcom.circuit.avdd_uv)
		vcom_give_limits(&core->vcom, &init->constraints);
	config.init_data = init;

	ret = devm_add_action(dev, vcom_cancel_work, core);
	if (ret)
		return ret;

	rdev = devm_regulator_register(dev, &core->desc, &config);
	if (IS_ERR(rdev))
		return dev_err_probe(dev, PTR_ERR(rdev), "cannot register the regulator\n");

	scoped_guard(mutex, &core->lock) {
		/* The core has narrowed them to what the codes reach at the present AVDD. */
		vcom_give_limits(&core->vcom, rdev->constraints);
		core->rdev = rdev;
		/* Probe has left a chip that must home. */
		if (core->vcom.power == VCOM_STANDBY)
			vcom_start_work(core);
	}

	return devm_add_action_or_reset(dev, vcom_silence_alarm, core);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * VCOM calibrators: the regulator that panel drivers see
 *
 * The core would switch one parent supply for us, but the chip has two that come
 * up in order. Switching them from our operations would invert the core's locks,
 * so a worker does it while the operation waits.
 */

#include <linux/cleanup.h>
#include <linux/completion.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/regulator/of_regulator.h>

#include "vcom-core.h"

/* The worker may make no headway this often, for this long. */
#define VCOM_WAITS		5
#define VCOM_WAIT_MS		100
/* The most that one of those waits is stretched for a rail that is ramping */
#define VCOM_RAMP_MS		10000
/* After an enable that gave up, the rails stay up this long for the next try. */
#define VCOM_LINGER_MS		1000

/**
 * struct vcom_regulator - a calibrator's regulator
 * @core: the calibrator
 * @desc: its description
 * @work: brings the power in line with the demand
 * @done: @work has done so
 * @result: with what result, or -EINPROGRESS; guarded by &vcom_core.lock
 * @watch: outlasts the ramp of any rail
 * @watched: @watch has ended
 */
struct vcom_regulator {
	struct vcom_core *core;
	struct regulator_desc desc;
	struct delayed_work work;
	struct completion done;
	int result;
	struct work_struct watch;
	struct completion watched;
};

static struct vcom_core *vcom_of(struct regulator_dev *rdev)
{
	struct vcom_regulator *reg = rdev_get_drvdata(rdev);

	return reg->core;
}

/* Selectors rise with the voltage, and codes fall with it. */
static int vcom_selector_to_code(struct vcom_core *core, unsigned int selector)
{
	return core->chip->codes - 1 - selector;
}

static int vcom_list_voltage(struct regulator_dev *rdev, unsigned int selector)
{
	struct vcom_core *core = vcom_of(rdev);
	int code = vcom_selector_to_code(core, selector);

	guard(mutex)(&core->lock);

	if (!vcom_window_has(core->vcom.window, code))
		return 0;

	return vcom_code_to_uV(&core->vcom.circuit, code);
}

static int vcom_set_voltage_sel(struct regulator_dev *rdev, unsigned int selector)
{
	struct vcom_core *core = vcom_of(rdev);

	guard(mutex)(&core->lock);

	return vcom_set_code(&core->vcom, vcom_selector_to_code(core, selector));
}

static int vcom_get_voltage(struct regulator_dev *rdev)
{
	struct vcom_core *core = vcom_of(rdev);

	guard(mutex)(&core->lock);

	return vcom_get_uV(core);
}

static void vcom_work(struct work_struct *work)
{
	struct vcom_regulator *reg = container_of(work, struct vcom_regulator, work.work);
	struct vcom_core *core = reg->core;
	enum vcom_demand served;
	int ret;

	guard(mutex)(&core->power_lock);

	scoped_guard(mutex, &core->lock) {
		served = core->demand;
		/* Try it once: a second try could succeed after its caller was told it failed. */
		cancel_delayed_work(&reg->work);
	}

	ret = vcom_sync_power(core);
	if (ret && ret != -EBUSY)
		dev_err(core->vcom.dev, "cannot switch the output on or off: %pe\n", ERR_PTR(ret));

	guard(mutex)(&core->lock);

	/* If the demand has changed meanwhile, this work has been queued again. */
	if (core->demand == served &&
	    (ret || served == VCOM_WANT_OFF || core->vcom.power == VCOM_ON)) {
		reg->result = ret;
		complete(&reg->done);
	}
}

/* This call waits for the rail's own lock, which a ramp holds, and for no other. */
static void vcom_watch(struct work_struct *work)
{
	struct vcom_regulator *reg = container_of(work, struct vcom_regulator, watch);
	int i;

	for (i = 0; i < VCOM_RAILS; i++)
		if (reg->core->rails[i].supply)
			regulator_is_enabled(reg->core->rails[i].supply);

	complete(&reg->watched);
}

/*
 * Have the worker meet the demand. A second caller that queues for our regulator
 * does so holding the core's list lock, which the worker needs, so the wait must
 * end. But it does not count the time in which a rail ramps, or in which the
 * worker is busy with the chip and so holds the lock that is dropped here.
 *
 * Return: the worker's result, or -EINPROGRESS if it is stuck behind such a caller.
 */
static int vcom_await_work(struct vcom_regulator *reg)
{
	struct vcom_core *core = reg->core;
	int i;

	reg->result = -EINPROGRESS;
	reinit_completion(&reg->done);
	mod_delayed_work(system_long_wq, &reg->work, 0);

	for (i = 0; i < VCOM_WAITS && reg->result == -EINPROGRESS; i++) {
		mutex_unlock(&core->lock);
		if (!wait_for_completion_timeout(&reg->done, msecs_to_jiffies(VCOM_WAIT_MS))) {
			reinit_completion(&reg->watched);
			queue_work(system_long_wq, &reg->watch);
			wait_for_completion_timeout(&reg->watched, msecs_to_jiffies(VCOM_RAMP_MS));
		}
		mutex_lock(&core->lock);
	}

	return reg->result;
}

static int vcom_enable(struct regulator_dev *rdev)
{
	struct vcom_regulator *reg = rdev_get_drvdata(rdev);
	struct vcom_core *core = reg->core;
	enum vcom_demand before;
	int ret;

	guard(mutex)(&core->lock);

	before = core->demand;
	core->demand = VCOM_CLAIMED;

	/* Rails that never fell need not be waited for, only held again. */
	ret = vcom_wake_in_place(core);
	if (!ret)
		mod_delayed_work(system_long_wq, &reg->work, 0);
	else if (ret == -EAGAIN)
		ret = vcom_await_work(reg);

	if (ret)
		core->demand = before;
	if (ret == -EINPROGRESS) {
		dev_err(core->vcom.dev, "not enabled: another regulator call holds up the supplies\n");
		mod_delayed_work(system_long_wq, &reg->work, msecs_to_jiffies(VCOM_LINGER_MS));
		ret = -EAGAIN;
	}

	return ret;
}

static int vcom_disable(struct regulator_dev *rdev)
{
	struct vcom_regulator *reg = rdev_get_drvdata(rdev);
	struct vcom_core *core = reg->core;
	int ret;

	guard(mutex)(&core->lock);

	core->demand = VCOM_WANT_OFF;

	/* A disable never promises that the rails are down, so it may leave that to follow. */
	ret = vcom_await_work(reg);
	if (ret == -EINPROGRESS)
		ret = 0;
	if (ret)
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
	struct vcom_core *core = vcom_of(rdev);

	guard(mutex)(&core->lock);

	return core->demand == VCOM_CLAIMED;
}

static int vcom_get_status(struct regulator_dev *rdev)
{
	struct vcom_core *core = vcom_of(rdev);

	guard(mutex)(&core->lock);

	return core->vcom.power == VCOM_ON ? REGULATOR_STATUS_ON : REGULATOR_STATUS_OFF;
}

static int vcom_get_error_flags(struct regulator_dev *rdev, unsigned int *flags)
{
	struct vcom_core *core = vcom_of(rdev);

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

/* The regulator core parses device trees alone, and not ACPI's nodes or a board file's. */
static struct regulator_init_data *vcom_init_data(struct vcom_regulator *reg,
						  struct fwnode_handle *node)
{
	struct vcom *vcom = &reg->core->vcom;
	struct regulator_init_data *init;

	if (is_of_node(node))
		return of_get_regulator_init_data(vcom->dev, to_of_node(node), &reg->desc);

	init = devm_kzalloc(vcom->dev, sizeof(*init), GFP_KERNEL);
	if (!init)
		return NULL;

	fwnode_property_read_string(node, "regulator-name", &init->constraints.name);
	init->constraints.min_uV = vcom->circuit.min_uv;
	init->constraints.max_uV = vcom->circuit.max_uv;
	init->constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS | REGULATOR_CHANGE_VOLTAGE;

	return init;
}

static void vcom_adjust_constraints(struct vcom_core *core, struct regulation_constraints *limits)
{
	struct vcom *vcom = &core->vcom;

	/*
	 * The limits have been applied. The core would do it again, and with a
	 * chip that cannot be read it either fails or overwrites the calibration.
	 */
	limits->apply_uV = false;
	/* Probe sees to the power, and the core's clean-up would undo its own enable. */
	limits->boot_on = false;

	/* Our own suspend sees to this; the core would miss the operations for it. */
	core->on_in_suspend = limits->state_mem.enabled == ENABLE_IN_SUSPEND;
	limits->state_mem.enabled = DO_NOTHING_IN_SUSPEND;

	guard(mutex)(&core->lock);

	/* The core refuses equal limits that fall between two codes. */
	if (vcom_is_pinned(&vcom->circuit)) {
		limits->min_uV = vcom_code_to_uV(&vcom->circuit, vcom->window.first);
		limits->max_uV = limits->min_uV;
	}
}

static void vcom_cancel_work(void *data)
{
	struct vcom_regulator *reg = data;

	cancel_delayed_work_sync(&reg->work);
	cancel_work_sync(&reg->watch);
}

static void vcom_silence_alarm(void *data)
{
	struct vcom_core *core = data;

	scoped_guard(mutex, &core->lock)
		core->rdev = NULL;
	cancel_work_sync(&core->alarm);
}

int devm_vcom_regulator_register(struct vcom_core *core, struct fwnode_handle *node)
{
	struct device *dev = core->vcom.dev;
	struct regulator_config config = { .dev = dev, .of_node = to_of_node(node) };
	struct regulator_init_data *init;
	struct vcom_regulator *reg;
	struct regulator_dev *rdev;
	int ret;

	reg = devm_kzalloc(dev, sizeof(*reg), GFP_KERNEL);
	if (!reg)
		return -ENOMEM;

	reg->core = core;
	reg->desc = (struct regulator_desc) {
		.name = "vcom",
		.type = REGULATOR_VOLTAGE,
		.owner = THIS_MODULE,
		.ops = &vcom_regulator_ops,
		.n_voltages = core->chip->codes,
	};
	INIT_DELAYED_WORK(&reg->work, vcom_work);
	init_completion(&reg->done);
	INIT_WORK(&reg->watch, vcom_watch);
	init_completion(&reg->watched);

	init = vcom_init_data(reg, node);
	if (!init)
		return dev_err_probe(dev, -EINVAL, "cannot parse the vcom node\n");
	vcom_adjust_constraints(core, &init->constraints);

	ret = devm_add_action(dev, vcom_cancel_work, reg);
	if (ret)
		return ret;

	config.init_data = init;
	config.driver_data = reg;
	rdev = devm_regulator_register(dev, &reg->desc, &config);
	if (IS_ERR(rdev))
		return dev_err_probe(dev, PTR_ERR(rdev), "cannot register the regulator\n");

	scoped_guard(mutex, &core->lock) {
		core->rdev = rdev;
		/* Probe has left a chip that must home. */
		if (core->vcom.power == VCOM_STANDBY)
			mod_delayed_work(system_long_wq, &reg->work, 0);
	}

	return devm_add_action_or_reset(dev, vcom_silence_alarm, core);
}

// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: the regulator that panel drivers see */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "vcom-internal.h"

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

// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: the regulator that panel drivers see */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/regulator/driver.h>

#include "vcom-internal.h"

/* Selectors rise with the voltage, and codes fall with it. */
static int vcom_selector_to_code(struct vcom_core *core, unsigned int selector)
{
	return core->chip->codes - 1 - selector;
}

static int vcom_list_voltage(struct regulator_dev *rdev, unsigned int selector)
{
	struct vcom_core *core = vcom_power_to_core(rdev_get_drvdata(rdev));
	int code = vcom_selector_to_code(core, selector);

	guard(mutex)(&core->power.lock);

	if (!vcom_window_has(core->vcom.window, code))
		return 0;

	return vcom_code_to_uV(&core->vcom.circuit, code);
}

static int vcom_set_voltage_sel(struct regulator_dev *rdev, unsigned int selector)
{
	struct vcom_core *core = vcom_power_to_core(rdev_get_drvdata(rdev));
	int code = vcom_selector_to_code(core, selector);

	guard(mutex)(&core->power.lock);

	return vcom_set_uV(core, vcom_code_to_uV(&core->vcom.circuit, code));
}

static int vcom_get_voltage(struct regulator_dev *rdev)
{
	struct vcom_core *core = vcom_power_to_core(rdev_get_drvdata(rdev));

	guard(mutex)(&core->power.lock);

	return vcom_get_uV(core);
}

static int vcom_get_error_flags(struct regulator_dev *rdev, unsigned int *flags)
{
	struct vcom_core *core = vcom_power_to_core(rdev_get_drvdata(rdev));

	guard(mutex)(&core->power.lock);

	*flags = vcom_out_of_limits(core) ? REGULATOR_ERROR_REGULATION_OUT : 0;

	return 0;
}

static const struct regulator_ops vcom_regulator_ops = {
	.list_voltage = vcom_list_voltage,
	.map_voltage = regulator_map_voltage_ascend,
	.set_voltage_sel = vcom_set_voltage_sel,
	.get_voltage = vcom_get_voltage,
	.enable = vcom_switch_enable,
	.disable = vcom_switch_disable,
	.is_enabled = vcom_switch_is_enabled,
	.get_status = vcom_switch_get_status,
	.get_error_flags = vcom_get_error_flags,
};

/* In a worker, because the news may come from within AVDD's own notifier chain */
static void vcom_alarm(struct work_struct *work)
{
	struct vcom_core *core = container_of(work, struct vcom_core, alarm);

	regulator_notifier_call_chain(core->power.rdev, REGULATOR_EVENT_REGULATION_OUT, NULL);
}

static void vcom_disarm_alarm(void *data)
{
	struct vcom_core *core = data;

	scoped_guard(mutex, &core->power.lock)
		core->alarm_armed = false;
	cancel_work_sync(&core->alarm);
}

int devm_vcom_regulator_register(struct vcom_core *core, struct fwnode_handle *node)
{
	struct vcom_circuit *c = &core->vcom.circuit;
	struct vcom_power *power = &core->power;
	int min_uV = c->min_uv, max_uV = c->max_uv;
	int nearest_uV, ret;

	/* Equal limits may fall between two codes, and the core lists no voltage outside them. */
	nearest_uV = vcom_is_pinned(c) ? vcom_code_to_uV(c, core->vcom.window.first) : 0;
	if (nearest_uV > 0) {
		min_uV = nearest_uV;
		max_uV = nearest_uV;
	}

	power->desc.name = "vcom";
	power->desc.ops = &vcom_regulator_ops;
	power->desc.n_voltages = core->chip->codes;
	ret = devm_vcom_switch_register(power, node, min_uV, max_uV);
	if (ret)
		return ret;

	INIT_WORK(&core->alarm, vcom_alarm);
	scoped_guard(mutex, &power->lock) {
		core->alarm_armed = true;
		/* Probe has left a chip that must home. */
		if (power->state == VCOM_STANDBY)
			vcom_switch_queue(power);
	}

	return devm_add_action_or_reset(power->dev, vcom_disarm_alarm, core);
}

// SPDX-License-Identifier: GPL-2.0-only
/* The regulators that feed a chip's rails */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/machine.h>

#include "socket.h"

#define SIM_RAIL_STEP_UV	100000
#define SIM_RAIL_STEPS		200

static int sim_rail_uV(struct sim_socket *socket, int index)
{
	struct sim_rail *rail = &socket->rails[index];

	return (rail->enabled || socket->held) && !socket->chip.blackout ? rail->uV : 0;
}

/* Rails that change together fall from the last to the first, and rise the other way. */
void sim_rails_update(struct sim_socket *socket)
{
	int i;

	for (i = SIM_MAX_RAILS - 1; i >= 0; i--)
		if (!sim_rail_uV(socket, i))
			sim_set_rail(&socket->chip, i, 0);
	for (i = 0; i < SIM_MAX_RAILS; i++)
		sim_set_rail(&socket->chip, i, sim_rail_uV(socket, i));
}

static int sim_rail_switch(struct sim_rail *rail, bool on)
{
	struct sim_socket *socket = rail->socket;
	enum sim_fault fault;

	sim_lock(socket);
	if (!on && socket->suspending && socket->users)
		sim_report_breach(&socket->chip, "rail cut under a consumer before the late phase");

	fault = sim_call(&socket->chip, rail->spec->name);
	/* No consumer could switch off a rail whose enable had failed late. */
	if (!fault || (fault == SIM_FAILS_LATE && !on)) {
		rail->enabled = on;
		sim_rails_update(socket);
	}
	sim_unlock(socket);

	return sim_result(&socket->chip, fault);
}

static int sim_rail_enable(struct regulator_dev *rdev)
{
	struct sim_rail *rail = rdev_get_drvdata(rdev);
	int ms = rail->socket->ramp_ms;

	if (rail == &rail->socket->rails[0])
		ms += rail->socket->vdd_ramp_ms;
	/* msleep() could add a quarter of a second. */
	if (ms)
		usleep_range(ms * USEC_PER_MSEC, ms * USEC_PER_MSEC + 1);

	return sim_rail_switch(rail, true);
}

static int sim_rail_disable(struct regulator_dev *rdev)
{
	return sim_rail_switch(rdev_get_drvdata(rdev), false);
}

static int sim_rail_is_enabled(struct regulator_dev *rdev)
{
	struct sim_rail *rail = rdev_get_drvdata(rdev);

	return rail->enabled;
}

static int sim_rail_get_voltage(struct regulator_dev *rdev)
{
	struct sim_rail *rail = rdev_get_drvdata(rdev);
	enum sim_fault fault;

	if (rail->socket->gate)
		wait_for_completion(rail->socket->gate);

	sim_lock(rail->socket);
	fault = sim_call(&rail->socket->chip, "voltage");
	sim_unlock(rail->socket);

	return fault ? sim_result(&rail->socket->chip, fault) : sim_rail_reported_uV(rail);
}

static const struct regulator_ops sim_rail_ops = {
	.enable = sim_rail_enable,
	.disable = sim_rail_disable,
	.is_enabled = sim_rail_is_enabled,
	.get_voltage = sim_rail_get_voltage,
};

/* The core's offset is lost on the way to the chip. */
static int sim_rail_set_voltage_sel(struct regulator_dev *rdev, unsigned int selector)
{
	struct sim_rail *rail = rdev_get_drvdata(rdev);

	sim_lock(rail->socket);
	rail->uV = selector * SIM_RAIL_STEP_UV - rdev->constraints->uV_offset;
	sim_rails_update(rail->socket);
	sim_unlock(rail->socket);

	return 0;
}

static int sim_rail_get_voltage_sel(struct regulator_dev *rdev)
{
	int uV = sim_rail_get_voltage(rdev);

	return uV < 0 ? uV : (uV + rdev->constraints->uV_offset) / SIM_RAIL_STEP_UV;
}

static const struct regulator_ops sim_adjustable_ops = {
	.enable = sim_rail_enable,
	.disable = sim_rail_disable,
	.is_enabled = sim_rail_is_enabled,
	.list_voltage = regulator_list_voltage_linear,
	.set_voltage_sel = sim_rail_set_voltage_sel,
	.get_voltage_sel = sim_rail_get_voltage_sel,
};

/* A load switch has no voltage of its own: the core asks its parent. */
static const struct regulator_ops sim_switch_ops = {
	.enable = sim_rail_enable,
	.disable = sim_rail_disable,
	.is_enabled = sim_rail_is_enabled,
};

static int sim_parent_switch(struct sim_rail *rail, bool on)
{
	enum sim_fault fault = SIM_WORKS;

	sim_lock(rail->socket);
	if (!rail->parent_leaked)
		fault = sim_call(&rail->socket->chip, "pmic");
	if (!fault)
		rail->parent_enabled = on;
	else if (!on)
		rail->parent_leaked = true;
	sim_unlock(rail->socket);

	return sim_result(&rail->socket->chip, fault);
}

static int sim_parent_enable(struct regulator_dev *rdev)
{
	return sim_parent_switch(rdev_get_drvdata(rdev), true);
}

static int sim_parent_disable(struct regulator_dev *rdev)
{
	return sim_parent_switch(rdev_get_drvdata(rdev), false);
}

static int sim_parent_is_enabled(struct regulator_dev *rdev)
{
	struct sim_rail *rail = rdev_get_drvdata(rdev);

	return rail->parent_enabled;
}

static const struct regulator_ops sim_parent_ops = {
	.enable = sim_parent_enable,
	.disable = sim_parent_disable,
	.is_enabled = sim_parent_is_enabled,
	.get_voltage = sim_rail_get_voltage,
};

/* The core never again disables a parent that has failed once, so it could not fail twice. */
void sim_rails_mend(struct sim_socket *socket)
{
	struct sim_rail *rail;

	for (rail = socket->rails; rail < socket->rails + SIM_MAX_RAILS; rail++) {
		if (!rail->parent_leaked)
			continue;

		regulator_disable(rail->rdev->supply);
		rail->parent_leaked = false;
	}
}

static int sim_rail_add_parent(struct sim_rail *rail)
{
	struct regulator_init_data init = { .constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS };
	struct device *dev = rail->socket->dev;
	struct regulator_config config = { .dev = dev, .driver_data = rail, .init_data = &init };

	snprintf(rail->parent_name, sizeof(rail->parent_name), "%s-pmic", rail->name);
	rail->parent_desc = (struct regulator_desc) {
		.name = rail->parent_name,
		.type = REGULATOR_VOLTAGE,
		.owner = THIS_MODULE,
		.ops = &sim_parent_ops,
	};
	rail->desc.supply_name = rail->parent_name;
	rail->desc.ops = &sim_switch_ops;

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &rail->parent_desc, &config));
}

int sim_rails_register(struct sim_socket *socket)
{
	const struct sim_rail_spec *specs = socket->chip.model->rails;
	int i, ret;

	for (i = 0; i < SIM_MAX_RAILS && specs[i].name && !socket->rails[i].rdev; i++) {
		struct sim_rail *rail = &socket->rails[i];
		struct regulator_config config = { .dev = socket->dev, .driver_data = rail };
		struct regulator_dev *rdev;

		rail->socket = socket;
		rail->spec = &specs[i];
		snprintf(rail->name, sizeof(rail->name), "%s-%s", socket->chip.name, specs[i].name);
		rail->desc = (struct regulator_desc) {
			.name = rail->name,
			.of_match = rail->init ? NULL : specs[i].name,
			.type = REGULATOR_VOLTAGE,
			.owner = THIS_MODULE,
			.ops = &sim_rail_ops,
		};
		config.init_data = rail->init;
		if (rail->adjustable) {
			rail->desc.ops = &sim_adjustable_ops;
			rail->desc.n_voltages = SIM_RAIL_STEPS;
			rail->desc.uV_step = SIM_RAIL_STEP_UV;
		}
		if (socket->load_switches) {
			ret = sim_rail_add_parent(rail);
			if (ret)
				return ret;
		}

		rdev = devm_regulator_register(socket->dev, &rail->desc, &config);
		if (IS_ERR(rdev))
			return PTR_ERR(rdev);

		rail->rdev = rdev;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(sim_rails_register);

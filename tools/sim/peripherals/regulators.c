// SPDX-License-Identifier: GPL-2.0-only
/* The regulators that feed a chip's rails */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>

#include "socket.h"

void sim_rails_update(struct sim_socket *socket)
{
	int i;

	for (i = 0; i < SIM_MAX_RAILS; i++) {
		struct sim_rail *rail = &socket->rails[i];
		bool up = (rail->enabled || socket->held) && !socket->chip.blackout;

		sim_set_rail(&socket->chip, i, up ? rail->uV : 0);
	}
}

static int sim_rail_switch(struct sim_rail *rail, bool on)
{
	enum sim_fault fault;

	sim_lock(rail->socket);
	fault = sim_call(&rail->socket->chip);
	if (!fault) {
		rail->enabled = on;
		sim_rails_update(rail->socket);
	}
	sim_unlock(rail->socket);

	return fault ? -EIO : 0;
}

static int sim_rail_enable(struct regulator_dev *rdev)
{
	struct sim_rail *rail = rdev_get_drvdata(rdev);

	if (rail->socket->ramp_ms)
		msleep(rail->socket->ramp_ms);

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
	int ret;

	sim_lock(rail->socket);
	ret = sim_call(&rail->socket->chip) ? -EIO : rail->uV;
	sim_unlock(rail->socket);

	return ret;
}

static const struct regulator_ops sim_rail_ops = {
	.enable = sim_rail_enable,
	.disable = sim_rail_disable,
	.is_enabled = sim_rail_is_enabled,
	.get_voltage = sim_rail_get_voltage,
};

int sim_rails_register(struct sim_socket *socket)
{
	const struct sim_rail_spec *specs = socket->chip.model->rails;
	int i;

	for (i = 0; i < SIM_MAX_RAILS && specs[i].name && !socket->rails[i].rdev; i++) {
		struct sim_rail *rail = &socket->rails[i];
		struct regulator_config config = { .dev = socket->dev, .driver_data = rail };
		struct regulator_dev *rdev;

		rail->socket = socket;
		snprintf(rail->name, sizeof(rail->name), "%s-%s", socket->chip.name, specs[i].name);
		rail->desc = (struct regulator_desc) {
			.name = rail->name,
			.of_match = specs[i].name,
			.type = REGULATOR_VOLTAGE,
			.owner = THIS_MODULE,
			.ops = &sim_rail_ops,
		};
		rdev = devm_regulator_register(socket->dev, &rail->desc, &config);
		if (IS_ERR(rdev))
			return PTR_ERR(rdev);

		rail->rdev = rdev;
	}

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* Sockets: made from the device tree, put to sleep, and judged once more at power-off */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/syscore_ops.h>

#include "socket.h"

static struct dentry *sim_debugfs;

static int sim_socket_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_socket *socket, *leader;
	int ret;

	leader = sim_socket_get(dev, "vcom-sim,shares-bus");
	if (IS_ERR(leader))
		return PTR_ERR(leader);

	socket = devm_kzalloc(dev, sizeof(*socket), GFP_KERNEL);
	if (!socket)
		return -ENOMEM;

	platform_set_drvdata(pdev, socket);
	socket->dev = dev;
	socket->chip.model = device_get_match_data(dev);
	socket->late_pins = device_property_read_bool(dev, "vcom-sim,late-pins");
	socket->expander = device_property_read_bool(dev, "vcom-sim,expander");
	socket->load_switches = device_property_read_bool(dev, "vcom-sim,load-switches");
	memset(socket->lines, SIM_RELEASED, sizeof(socket->lines));
	ret = device_property_read_string(dev, "vcom-sim,name", &socket->chip.name);
	if (ret)
		return ret;

	sim_lock(socket);
	sim_socket_reset(socket);
	sim_unlock(socket);

	ret = sim_pins_register(socket);
	if (!ret && !device_property_read_bool(dev, "vcom-sim,late-rails"))
		ret = sim_rails_register(socket);
	if (ret)
		return ret;

	sim_control_register(socket, sim_debugfs);
	sim_socket_add(socket, leader);

	return 0;
}

static int sim_socket_prepare(struct device *dev)
{
	struct sim_socket *socket = dev_get_drvdata(dev);

	socket->suspending = true;

	return 0;
}

/* A socket supplies its chip, so it sleeps after the chip's driver and wakes before it. */
static int sim_socket_suspend(struct device *dev)
{
	struct sim_socket *socket = dev_get_drvdata(dev);

	socket->asleep = true;

	return 0;
}

static int sim_socket_suspend_late(struct device *dev)
{
	struct sim_socket *socket = dev_get_drvdata(dev);

	socket->suspending = false;

	return 0;
}

static int sim_socket_resume(struct device *dev)
{
	struct sim_socket *socket = dev_get_drvdata(dev);

	socket->asleep = false;

	return 0;
}

/* A suspend that fails never reaches the late phase. */
static void sim_socket_complete(struct device *dev)
{
	struct sim_socket *socket = dev_get_drvdata(dev);

	socket->suspending = false;
}

static const struct dev_pm_ops sim_socket_pm_ops = {
	.prepare = sim_socket_prepare,
	.complete = sim_socket_complete,
	SET_SYSTEM_SLEEP_PM_OPS(sim_socket_suspend, sim_socket_resume)
	SET_LATE_SYSTEM_SLEEP_PM_OPS(sim_socket_suspend_late, NULL)
};

/* Runs after every driver's shutdown: the board's power now goes away. */
static void sim_power_off(void)
{
	struct sim_socket *socket;
	int i, *eeprom;

	list_for_each_entry(socket, &sim_sockets, node) {
		struct sim_chip *chip = &socket->chip;

		sim_lock(socket);
		for (i = SIM_MAX_RAILS - 1; i >= 0; i--)
			sim_set_rail(chip, i, 0);
		sim_unlock(socket);

		eeprom = sim_var(chip, "eeprom");
		pr_notice("after power-off: %s eeprom=%d enabled=%d\n", chip->name,
			  eeprom ? *eeprom : -1, socket->rails[0].enabled);
	}
}

#if LINUX_VERSION_MAJOR < 6
static int sim_watch_power_off(void)
{
	static struct syscore_ops ops = { .shutdown = sim_power_off };

	register_syscore_ops(&ops);

	return 0;
}
#else
static int sim_power_off_handler(struct sys_off_data *data)
{
	sim_power_off();

	return NOTIFY_DONE;
}

static int sim_watch_power_off(void)
{
	return PTR_ERR_OR_ZERO(register_sys_off_handler(SYS_OFF_MODE_POWER_OFF_PREPARE,
							SYS_OFF_PRIO_DEFAULT,
							sim_power_off_handler, NULL));
}
#endif

static const struct of_device_id sim_socket_of_match[] = {
	{ .compatible = "vcom-sim,add8502", .data = &sim_add8502 },
	{ .compatible = "vcom-sim,isl24202", .data = &sim_isl24202 },
	{ .compatible = "vcom-sim,lm8342", .data = &sim_lm8342 },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_socket_of_match);

static struct platform_driver sim_socket_driver = {
	.driver = {
		.name = "vcom-sim-socket",
		.of_match_table = sim_socket_of_match,
		.pm = &sim_socket_pm_ops,
		.suppress_bind_attrs = true,
	},
	.probe = sim_socket_probe,
};

static int __init sim_socket_init(void)
{
	int ret = sim_watch_power_off();

	if (ret)
		return ret;

	sim_debugfs = debugfs_create_dir("vcom-sim", NULL);

	return platform_driver_register(&sim_socket_driver);
}
module_init(sim_socket_init);

MODULE_DESCRIPTION("GPIOs, regulators and debugfs files around the VCOM chip models");
MODULE_LICENSE("GPL");

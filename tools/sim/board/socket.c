// SPDX-License-Identifier: GPL-2.0-only
/* Sockets: made from the device tree, and judged once more at power-off */

#include <linux/debugfs.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/spinlock.h>

#include "socket.h"

static DEFINE_SPINLOCK(sim_spinlock);
static LIST_HEAD(sim_sockets);
static struct dentry *sim_debugfs;

void sim_lock(struct sim_socket *socket)
	__acquires(&sim_spinlock)
{
	spin_lock(&sim_spinlock);
	sim_advance(&socket->chip, ktime_get_ns());
}
EXPORT_SYMBOL_GPL(sim_lock);

void sim_unlock(struct sim_socket *socket)
	__releases(&sim_spinlock)
{
	spin_unlock(&sim_spinlock);
}
EXPORT_SYMBOL_GPL(sim_unlock);

/* Sockets are never removed, so the result needs no reference. */
struct sim_socket *sim_socket_get(struct device *dev, const char *property)
{
	struct device_node *np = of_parse_phandle(dev->of_node, property, 0);
	struct sim_socket *socket, *found = ERR_PTR(-EPROBE_DEFER);

	if (!np)
		return NULL;

	spin_lock(&sim_spinlock);
	list_for_each_entry(socket, &sim_sockets, node)
		if (socket->dev->of_node == np)
			found = socket;
	spin_unlock(&sim_spinlock);
	of_node_put(np);

	return found;
}
EXPORT_SYMBOL_GPL(sim_socket_get);

static int sim_setting(struct sim_socket *socket, const char *name, int value)
{
	char property[32];

	snprintf(property, sizeof(property), "vcom-sim,%s", name);
	strreplace(property, '_', '-');
	of_property_read_s32(socket->dev->of_node, property, &value);

	return value;
}

/* Fit a new chip, set up as the device tree says. */
void sim_socket_reset(struct sim_socket *socket)
{
	struct sim_chip *chip = &socket->chip;
	u64 now = chip->now;
	int i;

	sim_chip_init(chip, chip->model, chip->name);
	chip->now = now;
	for (i = 0; sim_var_name(chip, i); i++)
		chip->vars[i] = sim_setting(socket, sim_var_name(chip, i), chip->vars[i]);

	socket->inverted = sim_setting(socket, "inverted", 0);
	socket->strapped = sim_setting(socket, "strapped", 0);
	socket->held = sim_setting(socket, "held", 0);
	for (i = 0; i < SIM_MAX_RAILS && chip->model->rails[i].name; i++)
		socket->rails[i].uV = sim_setting(socket, chip->model->rails[i].name,
						  chip->model->rails[i].typical_uv);

	for (i = 0; i < SIM_MAX_PINS; i++)
		sim_pins_drive(socket, i,
			       chip->model->bus_pins & BIT(i) ? socket->lines[i] : SIM_RELEASED);
	sim_rails_update(socket);
}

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

	socket->dev = dev;
	socket->chip.model = device_get_match_data(dev);
	socket->late_pins = device_property_read_bool(dev, "vcom-sim,late-pins");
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

	spin_lock(&sim_spinlock);
	list_add_tail(&socket->node, &sim_sockets);
	if (leader)
		leader->follower = socket;
	spin_unlock(&sim_spinlock);

	return 0;
}

/* Runs after every driver's shutdown: the board's power now goes away. */
static int sim_power_off(struct sys_off_data *data)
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

	return NOTIFY_DONE;
}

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
		.suppress_bind_attrs = true,
	},
	.probe = sim_socket_probe,
};

static int __init sim_socket_init(void)
{
	struct sys_off_handler *handler;

	handler = register_sys_off_handler(SYS_OFF_MODE_POWER_OFF_PREPARE, SYS_OFF_PRIO_DEFAULT,
					   sim_power_off, NULL);
	if (IS_ERR(handler))
		return PTR_ERR(handler);

	sim_debugfs = debugfs_create_dir("vcom-sim", NULL);

	return platform_driver_register(&sim_socket_driver);
}
module_init(sim_socket_init);

MODULE_DESCRIPTION("GPIOs, regulators and debugfs files around the VCOM chip models");
MODULE_LICENSE("GPL");

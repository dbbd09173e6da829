// SPDX-License-Identifier: GPL-2.0-only
/* A socket's debugfs files; Documentation/iio/development.md lists the commands. */

#include <linux/debugfs.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>

#include "socket.h"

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
	socket->inputs_only = sim_setting(socket, "inputs_only", 0);
	socket->ramp_ms = 0;
	socket->vdd_ramp_ms = 0;
	socket->wait_ms = 0;
	socket->held = sim_setting(socket, "held", 0);
	for (i = 0; i < SIM_MAX_RAILS && chip->model->rails[i].name; i++) {
		socket->rails[i].uV = sim_setting(socket, chip->model->rails[i].name,
						  chip->model->rails[i].typical_uv);
		socket->rails[i].off_uv = 0;
	}

	for (i = 0; i < SIM_MAX_PINS; i++)
		sim_pins_drive(socket, i,
			       chip->model->bus_pins & BIT(i) ? socket->lines[i] : SIM_RELEASED);
	sim_rails_update(socket);
}

static void sim_print(struct seq_file *s, const char *prefix, const char *name, int value)
{
	seq_puts(s, prefix);
	seq_puts(s, name);
	seq_put_decimal_ll(s, "=", value);
	seq_putc(s, '\n');
}

static int sim_print_all(struct seq_file *s, const char *prefix)
{
	struct sim_socket *socket = s->private;
	struct sim_chip *chip = &socket->chip;
	int i, enabled = 0;

	sim_lock(socket);
	chip->model->measure(chip);
	for (i = 0; sim_var_name(chip, i); i++)
		sim_print(s, prefix, sim_var_name(chip, i), chip->vars[i]);
	for (i = 0; i < socket->gpio.ngpio; i++)
		sim_print(s, prefix, chip->model->pins[i], chip->pins[i]);
	for (i = 0; i < SIM_MAX_RAILS && chip->model->rails[i].name; i++) {
		sim_print(s, prefix, chip->model->rails[i].name, chip->rails[i]);
		enabled += socket->rails[i].enabled;
	}
	sim_print(s, prefix, "rails_enabled", enabled);
	sim_unlock(socket);

	return 0;
}

static int sim_state_show(struct seq_file *s, void *unused)
{
	return sim_print_all(s, "");
}
DEFINE_SHOW_ATTRIBUTE(sim_state);

/* For a shell to source: its `read` takes two system calls for every byte. */
static int sim_script_show(struct seq_file *s, void *unused)
{
	return sim_print_all(s, "sim_");
}
DEFINE_SHOW_ATTRIBUTE(sim_script);

static int sim_command_locked(struct sim_socket *socket, const char *name, int value)
{
	struct sim_chip *chip = &socket->chip;
	int *var = sim_var(chip, name);
	int pin = sim_find_pin(chip, name), rail = sim_find_rail(chip, name);
	int off_rail = str_has_prefix(name, "off_") ? sim_find_rail(chip, name + 4) : -EINVAL;

	if (var)
		*var = value;
	else if (pin >= 0 && value >= SIM_LOW && value <= SIM_RELEASED)
		sim_pins_drive(socket, pin, value);
	else if (rail >= 0)
		socket->rails[rail].uV = value;
	else if (off_rail >= 0)
		socket->rails[off_rail].off_uv = value;
	else if (!strcmp(name, "held"))
		socket->held = value;
	else if (!strcmp(name, "blackout"))
		chip->blackout = value;
	else if (!strcmp(name, "stall_ms"))
		socket->stall_ms = value;
	else if (!strcmp(name, "ramp_ms"))
		socket->ramp_ms = value;
	else if (!strcmp(name, "vdd_ramp_ms"))
		socket->vdd_ramp_ms = value;
	else if (!strcmp(name, "wait_ms"))
		socket->wait_ms = value;
	else if (!strcmp(name, "reset"))
		sim_socket_reset(socket);
	else
		return -EINVAL;

	sim_rails_update(socket);

	return 0;
}

static void sim_announce(struct sim_socket *socket)
{
	struct sim_rail *rail;

	for (rail = socket->rails; rail < socket->rails + SIM_MAX_RAILS && rail->rdev; rail++)
		regulator_notifier_call_chain(rail->rdev, REGULATOR_EVENT_VOLTAGE_CHANGE,
					      (void *)(long)sim_rail_reported_uV(rail));
}

static int sim_command(struct sim_socket *socket, const char *name, int value)
{
	int ret = 0;

	if (!strcmp(name, "trace")) {
		ret = sim_vcd_start(socket);
	} else if (!strcmp(name, "announce")) {
		sim_announce(socket);
	} else if (!strcmp(name, "busy_ms")) {
		ret = sim_bus_occupy(socket, value);
	} else if (!strcmp(name, "arrive")) {
		socket->late_pins = false;
		ret = sim_rails_register(socket);
	} else {
		sim_lock(socket);
		ret = sim_command_locked(socket, name, value);
		sim_unlock(socket);
	}

	return ret;
}

static ssize_t sim_control_write(struct file *file, const char __user *user, size_t len,
				 loff_t *pos)
{
	char line[128], *rest = line, *word, *name;
	int value, ret;

	if (len >= sizeof(line))
		return -EINVAL;
	if (copy_from_user(line, user, len))
		return -EFAULT;
	line[len] = '\0';

	sim_rails_mend(file->private_data);

	while ((word = strsep(&rest, "\n "))) {
		if (!*word)
			continue;

		name = strsep(&word, "=");
		value = 1;
		ret = word ? kstrtoint(word, 10, &value) : 0;
		if (!ret)
			ret = sim_command(file->private_data, name, value);
		if (ret)
			return ret;
	}

	return len;
}

static const struct file_operations sim_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = sim_control_write,
};

void sim_control_register(struct sim_socket *socket, struct dentry *root)
{
	struct dentry *dir = debugfs_create_dir(socket->chip.name, root);

	debugfs_create_file("state", 0444, dir, socket, &sim_state_fops);
	debugfs_create_file("state.sh", 0444, dir, socket, &sim_script_fops);
	debugfs_create_file("control", 0200, dir, socket, &sim_control_fops);
	sim_vcd_register(socket, dir);
	socket->debugfs = dir;
}

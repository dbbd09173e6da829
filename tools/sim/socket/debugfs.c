// SPDX-License-Identifier: GPL-2.0-only
/* A socket's debugfs files */

#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>

#include "socket.h"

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

static ssize_t sim_control_write(struct file *file, const char __user *user, size_t len,
				 loff_t *pos)
{
	char line[128];
	int ret;

	if (len >= sizeof(line))
		return -EINVAL;
	if (copy_from_user(line, user, len))
		return -EFAULT;
	line[len] = '\0';

	ret = sim_socket_control(file->private_data, line);
	if (ret)
		return ret;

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

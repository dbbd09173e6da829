// SPDX-License-Identifier: GPL-2.0-only
/* Another driver, which keeps a socket's I2C bus to itself for a while */

#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/workqueue.h>

#include "socket.h"

static struct i2c_adapter *sim_busy_adapter;
static int sim_busy_ms;
static DECLARE_COMPLETION(sim_bus_taken);

static void sim_bus_hold(struct work_struct *work)
{
	i2c_lock_bus(sim_busy_adapter, I2C_LOCK_SEGMENT);
	complete(&sim_bus_taken);
	msleep(sim_busy_ms);
	i2c_unlock_bus(sim_busy_adapter, I2C_LOCK_SEGMENT);
	i2c_put_adapter(sim_busy_adapter);
}

static DECLARE_WORK(sim_bus_holder, sim_bus_hold);

/* This returns as soon as the bus is taken. */
int sim_bus_occupy(struct sim_socket *socket, int ms)
{
	struct device_node *np;
	char path[40];

	flush_work(&sim_bus_holder);

	snprintf(path, sizeof(path), "/i2c-%s", socket->chip.name);
	np = of_find_node_by_path(path);
	sim_busy_adapter = np ? of_get_i2c_adapter_by_node(np) : NULL;
	of_node_put(np);
	if (!sim_busy_adapter)
		return -ENODEV;

	sim_busy_ms = ms;
	queue_work(system_long_wq, &sim_bus_holder);
	wait_for_completion(&sim_bus_taken);

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* The list of sockets, and their lock */

#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/spinlock.h>

#include "socket.h"

static DEFINE_SPINLOCK(sim_spinlock);
LIST_HEAD(sim_sockets);

void sim_lock(struct sim_socket *socket)
	__acquires(&sim_spinlock)
{
	spin_lock(&sim_spinlock);
	/* KUnit's buses clock a whole transfer at once, which puts the chip a little ahead. */
	sim_advance(&socket->chip, max(ktime_get_ns(), socket->chip.now));
	if (socket->time_passed)
		socket->time_passed(socket);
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

/* A consumer begins or ceases to count on the rails. */
void sim_socket_use(struct sim_socket *socket, bool use)
{
	sim_lock(socket);
	socket->users += use ? 1 : -1;
	sim_unlock(socket);
}
EXPORT_SYMBOL_GPL(sim_socket_use);

void sim_socket_add(struct sim_socket *socket, struct sim_socket *leader)
{
	spin_lock(&sim_spinlock);
	list_add_tail(&socket->node, &sim_sockets);
	if (leader)
		leader->follower = socket;
	spin_unlock(&sim_spinlock);
}

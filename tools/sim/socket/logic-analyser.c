// SPDX-License-Identifier: GPL-2.0-only
/* A logic analyser on a chip's pins, which writes a value change dump */

#include <linux/bits.h>
#include <linux/debugfs.h>
#include <linux/mm.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "socket.h"

#define SIM_VCD_EDGES	32768

void sim_vcd_sample(struct sim_socket *socket)
{
	struct sim_chip *chip = &socket->chip;
	int pin;

	for (pin = 0; pin < socket->gpio.ngpio && socket->edges < SIM_VCD_EDGES; pin++) {
		u8 level = chip->pulls_low & BIT(pin) ? SIM_LOW : chip->pins[pin];

		if (level == socket->wire[pin])
			continue;

		socket->wire[pin] = level;
		socket->trace[socket->edges++] = (struct sim_edge) { chip->now, pin, level };
	}
}

int sim_vcd_start(struct sim_socket *socket)
{
	struct sim_edge *trace = kvcalloc(SIM_VCD_EDGES, sizeof(*trace), GFP_KERNEL);

	if (!trace)
		return -ENOMEM;

	sim_lock(socket);
	swap(trace, socket->trace);
	socket->edges = 0;
	memset(socket->wire, 0xff, sizeof(socket->wire));
	sim_vcd_sample(socket);
	sim_unlock(socket);
	kvfree(trace);

	return 0;
}

static int sim_vcd_show(struct seq_file *s, void *unused)
{
	struct sim_socket *socket = s->private;
	const struct sim_edge *trace;
	unsigned int i;

	if (!socket->trace)
		return -ENODATA;

	sim_lock(socket);
	trace = socket->trace;
	if (socket->edges == SIM_VCD_EDGES)
		seq_puts(s, "$comment the buffer filled up: later edges are missing $end\n");
	seq_printf(s, "$timescale 1 ns $end\n$scope module %s $end\n", socket->chip.name);
	for (i = 0; i < socket->gpio.ngpio; i++)
		seq_printf(s, "$var wire 1 %c %s $end\n", 'A' + i, socket->chip.model->pins[i]);
	seq_puts(s, "$upscope $end\n$enddefinitions $end\n");

	for (i = 0; i < socket->edges; i++) {
		if (!i || trace[i].when != trace[i - 1].when)
			seq_printf(s, "#%llu\n", trace[i].when - trace[0].when);
		seq_printf(s, "%c%c\n", "01z"[trace[i].level], 'A' + trace[i].pin);
	}
	seq_printf(s, "#%llu\n", socket->chip.now - trace[0].when);
	sim_unlock(socket);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_vcd);

void sim_vcd_register(struct sim_socket *socket, struct dentry *dir)
{
	debugfs_create_file("pins.vcd", 0444, dir, socket, &sim_vcd_fops);
}

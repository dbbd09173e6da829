/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A socket holds one chip model, and shows it to Linux as GPIOs and regulators.
 * Each of its files calls only those after it: probe.c, debugfs.c, control.c,
 * gpio-lines.c, regulators.c and busy-bus.c, logic-analyser.c, socket.c.
 */

#ifndef __VCOM_SIM_SOCKET_H
#define __VCOM_SIM_SOCKET_H

#include <linux/completion.h>
#include <linux/gpio/driver.h>
#include <linux/list.h>
#include <linux/regulator/driver.h>
#include <linux/version.h>

#include "../models/chip.h"

/* Linux 5.10 does not define it. */
#ifndef LINUX_VERSION_MAJOR
#define LINUX_VERSION_MAJOR	5
#endif

/* What a GPIO controller's set() returns */
#if LINUX_VERSION_MAJOR < 6 || (LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL < 17)
#define SIM_SET_TYPE	void
#else
#define SIM_SET_TYPE	int
#endif

struct sim_panel;
struct sim_socket;

struct sim_rail {
	struct sim_socket *socket;
	const struct sim_rail_spec *spec;
	char name[32];
	struct regulator_desc desc;
	struct regulator_dev *rdev;
	const struct regulator_init_data *init;	/* on a board with no device tree */
	bool adjustable;	/* it lists its voltages, and Linux can choose one */
	int uV;
	int off_uv;		/* what it reports while it is off, or an errno; 0 is the truth */
	bool enabled;

	/* With load switches, the rail is a switch behind this regulator. */
	char parent_name[40];
	struct regulator_desc parent_desc;
	bool parent_enabled;
	bool parent_leaked;	/* its disable failed, and the core has kept the count */
};

struct sim_edge {
	u64 when;
	u8 pin;
	u8 level;
};

struct sim_socket {
	struct list_head node;
	struct device *dev;
	struct dentry *debugfs;
	struct sim_chip chip;
	struct sim_socket *follower;	/* also on this socket's SCK and DIN */

	struct gpio_chip gpio;
	u8 lines[SIM_MAX_PINS];		/* what the SoC drives */
	u32 inverted;			/* mask: an inverter sits in the line */
	u32 strapped;			/* mask: tied high on the board */
	u32 grounded;			/* mask: shorted to ground, whatever the SoC drives */
	u32 inputs_only;		/* mask: the SoC cannot drive the line */
	int wait_ms;			/* the next transfer waits this long for the wires */
	bool late_pins;			/* requests for control lines defer */
	bool expander;			/* the lines sleep, for a time that varies */
	bool no_direction;		/* the controller cannot tell a line's direction */

	struct sim_rail rails[SIM_MAX_RAILS];
	int ramp_ms;			/* how long a rail takes to come up */
	int vdd_ramp_ms;		/* how much longer VDD takes */
	bool held;			/* somebody else keeps the rails up */
	bool load_switches;		/* each rail is a switch behind a PMIC */
	struct completion *gate;	/* if set, a reading of a rail's voltage waits for it */

	bool asleep;			/* the controllers of its bus and its pins are suspended */
	bool suspending;		/* a suspend has begun, but not its late phase */
	int users;			/* consumers that count on the rails in that time */
	bool panel_enabled;		/* one of them is a panel, whose enable pin is high */

	struct sim_panel *panel;	/* on the chip's output ... */
	void (*time_passed)(struct sim_socket *socket);	/* ... and its wish to follow it */

	struct sim_edge *trace;
	unsigned int edges;
	u8 wire[SIM_MAX_PINS];
};

static inline int sim_rail_reported_uV(const struct sim_rail *rail)
{
	return rail->off_uv && !rail->enabled ? rail->off_uv : rail->uV;
}

extern struct list_head sim_sockets;

/* One lock guards every socket. Taking it brings the chip up to the present. */
void sim_lock(struct sim_socket *socket);
void sim_unlock(struct sim_socket *socket);
struct sim_socket *sim_socket_get(struct device *dev, const char *property);
void sim_socket_use(struct sim_socket *socket, bool use);
void sim_socket_add(struct sim_socket *socket, struct sim_socket *leader);

int sim_pins_register(struct sim_socket *socket);
void sim_pins_drive(struct sim_socket *socket, int pin, enum sim_level level);

int sim_rails_register(struct sim_socket *socket);
void sim_rails_update(struct sim_socket *socket);
void sim_rails_mend(struct sim_socket *socket);

int sim_bus_occupy(struct sim_socket *socket, int ms);

void sim_socket_reset(struct sim_socket *socket);
int sim_socket_control(struct sim_socket *socket, char *line);

void sim_control_register(struct sim_socket *socket, struct dentry *root);

int sim_vcd_start(struct sim_socket *socket);
void sim_vcd_sample(struct sim_socket *socket);
void sim_vcd_register(struct sim_socket *socket, struct dentry *dir);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The board of the KUnit suites: one real driver, bound through a fake SPI, I2C
 * or GPIO controller and fake rails to the simulator's model of its chip.
 *
 * A case calls board_start(), changes what it needs, and calls board_bind(). It
 * then acts through the driver's attributes, and asks the model what happened.
 * The suite's exit must be board_exit().
 */

#ifndef __VCOM_KUNIT_BOARD_H
#define __VCOM_KUNIT_BOARD_H

#include <linux/gpio/machine.h>
#include <linux/nvmem-provider.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/machine.h>
#include <linux/workqueue.h>

#include "expect.h"
#include "socket/socket.h"

#define BOARD_PROPERTIES	12
#define BOARD_LINES		8

/* The places in &board.rails, which are those in the models */
enum { BOARD_VDD, BOARD_AVDD, BOARD_VL = BOARD_AVDD, BOARD_COM_M };

struct board_bus {
	const struct bus_type *type;
	/* This gives a device that no driver matches, so that nothing probes it yet. */
	struct device *(*add)(struct fwnode_handle *node);
	void (*name_driver)(struct device *dev, const char *driver);
	void (*remove)(struct device *dev);
};

struct board_line {
	const char *function;	/* the property's name without "-gpios" */
	const char *pin;
	bool active_low;
};

/* What a device tree would say of the chip */
struct board_design {
	const char *driver;
	const struct board_bus *bus;
	const struct sim_model *model;
	const char *supplies[SIM_MAX_RAILS];
	struct board_line lines[BOARD_LINES];
	struct property_entry properties[BOARD_PROPERTIES];
};

#define BOARD_CELL_OFFSET	4

/* A memory with one cell in it, for an ADD8502. Its calls are of the kind "cell". */
struct board_memory {
	int cell_size;		/* 0 if the board has none */
	bool read_only;
	u8 bytes[16];
	int takes;		/* it drops a write after this many bytes, and gives no error */
	int writes;
	struct nvmem_device *nvmem;
};

struct board {
	struct kunit *test;

	/* A case may change these before the first board_bind(). */
	struct board_design design;
	struct sim_socket socket;
	struct regulator_init_data rails[SIM_MAX_RAILS];
	bool has_vcom_node;	/* on an ADD8502, it is named grayscale */
	u32 min_uv, max_uv;
	const char *vcom_flag;	/* one more property of that node */
	bool on_in_suspend;
	struct board_memory memory;
	u32 spi_mode;
	u32 i2c_functionality;

	/* The system stalls for @stall_ms after this many more I2C transfers. */
	int stall_after;
	int stall_ms;

	struct device *dev;
	struct regulator *panel;	/* a consumer of the vcom node, while the driver is bound */
	bool panel_enabled;
};

extern struct board vcom_board;
extern const struct board_bus board_spi, board_i2c, board_platform;
/* The datasheets' examples, with every pin wired. CTL has no filter and no buffer. */
extern const struct board_design board_add8502, board_lm8342, board_isl24202;

/* board.c */
void board_start(struct kunit *test, const struct board_design *design);
void board_set_property(struct property_entry property);
void board_remove(const char *property);
void board_add_line(const char *function, const char *pin);
void board_set_limits(u32 min_uV, u32 max_uV);
void board_keep_rails_on(void);
int board_bind(void);
void board_unbind(void);
void board_take_back_rails(void);
void board_exit(struct kunit *test);

/* cell.c */
void board_describe_cell(void);
void board_add_memory(void);
void board_add_cell_lookup(void);
void board_remove_memory(void);

/* chip.c; tools/sim/socket/control.c lists the commands. */
__printf(1, 2) void board_command(const char *format, ...);
int board_model(const char *name);
void board_ground_pin(const char *pin);
void board_fit_chip(int code);

/* user.c; a number that cannot be read comes back as the errno. */
__printf(2, 3) int board_write(const char *attribute, const char *format, ...);
const char *board_read(const char *attribute);
int board_read_number(const char *attribute);
int board_read_uV(const char *attribute);
int board_enable_panel(void);
int board_disable_panel(void);
struct regulator *board_share_rail(const char *name);
void board_leave_rail(struct regulator *rail);
int board_suspend(void);
int board_freeze(void);
int board_suspend_late(void);
int board_resume_early(void);
int board_resume(void);
void board_shut_down(void);
void board_forget_log(void);
int board_logged(const char *text);

void board_start_call(struct work_struct *call);
void board_let_workers_run(void);
void board_await_driver(void);

#endif

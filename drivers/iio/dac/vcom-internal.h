/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the VCOM library's own files share. Each calls only those below it:
 *
 *   vcom-probe.c
 *   vcom-iio.c, vcom-regulator.c, vcom-sleep.c
 *   vcom-node.c, vcom-switch.c
 *   vcom-power.c
 *   vcom-board.c, vcom-output.c
 *   vcom-circuit.c, vcom-rail.c
 *
 * A calibrator both uses regulators and is one, so the locks nest in this order:
 *
 *   power_lock, the regulator core's list lock, a regulator's lock, lock
 */

#ifndef __IIO_DAC_VCOM_INTERNAL_H
#define __IIO_DAC_VCOM_INTERNAL_H

#include <linux/completion.h>
#include <linux/container_of.h>
#include <linux/mutex.h>
#include <linux/regulator/driver.h>
#include <linux/workqueue.h>

#include "vcom-calibrator.h"
#include "vcom-rail.h"

struct fwnode_handle;

/* In the order in which they come up */
enum { VCOM_VDD, VCOM_AVDD, VCOM_RAILS };

/**
 * enum vcom_demand - what was last asked for
 * @VCOM_WANT_OFF: a power-down, or a consumer's last disable
 * @VCOM_WANT_ON: a probe or a wake
 * @VCOM_CLAIMED: a consumer's enable, which a power-down cannot overrule
 */
enum vcom_demand {
	VCOM_WANT_OFF,
	VCOM_WANT_ON,
	VCOM_CLAIMED,
};

/**
 * struct vcom_core - one calibrator, as the library sees it
 * @vcom: the part that its chip sees
 * @chip: its kind
 * @rails: VDD and AVDD; one that the board does not describe has no name
 * @starts_down: the board asks probe not to power the chip
 * @on_in_suspend: the board asks for the rails to stay up in suspend
 * @desc: describes our regulator
 * @power_lock: serialises the switching of @rails
 * @headway: completed at each step of a change of power, for whoever waits for it
 * @lock: guards the chip, @vcom and the members below
 * @demand: what was last asked for
 * @attached: the chip in the socket has been met
 * @reading_avdd: a wake of that chip has the rails up, and waits only for AVDD's voltage
 * @just_stored: nothing has happened since a store that succeeded
 * @request_uv: the voltage that was asked for while the output was off, or 0. It
 *	chooses &vcom.code again if the wake finds another AVDD.
 * @avdd_events: counts AVDD's notices of a new voltage, or that it will fall
 * @rdev: our regulator, while it is registered
 * @work: brings the power in line with @demand, for the regulator's operations
 * @result: how that went, or -EINPROGRESS
 * @alarm: tells its consumers that the output has left the limits
 */
struct vcom_core {
	struct vcom vcom;
	const struct vcom_chip *chip;
	struct vcom_rail rails[VCOM_RAILS];
	bool starts_down;
	bool on_in_suspend;
	struct regulator_desc desc;

	struct mutex power_lock; /* taken before the regulator core's locks */
	struct completion headway;

	struct mutex lock; /* taken after them */
	enum vcom_demand demand;
	bool attached;
	bool reading_avdd;
	bool just_stored;
	int request_uv;
	unsigned int avdd_events;
	struct regulator_dev *rdev;
	struct delayed_work work;
	int result;
	struct work_struct alarm;
};

static inline struct vcom_core *to_vcom_core(struct vcom *vcom)
{
	return container_of(vcom, struct vcom_core, vcom);
}

struct fwnode_handle *vcom_find_node(struct device *dev);
int vcom_read_board(struct vcom_core *core, struct fwnode_handle *node);
void vcom_guess_avdd(struct vcom_core *core);
int vcom_check_board(struct vcom_core *core);
struct regulator_init_data *vcom_read_constraints(struct device *dev, struct fwnode_handle *node,
						  const struct regulator_desc *desc);

int devm_vcom_iio_register(struct vcom_core *core, bool can_store);

int devm_vcom_regulator_register(struct vcom_core *core, struct fwnode_handle *node);

void vcom_work(struct work_struct *work);
void vcom_start_work(struct vcom_core *core);
int vcom_enable(struct regulator_dev *rdev);
int vcom_disable(struct regulator_dev *rdev);
int vcom_is_enabled(struct regulator_dev *rdev);
int vcom_get_status(struct regulator_dev *rdev);

int devm_vcom_power_init(struct vcom_core *core);
void vcom_enter(struct vcom_core *core, enum vcom_power power);
int vcom_switch_off(struct vcom_core *core, enum vcom_power depth);
int vcom_power_down(struct vcom_core *core, enum vcom_power depth);
int vcom_sync_power(struct vcom_core *core, enum vcom_power depth);
int vcom_wake_in_place(struct vcom_core *core);
int vcom_set_powerdown(struct vcom_core *core, bool down);
int vcom_rescan(struct vcom_core *core);

bool vcom_is_lost(struct vcom_core *core);
int vcom_get_code(struct vcom_core *core);
int vcom_get_uV(struct vcom_core *core);
int vcom_set_uV(struct vcom_core *core, int uV);
bool vcom_out_of_limits(struct vcom_core *core);
void vcom_adopt_code(struct vcom_core *core, int found);
void vcom_avdd_event(struct vcom_core *core, int uV);
int vcom_refresh_avdd(struct vcom_core *core);
int vcom_run_command(struct vcom_core *core, const struct vcom_command *command, int val);
int vcom_store(struct vcom_core *core);

#endif

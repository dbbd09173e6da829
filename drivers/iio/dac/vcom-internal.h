/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the files of the calibrators' library share. Each calls only those below it:
 *
 *   vcom-probe.c
 *   vcom-iio.c, vcom-regulator.c
 *   vcom-store.c, vcom-wake.c
 *   vcom-board.c, vcom-output.c
 *   vcom-circuit.c, and the power layer of vcom-power.h
 */

#ifndef __IIO_DAC_VCOM_INTERNAL_H
#define __IIO_DAC_VCOM_INTERNAL_H

#include <linux/container_of.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "vcom-calibrator.h"
#include "vcom-power.h"

struct fwnode_handle;

/* The places in &vcom_power.rails */
enum { VCOM_VDD, VCOM_AVDD };

/**
 * struct vcom_core - one calibrator, as the library sees it
 * @chip: its kind
 * @avdd_notifier: hears of AVDD's changes
 * @avdd_offset_uv: by how much AVDD's regulator announces more than it delivers
 * @power: its power, whose lock guards the members below
 * @vcom: the part that its chip sees
 * @attached: the chip in the socket has been met
 * @just_stored: nothing has happened since a store that succeeded
 * @request_uv: the voltage that was asked for while the output was off, or 0. It
 *	chooses &vcom.code again if the wake finds another AVDD.
 * @avdd_events: counts AVDD's notices of a new voltage, or that it will fall
 * @alarm_armed: our regulator is registered
 * @alarm: tells its consumers that the output has left the limits
 */
struct vcom_core {
	const struct vcom_chip *chip;
	struct notifier_block avdd_notifier;
	u32 avdd_offset_uv;
	struct vcom_power power;

	struct vcom vcom;
	bool attached;
	bool just_stored;
	int request_uv;
	unsigned int avdd_events;
	bool alarm_armed;
	struct work_struct alarm;
};

static inline struct vcom_core *to_vcom_core(struct vcom *vcom)
{
	return container_of(vcom, struct vcom_core, vcom);
}

static inline struct vcom_core *vcom_power_to_core(struct vcom_power *power)
{
	return container_of(power, struct vcom_core, power);
}

int devm_vcom_iio_register(struct vcom_core *core, bool can_store);

int devm_vcom_regulator_register(struct vcom_core *core, struct fwnode_handle *node);

int vcom_store(struct vcom_core *core);

extern const struct vcom_power_ops vcom_calibrator_ops;
int vcom_take_chip(struct vcom_core *core);
int vcom_set_powerdown(struct vcom_core *core, bool down);
int vcom_rescan(struct vcom_core *core);

int vcom_read_board(struct vcom_core *core, struct fwnode_handle *node);
void vcom_guess_avdd(struct vcom_core *core);
int vcom_check_board(struct vcom_core *core);

bool vcom_is_lost(struct vcom_core *core);
int vcom_get_code(struct vcom_core *core);
int vcom_get_uV(struct vcom_core *core);
int vcom_set_uV(struct vcom_core *core, int uV);
bool vcom_out_of_limits(struct vcom_core *core);
void vcom_adopt_code(struct vcom_core *core, int found);
int devm_vcom_watch_avdd(struct vcom_core *core);
int vcom_refresh_avdd(struct vcom_core *core);
int vcom_run_command(struct vcom_core *core, const struct vcom_command *command, int val);

#endif

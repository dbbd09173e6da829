/* SPDX-License-Identifier: GPL-2.0-only */
/* What a VCOM calibrator's driver and the shared library offer each other */

#ifndef __IIO_DAC_VCOM_CALIBRATOR_H
#define __IIO_DAC_VCOM_CALIBRATOR_H

#include <linux/completion.h>
#include <linux/iio/iio.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/regulator/driver.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "vcom-circuit.h"
#include "vcom-compat.h"

#define VCOM_UNKNOWN		(-ENODATA)
#define VCOM_CHIP_ATTRS		3

struct vcom;

/**
 * struct vcom_chip - one kind of calibrator
 * @name: the IIO name
 * @rset_property: the property that holds RSET
 * @r1_property: the one that holds R1
 * @r2_property: the one that holds R2
 * @codes: the number of DAC steps
 * @headroom_uv: how far OUT must stay above SET
 * @avdd_max_uv: the highest AVDD
 * @burn_vdd_uv: the lowest VDD for programming
 * @burn_avdd_uv: the lowest AVDD for programming
 * @attrs: attributes that only this chip has
 * @attach: the supplies are on for the first time: fill in &vcom.code if the
 *	chip can tell, and change nothing
 * @wake: the supplies are on again: bring the chip to &vcom.code
 * @sleep: optional; make it safe to cut the supplies, if they are on
 * @set_code: go from &vcom.code to another code. On an error, go back.
 * @store: burn the present output into the EEPROM, and update &vcom.stored
 *
 * The operations run under &vcom.lock and return when the chip is done.
 */
struct vcom_chip {
	const char *name;
	const char *rset_property;
	const char *r1_property;
	const char *r2_property;
	int codes;
	int headroom_uv;
	int avdd_max_uv;
	int burn_vdd_uv;
	int burn_avdd_uv;
	struct iio_chan_spec_ext_info attrs[VCOM_CHIP_ATTRS];

	int (*attach)(struct vcom *vcom);
	int (*wake)(struct vcom *vcom);
	int (*sleep)(struct vcom *vcom);
	int (*set_code)(struct vcom *vcom, int code);
	int (*store)(struct vcom *vcom);
};

/* In the order in which they come up */
enum { VCOM_VDD, VCOM_AVDD, VCOM_SUPPLIES };

/**
 * struct vcom - one calibrator, embedded in its driver's state
 * @dev: the chip's device
 * @chip: its kind
 * @can_store: the board can program the EEPROM; set by the chip's driver
 * @power_lock: serialises power changes; see vcom-power.c
 * @supplies: VDD and AVDD
 * @supplies_on: how many of them we hold enabled
 * @lock: guards the chip and the members from here to @power_error
 * @circuit: the board, at AVDD's present voltage
 * @window: the codes that @circuit allows
 * @avdd_changes: counts AVDD's notifications
 * @code: the last accepted code, or VCOM_UNKNOWN
 * @stored: the code in the EEPROM, or VCOM_UNKNOWN
 * @lost: a fault has left the output away from @code
 * @awake: the chip is powered and has been set up
 * @want_on: the last request was for power, not for power-down
 * @claimed: a regulator consumer has the output enabled
 * @halted: suspended, shut down or unbound: keep requests, but stay off
 * @power_error: the result of a power change that was left to a worker
 * @power_work: makes that change
 * @power_done: it has been made
 * @avdd_notifier: hears of AVDD's changes
 * @desc: the regulator
 * @channels: the current and, with a divider, the voltage
 * @ext_info: the library's two attributes, the chip's, and a terminator
 * @raw_range: backs out_current0_raw_available
 * @input_range: backs out_voltage0_input_available
 */
struct vcom {
	struct device *dev;
	const struct vcom_chip *chip;
	bool can_store;

	struct mutex power_lock; /* taken before the regulator core's locks */
	struct regulator *supplies[VCOM_SUPPLIES];
	int supplies_on;

	struct mutex lock; /* taken after them */
	struct vcom_circuit circuit;
	struct vcom_window window;
	unsigned int avdd_changes;
	int code;
	int stored;
	bool lost;
	bool awake;
	bool want_on;
	bool claimed;
	bool halted;
	int power_error;

	struct work_struct power_work;
	struct completion power_done;
	struct notifier_block avdd_notifier;
	struct regulator_desc desc;
	struct iio_chan_spec channels[2];
	struct iio_chan_spec_ext_info ext_info[2 + VCOM_CHIP_ATTRS + 1];
	int raw_range[3];
	int input_range[6];
};

int devm_vcom_register(struct device *dev, struct vcom *vcom, const struct vcom_chip *chip);
int vcom_set_code(struct vcom *vcom, int code);
int vcom_refresh_avdd(struct vcom *vcom);
int vcom_suspend(struct device *dev);
int vcom_resume(struct device *dev);
void vcom_shutdown(struct device *dev);

#endif

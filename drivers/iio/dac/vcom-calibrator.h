/* SPDX-License-Identifier: GPL-2.0-only */
/* What a VCOM calibrator's driver and the shared library offer each other */

#ifndef __IIO_DAC_VCOM_CALIBRATOR_H
#define __IIO_DAC_VCOM_CALIBRATOR_H

#include <linux/errno.h>
#include <linux/iio/iio.h>
#include <linux/types.h>

#include "vcom-circuit.h"
#include "vcom-power.h"

#define VCOM_UNKNOWN		(-ENODATA)
#define VCOM_CHIP_COMMANDS	4

/**
 * struct vcom - one calibrator, as its chip's operations see it
 * @dev: the chip's device
 * @priv: its driver's state
 * @vdd_uv: VDD at probe, or 0 if that is unknown
 * @circuit: the board, at AVDD's present voltage
 * @window: the codes that @circuit allows
 * @power: where the chip stands
 * @code: the last accepted code, or VCOM_UNKNOWN. Only a command may change it,
 *	and the rest is read-only.
 */
struct vcom {
	struct device *dev;
	void *priv;
	int vdd_uv;
	struct vcom_circuit circuit;
	struct vcom_window window;
	const struct vcom_power *power;
	int code;
};

/**
 * struct vcom_command - a write-only attribute that takes a whole number
 * @name: its name
 * @shared: whether it belongs to the channel or to the device
 * @min: the least that it takes
 * @max: the most. With 0 to 1, it also takes the words for on and off.
 * @run: carries it out, in any power state
 * @declares: it only tells the driver something, and asks for no other output
 */
struct vcom_command {
	const char *name;
	enum iio_shared_by shared;
	int min;
	int max;
	int (*run)(struct vcom *vcom, int val);
	bool declares;
};

/**
 * struct vcom_chip - one kind of calibrator
 * @rset_property: the property that holds RSET
 * @r1_property: the one that holds R1
 * @r2_property: the one that holds R2
 * @start_down_property: the one that keeps probe from powering the chip
 * @codes: the number of DAC steps
 * @headroom_uv: how far OUT must stay above SET
 * @avdd_max_uv: the highest AVDD
 * @burn_vdd_uv: the lowest VDD for programming
 * @burn_avdd_uv: the lowest AVDD for programming
 * @startup_us: how long the chip takes to start
 * @homes: it cannot be read, so the first move to a code is a long one
 * @commands: attributes that only this chip has
 * @attach: a chip that may be new has started. Give its code if it can tell, and
 *	leave its output alone.
 * @restore: bring a chip in standby to &vcom.code
 * @make_safe: make it safe to cut the rails. This may come before @attach.
 * @lose_rail: optional; a rail falls although the chip is not safe. No pin may move.
 * @forget: optional; the chip may be swapped. With @setting, so may the panel's
 *	needs: drop what stands in for an unknown &vcom.code, too.
 * @set_code: go from &vcom.code to another code. On an error, go back.
 * @resting_code: the code that the chip would have without a move, or an errno
 * @is_lost: optional; a fault has left the output away from &vcom.code
 * @store: program the output into the EEPROM. With @repeat, nothing has happened
 *	since a store that succeeded.
 *
 * The operations and commands run under one lock, and return when the chip is done.
 * They give the cause of an error to vcom_fail().
 */
struct vcom_chip {
	const char *rset_property;
	const char *r1_property;
	const char *r2_property;
	const char *start_down_property;
	int codes;
	int headroom_uv;
	int avdd_max_uv;
	int burn_vdd_uv;
	int burn_avdd_uv;
	int startup_us;
	bool homes;
	struct vcom_command commands[VCOM_CHIP_COMMANDS];

	int (*attach)(struct vcom *vcom, int *code);
	int (*restore)(struct vcom *vcom);
	int (*make_safe)(struct vcom *vcom);
	void (*lose_rail)(struct vcom *vcom);
	void (*forget)(struct vcom *vcom, bool setting);
	int (*set_code)(struct vcom *vcom, int code);
	int (*resting_code)(struct vcom *vcom);
	bool (*is_lost)(struct vcom *vcom);
	int (*store)(struct vcom *vcom, bool repeat);
};

struct vcom *devm_vcom_register(struct device *dev, const struct vcom_chip *chip, void *priv,
				bool can_store);
int vcom_set_code(struct vcom *vcom, int code);
void vcom_keep_to_limits(struct vcom *vcom);

#endif

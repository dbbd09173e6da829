/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a calibration turns: a calibrator's code, or both of the ADD8502's DACs
 * at a fixed distance, in which case the code is DAC B's.
 */

#ifndef KNOB_H
#define KNOB_H

#include "chips/device.h"

#define KNOB_UNKNOWN	(-1)

struct knob {
	const struct device *device;
	int first, last;	/* the board's limits */
	int start;		/* what to put back; KNOB_UNKNOWN for the EEPROM's value */
	int known;		/* the driver's code before the chip was met, or KNOB_UNKNOWN */
	double code_s;		/* roughly the time to move by one code */
	int span;		/* DAC A less DAC B */
	bool moved, recalled;

	int code;
	double mv;		/* VCOM, or the middle of the DACs; NAN without a divider */
};

/* It only reads. */
int knob_open(struct knob *knob, const struct device *device);
/* After knob_open(): the panel, and with it the chip, may have been swapped live. */
int knob_meet(struct knob *knob);
/* In place of both, for a panel that has been plugged in while the power was down */
int knob_wake(struct knob *knob, const struct device *device);
int knob_turn(struct knob *knob, int code);
/* Have an ISL24202 reload its EEPROM: believing the last store, or forgetting the code. */
int knob_recall(struct knob *knob);
int knob_reload(struct knob *knob);
int knob_restore(struct knob *knob);
/* "7500.0 mV (code 64)", until the next call */
const char *knob_text(const struct knob *knob);

#endif

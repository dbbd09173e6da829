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
	int start;		/* the code that was found, or KNOB_UNKNOWN */
	int span;		/* DAC A less DAC B */
	bool moved;

	int code;
	double mv;		/* VCOM, or the middle of the DACs; NAN without a divider */
};

int knob_open(struct knob *knob, const struct device *device);
int knob_turn(struct knob *knob, int code);
int knob_restore(struct knob *knob);
/* "7500.0 mV (code 64)", until the next call */
const char *knob_text(const struct knob *knob);

#endif

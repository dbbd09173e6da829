/* SPDX-License-Identifier: GPL-2.0-only */
/* What a calibration turns, and how it is put back */

#ifndef KNOB_H
#define KNOB_H

#include "chips/device.h"

#define KNOB_UNKNOWN	(-1)
#define KNOB_TEXT_SIZE	64

struct knob;

/* What differs between the kinds of knob. Each returns 0, or -1 after a failure is recorded. */
struct knob_ops {
	/* Learn the range and the start. It only reads. */
	int (*survey)(struct knob *knob);
	/* The panel, and with it the chip, may have been swapped live since the survey. */
	int (*meet)(struct knob *knob);
	/* In place of both, for a panel that has been plugged in while the power was down */
	int (*wake)(struct knob *knob);
	/* That a panel driver has @refused it is no failure. */
	int (*power_down)(struct knob *knob, bool *refused);
	int (*turn)(struct knob *knob, int code);
	/* Fail if it has no way to store. */
	int (*require_store)(const struct knob *knob);
	int (*store)(struct knob *knob);
	/* Optional: a way back that is more than a turn to the start */
	int (*restore)(struct knob *knob);
	/*
	 * Only for a chip that cannot confirm a store. It loads its EEPROM again, so
	 * that the light can show what that holds.
	 */
	int (*reload)(struct knob *knob);
	/* Optional: the present setting in words, if there is more to it than a code */
	void (*describe)(const struct knob *knob, char text[KNOB_TEXT_SIZE]);
	/* Optional: say at the start what this knob cannot do in such a run. */
	void (*advise)(const struct knob *knob, bool verifies, bool in_shift);

	int direction;		/* 1 if the voltage rises with the code, -1 if it falls, or 0 */
	bool confirms_store;
	bool start_is_assumed;	/* the user has given it, and nothing can read it */
	const char *why_pinned;	/* the rest of a sentence, for a range that is too small */
};

/* Only the files in knob/ write to it. */
struct knob {
	const struct knob_ops *ops;
	struct device device;	/* a command has a title and a chip's name, and nothing else */
	struct {
		const char *turn, *store;
		int start;
		double timeout_s;
	} command;

	/* Of the present panel */
	int first, last;	/* the board's limits */
	double code_s;		/* roughly the time to move by one code */
	int start;		/* what to put back; KNOB_UNKNOWN for the EEPROM's value */
	int known;		/* the driver's code before the chip was met, or KNOB_UNKNOWN */
	int code;
	int code_a;		/* of a second DAC that moves along, or KNOB_UNKNOWN */
	double mv;		/* VCOM, or the middle of the DACs; NAN without a divider */
	int stored_code;	/* what a store was tried with, and the voltage of that */
	double stored_mv;
	bool moved;
	bool store_tried;
	bool count_in_doubt;	/* the driver may be wrong about a counter that cannot be read */
};

void knob_init(struct knob *knob, const struct knob_ops *ops, const struct device *device);
/* It only reads. */
int knob_survey(struct knob *knob);
/* After knob_survey(): the panel may have been swapped live. */
int knob_meet(struct knob *knob);
int knob_wake(struct knob *knob);
int knob_turn(struct knob *knob, int code);
int knob_require_store(const struct knob *knob);
int knob_store(struct knob *knob);
/* Only if it has &knob_ops.reload */
int knob_reload(struct knob *knob);
int knob_restore(struct knob *knob);
int knob_power_down(struct knob *knob, bool *refused);
/* "7500.0 mV (code 64)", until the next call */
const char *knob_text(const struct knob *knob);

#endif

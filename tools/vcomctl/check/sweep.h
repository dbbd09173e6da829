/* SPDX-License-Identifier: GPL-2.0-only */
/* A calibrator's output at a few codes, beside what its driver claims */

#ifndef SWEEP_H
#define SWEEP_H

#include "check/comparison.h"
#include "knob/knob.h"

#define SWEEP_POINTS	5
/* In steps. It is the ISL24202's limit; the LM8342's datasheet has none. */
#define LINEARITY_ERROR	2

struct sweep;

/* What differs between the two calibrators */
struct sweep_chip {
	const struct knob_ops *knob;
	const char *rset_property;
	const char *if_still;		/* advice for an output that does not move */
	/* From the datasheet; the errors are in steps. */
	int codes;
	double zero_error, full_error;
	/* Optional: have the next turn start from a known state */
	int (*forget)(struct knob *knob);
	int (*take_steps)(struct sweep *sweep);
};

struct sweep {
	struct check *check;
	const struct sweep_chip *chip;
	struct knob knob;
	bool must_stay;		/* even the way back could program the EEPROM */

	/* From the driver and the device tree, or NAN. The top is VCOM with no current. */
	double top_mv, step_mv, avdd_mv, rset_ohms;

	/* In the order of their codes, from the first that the board allows to the last */
	struct point {
		int code;
		double mv, digit_mv;
	} points[SWEEP_POINTS];
	int count;
	const struct point *earliest;	/* the one that was read first */
};

/* Have @chip take its readings, and then put the output back, whatever has happened. */
int sweep_run(struct check *check, const struct sweep_chip *chip);
/* The code that lies this share of the way through the board's range */
int sweep_code_at(const struct sweep *sweep, double share);
double sweep_claim(const struct sweep *sweep, int code);
/* How far from its claim a good board may be at @code */
double sweep_tolerance(const struct sweep *sweep, int code);
/* As measured over the points; it is positive if VCOM falls as the code rises. */
double sweep_step(const struct sweep *sweep);
/* By how much two readings of one code may differ */
double sweep_margin(const struct sweep *sweep);

/* Fill in @line with the present code and its claim. @how follows "code N" in its setting. */
void sweep_describe(const struct sweep *sweep, const char *how, struct finding *line);
int sweep_read_claim(struct sweep *sweep, const char *how, double *mv);
int sweep_read_point(struct sweep *sweep, struct point *point, const char *how);
/* Read the earliest point again, and blame drift if it has changed. */
int sweep_try_drift(struct sweep *sweep, bool *drifts);
int sweep_try_power_down(struct sweep *sweep, const struct point *point);

#endif

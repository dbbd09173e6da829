/* SPDX-License-Identifier: GPL-2.0-only */
/* Comparing a chip's output with a voltmeter. Nothing here stores. */

#ifndef CHECK_H
#define CHECK_H

#include "check/findings.h"
#include "chips/device.h"
#include "instruments/voltmeter.h"

/* The share by which a supply and the meter together may be off */
#define SUPPLY_TOLERANCE	0.01
/* The share by which they may change during a check */
#define SUPPLY_DRIFT		0.001

struct check {
	struct device device;
	struct voltmeter voltmeter;
	struct findings findings;
	double coarsest_mv;	/* the largest last digit of the readings so far */
	/* A calibrator's, as measured and as fitted; or NAN */
	double min_mv, max_mv, step_mv, rset_ohms, avdd_mv;
};

/* These put the output back, whatever happens. A fault of the board is no failure of theirs. */
int check_add8502(struct check *check);
int check_isl24202(struct check *check);
int check_lm8342(struct check *check);

/* What a reading whose last digit is worth @shown_mv may be off by */
double check_digit(const struct check *check, double shown_mv);
/* Take the reading for @finding, widen its tolerance by its last digit, and add it. */
int check_read(struct check *check, struct finding *finding);
/* Power down, for long enough that the rails fall. A panel driver may have @refused that. */
int check_power_down(struct check *check, const char *pin, bool *refused);

#endif

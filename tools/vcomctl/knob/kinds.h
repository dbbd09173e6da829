/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of knob */

#ifndef KNOB_KINDS_H
#define KNOB_KINDS_H

#include "knob/knob.h"

extern const struct knob_ops add8502_knob, lm8342_knob, isl24202_knob;

/* An ISL24202 loads its EEPROM, and its driver forgets the code. The next turn homes it. */
int isl24202_forget(struct knob *knob);
/* Tell its driver that the counter is at @code. Nothing moves. */
int isl24202_assume(struct knob *knob, int code);

/* --knob, in place of a chip */
int command_knob_open(struct knob *knob, const struct options *options);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* What the knobs of the LM8342 and the ISL24202 have in common */

#ifndef KNOB_CALIBRATOR_H
#define KNOB_CALIBRATOR_H

#include "knob/knob.h"

#define CALIBRATOR_PINNED	"the board's limits hold VCOM at one value"

int calibrator_survey(struct knob *knob);
int calibrator_turn(struct knob *knob, int code);

#endif

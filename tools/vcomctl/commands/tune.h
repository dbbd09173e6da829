/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of a calibration that take readings */

#ifndef TUNE_H
#define TUNE_H

#include "commands/calibration.h"

/* Leave the knob at the least flicker, whose reading is &calibration.last. */
int tune_search(struct calibration *c);
/* Fail if that reading is above --max-flicker. */
int tune_judge(const struct calibration *c);
/* After a burn that the chip cannot confirm: see by the light what its EEPROM holds. */
int tune_verify(struct calibration *c);

#endif

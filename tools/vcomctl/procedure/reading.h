/* SPDX-License-Identifier: GPL-2.0-only */
/* Turning the knob, and reading the flicker there */

#ifndef READING_H
#define READING_H

#include "procedure/calibration.h"

int read_at(struct calibration *c, int code, enum purpose why, struct measurement *m);
/* Without a move */
int read_again(struct calibration *c, enum purpose why, struct measurement *m);
/* The same, for a panel that has just been met */
int read_settled(struct calibration *c, enum purpose why, struct measurement *m);
/* At the value in the EEPROM of a knob that has &knob_ops.reload */
int read_reloaded(struct calibration *c, enum purpose why, struct measurement *m);
/* The standard error of @m, with the noise that its instrument does not know of */
double reading_error(const struct calibration *c, const struct measurement *m);
/* After a search: the most that the curve lets the flicker be, within the tolerance of its code */
double reading_at_most(const struct calibration *c);
/* After a search: a code near its answer, at which the flicker has clearly risen */
int reading_slope_code(const struct calibration *c);
/* Whether @factor times the flicker of @m proves that the panel's pattern is able to flicker */
bool reading_shows_pattern(const struct calibration *c, const struct measurement *m, double factor);

#endif

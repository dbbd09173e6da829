/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of a calibration that take readings */

#ifndef BY_LIGHT_H
#define BY_LIGHT_H

#include "procedure/calibration.h"

/* Leave the knob at the least flicker, whose reading is &calibration.last. */
int by_light_search(struct calibration *c);
/* After a burn that the chip cannot confirm: see by the light what its EEPROM holds. */
int by_light_verify(struct calibration *c);

#endif

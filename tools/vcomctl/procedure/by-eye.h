/* SPDX-License-Identifier: GPL-2.0-only */
/* Calibration by eye */

#ifndef BY_EYE_H
#define BY_EYE_H

#include "knob/knob.h"

/* Return: 0 once the operator has accepted the knob's code. */
int by_eye_search(struct knob *knob);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Calibration by eye */

#ifndef MANUAL_H
#define MANUAL_H

#include "chips/knob.h"

/* Return: 0 once the operator has accepted the knob's code. */
int manual_calibrate(struct knob *knob);

#endif

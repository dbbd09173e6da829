/* SPDX-License-Identifier: GPL-2.0-only */
/* What a calibrator's sweep says of the circuit around the chip */

#ifndef CIRCUIT_H
#define CIRCUIT_H

#include "check/sweep.h"

/* Return: whether the output stood still, which is then blamed. @extra_mv is another reading. */
bool circuit_blame_standstill(struct sweep *sweep, double extra_mv);
/* Note the range and the step, and blame clipping, the resistors or AVDD if they do not fit. */
int circuit_judge(struct sweep *sweep);
/* How far @mv is from the line through the sweep's ends at @code, beyond what is allowed; or 0 */
double circuit_off_line(const struct sweep *sweep, int code, double mv);

#endif

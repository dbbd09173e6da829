/* SPDX-License-Identifier: GPL-2.0-only */
/* A control move: away from the panel's code, to see the flicker rise. The caller goes back. */

#ifndef CONTROL_H
#define CONTROL_H

#include "procedure/calibration.h"

/* After a search. The flicker @follows if it rises by as much as the curve foretells. */
int control_by_curve(struct calibration *c, bool *follows);
/* It @follows if what is read @away is clearly above @here, and as much as a pattern gives. */
int control_without_curve(struct calibration *c, const struct measurement *here,
			  struct measurement *away, bool *follows);
bool control_has_risen(const struct measurement *here, const struct measurement *away);

#endif

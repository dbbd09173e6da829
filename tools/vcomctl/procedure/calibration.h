/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel after another: meet its chip, search, judge, store or put back, and log */

#ifndef CALIBRATION_H
#define CALIBRATION_H

#include "log/log.h"
#include "procedure/by-light.h"
#include "procedure/equipment.h"

struct calibration {
	const char * const *values;	/* of the options */
	bool in_shift;			/* panels come powered down, and progress is not shown */
	bool verifies;			/* each panel is judged as it comes */
	struct knob knob;
	struct equipment equipment;
	struct by_light light;

	/* Of the present panel */
	bool found, stored;
	bool logged;			/* or it needs no row */
	enum answer verified;
	struct log_row row;
};

/* Check all that can be checked; nothing moves. @c is all zero, but for .in_shift and .verifies. */
int calibration_open(struct calibration *c, const struct options *options);
/* It fills in &calibration.row and the JSON members, whatever the result. */
int calibration_run(struct calibration *c, const char *serial);
/* Also after a failed open */
void calibration_close(struct calibration *c);

#endif

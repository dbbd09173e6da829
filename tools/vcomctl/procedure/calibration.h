/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel after another: meet its chip, search, judge, store or put back, and log */

#ifndef CALIBRATION_H
#define CALIBRATION_H

#include "knob/knob.h"
#include "log/log.h"
#include "procedure/equipment.h"
#include "procedure/limit.h"
#include "procedure/over-range.h"
#include "search/search.h"

/* A result of the first search, or of its verdict: the readings contradict each other. */
#define SEARCH_AGAIN	1

struct calibration {
	const char * const *values;	/* of the options */
	bool in_shift;			/* panels come powered down, and progress is not shown */
	bool verifies;			/* each panel is judged as it comes */
	struct limit limit;
	struct knob knob;
	struct equipment equipment;
	struct history history;
	struct over_range over_range;
	double lot_slope;		/* the mean search_slope() of those that passed, or 0 */
	bool proven;			/* a panel has got as far as a verdict on its flicker */

	/* Of the present panel */
	struct search search;
	struct measurement last;	/* the confirming reading, and then the verdict's mean */
	struct measurement witness;	/* the search's largest, which surely saw the panel */
	double before;			/* the flicker at its EEPROM's old value, or NAN */
	bool second_search;		/* earlier panels neither guide it nor learn from it */
	bool new_panel, found, stored;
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

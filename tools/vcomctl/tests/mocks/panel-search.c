// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl's search, on one of the seeded panels */

#include <math.h>

#include "panel.h"

const struct search *panel_search(struct panel *panel, struct history *history)
{
	static struct search search;

	search.first = 0;
	search.last = panel->codes - 1;
	search.tolerance = 1;
	search.max_readings = SEARCH_USUAL_READINGS;
	search.travel = panel->codes == 256 ? PULSE_S / (READING_S + 2 * CELL_S) : 0;
	search.may_lag = !panel->error;
	search.reject_above = panel->limit;
	search.history = history;

	for (search_start(&search); search_goes_on(&search);) {
		double value = panel_read(panel, search.code);

		search_add(&search, isinf(value) ? 0 : value, panel->error, isinf(value));
	}

	return &search;
}

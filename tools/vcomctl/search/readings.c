// SPDX-License-Identifier: GPL-2.0-only
/* A search's readings, of which some are only bounds */

#include <float.h>
#include <math.h>

#include "search/readings.h"

/*
 * A reading is at least its own error. One that is over range is at least all of
 * the others, and a 0 is at most any of them.
 */
void readings_take_logarithms(struct reading *readings, int count)
{
	double largest = 0, smallest = FLT_MAX;

	for (struct reading *r = readings; r < readings + count; r++) {
		r->under = !r->over && !r->value && !r->error;
		if (r->over || r->under)
			continue;

		r->value = fmax(r->value, r->error);
		largest = fmax(largest, r->value);
		smallest = fmin(smallest, r->value);
	}

	for (struct reading *r = readings; r < readings + count; r++) {
		if (r->over)
			r->value = fmax(fmax(r->value, largest), FLT_MIN);
		r->level = log(r->under ? smallest : r->value);
	}
}

double reading_at_most(const struct reading *r)
{
	return r->over ? INFINITY : exp(r->level) + 3 * r->error;
}

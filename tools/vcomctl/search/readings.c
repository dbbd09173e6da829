// SPDX-License-Identifier: GPL-2.0-only
/* A search's readings, of which some are only bounds */

#include <float.h>
#include <math.h>
#include <stddef.h>

#include "search/readings.h"

/*
 * If the least number has come for two codes, it may be the meter's floor. Taken for
 * measurements, such readings would show a meter without noise, and bend the curve to them.
 * Where they were the same by chance or by rounding, it costs little to take them for bounds.
 */
double readings_floor(const struct reading *readings, int count)
{
	const struct reading *least = NULL;
	bool repeats = false, rises = false;

	for (const struct reading *r = readings; r < readings + count; r++)
		if (!r->over && (!least || r->value < least->value))
			least = r;

	for (const struct reading *r = readings; r < readings + count; r++) {
		if (r->over)
			continue;

		repeats |= r->value == least->value && r->code != least->code;
		rises |= r->value > least->value;
	}

	return repeats && rises ? least->value : 0;
}

/*
 * A reading is at least its own error. One that is over range is at least all of
 * the others, and one at the floor is at most any of them.
 */
void readings_take_logarithms(struct reading *readings, int count)
{
	double floor = readings_floor(readings, count);
	double largest = 0, smallest = FLT_MAX;

	for (struct reading *r = readings; r < readings + count; r++) {
		if (!r->over)
			r->value = fmax(r->value, r->error);
		r->under = !r->over && r->value == floor;
		if (r->over || !r->value)
			continue;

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

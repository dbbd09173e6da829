// SPDX-License-Identifier: GPL-2.0-only
/* A search's readings, of which some are only bounds */

#include <float.h>
#include <math.h>
#include <stddef.h>

#include "search/readings.h"

/* A meter that has printed one number so many times in a row may have frozen. */
#define FROZEN	10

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

const struct reading *readings_tied_least(const struct reading *readings, int count)
{
	const struct reading *least = NULL;
	bool is_tied = false;
	int in_a_row = 0;

	for (const struct reading *r = readings; r < readings + count; r++)
		if (!r->over && (!least || r->value < least->value))
			least = r;

	for (const struct reading *r = readings; r < readings + count; r++) {
		bool is_same = !r->over && r->value == least->value;

		is_tied |= is_same && r->code != least->code;
		in_a_row = is_same ? in_a_row + 1 : 0;
	}

	return is_tied && !least->under && in_a_row < fmin(count, FROZEN) ? least : NULL;
}

double reading_at_most(const struct reading *r)
{
	return r->over ? INFINITY : exp(r->level) + 3 * r->error;
}

bool reading_lies_in(const struct reading *r, int first, int last)
{
	return r->code >= first && r->code <= last;
}

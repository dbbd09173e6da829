// SPDX-License-Identifier: GPL-2.0-only
/* Telling a meter's over-range mark, such as 1E+9 or 999.9, from its readings */

#include <math.h>

#include "procedure/over-range.h"

/*
 * The largest number is the mark if it is this many times all the others. A true reading
 * that is taken for one is only known less well, until another comes near it.
 */
#define FAR_BEYOND	30
/* Less will do if the very same number has come for two codes. */
#define BEYOND		2

struct top {
	double value, next;	/* the largest number, and the largest of the others */
	bool repeated;
};

static struct top find_top(const struct over_range *range, const struct search *search, int count)
{
	struct top top = { 0 };
	int code = 0;

	for (int i = 0; i < count; i++) {
		double value = range->printed[i];
		int here = i < search->count ? search->readings[i].code : search->code;

		if (isinf(value))
			continue;

		if (value > top.value) {
			top = (struct top) { .value = value, .next = top.value };
			code = here;
		} else if (value < top.value) {
			top.next = fmax(top.next, value);
		} else if (here != code) {
			top.repeated = true;
		}
	}

	return top;
}

static bool is_mark(const struct over_range *range, struct top top)
{
	if (!top.value)
		return false;
	if (top.value == range->mark)
		return true;
	if (top.repeated)
		return top.value > BEYOND * top.next;

	return top.next && top.value > FAR_BEYOND * top.next;
}

void over_range_add(struct over_range *range, struct search *search, double printed, double error)
{
	struct top top;
	double least_over;

	range->printed[search->count] = printed;
	top = find_top(range, search, search->count + 1);
	least_over = is_mark(range, top) ? top.value : INFINITY;

	for (int i = 0; i < search->count; i++) {
		struct reading *reading = &search->readings[i];

		reading->over = range->printed[i] >= least_over;
		reading->value = reading->over ? 0 : range->printed[i];
	}
	search_add(search, printed >= least_over ? 0 : printed, error, printed >= least_over);
}

bool over_range_end(struct over_range *range, const struct search *search)
{
	struct top top = find_top(range, search, search->count);

	if (top.repeated && top.next && top.value > FAR_BEYOND * top.next)
		range->mark = top.value;

	for (int i = 0; i < search->count; i++)
		if (range->printed[i] != top.value)
			return false;

	return top.value != range->mark;
}

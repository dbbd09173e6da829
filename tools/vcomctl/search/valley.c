// SPDX-License-Identifier: GPL-2.0-only
/* Finding the V between the crests of a cell that saturates */

#include <math.h>
#include <stddef.h>

#include "search/valley.h"

/* One reading may have been disturbed, so it takes so many on a crest, and on its flanks. */
#define ON_CREST	2
#define ON_FLANKS	3
/* A crest is this many times its flanks, which lie at least this share of the span away. */
#define CREST		1.6
#define FLANK		0.05
/* Both sides of a valley rise to this many times its bottom, and to this share of the top. */
#define VALLEY		1.5
#define TOP		0.35
/* An arm has been seen if it has risen to this many times the bottom. */
#define ARM		1.4
/* The sides of a crest are below this share of it. */
#define BESIDE_CREST	0.9

static double at_least(const struct reading *r)
{
	return r->value - 3 * r->error;
}

bool readings_show_crest(const struct reading *readings, int count, int span)
{
	const struct reading *end = readings + count;
	int on_crest = 0;

	for (const struct reading *high = readings; high < end; high++) {
		double before = 0, after = 0;

		for (const struct reading *r = readings; r < end; r++) {
			/* A 0 is often a dropout. */
			double weight = r->under ? 0.5 : 1;

			if (CREST * reading_at_most(r) > at_least(high))
				continue;

			if (high->code - r->code > FLANK * span)
				before += weight;
			if (r->code - high->code > FLANK * span)
				after += weight;
		}
		on_crest += before >= 1 && after >= 1 && before + after >= ON_FLANKS;
	}

	return on_crest >= ON_CREST;
}

/* Return: the highest reading on that @side of @code, or NULL. */
static const struct reading *highest(const struct reading *readings, int count, int code, int side)
{
	const struct reading *top = NULL;

	for (const struct reading *r = readings; r < readings + count; r++)
		if (side * (r->code - code) > 0 && (!top || r->value > top->value))
			top = r;

	return top;
}

bool readings_find_valley(const struct reading *readings, int count, int *first, int *last)
{
	double deepest = 0;

	for (const struct reading *r = readings; r < readings + count; r++) {
		const struct reading *left = highest(readings, count, r->code, -1);
		const struct reading *right = highest(readings, count, r->code, 1);
		double rim;

		if (!left || !right)
			continue;

		rim = fmin(at_least(left), at_least(right));
		if (rim < VALLEY * reading_at_most(r) ||
		    rim < TOP * fmax(left->value, right->value))
			continue;
		if (rim - reading_at_most(r) <= deepest)
			continue;

		deepest = rim - reading_at_most(r);
		*first = left->code;
		*last = right->code;
	}

	return deepest;
}

/* A reading that lags behind a crest can look like an arm, but not one that rose from within. */
bool readings_climb_both_arms(const struct reading *readings, int count, int first, int last,
			      int *rim)
{
	const struct reading *bottom = &readings[count - 1];
	bool below = false, above = false;

	for (const struct reading *r = readings + 1; r < bottom; r++) {
		const struct reading *before = r - 1;

		if (!reading_lies_in(r, first, last) || !reading_lies_in(before, first, last))
			continue;
		if (before->over || before->value >= r->value)
			continue;
		if (!r->over && r->value < ARM * exp(bottom->level))
			continue;

		below |= r->code < bottom->code;
		above |= r->code > bottom->code;
	}
	*rim = below ? last : first;

	return below && above;
}

bool readings_end_on_crest(const struct reading *readings, int count, int first, int last)
{
	const struct reading *end = &readings[count - 1];
	int lower = 0;

	for (const struct reading *r = readings; r < end; r++)
		if (reading_lies_in(r, first, last))
			lower += reading_at_most(r) < BESIDE_CREST * at_least(end);

	return lower >= ON_CREST;
}

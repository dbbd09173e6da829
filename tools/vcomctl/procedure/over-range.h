/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling a meter's over-range mark, such as 1E+9 or 999.9, from its readings */

#ifndef OVER_RANGE_H
#define OVER_RANGE_H

#include "search/search.h"

/* All zero has seen nothing. */
struct over_range {
	double mark;	/* what earlier panels have shown it to be, or 0 */
	/* Of the present panel: the numbers as printed, and INFINITY for a mark such as OL */
	double printed[SEARCH_MAX_READINGS];
};

/*
 * Add the meter's next number to @search. A mark may come before the readings that
 * show it up, so each call judges the earlier numbers again.
 */
void over_range_add(struct over_range *range, struct search *search, double printed, double error);
/* Call it after the search. Return: whether all numbers were the same, and no known mark. */
bool over_range_end(struct over_range *range, const struct search *search);

#endif

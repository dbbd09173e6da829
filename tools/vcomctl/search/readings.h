/* SPDX-License-Identifier: GPL-2.0-only */
/* A search's readings, of which some are only bounds */

#ifndef READINGS_H
#define READINGS_H

#include <stdbool.h>

struct reading {
	int code;
	double value;	/* linear */
	double error;	/* the part of its standard error that the instrument knows of */
	bool over;	/* over range: the flicker is @value or more */

	/* From readings_take_logarithms() */
	bool under;	/* at a meter's floor: the flicker is no more than any other reading */
	double level;	/* the logarithm of @value, or of the most that it can be if it is @under */
};

/* A new reading may change what the earlier ones mean, so this follows each. */
void readings_take_logarithms(struct reading *readings, int count);
/* The least number that a meter can print, if the readings have shown it, or else 0 */
double readings_floor(const struct reading *readings, int count);
/* The most that the flicker can have been */
double reading_at_most(const struct reading *r);

#endif

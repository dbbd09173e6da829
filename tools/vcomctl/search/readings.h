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
	bool under;	/* a meter's 0, which may only mean less than all of its other readings */
	double level;	/* the logarithm of @value, or of the most that it can be if it is @under */
};

/* A new reading may change what the earlier ones mean, so this follows each. */
void readings_take_logarithms(struct reading *readings, int count);
/* The least of the readings, if it has come for two codes, as a meter's floor would; or NULL */
const struct reading *readings_tied_least(const struct reading *readings, int count);
/* The most that the flicker can have been */
double reading_at_most(const struct reading *r);
bool reading_lies_in(const struct reading *r, int first, int last);

#endif

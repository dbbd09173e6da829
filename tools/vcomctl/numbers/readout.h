/* SPDX-License-Identifier: GPL-2.0-only */
/* The one number in what a meter prints, among words and units */

#ifndef READOUT_H
#define READOUT_H

#include "numbers/number.h"

struct readout {
	struct number number;	/* scaled by its prefix; a unit only for per cent and decibels */
	bool referenced;	/* decibels of a volt or a milliwatt, and so no flicker ratio */
	bool over;		/* the meter is over range, and there may be no number */
	char problem[160];	/* the rest of a sentence about the text */
};

/* @allowed may have DECIMAL_COMMA. Return: whether it could be read. */
bool readout_parse(const char *text, unsigned int allowed, struct readout *readout);

#endif

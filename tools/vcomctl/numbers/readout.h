/* SPDX-License-Identifier: GPL-2.0-only */
/* A meter's reply: its number and unit, unless a word could change the value */

#ifndef READOUT_H
#define READOUT_H

#include "numbers/number.h"
#include "numbers/words.h"

struct readout {
	double value;		/* scaled by its prefix */
	double resolution;	/* one in the last digit */
	bool over;		/* the meter is over range, and @value may be infinite */
	bool unreadable;	/* @over, but the meter may only have shown no digits: "nan V" */
	struct word unit;	/* all zero if there is none */
	struct word mode;	/* the same; of AC and DC together, AC */
	char problem[160];	/* the rest of a sentence about the text */
};

/* @allowed may have DECIMAL_COMMA. Return: whether it could be read. */
bool readout_parse(const char *text, unsigned int allowed, struct readout *readout);

#endif

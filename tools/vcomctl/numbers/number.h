/* SPDX-License-Identifier: GPL-2.0-only */
/* Numbers as people and meters write them */

#ifndef NUMBER_H
#define NUMBER_H

#include <stdbool.h>

enum unit {
	UNIT_NONE	= 0,
	UNIT_VOLTS	= 1 << 0,
	UNIT_OHMS	= 1 << 1,
	UNIT_HERTZ	= 1 << 2,
	UNIT_SECONDS	= 1 << 3,
	UNIT_PERCENT	= 1 << 4,
	UNIT_DECIBELS	= 1 << 5,

	/* Not units, but said along with them */
	DECIMAL_COMMA	= 1 << 6,	/* 1,234 is a little over one */
	UNGROUPED	= 1 << 7,	/* 1 234 is two numbers */
};

struct number {
	double value;		/* without a prefix: 7500mV is 7.5 */
	double resolution;	/* one in the last digit */
	enum unit unit;
	bool integer;		/* digits alone: no point, exponent or unit */
};

/* @allowed is a set of enum unit. Return: NULL, or the rest of a sentence about @text. */
const char *number_parse(const char *text, unsigned int allowed, struct number *number);
/* Take one character from *@text: in lower case, and in ASCII if it has a place in a number. */
char number_plain(const char **text);

#endif

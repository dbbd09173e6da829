/* SPDX-License-Identifier: GPL-2.0-only */
/* Cutting a meter's reply into words */

#ifndef WORDS_H
#define WORDS_H

#include <stdbool.h>

#define LONGEST_REPLY	256

enum word_kind {
	WORD_LABEL,
	WORD_DOUBTFUL,		/* it may change the value */
	WORD_NUMBER,
	WORD_PREFIX,		/* without a unit in the same word */
	WORD_UNIT,
	WORD_MODE,
	WORD_MODE_OR_NAME,	/* a label in a longer name, as in "Max flicker: 2.5" */
	WORD_OVER,		/* the marks: over range, not a number, and an error */
	WORD_NAN,
	WORD_ERROR,
	WORD_SUCCESS,		/* a label, unless it is said to be false */
	WORD_NO_ERROR,		/* a label, unless the number may be an error's code */
};

enum quantity {
	QUANTITY_NONE,
	QUANTITY_VOLTS,
	QUANTITY_AMPERES,
	QUANTITY_WATTS,
	QUANTITY_LUX,
	QUANTITY_NITS,
	QUANTITY_COUNTS,
	QUANTITY_PERCENT,
	QUANTITY_DECIBELS,
	QUANTITY_DBV,
	QUANTITY_DBM,
	QUANTITY_OTHER_LEVEL,	/* decibels of yet another reference */
	QUANTITY_UNRELATED,	/* neither a voltage nor an amount of light */
};

/* Of several in one reply, the last in this list counts. */
enum mode {
	MODE_NONE,
	MODE_DC,
	MODE_AC,	/* any measure of a signal that varies */
	MODE_NOT_LIVE,	/* the number is not what is at the meter's input now */
};

enum place {
	IN_NAME		= 1 << 0,	/* in the name that a colon or = joins to the number */
	BEFORE_NUMBER	= 1 << 1,	/* anywhere else before it */
	AFTER_NUMBER	= 1 << 2,
	ON_NUMBER	= 1 << 3,	/* along with AFTER_NUMBER, if nothing parts them */
	ANYWHERE	= IN_NAME | BEFORE_NUMBER | AFTER_NUMBER,
};

struct word {
	enum word_kind kind;
	enum quantity quantity;
	enum mode mode;
	int power;			/* of ten, from its prefix */
	enum place place;
	char text[32];			/* the start of it as it was printed, for messages */
	char plain[LONGEST_REPLY];	/* as number_plain() spells it */
};

struct words {
	char plain[LONGEST_REPLY];
	const char *origin[LONGEST_REPLY];	/* where each character of @plain was printed */
	int at;
	int number_end;				/* 0 until there has been a number */
};

/* Return: false if @text is too long. */
bool words_start(struct words *words, const char *text);
/* Return: false at the end. */
bool words_next(struct words *words, struct word *word);

#endif

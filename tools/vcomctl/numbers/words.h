/* SPDX-License-Identifier: GPL-2.0-only */
/* The words of a meter's reply, and what each of them means by itself */

#ifndef WORDS_H
#define WORDS_H

#include <stdbool.h>

#define LONGEST_REPLY	256

enum word_kind {
	WORD_UNKNOWN,	/* its place tells whether it could change the value */
	WORD_DOUBTFUL,	/* not understood, and it could change the value in any place */
	WORD_NUMBER,
	WORD_PREFIX,	/* without a unit in the same word */
	WORD_UNIT,
	WORD_MODE,
	WORD_OVER,	/* the marks: over range, not a number, and an error */
	WORD_NAN,
	WORD_ERROR,
	WORD_LABEL,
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

struct word {
	enum word_kind kind;
	enum quantity quantity;
	enum mode mode;
	int power;			/* of ten, from its prefix */
	bool follows_closely;		/* only spaces part it from the word before */
	char text[32];			/* the start of it as it was printed, for messages */
	char plain[LONGEST_REPLY];	/* as number_plain() spells it */
};

struct words {
	char plain[LONGEST_REPLY];
	const char *origin[LONGEST_REPLY];	/* where each character of @plain was printed */
	int at;
	bool past_number;
};

/* Return: false if @text is too long. */
bool words_start(struct words *words, const char *text);
/* Return: false at the end. */
bool words_next(struct words *words, struct word *word);

#endif

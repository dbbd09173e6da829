/* SPDX-License-Identifier: GPL-2.0-only */
/* What a check has found: a line for each comparison, and the causes of those that fail */

#ifndef FINDINGS_H
#define FINDINGS_H

#include "base/report.h"

#define MAX_FINDINGS	32
#define MAX_CAUSES	4

struct finding {
	char setting[48];
	const char *pin;
	/* With nothing to expect, the line only informs. With nothing measured, it was skipped. */
	double expected_mv, tolerance_mv, measured_mv;
	double digit_mv;	/* one in the last digit that the meter showed */
};

/* All zero has none. */
struct findings {
	struct finding lines[MAX_FINDINGS];
	int count;
	struct cause {
		const char *word;	/* fixed, for programs */
		char advice[400];
	} causes[MAX_CAUSES];
	int cause_count;
};

bool finding_holds(const struct finding *finding);
void findings_add(struct findings *findings, const struct finding *finding);
/* Say that a comparison was left out. @why takes the place of its setting. */
void findings_skip(struct findings *findings, const char *pin, const char *why);
/* A cause that has been named already is not named again. */
__printf(3, 4) void findings_blame(struct findings *findings, const char *word,
				   const char *advice, ...);
void findings_print_lines(const struct findings *findings);
/* Return: 0 if the board has passed. */
int findings_give_verdict(struct findings *findings);

#endif

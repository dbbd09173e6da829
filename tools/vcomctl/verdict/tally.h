/* SPDX-License-Identifier: GPL-2.0-only */
/* Readings of one code: the largest group of them that agrees, and its mean */

#ifndef TALLY_H
#define TALLY_H

#include "light/measurement.h"

#define TALLY_READINGS	16

struct vote {
	struct measurement m;
	/* As shares of what a panel may have: NAN without a figure, and infinite over range */
	double level, doubt;
	double low, high;
};

/* All zero has no reading. */
struct tally {
	int count;
	struct vote votes[TALLY_READINGS];

	/* Of the largest group that agrees */
	int agreeing;
	struct vote mean;
};

void tally_add(struct tally *tally, struct vote vote);
/* Whether their ranges meet, noise allowed for */
bool votes_agree(const struct vote *a, const struct vote *b);
/* Whether at @least so many agree, and two more for each one that does not */
bool tally_is_clear(const struct tally *tally, int least);

#endif

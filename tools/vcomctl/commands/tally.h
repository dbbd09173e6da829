/* SPDX-License-Identifier: GPL-2.0-only */
/* A shift's yield and codes, and how the operator sees them */

#ifndef TALLY_H
#define TALLY_H

#include <stdbool.h>

#define TALLY_CODES	1024

struct tally {
	long passed, failed;
	long outside;			/* panels whose best code lay beyond the range */
	int first, last;		/* the range */
	long codes[TALLY_CODES];
};

/* Count a panel, and show its verdict in letters that can be read from a step away. */
void tally_verdict(struct tally *tally, bool passed);
void tally_show_yield(const struct tally *tally);
void tally_show_codes(const struct tally *tally);

#endif

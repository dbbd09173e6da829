/* SPDX-License-Identifier: GPL-2.0-only */
/* A shift's yield and codes, and how the operator sees them */

#ifndef YIELD_H
#define YIELD_H

#include <stdbool.h>

#define YIELD_CODES	1024

struct yield {
	long passed, failed;
	long outside;			/* panels whose best code lay beyond the range */
	int first, last;		/* the range */
	long codes[YIELD_CODES];
};

/* Count a panel, and show its verdict in letters that can be read from a step away. */
void yield_verdict(struct yield *yield, bool passed);
void yield_show(const struct yield *yield);
void yield_show_codes(const struct yield *yield);

#endif

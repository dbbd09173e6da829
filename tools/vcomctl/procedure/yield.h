/* SPDX-License-Identifier: GPL-2.0-only */
/* A shift's yield and codes, and how the operator sees them */

#ifndef YIELD_H
#define YIELD_H

#include <stdbool.h>

#define YIELD_CODES	65536

struct outcome {
	bool passed;
	bool outside;	/* its best code lay beyond the range */
	int code;	/* the best, or -1 if none was found */
};

/* All zero is the start of a shift. */
struct yield {
	void *panels;			/* a tree of the serial numbers, with their verdicts */
	long passed, failed, outside;
	int first, last;		/* the range */
	long codes[YIELD_CODES];
};

bool yield_has(const struct yield *yield, const char *serial);
/* A panel that comes again counts once, with its last verdict. */
int yield_count(struct yield *yield, const char *serial, struct outcome outcome);
void yield_free(struct yield *yield);

/* In letters that can be read from a step away */
void yield_show_verdict(bool passed);
void yield_show(const struct yield *yield);
void yield_show_codes(const struct yield *yield);

#endif

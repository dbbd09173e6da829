/* SPDX-License-Identifier: GPL-2.0-only */
/* What the panels so far say of the next one, and of the instrument */

#ifndef LOT_H
#define LOT_H

#include <stdbool.h>

#define LOT_KINDS	8
#define LOT_NOISES	7

struct lot_trait {
	double mean, variance;
};

/* All zero is a lot of which nothing is known. */
struct lot {
	int panels;
	struct lot_trait centre, skew, width;
	double knocks;			/* the share of readings that were disturbed */
	double kinds[LOT_KINDS];	/* the chance of each kind of curve ... */
	double noises[LOT_NOISES];	/* ... and of each amount of noise */
};

/* @panel is a lot of one. */
void lot_add(struct lot *lot, const struct lot *panel);
bool lot_is_known(const struct lot *lot);
/* How far the next panel's may lie from the mean; never less than @least */
double lot_spread(const struct lot *lot, const struct lot_trait *trait, double least);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* What the panels so far say of the next one, and of the instrument */

#ifndef HISTORY_H
#define HISTORY_H

#include "search/curve.h"

#define LEARNT_TERMS	(CURVE_WIDTH + 1)
#define MODELS	19
#define NOISE_LEVELS	8
#define HISTORY_ENOUGH	3	/* panels, before it is used */

struct trait {
	double mean, variance;
};

/* All zero is the history of no panel. */
struct history {
	int panels;
	struct trait centre, terms[LEARNT_TERMS];
	double outlier_share;			/* the share of readings that were disturbed */
	double models[MODELS];	/* the chance of each model ... */
	double noises[NOISE_LEVELS];	/* ... and of each amount of noise */
};

/* @panel is the history of one panel. */
void history_add(struct history *history, const struct history *panel);
/* How far the next panel's may lie from the mean; never less than @least */
double history_spread(const struct history *history, const struct trait *trait, double least);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Every curve that could explain the readings, each with its chance */

#ifndef BELIEF_H
#define BELIEF_H

#include "search/curve.h"
#include "search/lot.h"

#define BELIEF_CURVES	5500

struct belief {
	int first, last;	/* the range of the search */
	const struct lot *lot;	/* NULL unless it is known */
	struct curve_kind kinds[LOT_KINDS];
	double kind_chances[LOT_KINDS], noise_chances[LOT_NOISES];

	double centre;		/* the median of the curves' centres */
	double flat;		/* the chance that the code makes no difference */
	double lagging;		/* ... that a reading remembers the last one */
	double late;		/* ... that it is the answer to the last one */
	double noise;		/* the expected noise, as a share of a reading */
	double misfit;		/* the expected chi-squared */
	double knocked;		/* the expected number of disturbed readings */
	int count;
	struct guess {
		struct curve curve;
		double chance;
		double offset;	/* of its centre, on the scale of the grid */
		int best;
	} guesses[BELIEF_CURVES];
};

/* @lot may be NULL. Without @may_lag, the instrument is known to wait for the cell. */
void belief_start(struct belief *belief, int first, int last, const struct lot *lot, bool may_lag);
void belief_update(struct belief *belief, const struct reading *readings, int count);
/* The chance that the best code is one of these, which may lie outside the range */
double belief_between(const struct belief *belief, int low, int high);
/* The logarithm of the flicker at @code, once all has settled */
double belief_level(const struct belief *belief, double code);
/* The logarithm of the next reading at @code, and its variance */
double belief_predict(const struct belief *belief, double code, double *variance);
/* How much of the centre's variance a reading at @code is expected to remove */
double belief_worth(const struct belief *belief, int code);
/* This panel, after @readings of it, as a lot of one */
struct lot belief_summary(const struct belief *belief, int readings);

#endif

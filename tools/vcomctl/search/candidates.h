/* SPDX-License-Identifier: GPL-2.0-only */
/* Every curve that could explain the readings, each with its chance */

#ifndef CANDIDATES_H
#define CANDIDATES_H

#include "search/history.h"

#define MAX_CANDIDATES	10032

struct candidates {
	int first, last;	/* the range of the search */
	double step;		/* of the grid of centres */
	const struct history *history;	/* NULL unless it is known */
	struct curve_model models[MODELS];
	double noise_chances[NOISE_LEVELS];

	double centre;		/* the best estimate so far */
	double floor;		/* the logarithm of the least that a meter shows, or -INFINITY */
	struct expectation {
		double flat;		/* the chance that the code makes no difference */
		double lagging;		/* ... that a reading remembers the last one */
		double slow_v;		/* ... that it does so on a curve that has no crest */
		double late;		/* ... that it is the answer to the last one */
		double noise;		/* as a share of a reading */
		double misfit;		/* chi-squared */
		double outliers;	/* the number of disturbed readings */
	} expected;
	int count;
	struct candidate {
		struct curve curve;
		double chance;
		int best;
	} all[MAX_CANDIDATES];
};

struct prediction {
	double level, variance;	/* of the logarithm of the next reading, at some code */
	double worth;		/* how much of the centre's variance that reading would remove */
};

/* @history may be NULL. Without @may_lag, the instrument is known to wait for the cell. */
void candidates_start(struct candidates *set, int first, int last, const struct history *history,
		      bool may_lag);
void candidates_update(struct candidates *set, const struct reading *readings, int count);
/* The chance that the best code is one of these, which may lie outside the range */
double candidates_between(const struct candidates *set, int low, int high);
/* The chance that the flicker at @code is about the least, and that the least is above @limit */
double candidates_too_high(const struct candidates *set, int code, double limit);
/* The logarithm of the flicker at @code, once all has settled */
double candidates_level(const struct candidates *set, double code);
struct prediction candidates_predict(const struct candidates *set, double code);
/* This panel, after @readings of it, as a history of one panel */
struct history candidates_summary(const struct candidates *set, int readings);

#endif

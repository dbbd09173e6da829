/* SPDX-License-Identifier: GPL-2.0-only */
/* Every curve that could explain the readings, each with its chance */

#ifndef BELIEF_H
#define BELIEF_H

#include "search/curve.h"

#define BELIEF_CURVES	3500

struct belief {
	int first, last;	/* the range of the search */
	double centre;		/* the median of the curves' centres */
	double flat;		/* the chance that the code makes no difference */
	double noise;		/* the expected noise, as a share of a reading */
	double misfit;		/* the expected chi-squared */
	int count;
	struct guess {
		struct curve curve;
		double chance;
		int best;
	} guesses[BELIEF_CURVES];
};

void belief_start(struct belief *belief, int first, int last);
void belief_update(struct belief *belief, const struct reading *readings, int count);
/* The chance that the best code is one of these, which may lie outside the range */
double belief_between(const struct belief *belief, int low, int high);
/* The logarithm of the next reading at @code, and its variance */
double belief_predict(const struct belief *belief, double code, double *variance);
/* How much of the centre's variance a reading at @code is expected to remove */
double belief_worth(const struct belief *belief, int code);

#endif

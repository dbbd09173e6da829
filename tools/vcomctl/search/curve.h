/* SPDX-License-Identifier: GPL-2.0-only */
/* One guess at how a panel's flicker depends on the code, fitted to readings */

#ifndef CURVE_H
#define CURVE_H

#include "search/readings.h"

/* What a reading remembers of the one before */
enum curve_lag {
	LAG_NONE,
	LAG_CELL,	/* VCOM has gone only part of the way */
	LAG_METER,	/* the number has */
	LAG_READING,	/* it is the answer for the code before */
};

/* All but the lag are natural logarithms. */
enum { CURVE_SLOPE, CURVE_SKEW, CURVE_WIDTH, CURVE_BEND, CURVE_LAG, CURVE_TERMS };

/* What is expected of a curve before any reading */
struct curve_model {
	double chance;
	double power;		/* to which the instrument raises the flicker */
	double pedestal;	/* the share of the floor that lifts the V without rounding it */
	bool saturates;		/* the arms have crests, and fall beyond them */
	bool flat_bottom;	/* the meter reads nothing below a floor of its own */
	bool is_clamped;	/* it prints exactly @clamp for any less flicker */
	double clamp;
	double fixed_noise;	/* the noise is that of a reading at least this large */
	double outlier_share;	/* of the readings, which something disturbs */
	enum curve_lag lag;
	bool lags_much;		/* a fit does not find a large lag if it starts from a small one */
	bool rests;		/* the cell has time to settle from a reading to the next move */
	double span;		/* of the search, in codes */
	double mean[CURVE_TERMS], spread[CURVE_TERMS];
};

/* What the next reading may remember */
struct past {
	double code, value;	/* of the last reading */
	double behind;		/* how far the cell then was from that code */
	double stray;		/* the standard deviation of that */
	double by_lag;		/* how that changes with the lag */
};

struct curve {
	/* Given */
	const struct curve_model *model;
	double centre;		/* the least flicker; NAN if the code makes no difference */
	double noise;		/* of a reading, as a share of it */

	/* Fitted */
	double terms[CURVE_TERMS];
	double misfit;		/* chi-squared, of the terms and the undisturbed readings */
	double outliers;		/* how many readings seem disturbed */
	double root[CURVE_TERMS][CURVE_TERMS];	/* Cholesky factor of the terms' precision */

	/* For curve_predict() */
	double skew, width, bend;
	struct past past;
};

/* Fill in a model's span, means and spreads, for a panel of which nothing is known. */
void curve_model_init(struct curve_model *model, double span);
void curve_reset(struct curve *curve);
/* Return: the logarithm of the chance of these readings, given the curve. */
double curve_fit(struct curve *curve, const struct reading *readings, int count);
/* Return: the logarithm of a reading at @code, once all has settled. */
double curve_level(const struct curve *curve, double code);
/* Return: the logarithm of the next reading at @code, and its variance. */
double curve_predict(const struct curve *curve, double code, double *variance);
int curve_best_code(const struct curve *curve);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* One guess at how a panel's flicker depends on the code, fitted to readings */

#ifndef CURVE_H
#define CURVE_H

struct reading {
	int code;
	double value;	/* linear, and above zero */
	double error;	/* the part of its standard error that the instrument knows of */
};

/* All but the last two are natural logarithms. */
enum { CURVE_SLOPE, CURVE_SKEW, CURVE_WIDTH, CURVE_BEND, CURVE_POWER, CURVE_TERMS };

struct curve {
	/* Given */
	double span;		/* of the search, in codes */
	double centre;		/* the least flicker; NAN if the code makes no difference */
	double pedestal;	/* the share of the floor that lifts the V without rounding it */
	double power;		/* what the fitted power is expected to be near */
	double noise;		/* of a reading, as a share of it ... */
	double hiss;		/* ... after this has been added to it in quadrature */

	/* Fitted */
	double terms[CURVE_TERMS];
	double misfit;		/* chi-squared, of the readings and of the terms */
	double root[CURVE_TERMS][CURVE_TERMS];	/* Cholesky factor of their precision */
};

void curve_reset(struct curve *curve);
/* Return: the logarithm of the chance of these readings, given the curve. */
double curve_fit(struct curve *curve, const struct reading *readings, int count);
/* Return: the logarithm of the next reading at @code, and optionally its variance. */
double curve_predict(const struct curve *curve, double code, double *variance);
int curve_best_code(const struct curve *curve);

#endif

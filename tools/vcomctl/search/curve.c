// SPDX-License-Identifier: GPL-2.0-only
/*
 * A V with unequal slopes and a floor. At d codes from its centre:
 *
 *   shape   = p * width + hypot((1 - p) * width, skew * d)
 *   flicker = slope * shape ^ power * exp(bend * |d| / span)
 *
 * where p is the pedestal, and skew is inverted below the centre. The fit is
 * Gauss-Newton on the logarithm, in which noise of some per cent is the same
 * everywhere, and the chance that it returns is Laplace's approximation.
 */

#include <math.h>
#include <string.h>

#include "search/curve.h"

#define N		CURVE_TERMS
#define ITERATIONS	8

/* Before any reading: any gain, slopes within about 1:2.5, a floor of 0.1 to 10 % of the span */
static const double prior_spread[N] = { 100, 0.25, 1.1, 0.15, 0.06 };

static double prior_mean(const struct curve *curve, int term)
{
	if (term == CURVE_WIDTH)
		return log(0.01 * curve->span);

	return term == CURVE_POWER ? curve->power : 0;
}

void curve_reset(struct curve *curve)
{
	for (int i = 0; i < N; i++)
		curve->terms[i] = prior_mean(curve, i);
}

static double evaluate(const struct curve *curve, double code, double gradient[N])
{
	const double *t = curve->terms;
	double d = code - curve->centre, side = d < 0 ? -1 : 1;
	double width, arm, nose, root, shape;

	memset(gradient, 0, N * sizeof(*gradient));
	gradient[CURVE_SLOPE] = 1;
	if (isnan(d))
		return t[CURVE_SLOPE];

	width = exp(t[CURVE_WIDTH]);
	arm = d * exp(side * t[CURVE_SKEW]);
	nose = (1 - curve->pedestal) * width;
	root = sqrt(nose * nose + arm * arm);
	shape = width - nose + root;

	gradient[CURVE_SKEW] = t[CURVE_POWER] * side * arm * arm / root / shape;
	gradient[CURVE_WIDTH] = t[CURVE_POWER] * (width - nose + nose * nose / root) / shape;
	gradient[CURVE_BEND] = fabs(d) / curve->span;
	gradient[CURVE_POWER] = log(shape);

	return t[CURVE_SLOPE] + t[CURVE_POWER] * gradient[CURVE_POWER] +
	       t[CURVE_BEND] * gradient[CURVE_BEND];
}

/* Of the logarithm of a reading */
static double variance_of(const struct curve *curve, double value, double error)
{
	double hiss = curve->noise * curve->hiss;

	/* The logarithm of pure noise varies by no more than about 1. */
	return curve->noise * curve->noise +
	       fmin((hiss * hiss + error * error) / (value * value), 1);
}

static void factorise(double m[N][N])
{
	for (int i = 0; i < N; i++) {
		for (int j = 0; j <= i; j++) {
			for (int k = 0; k < j; k++)
				m[i][j] -= m[i][k] * m[j][k];
			m[i][j] = i == j ? sqrt(m[i][i]) : m[i][j] / m[j][j];
		}
	}
}

/* Solve root * x = v in place. Return: the squared length of x. */
static double whiten(const struct curve *curve, double v[N])
{
	double length = 0;

	for (int i = 0; i < N; i++) {
		for (int k = 0; k < i; k++)
			v[i] -= curve->root[i][k] * v[k];
		v[i] /= curve->root[i][i];
		length += v[i] * v[i];
	}

	return length;
}

/* Set up the normal equations in root and @pull. Return: -2 ln(chance) at the present terms. */
static double linearise(struct curve *curve, const struct reading *readings, int count,
			double pull[N])
{
	double cost = 0, gradient[N];

	curve->misfit = 0;
	memset(curve->root, 0, sizeof(curve->root));
	for (int i = 0; i < N; i++) {
		double miss = prior_mean(curve, i) - curve->terms[i];

		curve->root[i][i] = 1 / (prior_spread[i] * prior_spread[i]);
		pull[i] = miss * curve->root[i][i];
		curve->misfit += miss * pull[i];
	}

	for (const struct reading *r = readings; r < readings + count; r++) {
		double level = evaluate(curve, r->code, gradient), miss = log(r->value) - level;
		/* Going by a low reading alone would excuse it, however high the curve is there. */
		double variance = variance_of(curve, miss < 0 ? exp(level) : r->value, r->error);

		curve->misfit += miss * miss / variance;
		cost += log(variance);
		for (int i = 0; i < N; i++) {
			pull[i] += gradient[i] * miss / variance;
			for (int j = 0; j <= i; j++)
				curve->root[i][j] += gradient[i] * gradient[j] / variance;
		}
	}

	return cost + curve->misfit;
}

static void advance(struct curve *curve, double step[N])
{
	double excess;

	for (int i = N - 1; i >= 0; i--) {
		for (int k = i + 1; k < N; k++)
			step[i] -= curve->root[k][i] * step[k];
		step[i] /= curve->root[i][i];
	}

	/* The linear form does not hold far. */
	excess = fmax(1, fmax(fabs(step[CURVE_SKEW]), fabs(step[CURVE_WIDTH])));
	for (int i = 0; i < N; i++)
		curve->terms[i] += step[i] / excess;
}

double curve_fit(struct curve *curve, const struct reading *readings, int count)
{
	double cost, gain, step[N];
	int tries = 0;

	do {
		cost = linearise(curve, readings, count, step);
		factorise(curve->root);
		gain = whiten(curve, step);
		advance(curve, step);
	} while (gain > 1 && ++tries < ITERATIONS);

	/* The last step's promise counts only if it was a small one. */
	cost -= fmin(gain, 1);
	for (int i = 0; i < N; i++)
		cost += 2 * log(curve->root[i][i] * prior_spread[i]);

	return -cost / 2;
}

double curve_predict(const struct curve *curve, double code, double *variance)
{
	double gradient[N], level = evaluate(curve, code, gradient);

	if (variance)
		*variance = whiten(curve, gradient) + variance_of(curve, exp(level), 0);

	return level;
}

int curve_best_code(const struct curve *curve)
{
	double below = floor(curve->centre);

	return below + (curve_predict(curve, below + 1, NULL) < curve_predict(curve, below, NULL));
}

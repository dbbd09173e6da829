// SPDX-License-Identifier: GPL-2.0-only
/*
 * Neither the shape of the floor nor the instrument's noise is known, so curves
 * are fitted for a grid of centres, shapes and noises, and weighed by Bayes'
 * rule. Readings that fit badly shift the weight to more noise, which widens
 * the belief and so asks for more readings.
 */

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "search/belief.h"

/* Centres lie at GRID_CODES * sinh(GRID_STEP * i) from the last estimate: dense where it counts. */
#define GRID_CODES	1.5
#define GRID_STEP	0.16
#define GRID_HALF	48

#define NOISE_MOST	0.64
#define NOISE_LEVELS	7

/* Curves whose chance is this many e-folds below the best are dropped. */
#define NEGLIGIBLE	14

static const struct kind {
	double pedestal;
	double power;
	double hiss;		/* as a share of the largest reading */
	double chance;
} kinds[] = {
	{ 0, 1, 0, 0.6 },
	{ 0.8, 1, 0, 0.3 },
	{ 0, 1, 0.3, 0.08 },	/* an instrument whose noise does not fall with the flicker */
	{ 0, 2, 0, 0.01 },	/* one that gives power */
	{ 0, 0.5, 0, 0.01 },	/* one whose decibels are 10 log of the amplitude */
};

static_assert((2 * GRID_HALF + 2) * ARRAY_SIZE(kinds) * NOISE_LEVELS <= BELIEF_CURVES,
	      "room for every curve");

struct evidence {
	const struct reading *readings;
	int count;
	double largest;
	double top;	/* the best log chance so far */
};

void belief_start(struct belief *belief, int first, int last)
{
	belief->first = first;
	belief->last = last;
	belief->centre = (first + last) / 2.0;
	belief->flat = 0;
	belief->count = 0;
}

/* Until normalise(), chances are logarithms. */
static void add_curves(struct belief *belief, struct evidence *e, double centre, double prior)
{
	for (const struct kind *kind = kinds; kind < kinds + ARRAY_SIZE(kinds); kind++) {
		struct curve curve = {
			.span = belief->last - belief->first + 1,
			.centre = centre,
			.pedestal = kind->pedestal,
			.power = kind->power,
			.hiss = kind->hiss * e->largest,
		};
		double before = -INFINITY, chance;

		curve_reset(&curve);
		/* Each fit starts from the one before, which was the easier. */
		for (int level = 0; level < NOISE_LEVELS; level++) {
			curve.noise = ldexp(NOISE_MOST, -level);
			chance = curve_fit(&curve, e->readings, e->count);
			chance += log(prior * kind->chance);
			e->top = fmax(e->top, chance);
			if (chance > e->top - NEGLIGIBLE)
				belief->guesses[belief->count++] =
					(struct guess) { .curve = curve, .chance = chance };
			else if (!(chance > before))
				break;
			before = chance;
		}
	}
}

static void add_grid_point(struct belief *belief, struct evidence *e, int i)
{
	double span = belief->last - belief->first + 1;
	double centre = belief->centre + GRID_CODES * sinh(GRID_STEP * i);
	double cell = GRID_CODES * GRID_STEP * cosh(GRID_STEP * i);
	double beyond = fmax(belief->first - centre, centre - belief->last) / span;

	/* Anywhere in the range, and ever less likely past its ends */
	if (beyond < 3)
		add_curves(belief, e, centre, cell / span * exp(-3 * fmax(beyond, 0)));
}

static void normalise(struct belief *belief, double top)
{
	double total = 0;
	int kept = 0;

	belief->flat = 0;
	belief->noise = 0;
	belief->misfit = 0;
	for (int i = 0; i < belief->count; i++) {
		struct guess guess = belief->guesses[i];

		if (guess.chance < top - NEGLIGIBLE)
			continue;

		guess.chance = exp(guess.chance - top);
		total += guess.chance;
		belief->noise += guess.chance * guess.curve.noise;
		belief->misfit += guess.chance * guess.curve.misfit;
		if (isnan(guess.curve.centre)) {
			belief->flat += guess.chance;
		} else {
			guess.best = curve_best_code(&guess.curve);
			belief->guesses[kept++] = guess;
		}
	}

	belief->count = kept;
	belief->flat /= total;
	belief->noise /= total;
	belief->misfit /= total;
	for (int i = 0; i < kept; i++)
		belief->guesses[i].chance /= total;
}

static int by_centre(const void *a, const void *b)
{
	double gap = ((const struct guess *)a)->curve.centre -
		     ((const struct guess *)b)->curve.centre;

	return (gap > 0) - (gap < 0);
}

static double median_centre(struct belief *belief)
{
	double left = (1 - belief->flat) / 2;

	qsort(belief->guesses, belief->count, sizeof(*belief->guesses), by_centre);
	for (int i = 0; i < belief->count; i++) {
		left -= belief->guesses[i].chance;
		if (left <= 0)
			return belief->guesses[i].curve.centre;
	}

	return belief->centre;
}

void belief_update(struct belief *belief, const struct reading *readings, int count)
{
	struct evidence e = { .readings = readings, .count = count };

	for (int i = 0; i < count; i++)
		e.largest = fmax(e.largest, readings[i].value);

	/* When the estimate leaves the dense part of the grid, the grid follows. */
	for (int pass = 0; pass < 4; pass++) {
		double from = belief->centre;

		belief->count = 0;
		e.top = -INFINITY;
		for (int i = 0; i <= 2 * GRID_HALF; i++)
			add_grid_point(belief, &e, i % 2 ? -(i + 1) / 2 : i / 2);
		add_curves(belief, &e, NAN, 0.05);
		normalise(belief, e.top);

		belief->centre = median_centre(belief);
		if (fabs(belief->centre - from) < 2 * GRID_CODES)
			break;
	}
}

double belief_between(const struct belief *belief, int low, int high)
{
	double chance = 0;

	for (const struct guess *g = belief->guesses; g < belief->guesses + belief->count; g++)
		if (g->best >= low && g->best <= high)
			chance += g->chance;

	return chance;
}

struct moments {
	double level, variance;
	double covariance;	/* with the centre */
};

static struct moments moments_at(const struct belief *belief, double code)
{
	double total = 0, x = 0, y = 0, xy = 0, yy = 0;

	for (const struct guess *g = belief->guesses; g < belief->guesses + belief->count; g++) {
		double variance, level = curve_predict(&g->curve, code, &variance);
		/* Far tails would count for more than their chance deserves. */
		double offset = asinh((g->curve.centre - belief->centre) / GRID_CODES);

		total += g->chance;
		x += g->chance * offset;
		y += g->chance * level;
		xy += g->chance * offset * level;
		yy += g->chance * (level * level + variance);
	}

	y /= total;

	return (struct moments) { y, yy / total - y * y, (xy - x * y) / total };
}

double belief_predict(const struct belief *belief, double code, double *variance)
{
	struct moments m = moments_at(belief, code);

	*variance = m.variance;

	return m.level;
}

double belief_worth(const struct belief *belief, int code)
{
	struct moments m = moments_at(belief, code);

	return m.covariance * m.covariance / m.variance;
}

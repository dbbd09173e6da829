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

/* Curves whose chance is this many e-folds below the best are dropped. */
#define NEGLIGIBLE	11

/* The share of readings that a knock or a door disturbs, until a lot has shown otherwise */
#define KNOCKS		0.03
/* The share of panels that are nothing like their lot */
#define STRAYS		0.03

static const struct kind {
	double pedestal;
	double power;
	double hiss;		/* as a share of the largest reading */
	enum curve_lag lag;
	double chance;
} kinds[LOT_KINDS] = {
	{ 0, 1, 0, LAG_NONE, 0.5 },
	{ 0.8, 1, 0, LAG_NONE, 0.25 },
	{ 0, 1, 0.3, LAG_NONE, 0.08 },	/* an instrument whose noise does not fall with it */
	{ 0, 2, 0, LAG_NONE, 0.01 },	/* one that gives power */
	{ 0, 0.5, 0, LAG_NONE, 0.01 },	/* one whose decibels are 10 log of the amplitude */
	{ 0.2, 1, 0, LAG_CELL, 0.07 },
	{ 0.2, 1, 0, LAG_METER, 0.07 },
	{ 0.2, 1, 0, LAG_READING, 0.01 },
};

static_assert((2 * GRID_HALF + 2) * LOT_KINDS * LOT_NOISES <= BELIEF_CURVES,
	      "room for every curve");

struct evidence {
	const struct reading *readings;
	int count;
	double top;	/* the best log chance so far */
};

/* A lot outweighs what is usual as it grows, but never rules anything out. */
static double blend(const struct lot *lot, double seen, double usual)
{
	double trust = fmin(lot->panels / (lot->panels + 3.0), 0.9);

	return trust * seen + (1 - trust) * usual;
}

static void narrow(struct curve_kind *kind, int term, const struct lot *lot,
		   const struct lot_trait *trait, double least)
{
	kind->mean[term] = trait->mean;
	kind->spread[term] = fmin(kind->spread[term], lot_spread(lot, trait, least));
}

void belief_start(struct belief *belief, int first, int last, const struct lot *lot, bool may_lag)
{
	static const struct lot nothing;

	if (!lot || !lot_is_known(lot))
		lot = &nothing;

	belief->first = first;
	belief->last = last;
	belief->lot = lot->panels ? lot : NULL;
	belief->centre = belief->lot ? lot->centre.mean : (first + last) / 2.0;
	belief->flat = 0;
	belief->count = 0;

	for (int i = 0; i < LOT_NOISES; i++)
		belief->noise_chances[i] = blend(lot, lot->noises[i], 1.0 / LOT_NOISES);

	for (int i = 0; i < LOT_KINDS; i++) {
		struct curve_kind *kind = &belief->kinds[i];

		*kind = (struct curve_kind) {
			.span = last - first + 1,
			.pedestal = kinds[i].pedestal,
			.knocks = blend(lot, lot->knocks, KNOCKS),
			.lag = kinds[i].lag,
		};
		curve_kind_init(kind, kinds[i].power);
		if (belief->lot) {
			narrow(kind, CURVE_SKEW, lot, &lot->skew, 0.05);
			narrow(kind, CURVE_WIDTH, lot, &lot->width, 0.3);
		}
		belief->kind_chances[i] = kind->lag && !may_lag ?
					  0 : blend(lot, lot->kinds[i], kinds[i].chance);
	}
}

/* Until normalise(), chances are logarithms. */
static void add_curves(struct belief *belief, struct evidence *e, double centre, double prior)
{
	for (int k = 0; k < LOT_KINDS; k++) {
		struct curve curve = { .kind = &belief->kinds[k], .centre = centre };
		double before = -INFINITY, chance;

		if (!belief->kind_chances[k] || (isnan(centre) && curve.kind->lag))
			continue;

		curve_reset(&curve);
		/* Each fit starts from the one before, which was the easier. */
		for (int level = 0; level < LOT_NOISES; level++) {
			curve.noise = ldexp(NOISE_MOST, -level);
			chance = curve_fit(&curve, e->readings, e->count);
			chance += log(prior * belief->kind_chances[k] *
				      belief->noise_chances[level]);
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
	const struct lot *lot = belief->lot;
	double span = belief->last - belief->first + 1;
	double centre = belief->centre + GRID_CODES * sinh(GRID_STEP * i);
	double cell = GRID_CODES * GRID_STEP * cosh(GRID_STEP * i);
	double beyond = fmax(belief->first - centre, centre - belief->last) / span;
	/* Anywhere in the range, and ever less likely past its ends */
	double density = exp(-3 * fmax(beyond, 0)) / span;

	if (lot) {
		double spread = lot_spread(lot, &lot->centre, 1);
		double away = (centre - lot->centre.mean) / spread;

		density = STRAYS * density + exp(-away * away / 2) / (spread * sqrt(2 * M_PI));
	}

	if (beyond < 3)
		add_curves(belief, e, centre, cell * density);
}

static void normalise(struct belief *belief, double top)
{
	double total = 0;
	int kept = 0;

	for (struct guess *g = belief->guesses; g < belief->guesses + belief->count; g++) {
		g->chance = g->chance < top - NEGLIGIBLE ? 0 : exp(g->chance - top);
		total += g->chance;
	}

	belief->flat = 0;
	belief->lagging = 0;
	belief->late = 0;
	belief->noise = 0;
	belief->misfit = 0;
	belief->knocked = 0;
	for (struct guess *g = belief->guesses; g < belief->guesses + belief->count; g++) {
		if (!g->chance)
			continue;

		g->chance /= total;
		belief->lagging += g->chance * (g->curve.kind->lag != LAG_NONE);
		belief->late += g->chance * (g->curve.kind->lag == LAG_READING);
		belief->noise += g->chance * g->curve.noise;
		belief->misfit += g->chance * g->curve.misfit;
		belief->knocked += g->chance * g->curve.knocked;
		if (isnan(g->curve.centre)) {
			belief->flat += g->chance;
		} else {
			g->best = curve_best_code(&g->curve);
			belief->guesses[kept++] = *g;
		}
	}
	belief->count = kept;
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
	double largest = 0;

	for (int i = 0; i < count; i++)
		largest = fmax(largest, readings[i].value);
	for (int k = 0; k < LOT_KINDS; k++)
		belief->kinds[k].hiss = kinds[k].hiss * largest;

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

	/* Far tails would count for more than their chance deserves. */
	for (struct guess *g = belief->guesses; g < belief->guesses + belief->count; g++)
		g->offset = asinh((g->curve.centre - belief->centre) / GRID_CODES);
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

		total += g->chance;
		x += g->chance * g->offset;
		y += g->chance * level;
		xy += g->chance * g->offset * level;
		yy += g->chance * (level * level + variance);
	}

	y /= total;

	return (struct moments) { y, yy / total - y * y, (xy - x * y) / total };
}

double belief_level(const struct belief *belief, double code)
{
	double level = 0;

	for (const struct guess *g = belief->guesses; g < belief->guesses + belief->count; g++)
		level += g->chance * curve_level(&g->curve, code);

	return level / (1 - belief->flat);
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

static void tally(struct lot_trait *trait, double chance, double value)
{
	trait->mean += chance * value;
	trait->variance += chance * value * value;
}

struct lot belief_summary(const struct belief *belief, int readings)
{
	struct lot panel = { .centre.mean = belief->centre, .knocks = belief->knocked / readings };

	for (const struct guess *g = belief->guesses; g < belief->guesses + belief->count; g++) {
		double chance = g->chance / (1 - belief->flat);

		tally(&panel.skew, chance, g->curve.terms[CURVE_SKEW]);
		tally(&panel.width, chance, g->curve.terms[CURVE_WIDTH]);
		panel.kinds[g->curve.kind - belief->kinds] += chance;
		panel.noises[lround(log2(NOISE_MOST / g->curve.noise))] += chance;
	}
	panel.skew.variance = fmax(panel.skew.variance - pow(panel.skew.mean, 2), 0);
	panel.width.variance = fmax(panel.width.variance - pow(panel.width.mean, 2), 0);

	return panel;
}

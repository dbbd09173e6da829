// SPDX-License-Identifier: GPL-2.0-only
/*
 * Neither the shape of the floor nor the instrument's noise is known, so curves
 * are fitted for a grid of centres, shapes and noises, and weighed by Bayes'
 * rule. Readings that fit badly shift the weight to more noise, which spreads
 * the chances and so asks for more readings.
 */

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "search/candidates.h"

/* Centres lie at GRID_CODES * sinh(GRID_STEP * i) from the last estimate: dense where it counts. */
#define GRID_CODES	1.5
#define GRID_STEP	0.16
#define GRID_HALF	48

#define NOISE_MOST	0.64

/* Curves whose chance is this many e-folds below the best are dropped. */
#define NEGLIGIBLE	11

/* The share of readings that something disturbs, until earlier panels have shown otherwise */
#define OUTLIER_SHARE		0.03
/* The share of panels that are nothing like those before them */
#define STRAYS		0.03

static const struct model {
	double pedestal;
	double power;
	double fixed_noise;		/* as a share of the largest reading */
	enum curve_lag lag;
	double chance;
} models[MODELS] = {
	{ 0, 1, 0, LAG_NONE, 0.5 },
	{ 0.8, 1, 0, LAG_NONE, 0.25 },
	{ 0, 1, 0.3, LAG_NONE, 0.08 },	/* an instrument whose noise does not fall with it */
	{ 0, 2, 0, LAG_NONE, 0.01 },	/* one that gives power */
	{ 0, 0.5, 0, LAG_NONE, 0.01 },	/* one whose decibels are 10 log of the amplitude */
	{ 0.2, 1, 0, LAG_CELL, 0.07 },
	{ 0.2, 1, 0, LAG_METER, 0.07 },
	{ 0.2, 1, 0, LAG_READING, 0.01 },
};

static_assert((2 * GRID_HALF + 2) * MODELS * NOISE_LEVELS <= MAX_CANDIDATES,
	      "room for every curve");

struct evidence {
	const struct reading *readings;
	int count;
	double top;	/* the best log chance so far */
};

/* The history outweighs what is usual as it grows, but never rules anything out. */
static double blend(const struct history *history, double seen, double usual)
{
	double trust = fmin(history->panels / (history->panels + 3.0), 0.9);

	return trust * seen + (1 - trust) * usual;
}

static void narrow(struct curve_model *model, int term, const struct history *history,
		   const struct trait *trait, double least)
{
	model->mean[term] = trait->mean;
	model->spread[term] = fmin(model->spread[term], history_spread(history, trait, least));
}

void candidates_start(struct candidates *set, int first, int last, const struct history *history, bool may_lag)
{
	static const struct history nothing;

	if (!history || !history_is_known(history))
		history = &nothing;

	set->first = first;
	set->last = last;
	set->history = history->panels ? history : NULL;
	set->centre = set->history ? history->centre.mean : (first + last) / 2.0;
	set->flat = 0;
	set->count = 0;

	for (int i = 0; i < NOISE_LEVELS; i++)
		set->noise_chances[i] = blend(history, history->noises[i], 1.0 / NOISE_LEVELS);

	for (int i = 0; i < MODELS; i++) {
		struct curve_model *model = &set->models[i];

		*model = (struct curve_model) {
			.span = last - first + 1,
			.pedestal = models[i].pedestal,
			.outlier_share = blend(history, history->outlier_share, OUTLIER_SHARE),
			.lag = models[i].lag,
		};
		curve_model_init(model, models[i].power);
		if (set->history) {
			narrow(model, CURVE_SKEW, history, &history->skew, 0.05);
			narrow(model, CURVE_WIDTH, history, &history->width, 0.3);
		}
		set->model_chances[i] = model->lag && !may_lag ?
					  0 : blend(history, history->models[i], models[i].chance);
	}
}

/* Until normalise(), chances are logarithms. */
static void add_curves(struct candidates *set, struct evidence *e, double centre, double prior)
{
	for (int k = 0; k < MODELS; k++) {
		struct curve curve = { .model = &set->models[k], .centre = centre };
		double before = -INFINITY, chance;

		if (!set->model_chances[k] || (isnan(centre) && curve.model->lag))
			continue;

		curve_reset(&curve);
		/* Each fit starts from the one before, which was the easier. */
		for (int level = 0; level < NOISE_LEVELS; level++) {
			curve.noise = ldexp(NOISE_MOST, -level);
			chance = curve_fit(&curve, e->readings, e->count);
			chance += log(prior * set->model_chances[k] *
				      set->noise_chances[level]);
			e->top = fmax(e->top, chance);
			if (chance > e->top - NEGLIGIBLE)
				set->all[set->count++] =
					(struct candidate) { .curve = curve, .chance = chance };
			else if (!(chance > before))
				break;
			before = chance;
		}
	}
}

static void add_grid_point(struct candidates *set, struct evidence *e, int i)
{
	const struct history *history = set->history;
	double span = set->last - set->first + 1;
	double centre = set->centre + GRID_CODES * sinh(GRID_STEP * i);
	double cell = GRID_CODES * GRID_STEP * cosh(GRID_STEP * i);
	double beyond = fmax(set->first - centre, centre - set->last) / span;
	/* Anywhere in the range, and ever less likely past its ends */
	double density = exp(-3 * fmax(beyond, 0)) / span;

	if (history) {
		double spread = history_spread(history, &history->centre, 1);
		double away = (centre - history->centre.mean) / spread;

		density = STRAYS * density + exp(-away * away / 2) / (spread * sqrt(2 * M_PI));
	}

	if (beyond < 3)
		add_curves(set, e, centre, cell * density);
}

static void normalise(struct candidates *set, double top)
{
	double total = 0;
	int kept = 0;

	for (struct candidate *g = set->all; g < set->all + set->count; g++) {
		g->chance = g->chance < top - NEGLIGIBLE ? 0 : exp(g->chance - top);
		total += g->chance;
	}

	set->flat = 0;
	set->lagging = 0;
	set->late = 0;
	set->noise = 0;
	set->misfit = 0;
	set->outliers = 0;
	for (struct candidate *g = set->all; g < set->all + set->count; g++) {
		if (!g->chance)
			continue;

		g->chance /= total;
		set->lagging += g->chance * (g->curve.model->lag != LAG_NONE);
		set->late += g->chance * (g->curve.model->lag == LAG_READING);
		set->noise += g->chance * g->curve.noise;
		set->misfit += g->chance * g->curve.misfit;
		set->outliers += g->chance * g->curve.outliers;
		if (isnan(g->curve.centre)) {
			set->flat += g->chance;
		} else {
			g->best = curve_best_code(&g->curve);
			set->all[kept++] = *g;
		}
	}
	set->count = kept;
}

static int by_centre(const void *a, const void *b)
{
	double gap = ((const struct candidate *)a)->curve.centre -
		     ((const struct candidate *)b)->curve.centre;

	return (gap > 0) - (gap < 0);
}

static double median_centre(struct candidates *set)
{
	double left = (1 - set->flat) / 2;

	qsort(set->all, set->count, sizeof(*set->all), by_centre);
	for (int i = 0; i < set->count; i++) {
		left -= set->all[i].chance;
		if (left <= 0)
			return set->all[i].curve.centre;
	}

	return set->centre;
}

void candidates_update(struct candidates *set, const struct reading *readings, int count)
{
	struct evidence e = { .readings = readings, .count = count };
	double largest = 0;

	for (int i = 0; i < count; i++)
		largest = fmax(largest, readings[i].value);
	for (int k = 0; k < MODELS; k++)
		set->models[k].fixed_noise = models[k].fixed_noise * largest;

	/* When the estimate leaves the dense part of the grid, the grid follows. */
	for (int pass = 0; pass < 4; pass++) {
		double from = set->centre;

		set->count = 0;
		e.top = -INFINITY;
		for (int i = 0; i <= 2 * GRID_HALF; i++)
			add_grid_point(set, &e, i % 2 ? -(i + 1) / 2 : i / 2);
		add_curves(set, &e, NAN, 0.05);
		normalise(set, e.top);

		set->centre = median_centre(set);
		if (fabs(set->centre - from) < 2 * GRID_CODES)
			break;
	}

	/* Far tails would count for more than their chance deserves. */
	for (struct candidate *g = set->all; g < set->all + set->count; g++)
		g->offset = asinh((g->curve.centre - set->centre) / GRID_CODES);
}

double candidates_between(const struct candidates *set, int low, int high)
{
	double chance = 0;

	for (const struct candidate *g = set->all; g < set->all + set->count; g++)
		if (g->best >= low && g->best <= high)
			chance += g->chance;

	return chance;
}

struct moments {
	double level, variance;
	double covariance;	/* with the centre */
};

static struct moments moments_at(const struct candidates *set, double code)
{
	double total = 0, x = 0, y = 0, xy = 0, yy = 0;

	for (const struct candidate *g = set->all; g < set->all + set->count; g++) {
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

double candidates_level(const struct candidates *set, double code)
{
	double level = 0;

	for (const struct candidate *g = set->all; g < set->all + set->count; g++)
		level += g->chance * curve_level(&g->curve, code);

	return level / (1 - set->flat);
}

double candidates_predict(const struct candidates *set, double code, double *variance)
{
	struct moments m = moments_at(set, code);

	*variance = m.variance;

	return m.level;
}

double candidates_worth(const struct candidates *set, int code)
{
	struct moments m = moments_at(set, code);

	return m.covariance * m.covariance / m.variance;
}

static void tally(struct trait *trait, double chance, double value)
{
	trait->mean += chance * value;
	trait->variance += chance * value * value;
}

struct history candidates_summary(const struct candidates *set, int readings)
{
	struct history panel = { .centre.mean = set->centre, .outlier_share = set->outliers / readings };

	for (const struct candidate *g = set->all; g < set->all + set->count; g++) {
		double chance = g->chance / (1 - set->flat);

		tally(&panel.skew, chance, g->curve.terms[CURVE_SKEW]);
		tally(&panel.width, chance, g->curve.terms[CURVE_WIDTH]);
		panel.models[g->curve.model - set->models] += chance;
		panel.noises[lround(log2(NOISE_MOST / g->curve.noise))] += chance;
	}
	panel.skew.variance = fmax(panel.skew.variance - pow(panel.skew.mean, 2), 0);
	panel.width.variance = fmax(panel.width.variance - pow(panel.width.mean, 2), 0);

	return panel;
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Neither the shape of the V nor the instrument's noise is known, so a curve is fitted
 * for each centre, model and level of noise, and weighed by Bayes' rule. Readings that fit
 * badly favour more noise, which spreads the chances and so asks for more readings.
 */

#include <assert.h>
#include <math.h>
#include <stddef.h>

#include "search/candidates.h"

/*
 * Centres lie at GRID_CODES * sinh(step * i) from the last estimate: dense where it counts.
 * The step is GRID_STEP, or what it takes to reach across a wide range.
 */
#define GRID_CODES	1.5
#define GRID_STEP	0.24
#define GRID_HALF	32
#define NOISE_MOST	0.64
/* Curves whose chance is this many e-folds below the best are dropped. */
#define NEGLIGIBLE	9
/* Within so many codes of the estimate, a curve is dropped less readily. */
#define NEAR_CODES	5
/* The share of readings that something disturbs, until earlier panels have shown otherwise */
#define OUTLIER_SHARE	0.03
/* The share of panels whose centre, or whose shape, is nothing like those before them */
#define STRAYS		0.03
/* A reject's least flicker is this far above the limit, and is read to within this share. */
#define REJECT_MARGIN	1.1
#define ABOUT_LEAST	0.1
/* In e-folds: noise may take a flicker that is this far above a meter's floor below it. */
#define FLOOR_MARGIN	0.1
/* In e-folds: the range in which a meter's clamp may lie, and its finest last digit */
#define CLAMP_RANGE	3.0
#define FINEST_DIGIT	0.001

/* The first is for a panel that is unlike those before it. After the fourth come meters' quirks. */
enum { STRAY_MODEL, SENSOR_MODELS = 4 };

static const struct curve_model models[MODELS] = {
	{ .chance = STRAYS, .power = 1, .pedestal = 0.2 },
	{ .chance = 0.5, .power = 1 },
	{ .chance = 0.25, .power = 1, .pedestal = 0.8 },
	{ .chance = 0.04, .power = 1, .pedestal = 0.1, .saturates = true },
	{ .chance = 0.04, .power = 1, .pedestal = 0.3, .flat_bottom = true },
	{ .chance = 0.08, .power = 1, .fixed_noise = 0.3 },
	{ .chance = 0.01, .power = 2 },		/* it gives power */
	{ .chance = 0.01, .power = 0.5 },	/* its decibels are 10 log of the amplitude */
	{ .chance = 0.04, .power = 1, .pedestal = 0.2, .lag = LAG_CELL, .lags_much = true },
	{ .chance = 0.04, .power = 1, .pedestal = 0.2, .lag = LAG_CELL, .rests = true },
	{ .chance = 0.07, .power = 1, .pedestal = 0.2, .lag = LAG_METER },
	{ .chance = 0.01, .power = 1, .pedestal = 0.2, .lag = LAG_METER, .lags_much = true },
	{ .chance = 0.01, .power = 1, .pedestal = 0.2, .lag = LAG_READING },
	{ .chance = 0.005, .power = 1, .pedestal = 0.1, .saturates = true, .lag = LAG_CELL,
	  .rests = true },
	/* The readings give these their clamp. */
	{ .chance = 0.03, .power = 1, .pedestal = 0.1, .is_clamped = true },
	{ .chance = 0.01, .power = 1, .pedestal = 0.1, .is_clamped = true, .lag = LAG_METER },
	{ .chance = 0.005, .power = 1, .pedestal = 0.1, .is_clamped = true, .lag = LAG_CELL,
	  .rests = true },
	{ .chance = 0.003, .power = 1, .pedestal = 0.1, .is_clamped = true, .lag = LAG_CELL,
	  .lags_much = true },
	{ .chance = 0.005, .power = 1, .pedestal = 0.1, .is_clamped = true, .saturates = true },
};

static_assert((2 * GRID_HALF + 2) * MODELS * NOISE_LEVELS <= MAX_CANDIDATES, "room for all");

struct evidence {
	const struct reading *readings;
	int count;
	const struct reading *tied_least;
	double clamp_odds;	/* the logarithm of the density of the readings at a clamp */
	double top;		/* the best log chance so far */
};

/* The history outweighs what is usual as it grows, but never rules anything out. */
static double blend(const struct history *history, double seen, double usual)
{
	double trust = fmin(history->panels / (history->panels + 3.0), 0.9);

	return trust * seen + (1 - trust) * usual;
}

void candidates_start(struct candidates *set, int first, int last, const struct history *history,
		      bool may_lag)
{
	/* However alike the earlier panels were, the slope, skew and width may vary so much. */
	static const double least[LEARNT_TERMS] = { 0.05, 0.035, 0.3 };
	static const struct history nothing;

	if (!history || history->panels < HISTORY_ENOUGH)
		history = &nothing;

	set->first = first;
	set->last = last;
	set->history = history->panels ? history : NULL;
	set->centre = set->history ? history->centre.mean : (first + last) / 2.0;
	set->step = fmax(GRID_STEP, asinh(1.5 * (last - first) / GRID_CODES) / GRID_HALF);
	set->count = 0;
	set->expected = (struct expectation) { 0 };

	/* A sensor knows most of its noise, so each lower level is twice as likely. */
	for (int i = 0; i < NOISE_LEVELS; i++) {
		double usual = may_lag ? 1.0 / NOISE_LEVELS : ldexp(1, i - NOISE_LEVELS);

		set->noise_chances[i] = blend(history, history->noises[i], usual);
	}

	for (int i = 0; i < MODELS; i++) {
		struct curve_model *model = &set->models[i];

		*model = models[i];
		curve_model_init(model, last - first + 1);
		model->outlier_share = blend(history, history->outlier_share, OUTLIER_SHARE);
		if (i == STRAY_MODEL ? !set->history : i >= SENSOR_MODELS && !may_lag)
			model->chance = 0;
		if (i == STRAY_MODEL || !model->chance || !set->history)
			continue;

		model->chance = blend(history, history->models[i], model->chance);
		for (int k = 0; k < LEARNT_TERMS; k++) {
			double spread = history_spread(history, &history->terms[k], least[k]);

			model->mean[k] = history->terms[k].mean;
			model->spread[k] = fmin(model->spread[k], spread);
		}
	}
}

/* Until normalise(), chances are logarithms. */
static void add_curves(struct candidates *set, struct evidence *e, double centre, double prior)
{
	/*
	 * As the noise falls, a curve may first get worse, until some readings pass for disturbed.
	 * If only some of those near the estimate came through that, they would seem certain.
	 */
	double dip = fabs(centre - set->centre) < NEAR_CODES ? NEGLIGIBLE : 0;

	for (int k = 0; k < MODELS; k++) {
		struct curve curve = { .model = &set->models[k], .centre = centre };
		double best = -INFINITY, chance;

		if (!curve.model->chance || (isnan(centre) && curve.model->lag))
			continue;
		if (curve.model->is_clamped && !e->tied_least)
			continue;

		curve_reset(&curve);
		/* Each fit starts from the one before, which was the easier. */
		for (int level = 0; level < NOISE_LEVELS; level++) {
			curve.noise = ldexp(NOISE_MOST, -level);
			chance = curve_fit(&curve, e->readings, e->count);
			chance += log(prior * curve.model->chance * set->noise_chances[level]);
			if (curve.model->is_clamped)
				chance += e->clamp_odds;
			e->top = fmax(e->top, chance);
			if (chance > e->top - NEGLIGIBLE)
				set->all[set->count++] =
					(struct candidate) { .curve = curve, .chance = chance };
			else if (!(chance > best - dip))
				break;
			best = fmax(best, chance);
		}
	}
}

static void add_grid_point(struct candidates *set, struct evidence *e, int i)
{
	const struct history *history = set->history;
	double span = set->last - set->first + 1;
	double centre = set->centre + GRID_CODES * sinh(set->step * i);
	double cell = GRID_CODES * set->step * cosh(set->step * i);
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

static bool is_slow_v(const struct curve_model *model)
{
	return (model->lag == LAG_CELL || model->lag == LAG_METER) && !model->saturates;
}

static void normalise(struct candidates *set, double top)
{
	double total = 0;
	int kept = 0;

	for (struct candidate *c = set->all; c < set->all + set->count; c++) {
		c->chance = c->chance < top - NEGLIGIBLE ? 0 : exp(c->chance - top);
		total += c->chance;
	}

	set->expected = (struct expectation) { 0 };
	for (struct candidate *c = set->all; c < set->all + set->count; c++) {
		if (!c->chance)
			continue;

		c->chance /= total;
		set->expected.lagging += c->chance * (c->curve.model->lag != LAG_NONE);
		if (is_slow_v(c->curve.model))
			set->expected.slow_v += c->chance;
		set->expected.late += c->chance * (c->curve.model->lag == LAG_READING);
		set->expected.noise += c->chance * c->curve.noise;
		set->expected.misfit += c->chance * c->curve.misfit;
		set->expected.outliers += c->chance * c->curve.outliers;
		if (isnan(c->curve.centre)) {
			set->expected.flat += c->chance;
		} else {
			c->best = curve_best_code(&c->curve);
			set->all[kept++] = *c;
		}
	}
	set->count = kept;
}

/* On the grid's own scale, where far tails do not count for more than they deserve */
static double offset_of(const struct candidates *set, const struct candidate *c)
{
	return asinh((c->curve.centre - set->centre) / GRID_CODES);
}

/*
 * A clamped meter prints its least number again without fail, and any other meter only by
 * chance. So ties speak for a clamp if the last digit is fine, and hardly at all if it is coarse.
 */
static double clamp_odds(const struct reading *readings, int count, const struct reading *least)
{
	double odds = -log(CLAMP_RANGE);

	for (const struct reading *r = readings; least && r < readings + count; r++)
		if (r != least && !r->over && r->value == least->value)
			odds -= log(fmax(sqrt(12) * r->error / r->value, FINEST_DIGIT));

	return odds;
}

static void fit_all(struct candidates *set, struct evidence e)
{
	/* From the middle outwards, so that poor curves are soon known to be poor */
	set->count = 0;
	for (int i = 0; i <= 2 * GRID_HALF; i++)
		add_grid_point(set, &e, i % 2 ? -(i + 1) / 2 : i / 2);
	add_curves(set, &e, NAN, set->history ? 0.005 : 0.05);
	normalise(set, e.top);
}

/* It lies between the flicker that has read as 0 and the least that has not. */
static void guess_floor(struct candidates *set, const struct reading *readings, int count)
{
	double floor = -INFINITY;
	int zeros = 0;

	for (const struct reading *r = readings; r < readings + count; r++) {
		double level = r->under ? candidates_level(set, r->code) : INFINITY;

		/* Any other 0 was a dropout. */
		if (level < r->level + FLOOR_MARGIN) {
			floor = fmax(floor, (level + r->level) / 2);
			zeros++;
		}
	}

	/* So may a lone one have been, and no reading under its floor would ever show that. */
	set->floor = zeros > 1 ? floor : -INFINITY;
}

void candidates_update(struct candidates *set, const struct reading *readings, int count)
{
	const struct reading *least = readings_tied_least(readings, count);
	const struct evidence evidence = {
		.readings = readings,
		.count = count,
		.tied_least = least,
		.clamp_odds = clamp_odds(readings, count, least),
		.top = -INFINITY,
	};
	double largest = 0, shift = INFINITY;

	for (int i = 0; i < count; i++)
		largest = fmax(largest, readings[i].value);
	for (int k = 0; k < MODELS; k++) {
		set->models[k].fixed_noise = models[k].fixed_noise * largest;
		set->models[k].clamp = models[k].is_clamped && least ? least->value : 0;
	}

	/* When the estimate leaves the dense part of the grid, the grid follows. */
	for (int pass = 0; pass < 4 && fabs(shift) > 1.2; pass++) {
		fit_all(set, evidence);
		shift = 0;
		for (const struct candidate *c = set->all; c < set->all + set->count; c++)
			shift += c->chance / (1 - set->expected.flat) * offset_of(set, c);
		set->centre += GRID_CODES * sinh(shift);
	}
	guess_floor(set, readings, count);
}

double candidates_between(const struct candidates *set, int low, int high)
{
	double chance = 0;

	for (const struct candidate *c = set->all; c < set->all + set->count; c++)
		if (c->best >= low && c->best <= high)
			chance += c->chance;

	return chance;
}

double candidates_too_high(const struct candidates *set, int code, double limit)
{
	double chance = 0;

	for (const struct candidate *c = set->all; limit && c < set->all + set->count; c++) {
		double least = curve_level(&c->curve, c->curve.centre);

		if (least - 2 * c->curve.noise > log(limit * REJECT_MARGIN) &&
		    curve_level(&c->curve, code) - least < ABOUT_LEAST)
			chance += c->chance;
	}

	return chance;
}

struct prediction candidates_predict(const struct candidates *set, double code)
{
	double total = 0, x = 0, y = 0, xy = 0, yy = 0;

	for (const struct candidate *c = set->all; c < set->all + set->count; c++) {
		double variance, level = curve_predict(&c->curve, code, &variance);
		double pull = c->chance * offset_of(set, c);

		/* Readings below the floor are all alike, and so tell nothing. */
		level = fmax(level, set->floor);
		total += c->chance;
		x += pull;
		y += c->chance * level;
		xy += pull * level;
		yy += c->chance * (level * level + variance);
	}

	y /= total;
	yy = yy / total - y * y;
	xy = (xy - x * y) / total;

	return (struct prediction) { .level = y, .variance = yy, .worth = xy * xy / yy };
}

double candidates_level(const struct candidates *set, double code)
{
	double level = 0;

	for (const struct candidate *c = set->all; c < set->all + set->count; c++)
		level += c->chance * curve_level(&c->curve, code);

	return level / (1 - set->expected.flat);
}

struct history candidates_summary(const struct candidates *set, int readings)
{
	struct history panel = {
		.centre.mean = set->centre, .outlier_share = set->expected.outliers / readings,
	};

	for (const struct candidate *c = set->all; c < set->all + set->count; c++) {
		double chance = c->chance / (1 - set->expected.flat);

		for (int k = 0; k < LEARNT_TERMS; k++) {
			panel.terms[k].mean += chance * c->curve.terms[k];
			panel.terms[k].variance += chance * pow(c->curve.terms[k], 2);
		}
		panel.models[c->curve.model - set->models] += chance;
		panel.noises[lround(log2(NOISE_MOST / c->curve.noise))] += chance;
	}
	for (struct trait *t = panel.terms; t < panel.terms + LEARNT_TERMS; t++)
		t->variance = fmax(t->variance - t->mean * t->mean, 0);

	return panel;
}

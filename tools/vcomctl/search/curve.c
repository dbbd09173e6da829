// SPDX-License-Identifier: GPL-2.0-only
/*
 * A V with unequal slopes, a floor, and arms that flatten as the liquid crystal
 * runs out of range. At d codes from its centre:
 *
 *   shape   = p * width + hypot((1 - p) * width, skew * d)
 *   flicker = slope * (shape / hypot(1, bend * d / span)) ^ power
 *
 * where p is the pedestal, and skew is inverted below the centre. For a cell that
 * saturates, the divisor has a term of the third power too, so the arms fall again.
 *
 * The fit is Gauss-Newton on the logarithm, in which noise of some per cent is the
 * same everywhere. A reading counts by the chance that it was not disturbed. The
 * chance that the fit returns is Laplace's approximation.
 */

#include <math.h>
#include <string.h>

#include "search/curve.h"

#define N		CURVE_TERMS
#define ITERATIONS	8
/* A flat bottom lies this many times as high as the point that it cuts off. */
#define FLAT_WIDTHS	2.5
#define MAX_CELL_LAG	0.8
#define MAX_METER_LAG	0.96
#define LARGE_CELL_LAG	0.5
#define LARGE_METER_LAG	0.75
#define LARGE_LAG_SPREAD	0.18
/*
 * A cell may rest while the meter answers and the fit is worked out. So much of what it lagged
 * is then left, give or take so much.
 */
#define LEFT_BY_REST	0.4
#define REST_DOUBT	0.3
/* As a share of the span: how far from the first code the cell may have been */
#define FIRST_STRAY	0.3
/* How far a crest lies from the centre, as a share of the span */
#define USUAL_CREST	0.4
/* A crest's shape is known only to this share, so it must not say where the centre is. */
#define CREST_DOUBT	0.06

/* A disturbed reading is high by up to this many e-folds. It is seldom low, unless it drops out. */
#define OUTLIER_RANGE	2.5
#define LOW_OUTLIERS	0.002
#define DROPOUTS	0.2

void curve_model_init(struct curve_model *model, double span)
{
	/* Any gain, slopes within about 1:2.5, and a floor of 0.1 to 10 % of the span */
	const double mean[N] = { 0, 0, log(0.01 * span), 0, 0.2 };
	const double spread[N] = { 100, 0.25, 1.1, 1.0, 0.12 };

	model->span = span;
	memcpy(model->mean, mean, sizeof(mean));
	memcpy(model->spread, spread, sizeof(spread));
	if (model->lags_much) {
		model->mean[CURVE_LAG] = model->lag == LAG_CELL ? LARGE_CELL_LAG : LARGE_METER_LAG;
		model->spread[CURVE_LAG] = LARGE_LAG_SPREAD;
	}
	if (model->saturates)
		model->mean[CURVE_BEND] = -log(USUAL_CREST);
}

void curve_reset(struct curve *curve)
{
	memcpy(curve->terms, curve->model->mean, sizeof(curve->terms));
	curve->terms[CURVE_SLOPE] = NAN;
}

static void expand_terms(struct curve *curve)
{
	curve->skew = exp(curve->terms[CURVE_SKEW]);
	curve->width = exp(curve->terms[CURVE_WIDTH]);
	curve->bend = exp(curve->terms[CURVE_BEND]) / curve->model->span;
}

/* The gradient's place for the lag gets the derivative by the code. */
static double evaluate(const struct curve *curve, double code, double gradient[N])
{
	double d = code - curve->centre, power = curve->model->power;
	double skew, arm, nose, root, shape, far, beyond, bent, flattening;

	memset(gradient, 0, N * sizeof(*gradient));
	gradient[CURVE_SLOPE] = 1;
	if (isnan(d))
		return curve->terms[CURVE_SLOPE];

	skew = d < 0 ? 1 / curve->skew : curve->skew;
	arm = d * skew;
	nose = (1 - curve->model->pedestal) * curve->width;
	root = sqrt(nose * nose + arm * arm);
	shape = curve->width - nose + root;
	far = d * d * curve->bend * curve->bend;
	beyond = curve->model->saturates ? far * far * far / 2 : 0;
	bent = 1 + far + beyond;
	flattening = (far + 3 * beyond) / bent;

	gradient[CURVE_SKEW] = power * fabs(arm) * arm / (root * shape);
	gradient[CURVE_WIDTH] = power * (curve->width - nose + nose * nose / root) / shape;
	gradient[CURVE_BEND] = -power * flattening;
	gradient[CURVE_LAG] = power * (arm * skew / (root * shape) - (d ? flattening / d : 0));
	if (curve->model->flat_bottom && shape < FLAT_WIDTHS * curve->width) {
		shape = FLAT_WIDTHS * curve->width;
		gradient[CURVE_SKEW] = 0;
		gradient[CURVE_WIDTH] = power;
	}

	return curve->terms[CURVE_SLOPE] + power * log(shape * shape / bent) / 2;
}

static double evaluate_slow_cell(const struct curve *curve, double code, struct past *past,
				 double gradient[N], double *doubt)
{
	double lag = curve->terms[CURVE_LAG];
	double left = curve->model->rests ? LEFT_BY_REST : 1;
	double way = past->code + left * past->behind - code;
	double level = evaluate(curve, code + lag * way, gradient);

	if (curve->model->rests)
		past->stray = hypot(left * past->stray, REST_DOUBT * past->behind);
	past->stray *= lag;
	*doubt = fmin(pow(gradient[CURVE_LAG] * past->stray, 2), 1);

	past->by_lag = way + lag * left * past->by_lag;
	past->behind = lag * way;
	past->code = code;
	gradient[CURVE_LAG] *= past->by_lag;

	return level;
}

/* @doubt is set to the variance that the level has even if the terms are right. */
static double evaluate_next(const struct curve *curve, double code, struct past *past,
			    double gradient[N], double *doubt)
{
	double lag = curve->terms[CURVE_LAG], level, settled, value;

	if (curve->model->lag == LAG_CELL)
		return evaluate_slow_cell(curve, code, past, gradient, doubt);

	level = evaluate(curve, curve->model->lag == LAG_READING ? past->code : code, gradient);
	gradient[CURVE_LAG] = 0;
	*doubt = 0;
	past->code = code;
	if (curve->model->lag != LAG_METER || !past->value)
		return level;

	settled = exp(level);
	value = settled + lag * (past->value - settled);
	for (int i = 0; i < N; i++)
		gradient[i] *= (1 - lag) * settled / value;
	gradient[CURVE_LAG] = (past->value - settled) / value;

	return log(value);
}

/* Of the logarithm of a reading */
static double variance_of(const struct curve *curve, double value, double error)
{
	double fixed_noise = curve->noise * curve->model->fixed_noise;
	double share = (fixed_noise * fixed_noise + error * error) / (value * value);

	/* The logarithm of pure noise varies by no more than about 1. */
	return curve->noise * curve->noise + (share < 1 ? share : 1);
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

static bool is_under(const struct curve *curve, const struct reading *r)
{
	return r->under || (!r->over && r->value == curve->model->clamp);
}

/* Add a reading to the normal equations. Return: the density of its chance. */
static double weigh(struct curve *curve, const struct reading *r, double level, double doubt,
		    const double gradient[N], double pull[N])
{
	double miss = r->level - level, outlier_share = curve->model->outlier_share;
	bool under = is_under(curve, r);
	double low_outliers = under ? DROPOUTS : LOW_OUTLIERS;
	bool has_fixed_noise = r->error || under || curve->model->fixed_noise;
	double variance, sound, outliers, weight;

	if ((r->over && miss < 0) || (under && miss > 0))
		return 1;

	/* Going by a low reading alone would excuse it, however high the curve is there. */
	variance = doubt + variance_of(curve, miss < 0 && has_fixed_noise ? exp(level) : r->value,
				       r->over ? 0 : r->error);
	sound = (1 - outlier_share) * exp(-miss * miss / (2 * variance));
	if (!r->over && !under)
		sound /= sqrt(2 * M_PI * variance);
	outliers = outlier_share / OUTLIER_RANGE * (miss > 0 ? 1 : low_outliers);
	weight = sound / (sound + outliers);

	curve->outliers += 1 - weight;
	weight /= variance;
	curve->misfit += miss * miss * weight;
	for (int i = 0; i < N; i++) {
		pull[i] += gradient[i] * miss * weight;
		for (int j = 0; j <= i; j++)
			curve->root[i][j] += gradient[i] * gradient[j] * weight;
	}

	return sound + outliers;
}

/* Nobody knows what the first reading lags behind. A very slow meter may still be near 0. */
static double first_doubt(const struct curve_model *model)
{
	if (model->lag == LAG_READING || (model->lag == LAG_METER && model->lags_much))
		return 4;

	return model->lag ? 0.1 : 0;
}

/* Set up the normal equations in root and @pull. Return: -2 ln(chance) at the present terms. */
static double linearise(struct curve *curve, const struct reading *readings, int count,
			double pull[N])
{
	const struct curve_model *model = curve->model;
	struct past past = { .code = readings->code, .stray = FIRST_STRAY * model->span };
	double cost = 0, gradient[N];

	expand_terms(curve);
	memset(curve->root, 0, sizeof(curve->root));
	for (int i = 0; i < N; i++) {
		double miss = model->mean[i] - curve->terms[i];

		curve->root[i][i] = 1 / (model->spread[i] * model->spread[i]);
		pull[i] = miss * curve->root[i][i];
		cost += miss * pull[i];
	}
	curve->misfit = cost;
	curve->outliers = 0;

	for (const struct reading *r = readings; r < readings + count; r++) {
		double doubt, level = evaluate_next(curve, r->code, &past, gradient, &doubt);

		if (r == readings)
			doubt += first_doubt(model);
		if (model->saturates)
			doubt += pow(CREST_DOUBT * gradient[CURVE_BEND], 2);

		cost -= 2 * log(weigh(curve, r, level, doubt, gradient, pull));
		past.value = is_under(curve, r) ? exp(fmin(level, r->level)) : r->value;
	}
	curve->past = past;

	return cost;
}

static void advance(struct curve *curve, double step[N])
{
	double most_lag = curve->model->lag == LAG_METER ? MAX_METER_LAG : MAX_CELL_LAG;
	double excess = 1;

	for (int i = N - 1; i >= 0; i--) {
		for (int k = i + 1; k < N; k++)
			step[i] -= curve->root[k][i] * step[k];
		step[i] /= curve->root[i][i];
	}

	/* The linear form does not hold far. */
	for (int i = CURVE_SKEW; i <= CURVE_BEND; i++)
		excess = fmax(excess, fabs(step[i]));
	for (int i = 0; i < N; i++)
		curve->terms[i] += step[i] / excess;
	curve->terms[CURVE_LAG] = fmin(fmax(curve->terms[CURVE_LAG], 0), most_lag);
}

/* Far from the readings, all of them would pass for disturbed. */
static void guess_slope(struct curve *curve, const struct reading *readings, int count)
{
	double sum = 0, gradient[N];

	curve->terms[CURVE_SLOPE] = 0;
	expand_terms(curve);
	for (int i = 0; i < count; i++)
		sum += readings[i].level - evaluate(curve, readings[i].code, gradient);
	curve->terms[CURVE_SLOPE] = sum / count;
}

double curve_fit(struct curve *curve, const struct reading *readings, int count)
{
	double cost, gain, step[N], volume = 1;
	int tries = 0;

	if (isnan(curve->terms[CURVE_SLOPE]))
		guess_slope(curve, readings, count);

	do {
		cost = linearise(curve, readings, count, step);
		factorise(curve->root);
		gain = whiten(curve, step);
		advance(curve, step);
	} while (gain > 1 && ++tries < ITERATIONS);
	expand_terms(curve);

	for (int i = 0; i < N; i++)
		volume *= curve->root[i][i] * curve->model->spread[i];

	/* The last step's promise counts only if it was a small one. */
	return -(cost - fmin(gain, 1)) / 2 - log(volume);
}

static double clamped(const struct curve *curve, double level)
{
	return curve->model->clamp ? fmax(level, log(curve->model->clamp)) : level;
}

double curve_level(const struct curve *curve, double code)
{
	double gradient[N];

	return clamped(curve, evaluate(curve, code, gradient));
}

double curve_predict(const struct curve *curve, double code, double *variance)
{
	struct past past = curve->past;
	double gradient[N], level = evaluate_next(curve, code, &past, gradient, variance);

	*variance += whiten(curve, gradient);
	*variance += variance_of(curve, curve->model->fixed_noise ? exp(level) : 1, 0);

	return clamped(curve, level);
}

int curve_best_code(const struct curve *curve)
{
	/* The arms differ, so the change from one code to the next is not halfway. */
	return ceil(curve->centre - curve->skew * curve->skew / (1 + curve->skew * curve->skew));
}

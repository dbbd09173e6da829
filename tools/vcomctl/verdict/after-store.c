// SPDX-License-Identifier: GPL-2.0-only
/*
 * Judging a panel after a store that its chip cannot confirm
 *
 * If the panel flickered clearly more at the EEPROM's old value, low flicker after a reload is
 * proof. If not, the old value may still be some codes off, since the minimum is flat. The same
 * move up the slope, before and after the reload, then shows where the EEPROM is.
 */

#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "verdict/judge.h"

/* The old value must have flickered this many times as much as a good one can. */
#define CLEARLY_MORE	1.15
/* In tolerances: how far the reload may move the output, and the error to which that is read */
#define MOVED		1.15
#define MOVED_ERROR	0.3
/* If the readings run out first, the move must still be so many errors short of two tolerances. */
#define SHORT_SIGMAS	2
/* A mean that is this many times the curve, or less by that factor, shows nothing. */
#define OFF_CURVE	1.5
/* A reading that is off by this factor is left out, if at most one in so many is. */
#define WILD		2
#define WILD_ONE_IN	5
/* A meter does not show that a reading was disturbed, so it takes at least these. */
#define METER_READINGS	5

static int by_flicker(const void *a, const void *b)
{
	const struct slope_reading *one = a, *other = b;

	return ascending(&one->flicker, &other->flicker);
}

static double total_weight(const struct slope_reading *readings, int count)
{
	double total = 0;

	for (int i = 0; i < count; i++)
		total += readings[i].weight;

	return total;
}

/* Without the highest and the lowest fifth of the weight, which may have been disturbed */
static double trimmed_mean(struct slope_reading *readings, int count)
{
	double total = total_weight(readings, count);
	double trimmed = floor(count / 5.0) * (total / count);
	double sum = 0, below = 0;

	qsort(readings, count, sizeof(*readings), by_flicker);
	for (const struct slope_reading *r = readings; r < readings + count; r++) {
		double kept = fmin(below + r->weight, total - trimmed) - fmax(below, trimmed);

		if (kept > 0)
			sum += kept * r->flicker;
		below += r->weight;
	}

	return sum / (total - 2 * trimmed);
}

static double error_of_mean(const struct slope_reading *readings, int count)
{
	double error = 0;

	for (int i = 0; i < count; i++)
		error = hypot(error, readings[i].weight * readings[i].error);

	return error / total_weight(readings, count);
}

/* Of each of the two means that are compared */
static double error_allowed(const struct verdict *v)
{
	return MOVED_ERROR * v->answer.forecast.proof.step / M_SQRT2;
}

/* A meter's error is only a share of its reading, so that would favour the low ones. */
static double weight_of(const struct verdict *v, double error)
{
	if (!v->terms.knows_noise || error <= error_allowed(v))
		return 1;

	return pow(error_allowed(v) / error, 2);
}

static bool is_after_reload(const struct verdict *v)
{
	return v->tally.count;
}

static enum finding judge_move(const struct verdict *v, double mean, double error)
{
	double step = v->answer.forecast.proof.step;
	double moved = fabs(mean - v->slope.before_reload) / step;
	double doubt = SHORT_SIGMAS * hypot(error, v->slope.error_before) / step;

	if (moved < MOVED && moved + doubt < 2)
		return GOOD;

	return moved > fmax(MOVED, doubt) ? NOT_STORED : SLOPE_UNCLEAR;
}

static void end_slope(struct verdict *v)
{
	const struct forecast *forecast = &v->answer.forecast;
	double mean = trimmed_mean(v->slope.readings, v->slope.count);
	double error = error_of_mean(v->slope.readings, v->slope.count);

	if (is_after_reload(v)) {
		v->finding = judge_move(v, mean, error);
	} else if (fabs(log(mean / forecast->proof.flicker)) < log(OFF_CURVE)) {
		/* The votes come next: a move from a far value could leave the board's limits. */
		v->slope.before_reload = mean;
		v->slope.error_before = error;
		verdict_ask_for_vote(v);
	} else {
		v->finding = SLOPE_UNCLEAR;
	}
}

/* It takes as many readings as tell one tolerance from their noise. */
static bool slope_is_known(const struct verdict *v)
{
	double error = error_of_mean(v->slope.readings, v->slope.count);

	/* Each place must count as much as the others. */
	if (v->slope.count % v->slope.places)
		return false;
	if (v->slope.count + v->slope.places > SLOPE_READINGS)
		return true;
	if (WILD_ONE_IN * v->slope.wild > v->slope.count)
		return false;
	if (!v->terms.knows_noise && v->slope.count < METER_READINGS)
		return false;

	return hypot(error, v->slope.rounding / sqrt(v->slope.count)) <= error_allowed(v);
}

static void take_slope(struct verdict *v, const struct measurement *m);

static void skip_reading(struct verdict *v, const struct measurement *m)
{
	(void)m;
	verdict_ask_again(v, TO_JUDGE, take_slope);
}

/* @m was read so far down the slope that its flicker is less by @drop. */
static void add_to_slope(struct verdict *v, const struct measurement *m, double drop)
{
	struct slope_reading *reading = &v->slope.readings[v->slope.count++];
	double foretold = v->answer.forecast.proof.flicker;
	bool is_far = m->low + drop > WILD * foretold || m->high + drop < foretold / WILD;

	if (is_over_range(m) || is_far) {
		*reading = (struct slope_reading) { .weight = 0 };
		v->slope.wild++;
		return;
	}

	reading->flicker = m->flicker + drop;
	reading->error = verdict_error(v, m);
	reading->weight = weight_of(v, reading->error);
	v->slope.rounding = measurement_error(m) - m->error;
}

static void take_slope(struct verdict *v, const struct measurement *m)
{
	const struct forecast *forecast = &v->answer.forecast;
	int place = v->slope.count % v->slope.places;
	int next = (place + 1) % v->slope.places;

	add_to_slope(v, m, place * forecast->proof.step);
	if (WILD_ONE_IN * v->slope.wild > SLOPE_READINGS)
		v->finding = is_after_reload(v) ? NOT_STORED : SLOPE_UNCLEAR;
	else if (slope_is_known(v))
		end_slope(v);
	else if (next == place)
		verdict_ask_again(v, TO_JUDGE, take_slope);
	else
		verdict_ask_at(v, forecast->proof.code + next * forecast->proof.down, TO_JUDGE,
			       forecast->lags ? skip_reading : take_slope);
}

/*
 * A coarse last digit shows the same number at neighbouring codes, however often it is read.
 * So the readings take turns at as many places down the slope as span that digit.
 */
static int places_needed(const struct forecast *forecast, const struct measurement *m)
{
	double places = ceil((m->high - m->low) / forecast->proof.step);
	int half_way = (forecast->code - forecast->proof.code) / forecast->proof.down / 2;

	return fmax(fmin(places, fmin(half_way + 1, SLOPE_READINGS)), 1);
}

/* A meter's first reading may lag, but it shows the size of the last digit. */
static void take_first_of_meter(struct verdict *v, const struct measurement *m)
{
	if (!is_after_reload(v) && !is_over_range(m))
		v->slope.places = places_needed(&v->answer.forecast, m);

	skip_reading(v, m);
}

static void start_slope(struct verdict *v)
{
	v->slope.count = 0;
	v->slope.wild = 0;
	verdict_ask_at(v, v->answer.forecast.proof.code, TO_JUDGE,
		       v->terms.knows_noise ? take_slope : take_first_of_meter);
}

static void consider(struct verdict *v)
{
	verdict_consider(v);

	if (v->finding == ABOVE_CURVE)
		v->finding = NOT_STORED;
	if (v->finding == GOOD && !v->store_is_proven) {
		v->finding = UNDECIDED;
		start_slope(v);
	}
}

void verdict_after_store(struct verdict *v, const struct terms *terms,
			 const struct search_answer *answer, double old_flicker)
{
	static const struct judge judge = {
		.examine = verdict_examine_searched,
		.consider = consider,
		.start_control = verdict_control_by_curve,
	};

	verdict_init_searched(v, terms, answer, &judge);
	v->way_back.action = RELOAD;
	v->is_at_code = false;
	v->slope.places = 1;
	v->store_is_proven = old_flicker > CLEARLY_MORE * answer->forecast.most;

	if (v->store_is_proven)
		verdict_ask_for_vote(v);
	else
		start_slope(v);
}

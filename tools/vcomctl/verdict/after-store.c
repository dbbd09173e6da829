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
#define MOVED		1.4
#define MOVED_ERROR	0.37
/* A reading that is this many times the curve, or less by that factor, shows nothing. */
#define OFF_CURVE	1.5
/* A meter does not show that a reading was disturbed, so it takes at least these. */
#define METER_READINGS	5

/* Without the highest and the lowest fifth, which may have been disturbed */
static double trimmed_mean(double *values, int count)
{
	int trimmed = count / 5;
	double sum = 0;

	qsort(values, count, sizeof(*values), ascending);
	for (int i = trimmed; i < count - trimmed; i++)
		sum += values[i];

	return sum / (count - 2 * trimmed);
}

static void end_slope(struct verdict *v, double mean)
{
	const struct forecast *forecast = &v->answer.forecast;
	bool is_after_reload = v->tally.count;

	if (is_after_reload) {
		double moved = fabs(mean - v->slope.before_reload) / forecast->control.step;

		v->finding = moved < MOVED ? GOOD : NOT_STORED;
	} else if (fabs(log(mean / forecast->control.flicker)) < log(OFF_CURVE)) {
		/* The votes come next: a move from a far value could leave the board's limits. */
		v->slope.before_reload = mean;
		verdict_ask_for_vote(v);
	} else {
		v->finding = SLOPE_UNCLEAR;
	}
}

/* It takes as many readings as tell one tolerance from their noise. */
static void take_slope(struct verdict *v, const struct measurement *m)
{
	double error = hypot(verdict_error(v, m), measurement_error(m) - m->error);
	/* Two such means are compared. */
	double needed = 2 * pow(error / (MOVED_ERROR * v->answer.forecast.control.step), 2);

	if (!v->terms.knows_noise)
		needed = fmax(needed, METER_READINGS);

	v->slope.readings[v->slope.count++] = is_over_range(m) ? INFINITY : m->flicker;
	if (v->slope.count < fmin(needed, SLOPE_READINGS))
		verdict_ask_again(v, TO_JUDGE, take_slope);
	else
		end_slope(v, trimmed_mean(v->slope.readings, v->slope.count));
}

/* A meter's first reading may lag. */
static void skip_reading(struct verdict *v, const struct measurement *m)
{
	(void)m;
	verdict_ask_again(v, TO_JUDGE, take_slope);
}

static void start_slope(struct verdict *v)
{
	v->slope.count = 0;
	verdict_ask_at(v, v->answer.forecast.control.code, TO_JUDGE,
		       v->terms.knows_noise ? take_slope : skip_reading);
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
	v->store_is_proven = old_flicker > CLEARLY_MORE * answer->forecast.most;

	if (v->store_is_proven)
		verdict_ask_for_vote(v);
	else
		start_slope(v);
}

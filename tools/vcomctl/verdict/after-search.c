// SPDX-License-Identifier: GPL-2.0-only
/* Judging a panel after a search, whose curve foretells each reading */

#include <math.h>

#include "verdict/judge.h"

/* A panel whose slope is below this share of its lot's has another pattern, or little light. */
#define FAINT_SLOPE	0.4
/* A control move's rise must be at least this share of the curve's, and the reverse. */
#define LIKE_CURVE	0.6
/* A sensor that clips the crests of the light still measures this share of the rise. */
#define LEFT_BY_CLIPPING	0.5
/* A reading may be disturbed. One that lags gets more tries, while it grows by this factor. */
#define CONTROL_TRIES	3
#define LAGGING_TRIES	12
#define GROWS		1.05

static enum finding compare_with_curve(const struct verdict *v)
{
	const struct forecast *forecast = &v->answer.forecast;
	const struct measurement *mean = &v->tally.mean.m;

	if (is_over_range(mean) || mean->low - mean->error > forecast->most)
		return ABOVE_CURVE;
	if (mean->high + SIGMAS * mean->error < forecast->least)
		return BELOW_CURVE;

	return GOOD;
}

/* Low flicker proves nothing, unless a wrong VCOM would have shown. */
static bool is_faint(const struct verdict *v)
{
	const struct search_answer *answer = &v->answer;

	if (answer->forecast.slope < FAINT_SLOPE * answer->lot_slope)
		return true;

	return !verdict_shows_pattern(v, &answer->strongest,
				      answer->forecast.highest / answer->strongest.flicker);
}

enum finding verdict_examine_searched(const struct verdict *v)
{
	enum finding finding = compare_with_curve(v);

	if (finding == GOOD)
		finding = verdict_compare_with_limit(v);
	if (finding != GOOD || !v->terms.limit.text)
		return finding;

	/* The search was wrong to give this panel up, and has not found its best code. */
	if (v->answer.forecast.given_up)
		return BELOW_CURVE;

	return is_faint(v) ? FAINT : GOOD;
}

static bool rises_like_curve(const struct forecast *forecast, const struct measurement *m)
{
	double foretold = forecast->control.flicker - forecast->flicker;
	double least = m->low - forecast->flicker, most = m->high - forecast->flicker;

	if (is_over_range(m))
		return least - SIGMAS * m->error > LEFT_BY_CLIPPING * LIKE_CURVE * foretold;

	return least > 0 && most > LIKE_CURVE * foretold && least < foretold / LIKE_CURVE;
}

static void take_control(struct verdict *v, const struct measurement *m)
{
	bool rises = rises_like_curve(&v->answer.forecast, m);
	int tries = m->low > GROWS * v->lag.last ? LAGGING_TRIES : CONTROL_TRIES;

	v->control.readings++;
	if (rises || v->control.readings >= tries)
		verdict_end_control(v, rises);
	else
		verdict_ask_again(v, TO_GUIDE, take_control);
}

void verdict_control_by_curve(struct verdict *v)
{
	v->control.code = v->answer.forecast.control.code;
	verdict_ask_at(v, v->control.code, TO_GUIDE, take_control);
}

void verdict_init_searched(struct verdict *v, const struct terms *terms,
			   const struct search_answer *answer, const struct judge *judge)
{
	*v = (struct verdict) {
		.terms = *terms,
		.judge = judge,
		.way_back = { .action = TURN, .code = answer->forecast.code },
		.is_at_code = true,
		.least_votes = 2,
		.noise = answer->forecast.noise,
		.answer = *answer,
		.lag.last = NAN,
	};
}

void verdict_after_search(struct verdict *v, const struct terms *terms,
			  const struct search_answer *answer, bool is_first_of_two)
{
	static const struct judge judge = {
		.examine = verdict_examine_searched,
		.consider = verdict_consider,
		.start_control = verdict_control_by_curve,
	};

	verdict_init_searched(v, terms, answer, &judge);
	if (is_first_of_two)
		v->least_votes = 1;
	v->take = answer->forecast.lags ? verdict_take_after_move : verdict_take_vote;

	if (terms->limit.text && isnan(limit_figure(&terms->limit, answer->strongest.figures)))
		v->finding = OTHER_UNIT;
	else
		verdict_add(v, &answer->last);
}

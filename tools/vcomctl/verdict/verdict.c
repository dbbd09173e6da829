// SPDX-License-Identifier: GPL-2.0-only
/* The steps that all verdicts share: gathering votes until they are clear */

#include <math.h>

#include "verdict/judge.h"

/* A mean that is known to within this share of the limit is taken as it is. */
#define PRECISE		0.01
/* A sensor that has not been moved sees the same light, to within this share. */
#define SAME_LIGHT	0.08
/* In codes */
#define WIDE_RANGE	96
/* A reading was on its way if the next has gone on by this share, and by so many errors. */
#define GONE_ON		0.01
#define GONE_ON_SIGMAS	2
#define MAX_RETAKES	60

void verdict_add(struct verdict *v, const struct measurement *m)
{
	verdict_watch_floor(v, m);
	v->take(v, m);
	v->lag.last = m->low;
}

void verdict_ask_at(struct verdict *v, int code, enum purpose why, reading_taker take)
{
	v->request = (struct request) { TURN, code, why };
	v->take = take;
	v->is_at_code = false;
}

void verdict_ask_again(struct verdict *v, enum purpose why, reading_taker take)
{
	v->request = (struct request) { STAY, v->request.code, why };
	v->take = take;
}

double verdict_error(const struct verdict *v, const struct measurement *m)
{
	return v->terms.knows_noise ? m->error : hypot(m->error, v->noise * m->flicker);
}

/* Without a limit, a panel may have the most that the curve allows. */
static struct vote weigh(const struct verdict *v, const struct measurement *m)
{
	const struct limit *limit = &v->terms.limit;
	struct vote vote = { .m = *m, .level = INFINITY };

	if (is_over_range(m))
		return vote;

	vote.m.error = verdict_error(v, m);
	if (limit->text) {
		vote.level = limit_share(limit, m->figures);
		vote.high = limit_share(limit, m->top);
		vote.doubt = limit_doubt(limit, &vote.m);
	} else {
		vote.level = m->flicker / v->answer.forecast.most;
		vote.high = m->high / v->answer.forecast.most;
		vote.doubt = vote.m.error / v->answer.forecast.most;
	}
	vote.low = fmax(vote.level - (vote.high - vote.level), 0);
	vote.doubt = hypot(vote.doubt, PRECISE / 4);

	/* No panel passes on such votes until the floor has been shown to lie under the limit. */
	if (is_below_floor(m))
		vote.high = fmin(vote.high, 1);

	return vote;
}

void verdict_take_vote(struct verdict *v, const struct measurement *m)
{
	tally_add(&v->tally, weigh(v, m));
	v->judge->consider(v);
}

static bool was_on_its_way(const struct verdict *v, const struct measurement *next)
{
	double step = next->low - v->lag.held.low;
	double noise = GONE_ON_SIGMAS * M_SQRT2 * verdict_error(v, next);

	if (step * (v->lag.held.low - v->lag.from) < 0)
		return false;
	if (v->lag.is_moving && next->may_be_fading)
		return true;

	/* The last steps of a slow meter are smaller than its noise, but all go one way. */
	return fabs(step) > fmax(GONE_ON * next->flicker, v->lag.is_moving ? 0 : noise);
}

static void take_after_held(struct verdict *v, const struct measurement *m)
{
	v->lag.is_moving = was_on_its_way(v, m);

	if (!v->lag.is_moving) {
		tally_add(&v->tally, weigh(v, &v->lag.held));
		verdict_take_vote(v, m);
	} else if (v->lag.retakes++ < MAX_RETAKES) {
		verdict_take_after_move(v, m);
	} else {
		v->finding = UNSETTLED;
	}
}

void verdict_take_after_move(struct verdict *v, const struct measurement *m)
{
	v->lag.from = v->lag.last;
	v->lag.held = *m;
	verdict_ask_again(v, TO_JUDGE, take_after_held);
}

static void give_up(struct verdict *v)
{
	bool is_over = tally_is_clear(&v->tally, 2) && v->tally.mean.level > 1;

	v->finding = v->terms.limit.text && is_over ? OVER_LIMIT : IN_DOUBT;
}

void verdict_ask_for_vote(struct verdict *v)
{
	bool is_close = v->tally.agreeing > 1 && v->judge->examine(v) == UNDECIDED;
	bool may_lag = v->terms.may_lag && !v->is_at_code;

	if (v->tally.count + (may_lag ? 2 : 1) > TALLY_READINGS) {
		give_up(v);
		return;
	}

	v->request = v->is_at_code ? (struct request) { .action = STAY } : v->way_back;
	v->request.purpose = is_close ? TO_END_DOUBT : TO_JUDGE;
	v->take = may_lag ? verdict_take_after_move : verdict_take_vote;
	v->is_at_code = true;
}

enum finding verdict_compare_with_limit(const struct verdict *v)
{
	const struct vote *mean = &v->tally.mean;
	double margin = mean->doubt > PRECISE ? SIGMAS * mean->doubt : 0;

	if (!v->terms.limit.text || is_below_floor(&mean->m) || mean->high + margin <= 1)
		return GOOD;

	return mean->low - margin > 1 ? OVER_LIMIT : UNDECIDED;
}

bool verdict_shows_pattern(const struct verdict *v, const struct measurement *m, double factor)
{
	/* Narrow limits on a board leave the flicker less room to rise. */
	factor *= fmax((double)WIDE_RANGE / (v->terms.last - v->terms.first), 1);

	return limit_can_show(&v->terms.limit, m->figures, factor);
}

/* A sensor that has been lifted, or that is stuck, sees other light or no flicker at all. */
static bool light_shows_panel(const struct verdict *v)
{
	const struct tally *tally = &v->tally;

	for (int i = 0; i < tally->count; i++)
		if (!(fabs(tally->votes[i].m.light / v->answer.strongest.light - 1) < SAME_LIGHT))
			return false;

	return tally->mean.m.flicker > SEEN_SIGMAS * tally->mean.m.error;
}

static bool is_back_from_control(const struct verdict *v)
{
	/* A meter's reading needs one more to bear it out. */
	int needed = v->terms.knows_noise ? 1 : 2;
	const struct tally *tally = &v->tally;

	for (int i = tally->count - needed; i < tally->count; i++)
		if (i < v->control.votes_before || !votes_agree(&tally->votes[i], &tally->mean))
			return false;

	return true;
}

static bool is_time_for_control(const struct verdict *v)
{
	if (v->control.followed || v->tally.count >= TALLY_READINGS - 2)
		return false;

	/* A sensor's second reading may show the panel, and is quicker than a move. */
	return !v->terms.knows_noise || v->tally.count > 1;
}

static void pass(struct verdict *v)
{
	if (is_below_floor(&v->tally.votes[v->tally.count - 1].m) && !v->floor.zero_is_good)
		verdict_seek_floor(v);
	else
		v->finding = GOOD;
}

void verdict_consider(struct verdict *v)
{
	enum finding finding = v->tally.agreeing ? v->judge->examine(v) : UNDECIDED;
	bool sees_panel = v->control.followed ? is_back_from_control(v) : light_shows_panel(v);

	if (finding == GOOD && sees_panel && tally_is_clear(&v->tally, v->least_votes))
		pass(v);
	else if (finding == GOOD && !sees_panel && is_time_for_control(v))
		v->judge->start_control(v);
	else if (finding != GOOD && finding != UNDECIDED && tally_is_clear(&v->tally, 2))
		v->finding = finding;
	else
		verdict_ask_for_vote(v);
}

void verdict_end_control(struct verdict *v, bool followed)
{
	v->control.followed = followed;
	v->control.votes_before = v->tally.count;
	v->control.mean_before = v->tally.mean;
	/* If a 0 comes back in place of a number, the panel may have gone dark. */
	if (!is_below_floor(&v->tally.mean.m))
		v->floor.zero_is_good = false;

	if (followed)
		verdict_ask_for_vote(v);
	else
		v->finding = NOT_SEEN;
}

// SPDX-License-Identifier: GPL-2.0-only
/* Judging a panel as it comes, with no curve to say what its flicker should be */

#include <math.h>

#include "verdict/judge.h"

/* Of a meter, as a share of its reading */
#define USUAL_NOISE	0.03
/* The share of the range that a control move goes, and the factor by which the flicker must rise */
#define AWAY		0.1
#define RISE		1.3
/* So many votes seldom fall one after another by chance. */
#define FALLING_VOTES	5

/* Where a control move goes, until the flicker has risen */
enum place { NEARBY, FAR_END, NEAR_END, PLACES };

static bool has_risen(const struct measurement *here, const struct measurement *away)
{
	return away->low - SIGMAS * away->error > RISE * here->flicker + SIGMAS * here->error;
}

/* A very slow meter comes back from the control move in steps that are smaller than its noise. */
static bool is_still_falling(const struct verdict *v)
{
	const struct tally *tally = &v->tally;

	for (int i = v->control.votes_before + 1; i < tally->count; i++)
		if (!(tally->votes[i].level < tally->votes[i - 1].level))
			return false;

	return v->control.followed && tally->count - v->control.votes_before >= FALLING_VOTES;
}

static enum finding examine(const struct verdict *v)
{
	const struct vote *mean = &v->tally.mean;
	enum finding finding;

	if (v->code_is_assumed && v->control.followed &&
	    !votes_agree(&v->control.mean_before, mean))
		return OTHER_START;
	if (is_over_range(&mean->m))
		return OVER_RANGE;

	finding = verdict_compare_with_limit(v);
	if (finding == OVER_LIMIT && is_still_falling(v))
		return UNSETTLED;

	/* The move was judged against the first reading, which may since have been outvoted. */
	if (finding == GOOD && v->control.followed && !has_risen(&mean->m, &v->control.lowest))
		return NOT_SEEN;

	return finding;
}

static int code_of(const struct verdict *v, enum place place)
{
	int first = v->terms.first, last = v->terms.last, code = v->way_back.code;
	bool upward = code != UNREADABLE_CODE && code - first < last - code;
	int codes = ceil(AWAY * (last - first));

	if (place == NEARBY)
		return upward ? code + codes : code - codes;

	return upward == (place == FAR_END) ? last : first;
}

static void take_control(struct verdict *v, const struct measurement *m);

static void try_place(struct verdict *v, enum place place)
{
	v->control.place = place;
	v->control.readings = 0;
	v->control.code = code_of(v, place);

	if (place < PLACES)
		verdict_ask_at(v, v->control.code, TO_GUIDE, take_control);
	else
		verdict_end_control(v, false);
}

static void take_control(struct verdict *v, const struct measurement *m)
{
	/* A meter's reading needs one more to bear it out. */
	int needed = v->terms.knows_noise ? 1 : 2;

	if (!v->control.readings || m->low < v->control.lowest.low)
		v->control.lowest = *m;
	v->control.readings++;

	if (!has_risen(&v->tally.mean.m, m) || !verdict_shows_pattern(v, m, 1))
		try_place(v, v->control.place + 1);
	else if (v->control.readings < needed)
		verdict_ask_again(v, TO_GUIDE, take_control);
	else
		verdict_end_control(v, true);
}

static void start_control(struct verdict *v)
{
	try_place(v, v->way_back.code == UNREADABLE_CODE ? FAR_END : NEARBY);
}

/* In the dark a sensor has no figures, whatever the limit's unit. */
static bool lacks_unit(const struct vote *vote)
{
	return isnan(vote->level) && !(vote->m.light <= 0);
}

/* There may be no way back to how such a panel came, so that is read in full first. */
static bool must_stay(const struct verdict *v)
{
	if (!v->code_is_assumed || v->control.followed)
		return false;

	return v->tally.agreeing && !tally_is_clear(&v->tally, 2);
}

/* No search has shown that this panel flickers at all. Too much flicker shows it by itself. */
static bool is_known_to_flicker(const struct verdict *v)
{
	const struct vote *mean = &v->tally.mean;

	if (v->control.followed || is_over_range(&mean->m))
		return true;

	return mean->level > 1 && mean->m.flicker > SEEN_SIGMAS * mean->m.error;
}

static void consider(struct verdict *v)
{
	if (lacks_unit(&v->tally.votes[v->tally.count - 1]))
		v->finding = OTHER_UNIT;
	else if (must_stay(v))
		verdict_ask_for_vote(v);
	else if (!is_known_to_flicker(v))
		start_control(v);
	else
		verdict_consider(v);
}

void verdict_as_it_comes(struct verdict *v, const struct terms *terms, int code, bool is_assumed)
{
	static const struct judge judge = {
		.examine = examine,
		.consider = consider,
		.start_control = start_control,
	};

	*v = (struct verdict) {
		.terms = *terms,
		.judge = &judge,
		.way_back = { .action = code == UNREADABLE_CODE ? RELOAD : TURN, .code = code },
		.least_votes = 2,
		.noise = USUAL_NOISE,
		.answer.strongest = NO_MEASUREMENT,
		.code_is_assumed = is_assumed,
		.lag.last = NAN,
	};

	verdict_ask_for_vote(v);
	if (code != UNREADABLE_CODE)
		v->request.action = MEET;
}

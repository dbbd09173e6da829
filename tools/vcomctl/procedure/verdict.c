// SPDX-License-Identifier: GPL-2.0-only
/*
 * Judging a panel at the code that it keeps
 *
 * A pass needs all of these, and whatever leaves one in doubt asks for another reading:
 *
 *  - Several readings agree with each other, and clearly outnumber those that do not.
 *  - They agree with the curve, if a search has fitted one.
 *  - Their mean is under the limit, by more than its error.
 *  - The instrument still sees the panel, and the panel's pattern is able to flicker.
 */

#include <math.h>

#include "base/report.h"
#include "procedure/control.h"
#include "procedure/reading.h"
#include "procedure/tally.h"
#include "procedure/verdict.h"

#define SIGMAS		3
/* The readings' mean may lie below the curve by this share. */
#define LIKE_CURVE	0.25
/* A mean that is known to within this share of the limit is taken as it is. */
#define PRECISE		0.01
/* A sensor sees the panel if the flicker is this many errors, in light that has hardly changed. */
#define SEEN_SIGMAS	6
#define SAME_LIGHT	0.08
/* A panel whose slope is below this share of its lot's has another pattern, or little light. */
#define FAINT_SLOPE	0.4

enum finding {
	UNDECIDED,
	GOOD,
	OVER_LIMIT,
	OVER_RANGE,
	ABOVE_CURVE,
	BELOW_CURVE,
	NOT_SEEN,	/* the flicker did not follow the control move */
	FAINT,
	OTHER_START,	/* the panel did not come at the code that the user gave */
	IN_DOUBT,
};

struct evidence {
	enum occasion occasion;
	struct tally tally;

	/* Of the control move */
	bool controlled;		/* the flicker has followed it */
	int before;			/* the number of readings before it */
	struct vote came;		/* their mean */
	struct measurement away;	/* what it gave, where there is no curve */
};

/* Without a limit, a panel may have the most that the curve allows. */
static struct vote weigh(const struct calibration *c, struct measurement m)
{
	struct vote vote = { .m = m, .level = INFINITY };

	if (m.over)
		return vote;

	vote.m.error = reading_error(c, &m);
	if (c->limit.text) {
		vote.level = limit_share(&c->limit, m.figures);
		vote.doubt = limit_doubt(&c->limit, &vote.m);
	} else {
		vote.level = m.flicker / reading_at_most(c);
		vote.doubt = vote.m.error / reading_at_most(c);
	}
	vote.doubt = hypot(vote.doubt, PRECISE / 4);

	return vote;
}

static enum finding compare_with_curve(const struct calibration *c, const struct measurement *m)
{
	const struct search *search = &c->search;
	double least = search_flicker_at(search, search->code) * (1 - LIKE_CURVE);

	if (m->over || m->flicker - m->error > reading_at_most(c))
		return ABOVE_CURVE;
	if (m->flicker + SIGMAS * m->error < least - search_slope(search) * search->tolerance / 2)
		return BELOW_CURVE;

	return GOOD;
}

static enum finding compare_with_limit(const struct calibration *c, const struct vote *mean)
{
	if (!c->limit.text)
		return GOOD;
	if (mean->doubt > PRECISE && fabs(mean->level - 1) < SIGMAS * mean->doubt)
		return UNDECIDED;
	if (mean->level > 1)
		return OVER_LIMIT;

	/* The search gave this panel up, and has not found its best code. */
	return c->search.state == SEARCH_REJECT ? BELOW_CURVE : GOOD;
}

/* Low flicker proves nothing, unless a wrong VCOM would have shown. */
static bool is_faint(const struct calibration *c)
{
	const struct search *search = &c->search;
	double most = fmax(search_flicker_at(search, search->first),
			   search_flicker_at(search, search->last));

	if (!c->limit.text)
		return false;
	if (search_slope(search) < FAINT_SLOPE * c->lot_slope)
		return true;

	return !reading_shows_pattern(c, &c->witness, most / c->witness.flicker);
}

static enum finding examine_without_curve(const struct calibration *c, const struct evidence *e)
{
	const struct vote *mean = &e->tally.mean;
	enum finding finding;

	if (c->knob.ops->start_is_assumed && e->controlled && !votes_agree(&e->came, mean))
		return OTHER_START;
	if (mean->m.over)
		return OVER_RANGE;

	/* The move was judged against the first reading, which may since have been outvoted. */
	finding = compare_with_limit(c, mean);
	if (finding == GOOD && e->controlled && !control_has_risen(&mean->m, &e->away))
		return NOT_SEEN;

	return finding;
}

static enum finding examine(const struct calibration *c, const struct evidence *e)
{
	enum finding finding;

	if (e->occasion == AS_IT_COMES)
		return examine_without_curve(c, e);

	finding = compare_with_curve(c, &e->tally.mean.m);
	if (finding == GOOD)
		finding = compare_with_limit(c, &e->tally.mean);
	if (finding == GOOD && is_faint(c))
		finding = FAINT;

	return finding;
}

/* A sensor that has been lifted, or that is stuck, sees other light or no flicker at all. */
static bool shows_panel(const struct calibration *c, const struct evidence *e)
{
	for (int i = 0; i < e->tally.count; i++)
		if (!(fabs(e->tally.votes[i].m.light / c->witness.light - 1) < SAME_LIGHT))
			return false;

	return e->tally.mean.m.flicker > SEEN_SIGMAS * e->tally.mean.m.error;
}

/* Return: UNDECIDED if the flicker follows a move, NOT_SEEN if it does not, or -1. */
static int control(struct calibration *c, struct evidence *e)
{
	int ret;

	e->before = e->tally.count;
	e->came = e->tally.mean;
	if (e->occasion == AS_IT_COMES)
		ret = control_without_curve(c, &e->tally.mean.m, &e->away, &e->controlled);
	else
		ret = control_by_curve(c, &e->controlled);
	if (ret)
		return -1;

	return e->controlled ? UNDECIDED : NOT_SEEN;
}

static int read_next(struct calibration *c, struct evidence *e)
{
	bool at_code = c->knob.code == c->search.code;
	enum purpose purpose = TO_JUDGE;
	struct measurement m;
	int ret;

	if (e->tally.agreeing > 1 && examine(c, e) == UNDECIDED)
		purpose = TO_END_DOUBT;

	if (at_code && e->tally.count)
		ret = read_again(c, purpose, &m);
	else if (e->occasion == AFTER_RELOAD || c->search.code == KNOB_UNKNOWN)
		ret = read_reloaded(c, purpose, &m);
	else if (at_code)
		ret = read_settled(c, purpose, &m);
	else
		ret = read_at(c, c->search.code, purpose, &m);
	if (ret)
		return -1;

	/* In the dark a sensor has no figures, whatever the limit's unit. */
	if (e->occasion == AS_IT_COMES && !m.over && !(m.light <= 0) &&
	    limit_check_unit(&c->limit, c->equipment.instrument, m.figures))
		return -1;

	tally_add(&e->tally, weigh(c, m));

	return 0;
}

/* No search has shown that this panel flickers at all. Too much flicker shows it by itself. */
static bool lacks_first_sign(const struct evidence *e)
{
	const struct measurement *m = &e->tally.mean.m;

	if (e->occasion != AS_IT_COMES || !e->tally.count || e->controlled || m->over)
		return false;

	return !(e->tally.mean.level > 1 && m->flicker > SEEN_SIGMAS * m->error);
}

/* There may be no way back to how such a panel came, so that is read in full first. */
static bool must_stay(const struct calibration *c, const struct evidence *e)
{
	if (e->occasion != AS_IT_COMES || !c->knob.ops->start_is_assumed || e->controlled)
		return false;

	return e->tally.agreeing && !tally_is_clear(&e->tally, 2);
}

static bool sees_panel(const struct calibration *c, const struct evidence *e)
{
	/* A meter cannot show that a reading was disturbed, so one more must bear it out. */
	int needed = c->equipment.instrument->knows_noise ? 1 : 2;
	const struct tally *tally = &e->tally;

	if (!e->controlled)
		return shows_panel(c, e);

	for (int i = tally->count - needed; i < tally->count; i++)
		if (i < e->before || !votes_agree(&tally->votes[i], &tally->mean))
			return false;

	return true;
}

static bool is_time_for_control(const struct calibration *c, const struct evidence *e)
{
	if (e->controlled || e->tally.count >= TALLY_READINGS - 2)
		return false;

	/* A sensor's second reading may show the panel, and is quicker than a move. */
	return !c->equipment.instrument->knows_noise || e->tally.count > 1;
}

/* Return: a finding, or -1 after a failure. */
static int consider(struct calibration *c, struct evidence *e)
{
	enum finding finding = e->tally.agreeing ? examine(c, e) : UNDECIDED;
	int least = e->occasion == BEFORE_BLIND_STORE ? 1 : 2;

	if (must_stay(c, e))
		return UNDECIDED;
	if (lacks_first_sign(e))
		return control(c, e);
	if (finding != GOOD)
		return tally_is_clear(&e->tally, 2) ? finding : UNDECIDED;
	if (sees_panel(c, e))
		return tally_is_clear(&e->tally, least) ? GOOD : UNDECIDED;

	return is_time_for_control(c, e) ? control(c, e) : UNDECIDED;
}

static bool follows_search(enum occasion occasion)
{
	return occasion == AFTER_SEARCH || occasion == BEFORE_BLIND_STORE;
}

static int gather(struct calibration *c, struct evidence *e)
{
	int finding;

	if (follows_search(e->occasion))
		tally_add(&e->tally, weigh(c, c->last));

	while ((finding = consider(c, e)) == UNDECIDED && e->tally.count < TALLY_READINGS)
		if (read_next(c, e))
			return -1;

	if (finding != UNDECIDED)
		return finding;
	if (c->limit.text && tally_is_clear(&e->tally, 2) && e->tally.mean.level > 1)
		return OVER_LIMIT;

	return IN_DOUBT;
}

int verdict_not_stored(struct calibration *c)
{
	c->stored = false;

	return fail(FAIL_UNCONFIRMED,
		    "The flicker changed when the EEPROM was reloaded, so it was not programmed. Check the programming voltage and its switch.");
}

static int announce(struct calibration *c, enum finding found, enum occasion occasion)
{
	const struct instrument *instrument = c->equipment.instrument;

	if (found == ABOVE_CURVE && occasion == AFTER_RELOAD)
		return verdict_not_stored(c);

	switch (found) {
	case GOOD:
		return 0;
	case OVER_LIMIT:
		return limit_refuse(&c->limit, instrument, &c->last);
	case OVER_RANGE:
		return fail(FAIL_SATURATED,
			    "The %s is saturated. The panel flickers far too much, or its light is too bright.",
			    instrument->name);
	case NOT_SEEN:
		return fail(FAIL_NO_SIGNAL,
			    "The flicker did not rise when VCOM was moved, so low flicker proves nothing. Check that the panel shows the pattern, and that the %s stays on it.",
			    instrument->name);
	case OTHER_START:
		return fail(FAIL_KNOB,
			    "The flicker at --knob-start differs from the flicker before the first move, so the panel was not at that code.");
	case FAINT:
		return fail(FAIL_NO_SIGNAL,
			    "The panel flickers too little at a wrong VCOM, so low flicker proves nothing. Check its pattern and its backlight, and that the %s faces it.",
			    instrument->name);
	default:
		return fail(FAIL_NOISY,
			    "The readings do not agree well enough to pass the panel. Steady the %s, and try again.%s",
			    instrument->name, instrument->suspect);
	}
}

static bool is_against_search(enum finding found)
{
	return found == ABOVE_CURVE || found == BELOW_CURVE || found == NOT_SEEN;
}

int verdict_give(struct calibration *c, enum occasion occasion)
{
	struct evidence e = { .occasion = occasion };
	int finding;

	if (follows_search(occasion) &&
	    limit_check_unit(&c->limit, c->equipment.instrument, c->witness.figures))
		return -1;

	finding = gather(c, &e);
	if (finding < 0)
		return -1;
	if (is_against_search(finding) && follows_search(occasion) && !c->second_search)
		return SEARCH_AGAIN;

	c->last = e.tally.mean.m;
	c->found = finding == GOOD || finding == OVER_LIMIT || occasion == AFTER_RELOAD;

	return announce(c, finding, occasion);
}

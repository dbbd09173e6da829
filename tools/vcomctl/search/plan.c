// SPDX-License-Identifier: GPL-2.0-only
/* When a search stops, and what it does until then */

#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "search/plan.h"
#include "search/valley.h"

#define SURE		0.995
/* With no earlier panels to go by, a meter's outliers mislead more easily. */
#define SURE_ALONE	0.998
/* The confirming reading is evidence too, and usually makes up the difference. */
#define NEARLY_SURE	0.985
#define LIKELY		0.95
/* A curve has up to six unknowns. Fewer readings than this could agree by luck. */
#define MIN_READINGS	7
/* Earlier panels have already told most of them. */
#define HISTORY_READINGS	4
#define SIGNAL_SIGMAS	6
/* Past this share of a reading, noise is no longer what the curves assume. */
#define MAX_NOISE	0.4
#define MAX_MISFIT	30
#define MAX_OUTLIERS	0.3
#define RIM_READINGS	3
/* An answer is not the null if so many readings are against it, as by being this share of it. */
#define CONTRARY_READINGS	3
#define LOWER		0.7
#define FAR_LOWER	0.25

static double chance_near(const struct search *s, int code)
{
	return candidates_between(&s->candidates, code - s->tolerance, code + s->tolerance);
}

/* A reading at @code ends the search if the best code is near, or if the panel is of no use. */
static double chance_to_end(const struct search *s, int code)
{
	return fmax(chance_near(s, code),
		    candidates_too_high(&s->candidates, code, s->reject_above));
}

static bool any_signal(const struct search *s)
{
	for (int i = 0; i < s->count; i++)
		if (s->readings[i].value > SIGNAL_SIGMAS * s->readings[i].error)
			return true;

	return false;
}

/* With lag, the flicker that is reported must not still hold a long move. */
static bool at_rest(const struct search *s)
{
	return !search_sees_lag(s) ||
	       abs(s->readings[s->count - 1].code - s->readings[s->count - 2].code) <= s->tolerance;
}

int count_good(const struct search *s)
{
	int good = 0;

	for (const struct reading *r = s->readings; r < s->readings + s->count; r++)
		good += !r->over && counts(s, r);

	return good;
}

bool is_spent(const struct search *s)
{
	return s->count >= s->max_readings;
}

/* The best of the curves need not be a good one. */
bool fit_is_sane(const struct search *s)
{
	const struct expectation *e = &s->candidates.expected;

	return e->noise < MAX_NOISE && e->misfit < MAX_MISFIT + 2 * s->count &&
	       e->outliers < MAX_OUTLIERS * count_good(s);
}

static double chance_of_flat(const struct search *s)
{
	return any_signal(s) ? s->candidates.expected.flat : 1;
}

static double chance_needed(const struct search *s)
{
	return s->may_lag && !s->candidates.history ? SURE_ALONE : SURE;
}

/* Whether it is clearly lower than the answer, or over range too near to it */
static bool is_contrary(const struct search *s, const struct reading *r)
{
	double share = fmax(fmin(LOWER, exp(-SURPRISE_SIGMAS * search_noise(s))), FAR_LOWER);

	if (!r->over)
		return reading_at_most(r) < share * search_flicker_at(s, s->code);

	/* A meter that lags may still have been over range from the code before. */
	if (r == s->readings || r[-1].over)
		return false;

	/* The fit may have made a cliff of this arm, so the other one is asked. */
	return search_flicker_at(s, 2 * s->code - r->code) < FAR_LOWER * r->value;
}

/* The fit takes such readings for disturbed ones, however often they come. */
static bool is_contradicted(const struct search *s)
{
	int contrary = 0;

	for (const struct reading *r = s->readings; r < s->readings + s->count; r++)
		contrary += counts(s, r) && is_contrary(s, r);

	return contrary >= CONTRARY_READINGS;
}

/* Each of the next steps returns whether it has decided. */
static bool end_if_late(struct search *s)
{
	if (count_good(s) < MIN_READINGS || !fit_is_sane(s) || s->candidates.expected.late < SURE)
		return false;

	decide(s, SEARCH_LATE, s->candidates.centre);

	return true;
}

static bool climb_to_rims(struct search *s)
{
	const struct candidates *set = &s->candidates;
	int rim;

	if (!s->confirmed || !s->narrowed_at || !s->may_lag)
		return false;
	if (readings_climb_both_arms(s->readings, s->count, set->first, set->last, &rim))
		return false;

	if (is_spent(s) || times_read(s, rim) >= RIM_READINGS)
		s->state = SEARCH_CONTRADICTORY;
	else
		decide(s, SEARCH_READ, rim);

	return true;
}

static bool end_if_confirmed(struct search *s)
{
	const struct candidates *set = &s->candidates;

	if (!s->confirmed || !fit_is_sane(s) || chance_of_flat(s) >= 1 || !at_rest(s))
		return false;

	if (is_contradicted(s))
		s->state = SEARCH_CONTRADICTORY;
	else if (chance_near(s, s->code) >= chance_needed(s))
		s->state = SEARCH_FOUND;
	else if (!s->may_lag && readings_end_on_crest(s->readings, s->count, set->first, set->last))
		s->state = SEARCH_CONTRADICTORY;
	else
		s->state = SEARCH_REJECT;

	return true;
}

static bool end_if_flat(struct search *s)
{
	const struct expectation *e = &s->candidates.expected;
	double needed = LIKELY;

	if (is_spent(s) || count_good(s) >= FLAT_READINGS)
		needed = 0.5;
	/* Readings that are all over the place, or that have one low, may yet prove late. */
	else if (e->noise > SCATTERED || e->outliers > 0.5)
		needed = 1;

	if (count_good(s) < MIN_READINGS || chance_of_flat(s) < needed)
		return false;

	decide(s, SEARCH_FLAT, s->candidates.centre);

	return true;
}

static bool end_if_outside(struct search *s)
{
	const struct candidates *set = &s->candidates;
	double below = candidates_between(set, INT_MIN, set->first - 1);
	double above = candidates_between(set, set->last + 1, INT_MAX);
	int end = below > above ? set->first : set->last;
	int unseen;

	if (count_good(s) < MIN_READINGS || !fit_is_sane(s))
		return false;
	if (fmax(below, above) < (is_spent(s) ? 0.5 : SURE))
		return false;

	/* Beyond a crest, the flicker falls towards an end too. */
	unseen = furthest_from_readings(s, end);
	if (unseen != end && !is_spent(s))
		decide(s, SEARCH_READ, unseen);
	else
		decide(s, end == s->first || end == s->last ? SEARCH_OUTSIDE : SEARCH_FALLS, end);

	return true;
}

static bool end_if_spent(struct search *s)
{
	int over = 0;

	if (!is_spent(s))
		return false;

	for (int i = 0; i < s->count; i++)
		over += s->readings[i].over;
	decide(s, 2 * over > s->count ? SEARCH_OVER : SEARCH_NOISY, s->candidates.centre);

	return true;
}

/* More readings do not mend this. Something has changed, and the earlier ones no longer hold. */
static bool end_if_contradictory(struct search *s)
{
	/* A sensor that waits for the cell knows most of its noise. */
	bool scattered = !s->may_lag && s->candidates.expected.noise > SCATTERED;

	if (count_good(s) <= FLAT_READINGS || (fit_is_sane(s) && !scattered))
		return false;

	decide(s, SEARCH_CONTRADICTORY, s->candidates.centre);

	return true;
}

static bool explore_if_lost(struct search *s)
{
	if (chance_of_flat(s) <= 0.5 && s->candidates.expected.late <= 0.5)
		return false;

	decide(s, SEARCH_READ, spread_code(s));

	return true;
}

static bool repeat_if_lagging(struct search *s)
{
	return s->confirmed && !at_rest(s);
}

static bool confirm_if_nearly_sure(struct search *s)
{
	int best = in_range(s, s->candidates.centre);
	double needed = s->state == SEARCH_CONFIRM ? chance_needed(s) : NEARLY_SURE;

	if (count_good(s) + 1 < (s->candidates.history ? HISTORY_READINGS : MIN_READINGS))
		return false;
	/* Noise has valleys too, so the readings that chose one are no evidence for it. */
	if (s->narrowed_at && s->count - s->narrowed_at < MIN_READINGS)
		return false;
	if (chance_to_end(s, best) < needed)
		return false;

	decide(s, SEARCH_CONFIRM, best);

	return true;
}

void plan(struct search *s, bool was_expected)
{
	static bool (* const steps[])(struct search *s) = {
		end_if_late, climb_to_rims, end_if_confirmed, end_if_flat, end_if_outside,
		end_if_spent, end_if_contradictory, explore_if_lost, repeat_if_lagging,
		confirm_if_nearly_sure,
	};

	s->confirmed = was_expected && chance_to_end(s, s->code) >= chance_needed(s);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		if (steps[i](s))
			return;

	decide(s, SEARCH_READ, most_telling_code(s));
}

int search_tolerance_needed(const struct search *s)
{
	int best = in_range(s, s->candidates.centre);

	if (!fit_is_sane(s))
		return 0;

	/* The next search should not need all of its readings. */
	for (int codes = s->tolerance; codes < (s->last - s->first) / 8; codes += codes / 4 + 1)
		if (candidates_between(&s->candidates, best - codes, best + codes) >= SURE)
			return 2 * codes;

	return 0;
}

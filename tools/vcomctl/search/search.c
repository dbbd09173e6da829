// SPDX-License-Identifier: GPL-2.0-only
/* Where to read next, and when to stop */

#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "search/search.h"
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
/* Pure noise can always be a very faint V, so it is not waited out for ever. */
#define FLAT_READINGS	20
#define SURPRISE_SIGMAS	3
#define SIGNAL_SIGMAS	6
/* Past this share of a reading, noise is no longer what the curves assume. */
#define MAX_NOISE	0.4
#define SCATTERED	0.15
#define MAX_MISFIT	30
#define MAX_OUTLIERS	0.3
#define OPENING		2
#define CREST_READINGS	9
#define RIM_READINGS	3
#define MAY_BE_LATE	0.2
#define MAY_BE_SLOW	0.15
/* The range has been seen if each of so many points has a reading within this share of it. */
#define SURVEY_POINTS	16
#define NEARBY		0.1
/* An answer is not the null if so many readings are against it, as by being this share of it. */
#define CONTRARY_READINGS	3
#define LOWER		0.7
#define FAR_LOWER	0.25
/* A reading that is worth less than this tells nothing. */
#define WORTHLESS	0.000001

/* The candidates have a narrower range than the search, once it has found a valley. */
static int in_range(const struct search *s, double code)
{
	return lround(fmin(fmax(code, s->candidates.first), s->candidates.last));
}

static bool counts(const struct search *s, const struct reading *r)
{
	return reading_lies_in(r, s->candidates.first, s->candidates.last);
}

static void decide(struct search *s, enum search_state state, double code)
{
	s->state = state;
	s->code = in_range(s, code);
}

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

/* Beyond a reading that was over range, as seen from the centre, all would be. */
static bool within_range(const struct search *s, int code)
{
	for (const struct reading *r = s->readings; r < s->readings + s->count; r++)
		if (r->over && (r->code < s->candidates.centre ? code <= r->code : code >= r->code))
			return false;

	return true;
}

/* Before "no signal" is believed, the whole range has to be seen. */
static double spread_code(const struct search *s)
{
	const struct candidates *set = &s->candidates;

	return set->first + fmod(s->count * 0.382, 1) * (set->last - set->first);
}

static int times_read(const struct search *s, int code)
{
	int times = 0;

	for (int i = 0; i < s->count; i++)
		times += s->readings[i].code == code;

	return times;
}

static int most_telling_code(const struct search *s)
{
	int best = in_range(s, spread_code(s));
	double most = WORTHLESS;

	for (double away = 0; away < 2 * (s->last - s->first); away = 1 + away * 1.3) {
		for (int side = -1; side <= 1; side += 2) {
			int code = in_range(s, s->candidates.centre + side * away);
			/* There, and back to the centre in the end */
			double way = abs(code - s->code) + fabs(code - s->candidates.centre);
			double worth = candidates_predict(&s->candidates, code).worth /
				       (1 + s->travel * way);

			/* A meter that rounds says the same again, but not so at the next code. */
			worth /= 1 + times_read(s, code);
			if (worth > most && within_range(s, code)) {
				most = worth;
				best = code;
			}
		}
	}

	return best;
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

static int count_good(const struct search *s)
{
	int good = 0;

	for (const struct reading *r = s->readings; r < s->readings + s->count; r++)
		good += !r->over && counts(s, r);

	return good;
}

static bool is_spent(const struct search *s)
{
	return s->count >= s->max_readings;
}

/* The best of the curves need not be a good one. */
static bool fit_is_sane(const struct search *s)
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
	if (!s->confirmed || !fit_is_sane(s) || chance_of_flat(s) >= 1 || !at_rest(s))
		return false;

	if (is_contradicted(s))
		s->state = SEARCH_CONTRADICTORY;
	else if (chance_near(s, s->code) >= chance_needed(s))
		s->state = SEARCH_FOUND;
	else if (!s->may_lag && readings_end_on_crest(s->readings, s->count))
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

/* Return: the code that is furthest from any reading, or @otherwise if all have one nearby. */
static int furthest_from_readings(const struct search *s, int otherwise)
{
	int first = s->candidates.first, span = s->candidates.last - first, best = otherwise;
	double furthest = fmax(NEARBY * span, 1);

	for (int i = 0; i <= SURVEY_POINTS; i++) {
		int code = first + span * i / SURVEY_POINTS, nearest = span;

		for (const struct reading *r = s->readings; r < s->readings + s->count; r++)
			nearest = fmin(nearest, abs(r->code - code));
		if (nearest > furthest) {
			furthest = nearest;
			best = code;
		}
	}

	return best;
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

static void plan(struct search *s)
{
	static bool (* const steps[])(struct search *s) = {
		end_if_late, climb_to_rims, end_if_confirmed, end_if_flat, end_if_outside,
		end_if_spent, end_if_contradictory, explore_if_lost, repeat_if_lagging,
		confirm_if_nearly_sure,
	};

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		if (steps[i](s))
			return;

	decide(s, SEARCH_READ, most_telling_code(s));
}

/* One reading on each arm, as far as anybody can tell where they are */
static void open_at(struct search *s)
{
	const struct history *h = s->candidates.history;
	double span = s->last - s->first, side = s->count ? 1 : -1;

	/* A chip that travels comes from the nearer end, so that arm is read first. */
	if (h && h->centre.mean > s->first + span / 2)
		side = -side;

	if (h)
		decide(s, SEARCH_READ, h->centre.mean + 0.7 * side *
		       (history_spread(h, &h->centre, 1) + exp(h->terms[CURVE_WIDTH].mean)));
	else if (s->travel * span > 1)
		decide(s, SEARCH_READ, s->first + (s->count ? 0.5 : 0.15) * span);
	else
		decide(s, SEARCH_READ, s->first + (0.5 + 0.3 * side) * span);
}

void search_start(struct search *s)
{
	s->count = 0;
	s->narrowed_at = 0;
	candidates_start(&s->candidates, s->first, s->last, s->history, s->may_lag);
	open_at(s);
}

static bool as_expected(const struct search *s, const struct reading *r)
{
	struct prediction p = candidates_predict(&s->candidates, s->code);
	double doubt = sqrt(p.variance);

	if (r->under)
		return p.level - r->level < SURPRISE_SIGMAS * doubt;

	doubt = hypot(doubt, r->error / r->value);

	return !r->over && fabs(r->level - p.level) < SURPRISE_SIGMAS * doubt;
}

/* Return: how many readings lie in the candidates' range. */
static int gather(const struct search *s, struct reading *used)
{
	int count = 0;

	for (const struct reading *r = s->readings; r < s->readings + s->count; r++)
		if (counts(s, r))
			used[count++] = *r;

	return count;
}

/* A reading that lags belongs to another code than its own, so it can look like a crest's flank. */
static bool lag_may_explain_crest(const struct search *s)
{
	const struct expectation *e = &s->candidates.expected;

	if (e->late > MAY_BE_LATE)
		return true;
	/* It takes some readings to fit a lag that is large. */
	if (s->count < FLAT_READINGS)
		return e->slow_cell > MAY_BE_SLOW;

	return e->slow_cell > 0.5 && e->noise < SCATTERED;
}

/* Return: false if the flicker falls beyond a crest, and nothing shows yet where its null is. */
static bool fit(struct search *s)
{
	struct candidates *set = &s->candidates;
	struct reading used[SEARCH_MAX_READINGS];
	int count = gather(s, used), first, last;

	candidates_update(set, used, count);

	if (count < CREST_READINGS || lag_may_explain_crest(s))
		return true;
	if (!readings_show_crest(used, count, set->last - set->first))
		return true;
	/* A null near an end of the range has no rim there. It takes many readings to be sure. */
	if (!readings_find_valley(used, count, &first, &last))
		return count >= FLAT_READINGS && fit_is_sane(s) && set->expected.noise < SCATTERED;
	if (first == set->first && last == set->last)
		return true;

	s->narrowed_at = s->count;
	candidates_start(set, first, last, s->history, s->may_lag);
	candidates_update(set, used, gather(s, used));

	return true;
}

void search_add(struct search *s, double value, double error, bool over)
{
	bool expected;

	s->readings[s->count++] = (struct reading) {
		.code = s->code, .value = value, .error = error, .over = over,
	};
	readings_take_logarithms(s->readings, s->count);
	expected = s->state == SEARCH_CONFIRM && as_expected(s, &s->readings[s->count - 1]);
	if (s->count < OPENING) {
		open_at(s);
	} else if (!count_good(s)) {
		bool spent = s->count >= fmin(FLAT_READINGS, s->max_readings);

		decide(s, spent ? SEARCH_OVER : SEARCH_READ, spread_code(s));
	} else if (!fit(s)) {
		decide(s, is_spent(s) ? SEARCH_FALLS : SEARCH_READ, spread_code(s));
	} else {
		s->confirmed = expected && chance_to_end(s, s->code) >= chance_needed(s);
		plan(s);
	}

	if (s->state == SEARCH_FOUND && s->history) {
		struct history panel = candidates_summary(&s->candidates, s->count);

		history_add(s->history, &panel);
	}
}

bool search_goes_on(const struct search *s)
{
	return s->state == SEARCH_READ || s->state == SEARCH_CONFIRM;
}

bool search_sees_lag(const struct search *s)
{
	return s->candidates.expected.lagging >= 0.3;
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

double search_flicker_at(const struct search *s, double code)
{
	return exp(candidates_level(&s->candidates, code));
}

double search_noise(const struct search *s)
{
	return s->candidates.expected.noise;
}

double search_slope(const struct search *s)
{
	const struct candidates *set = &s->candidates;

	if (s->count >= OPENING && set->count)
		return exp(candidates_summary(set, s->count).terms[CURVE_SLOPE].mean);

	return set->history ? exp(set->history->terms[CURVE_SLOPE].mean) : 0;
}

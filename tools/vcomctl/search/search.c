// SPDX-License-Identifier: GPL-2.0-only
/* Where to read next, and when to stop */

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "search/search.h"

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

static int in_range(const struct search *s, double code)
{
	return lround(fmin(fmax(code, s->first), s->last));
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

static int most_telling_code(const struct search *s)
{
	int best = in_range(s, s->candidates.centre);
	double most = 0;

	for (double away = 0; away < 2 * (s->last - s->first); away = 1 + away * 1.3) {
		for (int side = -1; side <= 1; side += 2) {
			int code = in_range(s, s->candidates.centre + side * away);
			/* There, and back to the centre in the end */
			double way = abs(code - s->code) + fabs(code - s->candidates.centre);
			double worth = candidates_predict(&s->candidates, code).worth /
				       (1 + s->travel * way);

			if (worth > most && within_range(s, code)) {
				most = worth;
				best = code;
			}
		}
	}

	return best;
}

/* Before "no signal" is believed, the whole range has to be seen. */
static double spread_code(const struct search *s)
{
	return s->first + fmod(s->count * 0.382, 1) * (s->last - s->first);
}

static bool any_signal(const struct search *s)
{
	for (int i = 0; i < s->count; i++)
		if (s->readings[i].value > SIGNAL_SIGMAS * s->readings[i].error)
			return true;

	return false;
}

static int count_over(const struct search *s)
{
	int over = 0;

	for (int i = 0; i < s->count; i++)
		over += s->readings[i].over;

	return over;
}

/* With lag, the flicker that is reported must not still hold a long move. */
static bool at_rest(const struct search *s)
{
	return s->candidates.expected.lagging < 0.3 ||
	       abs(s->readings[s->count - 1].code - s->readings[s->count - 2].code) <= s->tolerance;
}

static int count_good(const struct search *s)
{
	return s->count - count_over(s);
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

/* Each of the next steps returns whether it has decided. */
static bool end_if_late(struct search *s)
{
	if (count_good(s) < MIN_READINGS || !fit_is_sane(s) || s->candidates.expected.late < SURE)
		return false;

	decide(s, SEARCH_LATE, s->candidates.centre);

	return true;
}

static bool end_if_confirmed(struct search *s)
{
	if (!s->confirmed || !fit_is_sane(s) || chance_of_flat(s) >= 1 || !at_rest(s))
		return false;

	s->state = chance_near(s, s->code) >= chance_needed(s) ? SEARCH_FOUND : SEARCH_REJECT;

	return true;
}

static bool end_if_flat(struct search *s)
{
	const struct expectation *e = &s->candidates.expected;
	double needed = LIKELY;

	if (is_spent(s) || s->count >= FLAT_READINGS)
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
	double below = candidates_between(&s->candidates, INT_MIN, s->first - 1);
	double above = candidates_between(&s->candidates, s->last + 1, INT_MAX);

	if (count_good(s) < MIN_READINGS || !fit_is_sane(s))
		return false;
	if (fmax(below, above) < (is_spent(s) ? 0.5 : SURE))
		return false;

	decide(s, SEARCH_OUTSIDE, below > above ? s->first : s->last);

	return true;
}

static bool end_if_spent(struct search *s)
{
	if (!is_spent(s))
		return false;

	decide(s, 2 * count_good(s) < s->count ? SEARCH_OVER : SEARCH_NOISY, s->candidates.centre);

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
	if (chance_to_end(s, best) < needed)
		return false;

	decide(s, SEARCH_CONFIRM, best);

	return true;
}

static void plan(struct search *s)
{
	static bool (* const steps[])(struct search *s) = {
		end_if_late, end_if_confirmed, end_if_flat, end_if_outside, end_if_spent,
		end_if_contradictory, explore_if_lost, repeat_if_lagging, confirm_if_nearly_sure,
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
		decide(s, SEARCH_READ, h->centre.mean + 0.8 * side *
		       (history_spread(h, &h->centre, 1) + exp(h->terms[CURVE_WIDTH].mean)));
	else if (s->travel * span > 1)
		decide(s, SEARCH_READ, s->first + (s->count ? 0.5 : 0.15) * span);
	else
		decide(s, SEARCH_READ, s->first + (0.5 + 0.3 * side) * span);
}

void search_start(struct search *s)
{
	s->count = 0;
	candidates_start(&s->candidates, s->first, s->last, s->history, s->may_lag);
	open_at(s);
}

static bool as_expected(const struct search *s, const struct reading *r)
{
	struct prediction p = candidates_predict(&s->candidates, s->code);
	double doubt = hypot(sqrt(p.variance), r->error / r->value);

	return !r->over && fabs(r->level - p.level) < SURPRISE_SIGMAS * doubt;
}

/* A reading is at least its own error; or if it is over range, at least all that are not. */
static void take_logarithms(struct search *s)
{
	double largest = 0;

	for (int i = 0; i < s->count; i++)
		if (!s->readings[i].over)
			largest = fmax(largest, s->readings[i].value);

	for (struct reading *r = s->readings; r < s->readings + s->count; r++) {
		r->value = fmax(fmax(r->value, r->over ? largest : r->error), FLT_MIN);
		r->level = log(r->value);
	}
}

void search_add(struct search *s, double value, double error, bool over)
{
	bool expected;

	s->readings[s->count++] = (struct reading) { s->code, value, error, over, 0 };
	take_logarithms(s);
	expected = s->state == SEARCH_CONFIRM && as_expected(s, &s->readings[s->count - 1]);
	if (s->count < OPENING) {
		open_at(s);
	} else if (count_over(s) == s->count) {
		bool spent = s->count >= fmin(FLAT_READINGS, s->max_readings);

		decide(s, spent ? SEARCH_OVER : SEARCH_READ, spread_code(s));
	} else {
		candidates_update(&s->candidates, s->readings, s->count);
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

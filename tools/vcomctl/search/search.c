// SPDX-License-Identifier: GPL-2.0-only
/* Taking in a reading, and fitting the curves to those that count */

#include <math.h>

#include "search/plan.h"
#include "search/valley.h"

#define OPENING		2
#define CREST_READINGS	9
#define MAY_BE_LATE	0.2
#define MAY_BE_SLOW	0.15

void search_start(struct search *s)
{
	s->count = 0;
	s->narrowed_at = 0;
	candidates_start(&s->candidates, s->first, s->last, s->history, s->may_lag);
	decide(s, SEARCH_READ, opening_code(s));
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
		return e->slow_v > MAY_BE_SLOW;

	return e->slow_v > 0.5 && e->noise < SCATTERED;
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
		decide(s, SEARCH_READ, opening_code(s));
	} else if (!count_good(s)) {
		bool spent = s->count >= fmin(FLAT_READINGS, s->max_readings);

		decide(s, spent ? SEARCH_OVER : SEARCH_READ, spread_code(s));
	} else if (!fit(s)) {
		decide(s, is_spent(s) ? SEARCH_FALLS : SEARCH_READ, spread_code(s));
	} else {
		plan(s, expected);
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

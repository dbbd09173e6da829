// SPDX-License-Identifier: GPL-2.0-only
/* Where to read next, and when to stop */

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdbool.h>

#include "base/array.h"
#include "search/search.h"

#define SURE		0.995
/* The confirming reading is evidence too, and usually makes up the difference. */
#define NEARLY_SURE	0.95
/* A curve has six unknowns. Fewer readings than this could agree by luck. */
#define MIN_READINGS	7
/* Pure noise can always be a very faint V, so it is not waited out for ever. */
#define FLAT_READINGS	20
#define SURPRISE_SIGMAS	3
#define SIGNAL_SIGMAS	6
/* Past this share of a reading, noise is no longer what the curves assume. */
#define MAX_NOISE	0.4
#define MAX_MISFIT	30

/* The first readings, as shares of the range */
static const double opening[] = { 0.15, 0.85 };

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
	return belief_between(&s->belief, code - s->tolerance, code + s->tolerance);
}

static int most_telling_code(const struct search *s)
{
	int best = in_range(s, s->belief.centre);
	double most = 0;

	for (double away = 0; away < 2 * (s->last - s->first); away = 1 + away * 1.3) {
		for (int side = -1; side <= 1; side += 2) {
			int code = in_range(s, s->belief.centre + side * away);
			double worth = belief_worth(&s->belief, code);

			if (worth > most) {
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

static void plan(struct search *s, bool confirmed)
{
	const struct belief *belief = &s->belief;
	double below = belief_between(belief, INT_MIN, s->first - 1);
	double above = belief_between(belief, s->last + 1, INT_MAX);
	int best = in_range(s, belief->centre);
	bool enough = s->count >= MIN_READINGS, spent = s->count >= s->max_readings;
	/* The best of the curves need not be a good one. */
	bool sane = belief->noise < MAX_NOISE && belief->misfit < MAX_MISFIT + 2 * s->count;
	double flat = any_signal(s) ? belief->flat : 1;
	double flat_needs = spent || s->count >= FLAT_READINGS ? 0.5 : NEARLY_SURE;
	double confirm_needs = s->state == SEARCH_CONFIRM ? SURE : NEARLY_SURE;

	if (confirmed && sane && flat < 1 && chance_near(s, s->code) >= SURE)
		decide(s, SEARCH_FOUND, s->code);
	else if (enough && flat >= flat_needs)
		decide(s, SEARCH_FLAT, best);
	else if (enough && sane && fmax(below, above) >= (spent ? 0.5 : SURE))
		decide(s, SEARCH_OUTSIDE, below > above ? s->first : s->last);
	else if (spent)
		decide(s, SEARCH_NOISY, best);
	else if (flat > 0.5)
		decide(s, SEARCH_READ, spread_code(s));
	else if (s->count + 1 >= MIN_READINGS && chance_near(s, best) >= confirm_needs)
		decide(s, SEARCH_CONFIRM, best);
	else
		decide(s, SEARCH_READ, most_telling_code(s));
}

static void open_at(struct search *s)
{
	decide(s, SEARCH_READ, s->first + opening[s->count] * (s->last - s->first));
}

void search_start(struct search *s)
{
	s->count = 0;
	belief_start(&s->belief, s->first, s->last);
	open_at(s);
}

void search_add(struct search *s, double value, double error)
{
	bool confirmed = false;

	/* Below its own error, a reading says only that it is small. */
	value = fmax(fmax(value, error), FLT_MIN);

	if (s->state == SEARCH_CONFIRM) {
		double variance, expected = belief_predict(&s->belief, s->code, &variance);

		confirmed = log(value) < expected +
			    SURPRISE_SIGMAS * sqrt(variance + pow(error / value, 2));
	}

	s->readings[s->count++] = (struct reading) { s->code, value, error };
	if (s->count < (int)ARRAY_SIZE(opening)) {
		open_at(s);
		return;
	}

	belief_update(&s->belief, s->readings, s->count);
	plan(s, confirmed);
}

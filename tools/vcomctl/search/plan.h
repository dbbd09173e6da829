/* SPDX-License-Identifier: GPL-2.0-only */
/* What search.c, plan.c and next-code.c share */

#ifndef PLAN_H
#define PLAN_H

#include <math.h>

#include "search/search.h"

/* Pure noise can always be a very faint V, so it is not waited out for ever. */
#define FLAT_READINGS	20
#define SURPRISE_SIGMAS	3
#define SCATTERED	0.15

/* The candidates have a narrower range than the search, once it has found a valley. */
static inline int in_range(const struct search *s, double code)
{
	return lround(fmin(fmax(code, s->candidates.first), s->candidates.last));
}

static inline bool counts(const struct search *s, const struct reading *r)
{
	return reading_lies_in(r, s->candidates.first, s->candidates.last);
}

static inline void decide(struct search *s, enum search_state state, double code)
{
	s->state = state;
	s->code = in_range(s, code);
}

/* plan.c */
int count_good(const struct search *s);
bool is_spent(const struct search *s);
bool fit_is_sane(const struct search *s);
/* With @was_expected, the last reading was to confirm its code, and lay on the curve. */
void plan(struct search *s, bool was_expected);

/* next-code.c */
int opening_code(const struct search *s);
double spread_code(const struct search *s);
int most_telling_code(const struct search *s);
int furthest_from_readings(const struct search *s, int otherwise);
int times_read(const struct search *s, int code);

#endif

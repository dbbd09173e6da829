// SPDX-License-Identifier: GPL-2.0-only
/* Where a search reads next */

#include <math.h>
#include <stdlib.h>

#include "search/plan.h"

/* The range has been seen if each of so many points has a reading within this share of it. */
#define SURVEY_POINTS	16
#define NEARBY		0.1
/* A reading that is worth less than this tells nothing. */
#define WORTHLESS	0.000001

/* One reading on each arm, as far as anybody can tell where they are */
int opening_code(const struct search *s)
{
	const struct history *h = s->candidates.history;
	double span = s->last - s->first, side = s->count ? 1 : -1;

	/* A chip that travels comes from the nearer end, so that arm is read first. */
	if (h && h->centre.mean > s->first + span / 2)
		side = -side;

	if (h) {
		double spread = history_spread(h, &h->centre, 1);
		double away = spread + exp(h->terms[CURVE_WIDTH].mean);

		return in_range(s, h->centre.mean + 0.7 * side * away);
	}
	if (s->travel * span > 1)
		return in_range(s, s->first + (s->count ? 0.5 : 0.15) * span);

	return in_range(s, s->first + (0.5 + 0.3 * side) * span);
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
double spread_code(const struct search *s)
{
	const struct candidates *set = &s->candidates;

	return set->first + fmod(s->count * 0.382, 1) * (set->last - set->first);
}

int times_read(const struct search *s, int code)
{
	int times = 0;

	for (int i = 0; i < s->count; i++)
		times += s->readings[i].code == code;

	return times;
}

int most_telling_code(const struct search *s)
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

/* Return: the code that is furthest from any reading, or @otherwise if all have one nearby. */
int furthest_from_readings(const struct search *s, int otherwise)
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

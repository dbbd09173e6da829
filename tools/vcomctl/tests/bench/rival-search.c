// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the place of vcomctl's search, so that the benchmark can run a station with a rival,
 * two lines crossed. The sensor, the waiting, the burn and its proof stay vcomctl's.
 *
 * A rival asks for its readings, where vcomctl's search is given them. So it is run again
 * from its start after each reading, until it asks for one that has not been taken.
 */

#include <math.h>
#include <setjmp.h>
#include <stdlib.h>

#include "search/search.h"
#include "two-lines.h"

static struct search *search;
static int replayed;
static jmp_buf needs_reading;

static double replay(int code)
{
	if (replayed < search->count)
		return search->readings[replayed++].value;

	search->code = search->first + code;
	longjmp(needs_reading, 1);
}

/* A station must read at the answer too, to judge the panel by its limit. */
static void run_rival(void)
{
	int answer;

	replayed = 0;
	search->state = search->count < search->max_readings ? SEARCH_READ : SEARCH_NOISY;
	if (setjmp(needs_reading))
		return;

	answer = two_lines(search->last - search->first + 1, replay);
	search->code = search->first + answer;
	search->state = answer == NO_ANSWER ? SEARCH_NOISY : SEARCH_CONFIRM;
}

void search_start(struct search *s)
{
	search = s;
	s->count = 0;
	run_rival();
}

void search_add(struct search *s, double value, double error, bool over)
{
	s->readings[s->count++] = (struct reading) {
		.code = s->code, .value = value, .error = error, .over = over,
	};
	if (s->state == SEARCH_CONFIRM)
		s->state = SEARCH_FOUND;
	else
		run_rival();
}

bool search_goes_on(const struct search *s)
{
	return s->state == SEARCH_READ || s->state == SEARCH_CONFIRM;
}

/* A rival fits no curve, so the verdict gets a plain V through its furthest reading. */
double search_slope(const struct search *s)
{
	double least = INFINITY, most = 0;
	int low = 0, high = 0;

	for (const struct reading *r = s->readings; r < s->readings + s->count; r++) {
		if (r->value < least) {
			least = r->value;
			low = r->code;
		}
		if (r->value > most) {
			most = r->value;
			high = r->code;
		}
	}

	return low == high ? 0 : sqrt(most * most - least * least) / abs(high - low);
}

double search_flicker_at(const struct search *s, double code)
{
	return hypot(s->readings[s->count - 1].value, search_slope(s) * (code - s->code));
}

double search_noise(const struct search *s)
{
	(void)s;

	return 0.04;
}

bool search_sees_lag(const struct search *s)
{
	(void)s;

	return false;
}

int search_tolerance_needed(const struct search *s)
{
	(void)s;

	return 0;
}

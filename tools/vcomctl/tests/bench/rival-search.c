// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the place of search/search.c, so that the benchmark can run a station with the
 * search that $RIVAL names. The sensor, the waiting, the burn and its proof stay vcomctl's.
 *
 * A rival asks for its readings, where vcomctl's search is given them. So it is run again
 * from its start after each reading, until it asks for one that has not been taken.
 */

#include <math.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include "rivals.h"
#include "search/search.h"

static struct search *search;
static int replayed, last_answer = NO_ANSWER;
static jmp_buf needs_reading;

static double replay(struct trial *trial, int code)
{
	(void)trial;
	if (replayed < search->count)
		return search->readings[replayed++].value;

	search->code = search->first + code;
	longjmp(needs_reading, 1);
}

static const struct rival *find_rival(void)
{
	const char *name = getenv("RIVAL");

	for (int i = 0; name && i < RIVALS; i++)
		if (!strcmp(name, rivals[i].name))
			return &rivals[i];

	abort();
}

/* A station must read at the answer too, to judge the panel by its limit. */
static void run_rival(void)
{
	struct trial trial = { search->last - search->first + 1, last_answer, replay };

	replayed = 0;
	search->state = search->count < search->max_readings ? SEARCH_READ : SEARCH_NOISY;
	if (setjmp(needs_reading))
		return;

	last_answer = find_rival()->run(&trial);
	search->code = search->first + last_answer;
	search->state = last_answer == NO_ANSWER ? SEARCH_NOISY : SEARCH_CONFIRM;
}

void search_start(struct search *s)
{
	search = s;
	s->count = 0;
	run_rival();
}

void search_add(struct search *s, double value, double error, bool over)
{
	s->readings[s->count++] = (struct reading) { s->code, value, error, over, 0 };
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

int search_tolerance_needed(const struct search *s)
{
	(void)s;

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* Readings of one code: the largest group of them that agrees, and its mean */

#include <math.h>

#include "verdict/tally.h"

/* Two readings may differ by this share, and by so many errors. */
#define ALIKE		0.1
#define SIGMAS		3
/* But a reading that is too vague must not agree with everything. */
#define MOST_NOISE	0.3

/* A reading without a figure, as in the dark, agrees with none, not even with itself. */
bool votes_agree(const struct vote *a, const struct vote *b)
{
	double size = fmax(fmax(a->level, b->level), 0.5);
	double noise = fmin(SIGMAS * hypot(a->doubt, b->doubt), MOST_NOISE * size);

	if (isinf(size))
		return a->level == b->level;

	return a->low - b->high <= ALIKE * size + noise && b->low - a->high <= ALIKE * size + noise;
}

/* A reading below the floor bears out a number that is near the floor, but not the reverse. */
static bool bears_out(const struct vote *vote, const struct vote *middle)
{
	return is_below_floor(&middle->m) ? is_below_floor(&vote->m) : votes_agree(vote, middle);
}

static int count_agreeing(const struct tally *t, const struct vote *vote)
{
	int count = 0;

	for (int i = 0; i < t->count; i++)
		count += bears_out(&t->votes[i], vote);

	return count;
}

/* A precise reading counts for more. The mean is never taken to be surer than its parts scatter. */
static void average(struct tally *t, const struct vote *middle)
{
	double total = 0, level = 0, squares = 0, flicker = 0, errors = 0, doubts = 0;
	double contrast = 0, jeita = 0;
	int count = 0;

	for (const struct vote *p = t->votes; p < t->votes + t->count; p++) {
		/* A meter's error grows with its reading, which would favour the low ones. */
		double weight = isnan(p->m.light) ? 1 : 1 / (p->doubt * p->doubt);

		if (!votes_agree(middle, p) || is_below_floor(&p->m))
			continue;

		count++;
		total += weight;
		level += weight * p->level;
		squares += weight * p->level * p->level;
		flicker += weight * p->m.flicker;
		contrast += weight * p->m.figures.contrast_percent;
		jeita += weight * pow(10, p->m.figures.jeita_db / 20);
		errors += pow(weight * p->m.error, 2);
		doubts += pow(weight * p->doubt, 2);
	}

	level /= total;
	t->mean.low += level - middle->level;
	t->mean.high += level - middle->level;
	t->mean.level = level;
	t->mean.doubt = sqrt(doubts) / total;
	if (count > 1)
		t->mean.doubt = fmax(t->mean.doubt,
				     sqrt(fmax(squares / total - level * level, 0) / (count - 1)));
	/* Averaging lessens noise, but not the width of the last digit. */
	measurement_set(&t->mean.m, flicker / total, middle->m.high - middle->m.low);
	t->mean.m.error = sqrt(errors) / total;
	t->mean.m.figures.contrast_percent = contrast / total;
	t->mean.m.figures.jeita_db = 20 * log10(jeita / total);
}

void tally_add(struct tally *t, struct vote vote)
{
	const struct vote *middle = t->votes;

	t->votes[t->count++] = vote;
	for (int i = 1; i < t->count; i++)
		if (count_agreeing(t, &t->votes[i]) >= count_agreeing(t, middle))
			middle = &t->votes[i];

	t->agreeing = count_agreeing(t, middle);
	t->mean = *middle;
	if (t->agreeing && isfinite(middle->level) && !is_below_floor(&middle->m))
		average(t, middle);
}

bool tally_is_clear(const struct tally *t, int least)
{
	return t->agreeing >= least + 2 * (t->count - t->agreeing);
}

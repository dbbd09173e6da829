// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeing in the light whether a store took, on a chip that cannot confirm it
 *
 * If the panel flickered clearly more at the EEPROM's old value, low flicker after a reload is
 * proof. If not, the old value may still be some codes off, since the minimum is flat. The same
 * move up the slope, before and after the reload, then shows where the EEPROM is.
 */

#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/report.h"
#include "procedure/proof.h"
#include "procedure/reading.h"
#include "procedure/verdict.h"

/* The old value must have flickered this many times as much as a good one can. */
#define TELLS		1.15
/* In tolerances: how far the reload may move the output, and the error to which that is read */
#define MOVED		1.4
#define MOVED_ERROR	0.37
/* A reading that is this many times the curve, or less by that factor, shows nothing. */
#define OFF_CURVE	1.5
/* A meter does not show that a reading was disturbed, so it takes at least these. */
#define METER_READINGS	5
#define MAX_READINGS	30

static double at_least(const struct measurement *m)
{
	return measurement_is_beyond_meter(m) ? INFINITY : m->flicker - 2 * m->error;
}

int proof_read_old_value(struct calibration *c)
{
	struct measurement m;

	if (read_reloaded(c, TO_GUIDE, &m))
		return -1;

	c->before = at_least(&m);
	if (c->equipment.instrument->knows_noise)
		return 0;

	/* A meter's reading may have been disturbed, or the cell may have been on its way. */
	if (read_again(c, TO_GUIDE, &m))
		return -1;

	c->before = fmin(c->before, at_least(&m));

	return 0;
}

/* Without the highest and the lowest fifth, which may have been disturbed */
static double trimmed_mean(double *values, int count)
{
	int trimmed = count / 5;
	double sum = 0;

	qsort(values, count, sizeof(*values), ascending);
	for (int i = trimmed; i < count - trimmed; i++)
		sum += values[i];

	return sum / (count - 2 * trimmed);
}

/* The mean of as many readings at @code as it takes to tell @step from their noise */
static int read_slope(struct calibration *c, int code, double step, double *mean)
{
	bool knows_noise = c->equipment.instrument->knows_noise;
	double values[MAX_READINGS], needed = 1;
	struct measurement m;
	int count;

	/* A meter's first reading may lag. */
	if (read_at(c, code, TO_JUDGE, &m))
		return -1;

	for (count = 0; count < fmin(needed, MAX_READINGS); count++) {
		if ((count || !knows_noise) && read_again(c, TO_JUDGE, &m))
			return -1;

		values[count] = m.over ? INFINITY : m.flicker;
		/* Two such means are compared. */
		needed = 2 * pow(reading_error(c, &m) / (MOVED_ERROR * step), 2);
		if (!knows_noise)
			needed = fmax(needed, METER_READINGS);
	}

	*mean = trimmed_mean(values, count);

	return 0;
}

/* What one tolerance adds to the flicker at @code */
static double step_at(const struct search *search, int code)
{
	return fabs(search_flicker_at(search, code + search->tolerance) -
		    search_flicker_at(search, code - search->tolerance)) / 2;
}

static int judge_by_slope(struct calibration *c)
{
	int code = reading_slope_code(c);
	double step = step_at(&c->search, code), before, after;

	if (read_slope(c, code, step, &before))
		return -1;
	if (!(fabs(log(before / search_flicker_at(&c->search, code))) < log(OFF_CURVE)))
		return fail(FAIL_NOISY,
			    "The %s is over range or disturbed beside the best code, so it cannot show what the EEPROM holds.",
			    c->equipment.instrument->name);

	/* First, since a move from a value that is far off could leave the board's limits */
	if (verdict_give(c, AFTER_RELOAD))
		return -1;
	if (read_slope(c, code, step, &after))
		return -1;
	if (!(fabs(after - before) < MOVED * step))
		return verdict_not_stored(c);

	note("The EEPROM holds a good value. It may have held it before, so %s\n",
	     "the readings cannot show whether it was programmed.");

	return 0;
}

int proof_after_store(struct calibration *c)
{
	bool tells = c->before > TELLS * reading_at_most(c);
	int ret = tells ? verdict_give(c, AFTER_RELOAD) : judge_by_slope(c);

	if (c->knob.code != c->search.code && knob_reload(&c->knob))
		return -1;
	if (tells && !ret)
		c->verified = ANSWER_YES;

	return ret;
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * The check of an LM8342
 *
 * The driver sends a code and then P, the bit that keeps a write from the EEPROM. Were P the
 * first bit instead, a code of 64 or more would arrive doubled, and any lower one would be a
 * command to program. So the high codes go first, and the check stops if they arrive doubled.
 */

#include <math.h>

#include "check/circuit.h"
#include "knob/kinds.h"

#define FIRST_HIGH_CODE	64

static void blame_p_bit(struct sweep *sweep, const char *evidence)
{
	findings_blame(&sweep->check->findings, "p_bit",
		       "The P bit is not where the driver assumes: %s. Keep WP_N tied low, because an ordinary write could program this chip's EEPROM. The driver must change, so please report this.",
		       evidence);
	sweep->must_stay = sweep->knob.start < FIRST_HIGH_CODE;
}

static bool is_near_claim(const struct sweep *sweep, int code, double mv)
{
	return fabs(mv - sweep_claim(sweep, code)) <= sweep_tolerance(sweep, code);
}

static bool high_codes_came_doubled(const struct sweep *sweep, const struct point *high)
{
	bool any_wrong = false;

	for (const struct point *p = high; p < sweep->points + SWEEP_POINTS; p++) {
		if (!is_near_claim(sweep, 2 * (p->code - FIRST_HIGH_CODE) + 1, p->mv))
			return false;
		any_wrong |= !is_near_claim(sweep, p->code, p->mv);
	}

	return any_wrong;
}

/* This needs no claim: a low code must lie beyond the high ones, and not among them. */
static bool low_code_went_astray(const struct sweep *sweep, const struct point *low,
				 const struct point *high)
{
	const struct point *last = &sweep->points[SWEEP_POINTS - 1];
	double along, least = 10 + check_digit(sweep->check, sweep->check->coarsest_mv);

	if (high >= last || fabs(last->mv - high->mv) < least)
		return false;

	along = (low->mv - high->mv) * copysign(1, last->mv - high->mv);

	return along > least;
}

/* Return: -1 after a failure, 1 if the P bit has been blamed, or 0. */
static int read_points(struct sweep *sweep)
{
	struct point *points = sweep->points, *end = points + SWEEP_POINTS, *high = points;

	sweep->count = SWEEP_POINTS;
	for (int i = 0; i < SWEEP_POINTS; i++) {
		points[i].code = sweep_code_at(sweep, i / (SWEEP_POINTS - 1.0));
		high += points[i].code < FIRST_HIGH_CODE;
	}

	for (struct point *p = high; p < end; p++)
		if (sweep_read_point(sweep, p, ""))
			return -1;
	if (high_codes_came_doubled(sweep, high)) {
		blame_p_bit(sweep, "codes of 64 and more arrive doubled, as if P came first");
		return 1;
	}

	for (struct point *p = high; p-- > points;) {
		if (sweep_read_point(sweep, p, ""))
			return -1;
		if (low_code_went_astray(sweep, p, high)) {
			blame_p_bit(sweep, "codes below 64 do not arrive, as if P came first");
			return 1;
		}
	}

	return 0;
}

static int take_steps(struct sweep *sweep)
{
	const struct findings *findings = &sweep->check->findings;
	int start = sweep->knob.start, ret;
	double found_mv;

	if (sweep_read_claim(sweep, ", as found", &found_mv))
		return -1;

	ret = read_points(sweep);
	if (ret)
		return ret < 0 ? -1 : 0;
	if (circuit_blame_standstill(sweep, found_mv))
		return 0;

	if (circuit_judge(sweep))
		return -1;
	if (!findings->cause_count && circuit_off_line(sweep, start, found_mv))
		findings_blame(&sweep->check->findings, "p_bit",
			       "Writes work, but the output was not at the code that the driver had. Either AVDD changed, something else changed the code, or the P bit of a read is not where the driver assumes. Write 1 to rescan, and run the check again. If the result is the same, please report it.");

	/* The chip wakes with its stored code, which is most likely the one that it started at. */
	return sweep_try_power_down(sweep, &sweep->points[start < sweep->points[2].code ? 3 : 1]);
}

int check_lm8342(struct check *check)
{
	static const struct sweep_chip chip = {
		.knob = &lm8342_knob,
		.rset_property = "ti,rset-ohms",
		.if_still =
		"If all of that is right, the P bit may not be where the driver assumes. Keep WP_N low, and please report this.",
		.codes = 128, .zero_error = 1.5, .full_error = 4,
		.take_steps = take_steps,
	};

	return sweep_run(check, &chip);
}

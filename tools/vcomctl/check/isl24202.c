// SPDX-License-Identifier: GPL-2.0-only
/*
 * The check of an ISL24202
 *
 * The driver knows the code only by counting pulses. So a code is reached in two ways, by
 * travel and by homing against the end beside it, which must give the same voltage.
 */

#include <math.h>
#include <stdio.h>

#include "check/circuit.h"
#include "knob/kinds.h"

enum { FIRST, QUARTER, THREE_QUARTERS, LAST, POINTS };

/* A move of more steps than this is no accident of a few pulses. */
#define REAL_MOVE_STEPS	6
#define USUAL_STEP_MV	8

/* The context of a comparison */
struct target {
	struct sweep *sweep;
	int code;
};

/* By how much each second visit to a code differs from the first; 0 if it does not */
struct revisits {
	double travelled_back_mv, homed_mv;
};

/* This takes no pulse, so it serves as the control. */
static int recall(void *context, struct finding *line)
{
	const struct target *target = context;

	*line = (struct finding) {
		.setting = "the EEPROM's code", .pin = "vcom", .expected_mv = NAN,
	};

	return isl24202_forget(&target->sweep->knob);
}

static int revisit(struct sweep *sweep, const struct point *point, const char *how, double *off_mv)
{
	char setting[48];

	if (knob_turn(&sweep->knob, point->code))
		return -1;

	snprintf(setting, sizeof(setting), "code %d again, %s", point->code, how);

	return sweep_read_again(sweep, setting, point->mv, off_mv);
}

static int travel(struct sweep *sweep, struct revisits *revisits)
{
	static const double shares[POINTS] = { 0, 0.25, 0.75, 1 };
	struct point *points = sweep->points;

	sweep->count = POINTS;
	for (int i = 0; i < POINTS; i++)
		points[i].code = sweep_code_at(sweep, shares[i]);

	if (isl24202_forget(&sweep->knob))
		return -1;
	if (sweep_read_point(sweep, &points[FIRST], ", by homing"))
		return -1;
	if (sweep_read_point(sweep, &points[QUARTER], ", counting up"))
		return -1;
	if (sweep_read_point(sweep, &points[LAST], ", counting up"))
		return -1;
	if (sweep_read_point(sweep, &points[THREE_QUARTERS], ", counting down"))
		return -1;
	if (revisit(sweep, &points[FIRST], "counting down", &revisits->travelled_back_mv))
		return -1;
	if (isl24202_forget(&sweep->knob))
		return -1;

	return revisit(sweep, &points[LAST], "by homing", &revisits->homed_mv);
}

static void blame_ignored_pulse(struct sweep *sweep)
{
	findings_blame(&sweep->check->findings, "one_off",
		       "The counter ends up one off. The driver takes the chip to ignore one pulse after CE rises, and this one does otherwise, or CTL has a glitch then. Codes that are reached from the stored value will be one step wrong; please report this.");
}

/* Return: whether the pulses have been blamed. */
static bool blame_pulses(struct sweep *sweep, const struct revisits *revisits)
{
	const struct point *points = sweep->points;
	double still = sweep_margin(sweep) + sweep->check->voltmeter.digit_mv;
	double step = isnan(sweep->step_mv) ? USUAL_STEP_MV : sweep->step_mv;
	double up = fabs(points[LAST].mv - points[FIRST].mv);
	double down = fabs(points[THREE_QUARTERS].mv - points[LAST].mv);
	double worst = fmax(revisits->travelled_back_mv, revisits->homed_mv);
	bool only_up = up > REAL_MOVE_STEPS * step && down <= still &&
		       revisits->travelled_back_mv > up - still;
	bool only_down = up <= still && revisits->homed_mv > REAL_MOVE_STEPS * step;
	bool hardly_moves = up < 3 * step && points[LAST].code - points[FIRST].code > 12;

	if (only_up || only_down)
		findings_blame(&sweep->check->findings, "one_way",
			       "The counter moves one way only, %s. CTL must rest at half of VDD between pulses, and a pull resistor keeps it from that. Turn the pin's bias off (bias-disable), and look for a resistor on the board.",
			       only_up ? "to higher codes" : "to lower codes");
	else if (worst > 3 * still || hardly_moves)
		findings_blame(&sweep->check->findings, "lost_pulses",
			       "The chip loses pulses, so the same code gives different voltages, or hardly moves. CTL needs longer to come back to its rest: double isil,ctl-settle-us (settle_us in the overlay), or fit a smaller capacitor on CTL.");
	else if (worst)
		blame_ignored_pulse(sweep);
	else
		return false;

	return true;
}

static int step_there_and_back(void *context, struct finding *line)
{
	const struct target *target = context;
	struct sweep *sweep = target->sweep;
	int code = target->code;

	*line = (struct finding) { .setting = "one step from there, and back", .pin = "vcom" };
	if (isl24202_assume(&sweep->knob, code))
		return -1;
	if (knob_turn(&sweep->knob, code < sweep_code_at(sweep, 0.5) ? code + 1 : code - 1))
		return -1;

	return knob_turn(&sweep->knob, code);
}

/* Return: whether a meter with this last digit cannot show one step, which is then noted. */
static bool skip_if_coarse(struct sweep *sweep, double digit_mv)
{
	if (digit_mv <= fabs(sweep_step(sweep)) / 3)
		return false;

	findings_skip(&sweep->check->findings, "vcom", "no single step: the meter is too coarse");

	return true;
}

/* Homing hides a spare pulse in the end stop. A step there and back from the EEPROM's shows it. */
static int try_ignored_pulse(struct sweep *sweep)
{
	const struct point *first = sweep->points;
	struct target target = { .sweep = sweep };
	struct comparison comparison = {
		.first_way = recall,
		.second_way = step_there_and_back,
		.context = &target,
		.margin_mv = sweep_margin(sweep),
	};
	struct finding *stored = &comparison.first;
	struct check *check = sweep->check;
	double code;

	if (skip_if_coarse(sweep, check->voltmeter.digit_mv))
		return 0;
	if (recall(&target, stored))
		return -1;
	if (check_read(check, stored))
		return -1;

	code = round(first->code + (first->mv - stored->measured_mv) / sweep_step(sweep));
	if (!(code >= sweep->knob.first && code <= sweep->knob.last)) {
		findings_skip(&check->findings, "vcom", "no single step: that is off limits");
		return 0;
	}

	target.code = code;
	if (comparison_run(check, &comparison))
		return -1;

	if (comparison.result == DIFFERS)
		blame_ignored_pulse(sweep);
	else
		skip_if_coarse(sweep, fmin(stored->digit_mv, comparison.second.digit_mv));

	return 0;
}

static int take_steps(struct sweep *sweep)
{
	const struct point *last = &sweep->points[LAST];
	struct revisits revisits;

	if (travel(sweep, &revisits))
		return -1;
	if (circuit_blame_standstill(sweep, last->mv + revisits.homed_mv))
		return 0;
	if (blame_pulses(sweep, &revisits))
		return 0;

	if (circuit_judge(sweep))
		return -1;
	if (sweep_try_power_down(sweep, &sweep->points[THREE_QUARTERS]))
		return -1;

	return try_ignored_pulse(sweep);
}

int check_isl24202(struct check *check)
{
	static const struct sweep_chip chip = {
		.knob = &isl24202_knob,
		.rset_property = "isil,rset-ohms",
		.if_still = "Check that CTL and CE reach the chip, and that CTL rests at VDD / 2.",
		.codes = 256, .zero_error = 3, .full_error = 8,
		.forget = isl24202_forget,
		.take_steps = take_steps,
	};

	return sweep_run(check, &chip);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * The check of an ISL24202
 *
 * The driver knows the code only by counting pulses, and an end stop hides those that are too
 * many. So two middle codes are each reached from both ends, which must give the same voltage.
 * With only one code, the errors of the two directions could cancel.
 */

#include <math.h>

#include "base/interrupt.h"
#include "check/circuit.h"
#include "knob/kinds.h"

enum { FIRST, QUARTER, THREE_QUARTERS, LAST, POINTS };

/* A move of more steps than this is no accident of a few pulses. */
#define REAL_MOVE_STEPS	6
#define USUAL_STEP_MV	8
#define CTL_RETURN_S	0.1

/* The context of a comparison */
struct target {
	struct sweep *sweep;
	int code;
};

/* What a middle code gave from below, and how far that is from above; 0 if they agree */
struct middle {
	double from_below_mv, off_mv;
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

static int count_from(const struct target *target, int end)
{
	struct knob *knob = &target->sweep->knob;

	if (isl24202_forget(knob))
		return -1;
	if (knob_turn(knob, end))
		return -1;
	/* If pulses merge, the count would else join the ignored pulse, and nothing would move. */
	if (interrupt_sleep(CTL_RETURN_S))
		return -1;

	return knob_turn(knob, target->code);
}

static int count_up(void *context, struct finding *line)
{
	const struct target *target = context;

	if (count_from(target, target->sweep->knob.first))
		return -1;

	sweep_describe(target->sweep, ", counting up", line);

	return 0;
}

static int count_down(void *context, struct finding *line)
{
	const struct target *target = context;

	if (count_from(target, target->sweep->knob.last))
		return -1;

	sweep_describe(target->sweep, ", counting down", line);

	return 0;
}

static int read_end(struct sweep *sweep, struct point *point)
{
	if (isl24202_forget(&sweep->knob))
		return -1;

	return sweep_read_point(sweep, point, ", by homing");
}

/* @point gets the reading from above. */
static int read_middle(struct sweep *sweep, struct point *point, struct middle *middle)
{
	struct target target = { sweep, point->code };
	struct comparison comparison = {
		.first_way = count_up,
		.second_way = count_down,
		.control_way = recall,
		.context = &target,
		.margin_mv = sweep_margin(sweep),
	};

	if (comparison_run(sweep->check, &comparison))
		return -1;

	point->mv = comparison.second.measured_mv;
	point->digit_mv = comparison.second.digit_mv;
	middle->from_below_mv = comparison.first.measured_mv;
	middle->off_mv = comparison.result == DIFFERS ? fabs(point->mv - middle->from_below_mv) : 0;

	return 0;
}

static int read_points(struct sweep *sweep, struct middle *low, struct middle *high)
{
	static const double shares[POINTS] = { 0, 0.25, 0.75, 1 };
	struct point *points = sweep->points;

	sweep->count = POINTS;
	for (int i = 0; i < POINTS; i++)
		points[i].code = sweep_code_at(sweep, shares[i]);

	if (read_end(sweep, &points[FIRST]))
		return -1;
	if (read_end(sweep, &points[LAST]))
		return -1;
	if (read_middle(sweep, &points[QUARTER], low))
		return -1;

	return read_middle(sweep, &points[THREE_QUARTERS], high);
}

static void blame_ignored_pulse(struct sweep *sweep)
{
	findings_blame(&sweep->check->findings, "one_off",
		       "The counter is wrong by 1 step. The driver assumes that the chip ignores exactly 1 pulse after CE rises. Either this chip does not, or CTL has a glitch at that time. Codes that are reached from the stored value will be wrong by 1 step. Please report this.");
}

static void blame_miscount(struct sweep *sweep)
{
	findings_blame(&sweep->check->findings, "lost_pulses",
		       "The chip loses pulses, or counts some twice. CTL may need more time to return to half of VDD: double isil,ctl-settle-us (settle_us in the overlay), or fit a smaller capacitor on CTL. If that does not help, look for noise or ringing on CTL.");
}

/* Return: whether the pulses have been blamed. An error of a single step is left to the caller. */
static bool blame_pulses(struct sweep *sweep, const struct middle *low, const struct middle *high)
{
	const struct point *points = sweep->points;
	double step = isnan(sweep->step_mv) ? USUAL_STEP_MV : sweep->step_mv;
	double up = fabs(high->from_below_mv - points[FIRST].mv);
	double down = fabs(points[QUARTER].mv - points[LAST].mv);
	double worst = fmax(low->off_mv, high->off_mv);
	double most = fmax(up, down);
	bool one_way = worst && most > REAL_MOVE_STEPS * step && fmin(up, down) < 1.5 * step;
	bool hardly_moves = most < 3 * step && points[LAST].code - points[FIRST].code > 12;

	if (one_way)
		findings_blame(&sweep->check->findings, "one_way",
			       "The counter moves only to %s codes. CTL must be at half of VDD between pulses, and a pull resistor prevents that. Turn the pin's bias off (bias-disable), and look for a resistor on the board.",
			       up > down ? "higher" : "lower");
	else if (worst > 1.5 * step || hardly_moves)
		blame_miscount(sweep);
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
		findings_skip(&check->findings, "vcom", "no single step: outside the limits");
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

/* The ignored pulse may be the cause. If it is not, pulses are miscounted now and then. */
static int explain_single_step(struct sweep *sweep)
{
	if (try_ignored_pulse(sweep))
		return -1;
	if (!sweep->check->findings.cause_count)
		blame_miscount(sweep);

	return 0;
}

static int take_steps(struct sweep *sweep)
{
	struct middle low, high;

	if (read_points(sweep, &low, &high))
		return -1;
	if (circuit_blame_standstill(sweep, high.from_below_mv))
		return 0;
	if (blame_pulses(sweep, &low, &high))
		return 0;
	if (low.off_mv || high.off_mv)
		return explain_single_step(sweep);
	/* After a drift, the points would lead to a wrong cause. */
	if (sweep->check->findings.cause_count)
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
		.if_still = "Check that CTL and CE reach the chip, and that CTL idles at VDD / 2.",
		.codes = 256, .zero_error = 3, .full_error = 8,
		.forget = isl24202_forget,
		.take_steps = take_steps,
	};

	return sweep_run(check, &chip);
}

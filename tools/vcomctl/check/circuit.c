// SPDX-License-Identifier: GPL-2.0-only
/* What a calibrator's sweep says of the circuit around the chip */

#include <math.h>
#include <stdio.h>

#include "check/circuit.h"

/* The step follows the supply, RSET, and R1 and R2 in parallel. */
#define STEP_TOLERANCE	(SUPPLY_TOLERANCE + 0.021)
#define STILL_MV	6
/* An end is flat if it has less than this share of the steepest slope. */
#define FLAT		0.9

static double digit_mv(const struct sweep *sweep)
{
	return check_digit(sweep->check, sweep->check->coarsest_mv);
}

bool circuit_blame_standstill(struct sweep *sweep, double extra_mv)
{
	double least = extra_mv, most = extra_mv;

	for (int i = 0; i < sweep->count; i++) {
		least = fmin(least, sweep->points[i].mv);
		most = fmax(most, sweep->points[i].mv);
	}
	/* Where the step is not known, fmin() leaves STILL_MV. */
	if (most - least > fmin(STILL_MV, sweep->step_mv) + sweep->check->voltmeter.digit_mv)
		return false;

	findings_blame(&sweep->check->findings, "no_movement",
		       "The output does not move: it stays at %.0f mV. Check that the meter is on VCOM, that AVDD and the buffer have power, and that RSET and OUT are connected. %s",
		       most, sweep->chip->if_still);

	return true;
}

double circuit_off_line(const struct sweep *sweep, int code, double mv)
{
	const struct point *first = sweep->points;
	double step = sweep_step(sweep), off = fabs(mv - first->mv + step * (code - first->code));
	double meter_mv = 2 * digit_mv(sweep) + SUPPLY_DRIFT * mv;

	return fmax(off - 2 * LINEARITY_ERROR * fabs(step) - meter_mv, 0);
}

/* The most by which a point is off the line */
static double bend_mv(const struct sweep *sweep)
{
	double most = 0;

	for (const struct point *p = sweep->points; p < sweep->points + sweep->count; p++)
		most = fmax(most, circuit_off_line(sweep, p->code, p->mv));

	return most;
}

static double slope_after(const struct point *point)
{
	return fabs(point[1].mv - point->mv) / fmax(point[1].code - point->code, 1);
}

static void blame_clipping(struct sweep *sweep)
{
	const struct point *first = sweep->points, *last = first + sweep->count - 1;
	double steepest = 0;
	char ends[96] = "between its ends";
	bool first_flat, last_flat;

	for (const struct point *p = first; p < last; p++)
		steepest = fmax(steepest, slope_after(p));

	first_flat = slope_after(first) < FLAT * steepest;
	last_flat = slope_after(last - 1) < FLAT * steepest;
	if (first_flat && last_flat)
		snprintf(ends, sizeof(ends), "at %.0f mV and at %.0f mV", first->mv, last->mv);
	else if (first_flat || last_flat)
		snprintf(ends, sizeof(ends), "at %.0f mV", first_flat ? first->mv : last->mv);

	findings_blame(&sweep->check->findings, "clipping",
		       "The output clips %s: it leaves the straight line by %.0f mV more than the datasheet allows. Check that the buffer can reach those voltages from its supplies, and that AVDD and RSET keep OUT far enough above SET. You can check that with vcomctl design.",
		       ends, bend_mv(sweep));
}

/* A supply that changes between the points bends the line too. */
static int explain_bend(struct sweep *sweep)
{
	bool drifts;

	if (sweep_try_drift(sweep, &drifts))
		return -1;
	if (!drifts)
		blame_clipping(sweep);

	return 0;
}

/* Add a line for the distance between the sweep's ends, in which the divider's errors cancel. */
static bool span_fits(struct sweep *sweep)
{
	const struct point *first = sweep->points, *last = first + sweep->count - 1;
	int codes = last->code - first->code;
	const struct sweep_chip *chip = sweep->chip;
	double gain_error = (chip->zero_error + chip->full_error) / chip->codes;
	struct finding finding = {
		.pin = "vcom",
		.expected_mv = codes * sweep->step_mv,
		.measured_mv = first->mv - last->mv,
	};

	snprintf(finding.setting, sizeof(finding.setting), "the fall from code %d to %d",
		 first->code, last->code);
	finding.tolerance_mv = (STEP_TOLERANCE + gain_error) * finding.expected_mv +
			       2 * LINEARITY_ERROR * sweep->step_mv + digit_mv(sweep) +
			       SUPPLY_DRIFT * first->mv;
	findings_add(&sweep->check->findings, &finding);

	return finding_holds(&finding);
}

static bool points_fit(const struct sweep *sweep)
{
	for (const struct point *p = sweep->points; p < sweep->points + sweep->count; p++)
		if (fabs(p->mv - sweep_claim(sweep, p->code)) >
		    sweep_tolerance(sweep, p->code) + digit_mv(sweep))
			return false;

	return true;
}

/* Through iiod the device tree cannot be read, and only the ratio is known. */
static void say_fit(char *text, size_t size, double value, const char *unit, double ratio)
{
	if (isnan(value))
		snprintf(text, size, "%.3f times the value in the device tree", ratio);
	else
		snprintf(text, size, "%.0f %s, where the device tree has %.0f", value, unit,
			 value / ratio);
}

/* The top depends on AVDD and the divider. The step, as a share of the top, depends on RSET. */
static void blame_description(struct sweep *sweep)
{
	struct check *check = sweep->check;
	const struct point *first = sweep->points;
	double step = sweep_step(sweep), top = first->mv + step * (first->code + 1);
	double top_ratio = top / sweep->top_mv, rset_ratio = top_ratio * sweep->step_mv / step;
	char avdd[80], rset[80];

	check->rset_ohms = round(sweep->rset_ohms * rset_ratio);
	say_fit(rset, sizeof(rset), sweep->rset_ohms * rset_ratio, "ohms", rset_ratio);
	if (fabs(top - sweep->top_mv) <= sweep_tolerance(sweep, 0) + digit_mv(sweep)) {
		findings_blame(&check->findings, "resistors",
			       "The step is %.2f mV, and not %.2f mV, so the resistors differ from the device tree. The RSET that would fit is %s. Measure RSET, R1 and R2, and correct the board or the device tree.",
			       step, sweep->step_mv, rset);
		return;
	}

	check->avdd_mv = round(sweep->avdd_mv * top_ratio);
	say_fit(avdd, sizeof(avdd), sweep->avdd_mv * top_ratio, "mV", top_ratio);
	findings_blame(&check->findings, "supply",
		       "AVDD, or the resistors R1 and R2, differ from the device tree. Measure them. The AVDD that would fit is %s. With that AVDD, the RSET that would fit is %s.",
		       avdd, rset);
}

int circuit_judge(struct sweep *sweep)
{
	const struct point *first = sweep->points, *last = first + sweep->count - 1;
	struct check *check = sweep->check;
	bool fits = span_fits(sweep);

	check->min_mv = fmin(first->mv, last->mv);
	check->max_mv = fmax(first->mv, last->mv);
	check->step_mv = fabs(sweep_step(sweep));

	if (bend_mv(sweep))
		return explain_bend(sweep);
	if (!check->device.vcom)
		return 0;

	if (sweep_step(sweep) < 0)
		findings_blame(&check->findings, "reversed",
			       "The output rises with the code, but it should fall. Either the buffer inverts, which the driver cannot describe, or on an ISL24202 the flag of ctl-gpios is wrong.");
	else if (!fits || !points_fit(sweep))
		blame_description(sweep);

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* A calibrator's output at a few codes, beside what its driver claims */

#include <math.h>
#include <stdio.h>

#include "check/sweep.h"

#define RESISTOR_TOLERANCE	0.0102	/* 1 %, and what two of them make of each other */
#define HIGHEST_AVDD_MV		19000
#define LEAST_MARGIN_MV		2

static int read_claims(struct sweep *sweep)
{
	const struct device *device = &sweep->check->device;
	double range[3], scale_ma;

	if (device_read_range(device, device->vcom, "input_available", range))
		return -1;
	if (device_read(device, device->current, "scale", &scale_ma))
		return -1;

	sweep->step_mv = range[1];
	sweep->top_mv = range[2] + range[1] * (sweep->knob.first + 1);
	sweep->rset_ohms = device_property(device, sweep->chip->rset_property);
	sweep->avdd_mv = scale_ma * sweep->chip->codes * 20 * sweep->rset_ohms;

	return 0;
}

static int sweep_open(struct sweep *sweep, struct check *check, const struct sweep_chip *chip)
{
	const struct device *device = &check->device;

	*sweep = (struct sweep) {
		.check = check,
		.chip = chip,
		.top_mv = NAN, .step_mv = NAN, .avdd_mv = NAN, .rset_ohms = NAN,
	};
	knob_init(&sweep->knob, chip->knob, device);
	if (knob_survey(&sweep->knob))
		return -1;

	return device->vcom ? read_claims(sweep) : 0;
}

int sweep_run(struct check *check, const struct sweep_chip *chip)
{
	struct sweep sweep;
	int ret;

	if (sweep_open(&sweep, check, chip))
		return -1;

	ret = chip->take_steps(&sweep);
	if (sweep.must_stay)
		return ret;
	if (device_wake(&check->device) || knob_restore(&sweep.knob))
		return fail_also("The starting output could NOT be put back.");

	return ret;
}

int sweep_code_at(const struct sweep *sweep, double share)
{
	return sweep->knob.first + lround(share * (sweep->knob.last - sweep->knob.first));
}

double sweep_claim(const struct sweep *sweep, int code)
{
	return sweep->top_mv - sweep->step_mv * (code + 1);
}

/*
 * VCOM is (AVDD - IOUT R1) R2 / (R1 + R2). So R1 and R2 each move it by R1's share
 * of the divider, and R1 and RSET each move the drop that the current makes.
 */
double sweep_tolerance(const struct sweep *sweep, int code)
{
	const struct sweep_chip *chip = sweep->chip;
	double mv = sweep_claim(sweep, code), drop = sweep->top_mv - mv;
	double r1_share = 1 - sweep->top_mv / fmin(sweep->avdd_mv, HIGHEST_AVDD_MV);
	double steps = chip->zero_error + LINEARITY_ERROR +
		       (chip->full_error - chip->zero_error) * (code + 1) / chip->codes;

	return SUPPLY_TOLERANCE * mv + 2 * RESISTOR_TOLERANCE * (r1_share * mv + drop) +
	       steps * sweep->step_mv;
}

double sweep_step(const struct sweep *sweep)
{
	const struct point *first = sweep->points, *last = &sweep->points[sweep->count - 1];

	return (first->mv - last->mv) / (last->code - first->code);
}

double sweep_margin(const struct sweep *sweep)
{
	return fmax(fabs(sweep_step(sweep)) / 2, LEAST_MARGIN_MV);
}

void sweep_describe(const struct sweep *sweep, const char *how, struct finding *line)
{
	int code = sweep->knob.code;

	*line = (struct finding) {
		.pin = "vcom",
		.expected_mv = sweep_claim(sweep, code),
		.tolerance_mv = sweep_tolerance(sweep, code),
	};
	snprintf(line->setting, sizeof(line->setting), "code %d%s", code, how);
}

int sweep_read_claim(struct sweep *sweep, const char *how, double *mv)
{
	struct finding line;

	sweep_describe(sweep, how, &line);
	if (check_read(sweep->check, &line))
		return -1;

	*mv = line.measured_mv;

	return 0;
}

int sweep_read_point(struct sweep *sweep, struct point *point, const char *how)
{
	if (knob_turn(&sweep->knob, point->code))
		return -1;
	if (sweep_read_claim(sweep, how, &point->mv))
		return -1;

	point->digit_mv = sweep->check->voltmeter.last_digit_mv;
	if (!sweep->earliest)
		sweep->earliest = point;

	return 0;
}

struct revisit {
	struct sweep *sweep;
	int code;
};

static int set_again(void *context, struct finding *line)
{
	const struct revisit *revisit = context;
	struct sweep *sweep = revisit->sweep;

	if (sweep->chip->forget && sweep->chip->forget(&sweep->knob))
		return -1;
	if (knob_turn(&sweep->knob, revisit->code))
		return -1;

	sweep_describe(sweep, " again, as a control", line);

	return 0;
}

int sweep_try_drift(struct sweep *sweep, bool *drifts)
{
	const struct point *point = sweep->earliest;
	struct revisit revisit = { sweep, point->code };
	struct finding line;

	if (set_again(&revisit, &line))
		return -1;

	line.expected_mv = point->mv;
	line.tolerance_mv = sweep_margin(sweep) + SUPPLY_DRIFT * point->mv +
			    check_digit(sweep->check, point->digit_mv);
	if (check_read(sweep->check, &line))
		return -1;

	*drifts = !finding_holds(&line);
	if (*drifts)
		comparison_blame_drift(sweep->check);

	return 0;
}

static int wake_after_power_down(void *context, struct finding *line)
{
	const struct revisit *revisit = context;
	struct sweep *sweep = revisit->sweep;
	bool refused;

	if (knob_turn(&sweep->knob, revisit->code))
		return -1;
	if (check_power_down(sweep->check, "vcom", &refused))
		return -1;
	if (!refused && device_wake(&sweep->check->device))
		return fail(FAIL_BUS,
			    "The chip did not come back after a power-down. Its supplies may rise more slowly than the device tree says.");

	sweep_describe(sweep, ", after a power-down", line);

	return refused ? WAY_SKIPPED : 0;
}

int sweep_try_power_down(struct sweep *sweep, const struct point *point)
{
	struct revisit revisit = { sweep, point->code };
	struct comparison comparison = {
		.first_way = set_again,
		.second_way = wake_after_power_down,
		.context = &revisit,
		.margin_mv = sweep_margin(sweep),
		.first = { .measured_mv = point->mv, .digit_mv = point->digit_mv },
	};

	if (comparison_run(sweep->check, &comparison))
		return -1;
	if (comparison.result == DIFFERS)
		findings_blame(&sweep->check->findings, "power_down",
			       "The code did not come back after a power-down, so the chip was not yet awake when the driver sent it. In the device tree, give the time that its supplies take to rise, as startup-delay-us or regulator-enable-ramp-delay.");

	return 0;
}

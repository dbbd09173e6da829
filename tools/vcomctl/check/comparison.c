// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether two ways to one setting give one voltage, although the supply and the meter drift
 *
 * A drift of 0.1 % is as large as a step of the ISL24202. So two readings that differ are
 * followed by a control reading, which shows what the supply and the meter did meanwhile.
 * Unless the difference is far larger than that, both ways are then tried once more.
 */

#include <math.h>

#include "check/comparison.h"

void comparison_blame_drift(struct check *check)
{
	findings_blame(&check->findings, "drift",
		       "The readings are not steady, so the check cannot tell whether the board is good. Let the supply and the meter warm up, set the meter to a fixed range, check its leads, and run the check again.");
}

static int read_way(struct check *check, const struct comparison *comparison, way_fn way,
		    struct finding *line)
{
	int ret;

	*line = (struct finding) { .expected_mv = NAN };
	ret = way(comparison->context, line);
	if (ret)
		return ret;

	return check_read(check, line);
}

static double difference_mv(const struct comparison *comparison)
{
	return comparison->second.measured_mv - comparison->first.measured_mv;
}

/* The finer digit counts, or a zero that the meter left out could hide a step. */
static double tolerance_mv(const struct check *check, const struct comparison *comparison)
{
	double shown_mv = fmin(comparison->first.digit_mv, comparison->second.digit_mv);

	return comparison->margin_mv + check_digit(check, shown_mv);
}

static bool pair_agrees(const struct check *check, const struct comparison *comparison)
{
	return fabs(difference_mv(comparison)) <= tolerance_mv(check, comparison);
}

static struct finding *last_line(struct check *check)
{
	return &check->findings.lines[check->findings.count - 1];
}

/* Return: as the second way does. Its line expects the first way's reading. */
static int read_pair(struct check *check, struct comparison *comparison)
{
	int ret;

	if (!comparison->control_way)
		comparison->first = comparison->control;
	else if (read_way(check, comparison, comparison->first_way, &comparison->first))
		return -1;

	ret = read_way(check, comparison, comparison->second_way, &comparison->second);
	if (ret)
		return ret;

	last_line(check)->expected_mv = comparison->first.measured_mv;
	last_line(check)->tolerance_mv = tolerance_mv(check, comparison);

	return 0;
}

/* @drift_mv is the change since the last control reading. */
static int read_control(struct check *check, struct comparison *comparison, double *drift_mv)
{
	way_fn way = comparison->control_way ? comparison->control_way : comparison->first_way;
	double before_mv = comparison->control.measured_mv;

	if (read_way(check, comparison, way, &comparison->control))
		return -1;

	*drift_mv = comparison->control.measured_mv - before_mv;

	return 0;
}

/* The part of the difference that neither the drift nor a change of range explains, or 0 */
static double unexplained_mv(const struct check *check, const struct comparison *comparison,
			     double drift_mv)
{
	double shown_mv = fmax(comparison->first.digit_mv, comparison->second.digit_mv);
	double above_mv = difference_mv(comparison) - fmax(drift_mv, 0);
	double below_mv = fmin(drift_mv, 0) - difference_mv(comparison);
	double beyond_mv = fmax(above_mv, below_mv);

	return fmax(beyond_mv - comparison->margin_mv - check_digit(check, shown_mv), 0);
}

/* A difference that the control reading did not explain cannot pass, even if it is gone now. */
static int try_again(struct check *check, struct comparison *comparison, bool explained)
{
	double earlier_mv = difference_mv(comparison), drift_mv;
	bool repeats, steady;
	int ret;

	comparison->result = DRIFTS;
	ret = read_pair(check, comparison);
	if (ret)
		return ret == WAY_SKIPPED ? 0 : -1;
	if (pair_agrees(check, comparison)) {
		comparison->result = explained ? AGREES : DRIFTS;
		return 0;
	}
	if (read_control(check, comparison, &drift_mv))
		return -1;

	repeats = earlier_mv * difference_mv(comparison) > 0;
	steady = fabs(drift_mv) <= tolerance_mv(check, comparison);
	comparison->result = repeats && steady ? DIFFERS : DRIFTS;

	return 0;
}

int comparison_run(struct check *check, struct comparison *comparison)
{
	double drift_mv, beyond_mv;
	struct finding *line;
	int ret;

	if (!comparison->control_way)
		comparison->control = comparison->first;
	else if (read_way(check, comparison, comparison->control_way, &comparison->control))
		return -1;

	comparison->result = AGREES;
	ret = read_pair(check, comparison);
	if (ret)
		return ret == WAY_SKIPPED ? 0 : -1;
	if (pair_agrees(check, comparison))
		return 0;

	line = last_line(check);
	if (read_control(check, comparison, &drift_mv))
		return -1;

	/* Some faults show only once, so a large difference need not repeat. */
	beyond_mv = unexplained_mv(check, comparison, drift_mv);
	if (beyond_mv > fabs(drift_mv) + SUPPLY_DRIFT * comparison->first.measured_mv)
		comparison->result = DIFFERS;
	else if (try_again(check, comparison, !beyond_mv))
		return -1;

	if (comparison->result == AGREES)
		line->expected_mv = NAN;
	if (comparison->result == DRIFTS)
		comparison_blame_drift(check);

	return 0;
}

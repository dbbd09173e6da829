/* SPDX-License-Identifier: GPL-2.0-only */
/* Planning pulses for the ISL24202's counter, which saturates and cannot be read */

#ifndef __IIO_DAC_ISL24202_H
#define __IIO_DAC_ISL24202_H

#include <linux/minmax.h>
#include <linux/types.h>

#define ISL24202_CODES		256
#define ISL24202_MAX_CODE	(ISL24202_CODES - 1)
#define ISL24202_LEGS		3

/* Runs of counts, made in order: up if positive, down if negative */
struct isl24202_plan {
	int legs[ISL24202_LEGS];
};

/* A negative @from is unknown: the counter is first run against the nearer end. */
static inline struct isl24202_plan isl24202_plan_move(int from, int to)
{
	if (from >= 0)
		return (struct isl24202_plan) { { to - from } };
	if (to < ISL24202_CODES / 2)
		return (struct isl24202_plan) { { -ISL24202_MAX_CODE, to } };

	return (struct isl24202_plan) { { ISL24202_MAX_CODE, to - ISL24202_MAX_CODE } };
}

/*
 * Any series of steps takes an unknown code x to clamp(x + sum, low, high).
 * Keeping these three is what lets the steps be repeated after a power cut.
 */
struct isl24202_trim {
	int sum;
	int low;
	int high;
};

#define ISL24202_NO_TRIM	((struct isl24202_trim) { .high = ISL24202_MAX_CODE })

static inline bool isl24202_is_trimmed(struct isl24202_trim trim)
{
	return trim.low > 0 || trim.high < ISL24202_MAX_CODE;
}

static inline struct isl24202_trim isl24202_add_step(struct isl24202_trim trim, int step)
{
	return (struct isl24202_trim) {
		.sum = trim.sum + step,
		.low = clamp(trim.low + step, 0, ISL24202_MAX_CODE),
		.high = clamp(trim.high + step, 0, ISL24202_MAX_CODE),
	};
}

static inline int isl24202_apply_trim(struct isl24202_trim trim, int code)
{
	return clamp(code + trim.sum, trim.low, trim.high);
}

/* Either order of visiting the two extremes will do; this takes the shorter. */
static inline struct isl24202_plan isl24202_plan_trim(struct isl24202_trim trim)
{
	int above = ISL24202_MAX_CODE - trim.high;

	if (trim.sum < 0)
		return (struct isl24202_plan) { { trim.sum + above, -above - trim.low, trim.low } };

	return (struct isl24202_plan) { { trim.sum - trim.low, trim.low + above, -above } };
}

#endif

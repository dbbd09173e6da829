// SPDX-License-Identifier: GPL-2.0-only
/* The ISL24202's pulse plans, tried on a saturating counter from every start */

#include <linux/prandom.h>

#include "expect.h"
#include "isl24202.h"

static int follow(struct isl24202_plan plan, int counter)
{
	int i;

	for (i = 0; i < ISL24202_LEGS; i++)
		counter = clamp(counter + plan.legs[i], 0, 255);

	return counter;
}

static int pulses(struct isl24202_plan plan)
{
	return abs(plan.legs[0]) + abs(plan.legs[1]) + abs(plan.legs[2]);
}

static void isl24202_moves_by_the_difference(struct kunit *test)
{
	int from, to;

	for (from = 0; from < 256; from++)
		for (to = 0; to < 256; to++) {
			KUNIT_ASSERT_EQ(test, follow(isl24202_plan_move(from, to), from), to);
			KUNIT_ASSERT_EQ(test, pulses(isl24202_plan_move(from, to)), abs(to - from));
		}
}

static void isl24202_homes_against_the_nearer_end(struct kunit *test)
{
	int from, to;

	for (to = 0; to < 256; to++) {
		struct isl24202_plan plan = isl24202_plan_move(-ENODATA, to);

		KUNIT_ASSERT_EQ(test, pulses(plan), 255 + min(to, 255 - to));
		for (from = 0; from < 256; from++)
			KUNIT_ASSERT_EQ(test, follow(plan, from), to);
	}
}

static void isl24202_repeats_any_blind_steps(struct kunit *test)
{
	struct rnd_state random;
	int run, i, start, step;
	u8 counters[256];

	prandom_seed_state(&random, 24202);
	KUNIT_EXPECT_FALSE(test, isl24202_is_trimmed(ISL24202_NO_TRIM));

	for (run = 0; run < 200; run++) {
		struct isl24202_trim trim = ISL24202_NO_TRIM;
		int taken = 0;

		for (start = 0; start < 256; start++)
			counters[start] = start;

		for (i = 0; i < 8 && trim.low < trim.high; i++) {
			step = (int)(prandom_u32_state(&random) % 161) - 80;
			trim = isl24202_add_step(trim, step);
			taken += abs(step);
			KUNIT_ASSERT_LE(test, pulses(isl24202_plan_trim(trim)), taken);
			KUNIT_ASSERT_EQ(test, isl24202_is_trimmed(trim), taken > 0);

			for (start = 0; start < 256; start++) {
				counters[start] = clamp(counters[start] + step, 0, 255);
				KUNIT_ASSERT_EQ(test, follow(isl24202_plan_trim(trim), start),
						counters[start]);
			}
		}
	}
}

static struct kunit_case isl24202_cases[] = {
	KUNIT_CASE(isl24202_moves_by_the_difference),
	KUNIT_CASE(isl24202_homes_against_the_nearer_end),
	KUNIT_CASE(isl24202_repeats_any_blind_steps),
	{ }
};

static struct kunit_suite plan_suite = { .name = "isl24202_plan", .test_cases = isl24202_cases };
kunit_test_suite(plan_suite);

MODULE_DESCRIPTION("Tests of the ISL24202's pulse plans");
MODULE_LICENSE("GPL");

// SPDX-License-Identifier: GPL-2.0-only
/* The LM8342's byte, against Table 3 */

#include "expect.h"
#include "lm8342.h"

static void lm8342_only_a_store_is_even(struct kunit *test)
{
	int code;

	for (code = 0; code < 128; code++) {
		KUNIT_EXPECT_EQ(test, lm8342_register_byte(code), 2 * code + 1);
		KUNIT_EXPECT_EQ(test, lm8342_burn_byte(code), 2 * code);
	}
}

static struct kunit_case lm8342_cases[] = {
	KUNIT_CASE(lm8342_only_a_store_is_even),
	{ }
};

static struct kunit_suite lm8342_suite = { .name = "lm8342", .test_cases = lm8342_cases };
kunit_test_suite(lm8342_suite);

MODULE_DESCRIPTION("Tests of the LM8342's data byte");
MODULE_LICENSE("GPL");

// SPDX-License-Identifier: GPL-2.0-only
/* The ADD8502 model that judges the driver, against every row of Tables II to IV */

#include "script.h"

/* Each code is sent with data 500, to inputs of 1 and 2 and DACs of 943 and 40. */
static const struct control {
	const char *name;
	int code;
	int input_a, input_b, dac_a, dac_b;
	enum { STAYS, WAKES, SLEEPS, UNUSED } effect;
} table_ii[] = {
	{ "0000", 0, 1, 2, 943, 40, STAYS },
	{ "0001", 1, 500, 2, 943, 40, STAYS },
	{ "0010", 2, 1, 500, 943, 40, STAYS },
	{ "0011", 3, 1, 2, 943, 40, UNUSED },
	{ "0100", 4, 1, 2, 943, 40, UNUSED },
	{ "0101", 5, 1, 2, 943, 40, UNUSED },
	{ "0110", 6, 1, 2, 943, 40, UNUSED },
	{ "0111", 7, 1, 2, 943, 40, UNUSED },
	{ "1000", 8, 1, 2, 1, 2, WAKES },
	{ "1001", 9, 500, 2, 500, 2, WAKES },
	{ "1010", 10, 1, 500, 1, 500, WAKES },
	{ "1011", 11, 1, 2, 943, 40, UNUSED },
	{ "1100", 12, 1, 2, 943, 40, UNUSED },
	{ "1101", 13, 1, 2, 943, 40, WAKES },
	{ "1110", 14, 1, 2, 943, 40, SLEEPS },
	{ "1111", 15, 500, 500, 500, 500, WAKES },
};

ROW_NAME(control);
KUNIT_ARRAY_PARAM(table_ii, table_ii, control_name);

static void model_table_ii(struct kunit *test)
{
	const struct control *row = test->param_value;
	int asleep;

	for (asleep = 0; asleep < 2; asleep++) {
		struct sim_chip *chip = new_chip(test, &sim_add8502);

		play(test, chip, "on spi=0x1004 spi=0x2008");
		*sim_var(chip, "asleep") = asleep;
		send_frame(chip, row->code * 4096 + 500 * 4 + 3);

		KUNIT_EXPECT_EQ(test, *sim_var(chip, "input_a"), row->input_a);
		KUNIT_EXPECT_EQ(test, *sim_var(chip, "input_b"), row->input_b);
		KUNIT_EXPECT_EQ(test, *sim_var(chip, "dac_a"), row->dac_a);
		KUNIT_EXPECT_EQ(test, *sim_var(chip, "dac_b"), row->dac_b);
		KUNIT_EXPECT_EQ(test, *sim_var(chip, "asleep"),
				row->effect == SLEEPS || (asleep && row->effect != WAKES));
		KUNIT_EXPECT_EQ(test, *sim_var(chip, "breaches"), row->effect == UNUSED);
	}
}

#define Z	SIM_FLOATING

/* The name is the script. Every "don't care" is spelt out. */
static const struct levels {
	const char *name;
	int v0, v2, v4, com;
} tables_iii_iv[] = {
	{ "on GS1=0 GS2=0", 4232500, 1963000, 125200, 3300000 },
	{ "on GS1=0 GS2=1", 4232500, 1963000, 125200, 3300000 },
	{ "on GS1=1 GS2=0", 4232500, 1963000, 125200, 3300000 },
	{ "on GS1=1 GS2=1", 4232500, Z, 125200, 3300000 },
	{ "on spi=0xe000", Z, Z, Z, 3300000 },
	{ "on spi=0xe000 GS1=1", Z, Z, Z, 3300000 },
	{ "on spi=0xe000 GS2=1", Z, Z, Z, 3300000 },
	{ "on spi=0xe000 GS1=1 GS2=1", Z, Z, Z, 3300000 },
	{ "on PSK=0", Z, Z, Z, 3300000 },
	{ "on PSK=0 GS1=1", Z, Z, Z, 3300000 },
	{ "on PSK=0 GS2=1", Z, Z, Z, 3300000 },
	{ "on PSK=0 GS1=1 GS2=1", Z, Z, Z, 3300000 },
	{ "on PSK=0 spi=0xe000", Z, Z, Z, 3300000 },
	{ "on PSK=0 spi=0xe000 GS1=1", Z, Z, Z, 3300000 },
	{ "on PSK=0 spi=0xe000 GS2=1", Z, Z, Z, 3300000 },
	{ "on PSK=0 spi=0xe000 GS1=1 GS2=1", Z, Z, Z, 3300000 },

	{ "on CM=0 REV1=0 CV4=0", 4232500, 1963000, 3300000, 3300000 },
	{ "on CM=0 REV1=1 CV4=0", 4232500, 1963000, 3300000, 3300000 },
	{ "on CM=0 REV1=0 CV4=1", 4232500, 1963000, 125200, 3300000 },
	{ "on CM=0 REV1=1 CV4=1", 4232500, 1963000, 125200, 3300000 },
	{ "on CM=1 REV1=0 CV4=0", 4232500, 1963000, 0, 0 },
	{ "on CM=1 REV1=1 CV4=0", 4232500, 1963000, 5000000, 5000000 },
	{ "on CM=1 REV1=0 CV4=1", 4232500, 1963000, 125200, 0 },
	{ "on CM=1 REV1=1 CV4=1", 4232500, 1963000, 125200, 5000000 },

	{ "on REV2=0", 382500, 2762400, 4774700, 3300000 },
};

ROW_NAME(levels);
KUNIT_ARRAY_PARAM(tables_iii_iv, tables_iii_iv, levels_name);

static void model_tables_iii_and_iv(struct kunit *test)
{
	const struct levels *row = test->param_value;
	struct sim_chip *chip = new_chip(test, &sim_add8502);

	play(test, chip, row->name);
	EXPECT_NEAR(test, *sim_var(chip, "v0_uv"), row->v0, row->v0 > 0 ? 50 : 0);
	EXPECT_NEAR(test, *sim_var(chip, "v2_uv"), row->v2, row->v2 > 0 ? 50 : 0);
	EXPECT_NEAR(test, *sim_var(chip, "v4_uv"), row->v4, row->v4 > 0 ? 50 : 0);
	KUNIT_EXPECT_EQ(test, *sim_var(chip, "com_uv"), row->com);
}

static struct kunit_case model_cases[] = {
	KUNIT_CASE_PARAM(model_table_ii, table_ii_gen_params),
	KUNIT_CASE_PARAM(model_tables_iii_and_iv, tables_iii_iv_gen_params),
	{ }
};

static struct kunit_suite model_suite = { .name = "model_add8502", .test_cases = model_cases };
kunit_test_suite(model_suite);

MODULE_DESCRIPTION("Tests of the ADD8502 model");
MODULE_LICENSE("GPL");

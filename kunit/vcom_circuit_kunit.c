// SPDX-License-Identifier: GPL-2.0-only
/* The calibrators' transfer function, against both datasheets */

#include "expect.h"

/* The library does not export these functions, so as a module this suite has its own copy. */
#ifdef MODULE
#include "vcom-circuit.c"
#else
#include "vcom-circuit.h"
#endif

#define LM8342(rset, r1, r2)	{ 128, 500000, 15000000, (rset), (r1), (r2) }
#define ISL24202(rset, r1, r2)	{ 256, 1750000, 15000000, (rset), (r1), (r2) }

static const struct example {
	const char *name;
	struct vcom_circuit circuit;
	int high_uv, low_uv, step_pa;
} examples[] = {
	{ "LM8342", LM8342(10000, 47100, 61500), 8478800, 6494000, 585938 },
	{ "ISL24202", ISL24202(7500, 35400, 46400), 8500700, 6500500, 390625 },
};

ROW_NAME(example);
KUNIT_ARRAY_PARAM(examples, examples, example_name);

/* Both equations are straight lines, so their ends fix every code. */
static void vcom_every_code(struct kunit *test)
{
	const struct example *row = test->param_value;
	const struct vcom_circuit *c = &row->circuit;
	int last = c->codes - 1, span = row->high_uv - row->low_uv, half = span / last / 2, code;

	KUNIT_EXPECT_EQ(test, vcom_step_pA(c), row->step_pa);
	for (code = 0; code <= last; code++) {
		int uV = row->high_uv - span * code / last;

		EXPECT_NEAR(test, vcom_code_to_uV(c, code), uV, 50);
		KUNIT_EXPECT_EQ(test, vcom_uV_to_code(c, uV + half - 60), code);
		KUNIT_EXPECT_EQ(test, vcom_uV_to_code(c, uV - half + 60), code);
	}
	KUNIT_EXPECT_EQ(test, vcom_uV_to_code(c, row->high_uv + half + 60), -ERANGE);
	KUNIT_EXPECT_EQ(test, vcom_uV_to_code(c, row->low_uv - half - 60), -ERANGE);
}

static void vcom_lm8342_table_4(struct kunit *test)
{
	static const struct vcom_circuit table[] = {
		LM8342(10000, 25000, 28600), LM8342(45000, 113000, 129000),
		LM8342(10000, 47100, 61500), LM8342(45000, 212000, 277000),
		LM8342(10000, 66700, 100000), LM8342(45000, 300000, 450000),
		LM8342(10000, 84200, 146000), LM8342(45000, 379000, 655000),
		LM8342(10000, 100000, 200000), LM8342(45000, 450000, 900000),
		LM8342(10000, 114000, 267000), LM8342(45000, 514000, 1200000),
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(table); i++) {
		int swing_uv = (i / 2 + 1) * 500000;

		/* Resistors to three digits cost up to 25 mV. The top is a step above code 0. */
		EXPECT_NEAR(test, vcom_code_to_uV(&table[i], 0),
			    7500000 + swing_uv - swing_uv / 64, 25000);
		EXPECT_NEAR(test, vcom_code_to_uV(&table[i], 127), 7500000 - swing_uv, 25000);
	}
}

static void vcom_isl24202_table_1(struct kunit *test)
{
	static const int table[][2] = {
		{ 0, 8490 }, { 20, 8340 }, { 40, 8180 }, { 60, 8020 }, { 80, 7870 }, { 100, 7710 },
		{ 120, 7550 }, { 127, 7500 }, { 140, 7400 }, { 160, 7240 }, { 180, 7090 },
		{ 200, 6930 }, { 220, 6770 }, { 240, 6620 }, { 255, 6500 },
	};
	const struct vcom_circuit *c = &examples[1].circuit;
	int i;

	/* The printed table is up to 11 mV from the datasheet's own equation 8. */
	for (i = 0; i < ARRAY_SIZE(table); i++)
		EXPECT_NEAR(test, vcom_code_to_uV(c, table[i][0]), table[i][1] * 1000, 11000);
	EXPECT_NEAR(test, vcom_code_to_uV(c, 127), 7504500, 50);
}

static void vcom_extreme_resistors(struct kunit *test)
{
	struct vcom_circuit largest = ISL24202(10000000, 10000000, 10000000);
	struct vcom_circuit sunk = ISL24202(1, 10000000, 10000000);
	struct vcom_circuit flat = ISL24202(10000000, 1, 1);
	struct vcom_window window = vcom_find_window(&sunk);

	largest.avdd_uv = 19000000;
	EXPECT_NEAR(test, vcom_code_to_uV(&largest, 255), 9025000, 1);
	KUNIT_EXPECT_EQ(test, vcom_uV_to_code(&largest, 9025000), 255);
	KUNIT_EXPECT_EQ(test, vcom_code_to_uV(&sunk, 0), -ENODATA);
	KUNIT_EXPECT_GT(test, window.first, window.last);
	KUNIT_EXPECT_EQ(test, vcom_step_pA(&sunk), 2929687500ULL);
	KUNIT_EXPECT_EQ(test, vcom_code_to_uV(&flat, 255), 7500000);
	KUNIT_EXPECT_EQ(test, vcom_uV_to_code(&flat, 7000000), -ERANGE);
}

static struct kunit_case vcom_cases[] = {
	KUNIT_CASE_PARAM(vcom_every_code, examples_gen_params),
	KUNIT_CASE(vcom_lm8342_table_4),
	KUNIT_CASE(vcom_isl24202_table_1),
	KUNIT_CASE(vcom_extreme_resistors),
	{ }
};

static struct kunit_suite vcom_suite = { .name = "vcom_circuit", .test_cases = vcom_cases };
kunit_test_suite(vcom_suite);

MODULE_DESCRIPTION("Tests of the VCOM calibrators' arithmetic");
MODULE_LICENSE("GPL");

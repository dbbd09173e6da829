// SPDX-License-Identifier: GPL-2.0-only
/* The ADD8502 driver's frames and voltages, against the datasheet */

#include "add8502.h"
#include "expect.h"

#define VDD	5000000
#define COM_M	3300000
#define HI_Z	(-ENODATA)

static const u32 taps[2][5] = { { 450, 271, 203, 137, 3 }, { 31, 215, 290, 367, 509 } };
static const int table_v_uv[2][5] = {
	{ 4232500, 2587800, 1963000, 1356500, 125200 },
	{ 382500, 2073200, 2762400, 3469900, 4774700 },
};

static void add8502_table_v(struct kunit *test)
{
	struct add8502_setting s = { .dac = { 943, 40 } };
	int i;

	expect_near(test, add8502_tap_uV(&s, 512, VDD), 4802200, 50, -2);
	expect_near(test, add8502_tap_uV(&s, 0, VDD), 97700, 50, -1);
	for (i = 0; i < 10; i++)
		expect_near(test, add8502_tap_uV(&s, taps[i / 5][i % 5], VDD),
			    table_v_uv[i / 5][i % 5], 50, i);
}

static void add8502_worked_example(struct kunit *test)
{
	struct add8502_setting s = { .dac = { 1000, 100 } };

	expect_near(test, add8502_tap_uV(&s, 512, VDD), 4941000, 500, 0);
	expect_near(test, add8502_tap_uV(&s, 0, VDD), 244000, 500, 1);
	expect_near(test, add8502_tap_uV(&s, 500, VDD), 4831000, 500, 2);
}

/* At 5.12 V, equations 1 and 2 make a code exactly 2.5 mV. */
static void add8502_every_code(struct kunit *test)
{
	int code;

	for (code = 0; code < 1024; code++) {
		struct add8502_setting s = { .dac = { code, 1023 - code } };

		KUNIT_EXPECT_EQ(test, add8502_tap_uV(&s, 512, 5120000), 2560000 + code * 2500);
		KUNIT_EXPECT_EQ(test, add8502_tap_uV(&s, 0, 5120000), 2557500 - code * 2500);
		KUNIT_EXPECT_EQ(test, add8502_tap_uV(&s, 256, 5120000), 2558750);
	}
}

static void add8502_table_ii_frames(struct kunit *test)
{
	int code;

	for (code = 0; code < 1024; code++) {
		int data = code * 4;

		KUNIT_EXPECT_EQ(test, add8502_frame(add8502_load(0, false), code), 0x1000 + data);
		KUNIT_EXPECT_EQ(test, add8502_frame(add8502_load(1, false), code), 0x2000 + data);
		KUNIT_EXPECT_EQ(test, add8502_frame(add8502_load(0, true), code), 0x9000 + data);
		KUNIT_EXPECT_EQ(test, add8502_frame(add8502_load(1, true), code), 0xa000 + data);
	}
	KUNIT_EXPECT_EQ(test, add8502_frame(ADD8502_UPDATE, 0), 0x8000);
	KUNIT_EXPECT_EQ(test, add8502_frame(ADD8502_SLEEP, 0), 0xe000);
}

static const struct outputs {
	const char *name;
	u8 power, com, v4, polarity;
	int uV[6];	/* V0 to V4, and COM */
} outputs[] = {
	{ "normal", ADD8502_NORMAL, ADD8502_COM_M, ADD8502_V4_BUFFER, ADD8502_POSITIVE,
	  { 4232500, 2587800, 1963000, 1356500, 125200, COM_M } },
	{ "negative, COM at GND", ADD8502_NORMAL, ADD8502_COM_GND, ADD8502_V4_BUFFER,
	  ADD8502_NEGATIVE, { 382500, 2073200, 2762400, 3469900, 4774700, 0 } },
	{ "mid buffers off", ADD8502_MID_SHUTDOWN, ADD8502_COM_VDD, ADD8502_V4_BUFFER,
	  ADD8502_POSITIVE, { 4232500, HI_Z, HI_Z, HI_Z, 125200, VDD } },
	{ "shut down", ADD8502_FULL_SHUTDOWN, ADD8502_COM_VDD, ADD8502_V4_BUFFER,
	  ADD8502_POSITIVE, { HI_Z, HI_Z, HI_Z, HI_Z, HI_Z, VDD } },
	{ "shut down, V4 on COM_M", ADD8502_FULL_SHUTDOWN, ADD8502_COM_M, ADD8502_V4_COM,
	  ADD8502_POSITIVE, { HI_Z, HI_Z, HI_Z, HI_Z, COM_M, COM_M } },
	{ "V4 on GND", ADD8502_MID_SHUTDOWN, ADD8502_COM_GND, ADD8502_V4_COM,
	  ADD8502_NEGATIVE, { 382500, HI_Z, HI_Z, HI_Z, 0, 0 } },
	{ "REV2 unknown, V4 on VDD", ADD8502_NORMAL, ADD8502_COM_VDD, ADD8502_V4_COM,
	  ADD8502_UNKNOWN, { HI_Z, HI_Z, HI_Z, HI_Z, VDD, VDD } },
	{ "REV1 unknown", ADD8502_MID_SHUTDOWN, ADD8502_COM_REV1, ADD8502_V4_COM,
	  ADD8502_POSITIVE, { 4232500, HI_Z, HI_Z, HI_Z, HI_Z, HI_Z } },
};

ROW_NAME(outputs);
KUNIT_ARRAY_PARAM(outputs, outputs, outputs_name);

static void add8502_tables_iii_and_iv(struct kunit *test)
{
	const struct outputs *row = test->param_value;
	struct add8502_setting s = { .dac = { 943, 40 } };
	int i;

	s.option[ADD8502_POWER] = row->power;
	s.option[ADD8502_COM] = row->com;
	s.option[ADD8502_V4] = row->v4;
	s.option[ADD8502_POLARITY] = row->polarity;
	for (i = 0; i < 5; i++)
		expect_near(test, add8502_pin_uV(&s, taps, i, VDD, COM_M), row->uV[i],
			    row->uV[i] > 0 ? 50 : 0, i);
	KUNIT_EXPECT_EQ(test, add8502_com_uV(&s, VDD, COM_M), row->uV[5]);
}

static struct kunit_case add8502_cases[] = {
	KUNIT_CASE(add8502_table_v),
	KUNIT_CASE(add8502_worked_example),
	KUNIT_CASE(add8502_every_code),
	KUNIT_CASE(add8502_table_ii_frames),
	KUNIT_CASE_PARAM(add8502_tables_iii_and_iv, outputs_gen_params),
	{ }
};

static struct kunit_suite add8502_suite = { .name = "add8502", .test_cases = add8502_cases };
kunit_test_suite(add8502_suite);

MODULE_DESCRIPTION("Tests of the ADD8502's arithmetic");
MODULE_LICENSE("GPL");

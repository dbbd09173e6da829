// SPDX-License-Identifier: GPL-2.0-only
/* What both calibrators' drivers do: probe, codes and voltages, stores, and swapped panels */

#include "calibrators.h"

static void vcom_probe_keeps_the_factory_code(struct kunit *test)
{
	start_calibrator(test);
	board_command("eeprom=37");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_model("reg"), 37);
	KUNIT_EXPECT_EQ(test, board_model("burns"), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 0);
}

#define LM	(&board_lm8342)
#define ISL	(&board_isl24202)

static const struct mistake {
	const char *name;
	const struct board_design *design;
	const char *message;
	struct property_entry property;
	const char *removed;
	const char *command;
	u32 min_uv, max_uv;
} mistakes[] = {
	{ "no RSET", LM, "ti,rset-ohms is missing", .removed = "ti,rset-ohms" },
	{ "no R1", ISL, "isil,r1-ohms is missing", .removed = "isil,r1-ohms" },
	{ "no R2", LM, "ti,r2-ohms is missing", .removed = "ti,r2-ohms" },
	{ "no AVDD", ISL, "avdd-supply is missing", .removed = "avdd-supply" },
	{ "no CTL", ISL, "cannot get ctl-gpios", .removed = "ctl-gpios" },
	{ "no CE", ISL, "cannot get enable-gpios", .removed = "enable-gpios" },
	{ "RSET of 0", LM, "ti,rset-ohms is 0", PROPERTY_ENTRY_U32("ti,rset-ohms", 0) },
	{ "R2 too large", LM, "ti,r2-ohms is 10000001",
	  PROPERTY_ENTRY_U32("ti,r2-ohms", 10000001) },
	{ "no usable code", LM, "below its range at every code",
	  PROPERTY_ENTRY_U32("ti,r2-ohms", 100) },
	{ "a delay of 9 us", ISL, "isil,ctl-settle-us must be",
	  PROPERTY_ENTRY_U32("isil,ctl-settle-us", 9) },
	{ "VDD of 5 V", LM, "vdd-supply is 5000000 uV", .command = "vdd=5000000" },
	{ "AVDD of 18.5 V", LM, "avdd-supply is 18500000 uV", .command = "avdd=18500000" },
	{ "AVDD of 4.4 V", ISL, "avdd-supply is 4400000 uV", .command = "avdd=4400000" },
	{ "AVDD with no voltage", LM, "cannot read the voltage of avdd-supply",
	  .command = "avdd=0" },
	{ "one limit alone", LM, "regulator-min-microvolt 0", .max_uv = 8000000 },
	{ "limits out of reach", ISL, "no code meets", .min_uv = 5000000, .max_uv = 5000000 },
	{ "limits between two codes", LM, "no code meets", .min_uv = 7480000, .max_uv = 7490000 },
};

ROW_NAME(mistake);
KUNIT_ARRAY_PARAM(mistakes, mistakes, mistake_name);

static void vcom_probe_refuses_and_names_a_mistake(struct kunit *test)
{
	const struct mistake *row = test->param_value;

	board_start(test, row->design);
	if (row->property.name)
		board_set_property(row->property);
	if (row->removed)
		board_remove(row->removed);
	if (row->command)
		board_command("%s", row->command);
	if (row->max_uv)
		board_set_limits(row->min_uv, row->max_uv);

	KUNIT_EXPECT_LT(test, board_bind(), 0);
	KUNIT_EXPECT_TRUE(test, board_logged(row->message));
	KUNIT_EXPECT_EQ(test, board_model("edges"), 0);
}

static void vcom_describes_itself_without_traffic(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);
	bool lm8342 = chip->design == &board_lm8342;
	int edges;

	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	edges = board_model("edges");

	KUNIT_EXPECT_STREQ(test, board_read("name"), chip->name);
	KUNIT_EXPECT_STREQ(test, board_read("out_current0_label"), "iout");
	KUNIT_EXPECT_STREQ(test, board_read("out_voltage0_label"), "vcom");
	KUNIT_EXPECT_STREQ(test, board_read("out_current0_offset"), "1");
	/* A full scale of 75 uA in 128 steps, and of 100 uA in 256 */
	KUNIT_EXPECT_STREQ(test, board_read("out_current0_scale"),
			   lm8342 ? "0.000585938" : "0.000390625");
	KUNIT_EXPECT_STREQ(test, board_read(RAW "_available"), lm8342 ? "[0 1 127]" : "[0 1 255]");
	KUNIT_EXPECT_EQ(test, board_write("out_current0_scale", "1"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_write("out_current0_offset", "1"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_read_number(STORE), -EACCES);
	KUNIT_EXPECT_EQ(test, board_read_number(RESCAN), -EACCES);
	KUNIT_EXPECT_EQ(test, board_model("edges"), edges);
}

static void vcom_lists_the_range_of_its_voltages(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);
	int mV[3], uV[3], numbers;

	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	numbers = sscanf(board_read(INPUT "_available"), "[%d.%3d%*s %d.%3d%*s %d.%3d",
			 &mV[0], &uV[0], &mV[1], &uV[1], &mV[2], &uV[2]);
	KUNIT_ASSERT_EQ(test, numbers, 6);

	EXPECT_NEAR(test, mV[0] * 1000 + uV[0], chip->low_uv, 50);
	EXPECT_NEAR(test, mV[1] * 1000 + uV[1],
		    (chip->high_uv - chip->low_uv) / chip->last_code, 1);
	EXPECT_NEAR(test, mV[2] * 1000 + uV[2], chip->high_uv, 50);
}

/* Both equations are straight lines, so the datasheets' two ends fix every code. */
static void vcom_every_code_gives_the_voltage_of_the_datasheet(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);
	int code, uV;

	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	for (code = 0; code <= chip->last_code; code++) {
		uV = chip->high_uv - (chip->high_uv - chip->low_uv) * code / chip->last_code;
		KUNIT_ASSERT_EQ(test, board_write(RAW, "%d", code), 0);
		KUNIT_ASSERT_EQ(test, board_model("reg"), code);
		KUNIT_ASSERT_EQ(test, board_read_number(RAW), code);
		EXPECT_NEAR(test, board_read_uV(INPUT), uV, 50);
		EXPECT_NEAR(test, board_model("out_uv"), uV, 50);
	}
}

static const struct request {
	const char *name;
	const struct board_design *design;
	const char *attribute, *text;
	int code;
} requests[] = {
	{ "010 is ten", LM, RAW, "010", 10 },
	{ "8.0 is eight", ISL, RAW, "8.0", 8 },
	{ "the LM8342 just above its range", LM, INPUT, "8486", 0 },
	{ "the LM8342 just below its range", LM, INPUT, "6487", 127 },
	{ "the LM8342 above the middle of 63 and 64", LM, INPUT, "7486.5", 63 },
	{ "the LM8342 below the middle of 63 and 64", LM, INPUT, "7486.3", 64 },
	{ "the ISL24202 just above its range", ISL, INPUT, "8504", 0 },
	{ "the ISL24202 just below its range", ISL, INPUT, "6497", 255 },
	{ "the ISL24202 above the middle of 127 and 128", ISL, INPUT, "7500.7", 127 },
	{ "the ISL24202 below the middle of 127 and 128", ISL, INPUT, "7500.5", 128 },
};

ROW_NAME(request);
KUNIT_ARRAY_PARAM(requests, requests, request_name);

static void vcom_request_picks_the_nearest_code(struct kunit *test)
{
	const struct request *row = test->param_value;

	board_start(test, row->design);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_write(row->attribute, "%s", row->text), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), row->code);
}

static void vcom_bad_input_changes_nothing(struct kunit *test)
{
	static const char * const codes[] = { "-1", "256", "8.5", "-0.5", "text", "0x10" };
	static const char * const voltages[] = {
		"8510", "6480", "0", "", "-7500", "-0.5", "7.5", "15000", "2147484",
	};
	static const char * const words[] = {
		"2", "10", "-1", "1.5", "yes", "only", "o", "on 1", "", "4294967297",
	};
	static const char * const switches[] = { STORE, RESCAN, POWERDOWN };
	const struct calibrator *chip = start_calibrator(test);
	int edges, i, j;

	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "40"), 0);
	edges = board_model("edges");

	KUNIT_EXPECT_EQ(test, board_write(RAW, "%d", chip->last_code + 1), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_write(INPUT, "7500mV"), -EINVAL);
	for (i = 0; i < ARRAY_SIZE(codes); i++)
		KUNIT_EXPECT_EQ_MSG(test, board_write(RAW, "%s", codes[i]), -EINVAL,
				    "'%s'", codes[i]);
	for (i = 0; i < ARRAY_SIZE(voltages); i++)
		KUNIT_EXPECT_EQ_MSG(test, board_write(INPUT, "%s", voltages[i]), -ERANGE,
				    "'%s'", voltages[i]);
	for (i = 0; i < ARRAY_SIZE(switches); i++)
		for (j = 0; j < ARRAY_SIZE(words); j++)
			KUNIT_EXPECT_EQ_MSG(test, board_write(switches[i], "%s", words[j]), -EINVAL,
					    "'%s' > %s", words[j], switches[i]);
	KUNIT_EXPECT_EQ(test, board_model("edges"), edges);

	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 40);
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("eeprom"), 40);
}

static void vcom_voltages_follow_avdd(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);

	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "0"), 0);

	board_command("avdd=12000000");
	EXPECT_NEAR(test, board_read_uV(INPUT), chip->high_uv * 4 / 5, 50);
	KUNIT_EXPECT_STREQ(test, board_read("out_current0_scale"),
			   chip->design == &board_lm8342 ? "0.000468750" : "0.000312500");
	KUNIT_EXPECT_EQ(test, board_write(INPUT, "7500"), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_write(INPUT, "6000"), 0);
	EXPECT_NEAR(test, board_model("out_uv"), 6000000, 6300);

	/* The ISL24202's model objects to a rail that falls while CE is high. */
	board_command("expect_breach=1 avdd=0");
	KUNIT_EXPECT_EQ(test, board_read_uV(INPUT), -ENODATA);
	KUNIT_EXPECT_EQ(test, board_read_uV("out_current0_scale"), -ENODATA);
	KUNIT_EXPECT_EQ(test, board_read_uV(INPUT "_available"), -ENODATA);
	KUNIT_EXPECT_EQ(test, board_write(INPUT, "6000"), -ENODATA);
}

static void remove_resistor(const struct calibrator *chip, const char *resistor)
{
	char property[24];

	snprintf(property, sizeof(property), "%s,%s-ohms",
		 chip->design == &board_lm8342 ? "ti" : "isil", resistor);
	board_remove(property);
}

static void vcom_without_a_divider_is_a_current_sink(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);

	remove_resistor(chip, "r1");
	remove_resistor(chip, "r2");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_read_uV(INPUT), -ENOENT);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "%d", chip->last_code), 0);
	KUNIT_EXPECT_EQ(test, board_model("iout_na"),
			chip->design == &board_lm8342 ? 75000 : 100000);
}

static void vcom_without_supplies_and_resistors_works_in_codes(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);

	remove_resistor(chip, "rset");
	remove_resistor(chip, "r1");
	remove_resistor(chip, "r2");
	board_remove("vdd-supply");
	board_remove("avdd-supply");
	board_command("held=1");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_TRUE(test, board_logged("codes only"));
	KUNIT_EXPECT_EQ(test, board_read_uV("out_current0_scale"), -ENOENT);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "70"), 0);
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("eeprom"), 70);
}

/* OUT must stay 0.5 V above SET on the LM8342, and 1.75 V on the ISL24202. */
static void vcom_codes_below_the_range_of_out_are_refused(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);
	bool lm8342 = chip->design == &board_lm8342;
	int last = lm8342 ? 56 : 105, r1 = lm8342 ? 300000 : 150000;

	board_set_property(PROPERTY_ENTRY_U32(lm8342 ? "ti,r1-ohms" : "isil,r1-ohms", r1));
	board_command("r1=%d", r1);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_model("reg"), chip->factory_code);
	KUNIT_EXPECT_EQ(test, board_read_uV(INPUT), -ENODATA);
	KUNIT_EXPECT_STREQ(test, board_read(RAW "_available"), lm8342 ? "[0 1 56]" : "[0 1 105]");
	KUNIT_EXPECT_EQ(test, board_write(STEP, "1"), lm8342 ? -ENOENT : -ENODATA);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "%d", last + 1), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_write(INPUT, "600"), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "%d", last), 0);
	EXPECT_NEAR(test, board_read_uV(INPUT), board_model("out_uv"), 1);
}

static void vcom_stored_code_survives_a_power_cut(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);
	const int codes[] = { 0, chip->last_code / 2, chip->last_code };
	int i;

	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	for (i = 0; i < ARRAY_SIZE(codes); i++) {
		KUNIT_ASSERT_EQ(test, board_write(RAW, "%d", codes[i]), 0);
		KUNIT_ASSERT_EQ(test, board_write(STORE, "1"), 0);
		KUNIT_ASSERT_EQ(test, board_write(RAW, "20"), 0);

		board_command("blackout=1");
		board_unbind();
		board_command("blackout=0");
		KUNIT_ASSERT_EQ(test, board_bind(), 0);
		KUNIT_EXPECT_EQ(test, board_model("reg"), codes[i]);
	}
}

static void vcom_store_programs_unless_it_directly_repeats_one(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);

	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "30"), 0);

	KUNIT_EXPECT_EQ(test, board_write(STORE, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("burns"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "8.5"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("burns"), 1);

	KUNIT_EXPECT_EQ(test, board_write(RAW, "30"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("burns"), 2);

	/* An ISL24202 that has not moved since it loaded its EEPROM has nothing to store. */
	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_ASSERT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("burns"), chip->design == &board_lm8342 ? 3 : 2);
}

static void vcom_panel_that_is_swapped_in_a_power_down_gets_the_same_code(struct kunit *test)
{
	start_calibrator(test);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "70"), 0);
	KUNIT_ASSERT_EQ(test, board_write(STORE, "1"), 0);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	board_fit_chip(20);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 70);
	KUNIT_EXPECT_EQ(test, board_model("eeprom"), 20);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("eeprom"), 70);
}

static void vcom_rescan_takes_a_chip_that_was_swapped_live(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);

	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "70"), 0);
	KUNIT_ASSERT_EQ(test, board_write(STORE, "1"), 0);
	board_fit_chip(20);

	KUNIT_EXPECT_EQ(test, board_write(RESCAN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 70);
	KUNIT_EXPECT_EQ(test, board_write(RESCAN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW),
			chip->design == &board_lm8342 ? 20 : -ENODATA);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 20);

	KUNIT_EXPECT_EQ(test, board_write(RAW, "70"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("eeprom"), 70);
}

static void vcom_rescan_while_powered_down_waits_for_the_wake(struct kunit *test)
{
	start_calibrator(test);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "70"), 0);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_write(RESCAN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), -ENODATA);
	board_fit_chip(20);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 20);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_write(RESCAN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "33"), 0);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 33);
	KUNIT_EXPECT_EQ(test, board_model("burns"), 0);
}

static void vcom_on_off_attributes_take_whole_words(struct kunit *test)
{
	static const char * const on[] = { "y", "on" }, * const off[] = { "n", "off" };
	const struct calibrator *chip = start_calibrator(test);
	int i;

	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	for (i = 0; i < ARRAY_SIZE(on); i++) {
		KUNIT_ASSERT_EQ(test, board_write(RAW, "%d", 40 + i), 0);
		KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "%s", on[i]), 0);
		KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
		KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "%s", off[i]), 0);
		KUNIT_EXPECT_EQ(test, board_write(STORE, "%s", off[i]), 0);
		KUNIT_EXPECT_EQ(test, board_model("burns"), i);
		KUNIT_EXPECT_EQ(test, board_write(STORE, "%s", on[i]), 0);
		KUNIT_EXPECT_EQ(test, board_model("eeprom"), 40 + i);
	}

	KUNIT_EXPECT_EQ(test, board_write(RAW, "on"), -EINVAL);
	if (chip->design != &board_isl24202)
		return;

	KUNIT_EXPECT_EQ(test, board_write(STEP, "on"), -EINVAL);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "50"), 0);
	KUNIT_EXPECT_EQ(test, board_write(RECALL, "on"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 41);
}

static struct kunit_case vcom_calibrator_cases[] = {
	ON_BOTH_CHIPS(vcom_probe_keeps_the_factory_code),
	KUNIT_CASE_PARAM(vcom_probe_refuses_and_names_a_mistake, mistakes_gen_params),
	ON_BOTH_CHIPS(vcom_describes_itself_without_traffic),
	ON_BOTH_CHIPS(vcom_lists_the_range_of_its_voltages),
	ON_BOTH_CHIPS(vcom_every_code_gives_the_voltage_of_the_datasheet),
	KUNIT_CASE_PARAM(vcom_request_picks_the_nearest_code, requests_gen_params),
	ON_BOTH_CHIPS(vcom_bad_input_changes_nothing),
	ON_BOTH_CHIPS(vcom_voltages_follow_avdd),
	ON_BOTH_CHIPS(vcom_without_a_divider_is_a_current_sink),
	ON_BOTH_CHIPS(vcom_without_supplies_and_resistors_works_in_codes),
	ON_BOTH_CHIPS(vcom_codes_below_the_range_of_out_are_refused),
	ON_BOTH_CHIPS(vcom_stored_code_survives_a_power_cut),
	ON_BOTH_CHIPS(vcom_store_programs_unless_it_directly_repeats_one),
	ON_BOTH_CHIPS(vcom_panel_that_is_swapped_in_a_power_down_gets_the_same_code),
	ON_BOTH_CHIPS(vcom_rescan_takes_a_chip_that_was_swapped_live),
	ON_BOTH_CHIPS(vcom_rescan_while_powered_down_waits_for_the_wake),
	ON_BOTH_CHIPS(vcom_on_off_attributes_take_whole_words),
	{ }
};

static struct kunit_suite vcom_calibrator_suite = {
	.name = "vcom_calibrator",
	.exit = board_exit,
	.test_cases = vcom_calibrator_cases,
};

kunit_test_suite(vcom_calibrator_suite);

MODULE_DESCRIPTION("Tests of the VCOM calibrators' attributes");
MODULE_LICENSE("GPL");

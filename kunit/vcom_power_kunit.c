// SPDX-License-Identifier: GPL-2.0-only
/* Both calibrators' power: power-down, suspend, shutdown, and rails that fail or misreport */

#include "calibrators.h"

static void bind_at_code_70(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "70"), 0);
}

static void vcom_power_down_releases_the_rails_and_keeps_writes(struct kunit *test)
{
	int edges;

	start_calibrator(test);
	bind_at_code_70(test);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	edges = board_model("edges");
	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 1);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 70);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "60"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 60);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -EBUSY);
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
	KUNIT_EXPECT_EQ(test, board_model("edges"), edges);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 60);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
	edges = board_model("edges");
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("edges"), edges);
}

static void vcom_wake_restores_the_code_on_rails_that_stayed_up(struct kunit *test)
{
	start_calibrator(test);
	board_keep_rails_on();
	bind_at_code_70(test);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "60"), 0);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 60);
	KUNIT_EXPECT_EQ(test, board_model("power_ups"), 1);
}

static void vcom_resume_restores_the_code_and_the_power_state(struct kunit *test)
{
	start_calibrator(test);
	bind_at_code_70(test);

	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -EBUSY);
	KUNIT_ASSERT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 70);
	KUNIT_EXPECT_EQ(test, board_model("power_ups"), 2);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_ASSERT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 1);
	KUNIT_EXPECT_EQ(test, board_model("power_ups"), 2);
}

static void vcom_start_powered_down_leaves_all_alone_until_the_wake(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);

	board_set_property(PROPERTY_ENTRY_BOOL(chip->start_powered_down));
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 1);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), -ENODATA);
	KUNIT_EXPECT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, board_write(INPUT, "7200"), 0);
	KUNIT_EXPECT_EQ(test, board_model("power_ups"), 0);
	KUNIT_EXPECT_EQ(test, board_model("edges"), 0);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), chip->code_7v2);
}

static void vcom_start_powered_down_takes_back_the_pin_of_a_boot_loader(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);
	const char *pin = chip->design == &board_lm8342 ? "WP_N" : "CE";

	board_set_property(PROPERTY_ENTRY_BOOL(chip->start_powered_down));
	board_command("held=1");
	board_fit_chip(chip->factory_code);
	board_command("%s=1", pin);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_model(pin), 0);
}

static void vcom_boot_on_overrules_start_powered_down(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);

	board_set_property(PROPERTY_ENTRY_BOOL(chip->start_powered_down));
	board_set_limits(7000000, 8000000);
	vcom_board.vcom_flag = "regulator-boot-on";
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
}

static const struct rail_fault {
	const char *name;
	const char *command;
} rail_faults[] = {
	{ "AVDD stays on", "fail_on=avdd" },
	{ "AVDD falls, and gives an error", "fail_on=avdd fail_late=1" },
	{ "VDD stays on", "fail_on=vdd" },
	{ "VDD falls, and gives an error", "fail_on=vdd fail_late=1" },
	{ "AVDD falls, and its parent stays on", "fail_on=pmic" },
	{ "VDD falls, and its parent stays on", "fail_on=pmic fail_in=2" },
};

ROW_NAME(rail_fault);
KUNIT_ARRAY_PARAM(rail_faults, rail_faults, rail_fault_name);

static void vcom_failed_power_down_leaves_the_output_on(struct kunit *test)
{
	const struct rail_fault *row = test->param_value;

	board_start(test, &board_lm8342);
	vcom_board.socket.load_switches = true;
	bind_at_code_70(test);

	board_command("%s", row->command);
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "1"), -EIO);
	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 70);

	board_command("%s", row->command);
	KUNIT_EXPECT_EQ(test, board_suspend(), -EIO);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 70);

	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
}

static void vcom_failed_wake_leaves_the_rails_off(struct kunit *test)
{
	start_calibrator(test);
	bind_at_code_70(test);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);

	board_command("fail_on=avdd");
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "0"), -EIO);
	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 1);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);

	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 70);
}

static int store_result;

static void store(struct work_struct *work)
{
	store_result = board_write(STORE, "1");
}

static DECLARE_WORK(store_call, store);

static void power_down(void)
{
	board_write(POWERDOWN, "1");
}

static void suspend(void)
{
	board_suspend();
}

static const struct interruption {
	const char *name;
	const struct board_design *design;
	void (*happen)(void);
} interruptions[] = {
	{ "lm8342, a power-down", &board_lm8342, power_down },
	{ "lm8342, a suspend", &board_lm8342, suspend },
	{ "lm8342, a shutdown", &board_lm8342, board_shut_down },
	{ "isl24202, a power-down", &board_isl24202, power_down },
	{ "isl24202, a suspend", &board_isl24202, suspend },
	{ "isl24202, a shutdown", &board_isl24202, board_shut_down },
};

ROW_NAME(interruption);
KUNIT_ARRAY_PARAM(interruptions, interruptions, interruption_name);

/* The model counts it as a breach if the power, WP_N or CE changes while the chip programs. */
static void vcom_rails_outlast_a_store(struct kunit *test)
{
	const struct interruption *row = test->param_value;

	board_start(test, row->design);
	bind_at_code_70(test);

	board_start_call(&store_call);
	while (!board_model("burns") && work_busy(&store_call))
		board_let_workers_run();
	KUNIT_EXPECT_EQ(test, board_model("burns"), 1);
	row->happen();
	flush_work(&store_call);

	KUNIT_EXPECT_EQ(test, store_result, 0);
	KUNIT_EXPECT_EQ(test, board_model("eeprom"), 70);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
}

static struct kunit_case vcom_power_cases[] = {
	ON_BOTH_CHIPS(vcom_power_down_releases_the_rails_and_keeps_writes),
	ON_BOTH_CHIPS(vcom_wake_restores_the_code_on_rails_that_stayed_up),
	ON_BOTH_CHIPS(vcom_resume_restores_the_code_and_the_power_state),
	ON_BOTH_CHIPS(vcom_start_powered_down_leaves_all_alone_until_the_wake),
	ON_BOTH_CHIPS(vcom_start_powered_down_takes_back_the_pin_of_a_boot_loader),
	ON_BOTH_CHIPS(vcom_boot_on_overrules_start_powered_down),
	KUNIT_CASE_PARAM(vcom_failed_power_down_leaves_the_output_on, rail_faults_gen_params),
	ON_BOTH_CHIPS(vcom_failed_wake_leaves_the_rails_off),
	KUNIT_CASE_PARAM(vcom_rails_outlast_a_store, interruptions_gen_params),
	{ }
};

static struct kunit_suite vcom_power_suite = {
	.name = "vcom_power",
	.exit = board_exit,
	.test_cases = vcom_power_cases,
};

kunit_test_suite(vcom_power_suite);

MODULE_DESCRIPTION("Tests of the VCOM calibrators' power");
MODULE_LICENSE("GPL");

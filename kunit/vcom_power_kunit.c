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

static const struct misreport {
	const char *name;
	const struct board_design *design;
	const char *start_powered_down;
	int off_uv;
	int code_7v2;
} misreports[] = {
	{ "lm8342, 13 V", &board_lm8342, "ti,start-powered-down", 13000000, 82 },
	{ "lm8342, 9 V", &board_lm8342, "ti,start-powered-down", 9000000 },
	{ "lm8342, 1 V", &board_lm8342, "ti,start-powered-down", 1000000 },
	{ "lm8342, an error", &board_lm8342, "ti,start-powered-down", -ENOTRECOVERABLE },
	{ "isl24202, 13 V", &board_isl24202, "isil,start-powered-down", 13000000, 166 },
	{ "isl24202, an error", &board_isl24202, "isil,start-powered-down", -ENOTRECOVERABLE },
};

ROW_NAME(misreport);
KUNIT_ARRAY_PARAM(misreports, misreports, misreport_name);

/* AVDD is 15 V while it is on, where code 70 lies inside the limits on both chips. */
static const struct misreport *start_with_misreporting_avdd(struct kunit *test)
{
	const struct misreport *row = test->param_value;

	board_start(test, row->design);
	board_set_limits(7000000, 8000000);
	board_command("eeprom=70 off_avdd=%d", row->off_uv);

	return row;
}

static void vcom_what_avdd_reports_while_off_does_not_count(struct kunit *test)
{
	start_with_misreporting_avdd(test);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 70);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "72"), 0);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	board_command("announce");
	KUNIT_EXPECT_EQ(test, board_write(RAW, "70"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -EBUSY);
	KUNIT_EXPECT_GT(test, board_read_uV(INPUT), 7000000);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 70);
	KUNIT_EXPECT_FALSE(test, board_logged("limits"));
}

static void vcom_first_enable_judges_the_code_with_avdd_on(struct kunit *test)
{
	const struct misreport *row = start_with_misreporting_avdd(test);

	board_set_property(PROPERTY_ENTRY_BOOL(row->start_powered_down));
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 70);
	KUNIT_EXPECT_EQ(test, regulator_set_voltage(vcom_board.panel, 7900000, 7920000), 0);
	EXPECT_NEAR(test, board_model("out_uv"), 7910000, 10000);
}

/* Where the report is of no use, the request is refused. */
static void vcom_voltage_that_is_asked_for_before_the_first_wake_is_met(struct kunit *test)
{
	const struct misreport *row = start_with_misreporting_avdd(test);

	board_set_property(PROPERTY_ENTRY_BOOL(row->start_powered_down));
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_write(INPUT, "7200"), row->code_7v2 ? 0 : -ENODATA);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), row->code_7v2 ? row->code_7v2 : 70);
}

static void vcom_supply_that_reports_too_much_is_never_switched_on(struct kunit *test)
{
	start_calibrator(test);
	board_command("vdd=5000000");

	KUNIT_EXPECT_EQ(test, board_bind(), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_model("power_ups"), 0);
}

static void vcom_first_wake_refuses_what_probe_could_not_check(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);

	board_set_property(PROPERTY_ENTRY_BOOL(chip->start_powered_down));
	board_set_limits(7000000, 8000000);
	board_command("avdd=9000000");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_enable_panel(), -EINVAL);
	KUNIT_EXPECT_TRUE(test, board_logged("no code meets"));

	board_command("avdd=15000000 vdd=1800000");
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "0"), -EINVAL);
	KUNIT_EXPECT_TRUE(test, board_logged("vdd-supply is 1800000 uV"));
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
}

static void vcom_refusal_leaves_the_rails_of_a_boot_loader_alone(struct kunit *test)
{
	start_calibrator(test);
	board_set_limits(9000000, 9500000);
	vcom_board.socket.rails[BOARD_VDD].enabled = true;
	vcom_board.socket.rails[BOARD_AVDD].enabled = true;

	KUNIT_EXPECT_EQ(test, board_bind(), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);

	vcom_board.socket.rails[BOARD_VDD].enabled = false;
	vcom_board.socket.rails[BOARD_AVDD].enabled = false;
}

static void vcom_command_that_does_nothing_keeps_a_requested_voltage(struct kunit *test)
{
	board_start(test, &board_isl24202);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_ASSERT_EQ(test, board_write(INPUT, "7500"), 0);

	KUNIT_EXPECT_EQ(test, board_write(RECALL, "0"), 0);
	board_command("avdd=14500000");
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	EXPECT_NEAR(test, board_model("out_uv"), 7500000, 4000);
}

static const struct failed_wake {
	const char *name;
	const struct board_design *design;
	const char *fails;
	const char *line;
} failed_wakes[] = {
	{ "VDD", &board_lm8342, "vdd", "cannot enable vdd-supply" },
	{ "AVDD", &board_isl24202, "avdd", "cannot enable avdd-supply" },
	{ "the reading of AVDD", &board_lm8342, "voltage", "the voltage of avdd-supply" },
	{ "the bus", &board_lm8342, "write", "cannot turn the output on: the I2C write failed" },
	{ "CTL", &board_isl24202, "CTL", "cannot turn the output on: ctl-gpios failed" },
	{ "CE", &board_isl24202, "CE", "cannot turn the output on: enable-gpios failed" },
};

ROW_NAME(failed_wake);
KUNIT_ARRAY_PARAM(failed_wakes, failed_wakes, failed_wake_name);

static void vcom_failed_wake_logs_its_cause_once(struct kunit *test)
{
	const struct failed_wake *row = test->param_value;

	board_start(test, row->design);
	bind_at_code_70(test);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);

	board_command("fail_on=%s fail_count=100000", row->fails);
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "0"), -EIO);
	KUNIT_EXPECT_EQ(test, board_logged(row->line), 1);
}

static void vcom_each_store_logs_one_line_with_its_code(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);

	bind_at_code_70(test);
	KUNIT_ASSERT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_logged("stored code 70"), 1);

	KUNIT_ASSERT_EQ(test, board_write(RAW, "71"), 0);
	board_command("fail_on=%s", chip->design == &board_lm8342 ? "WP_N" : "PROG");
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -EIO);
	KUNIT_EXPECT_EQ(test, board_logged("-gpios failed (code 71)"), 1);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -EBUSY);
	KUNIT_EXPECT_EQ(test, board_logged("not stored: the chip is powered down (code 71)"), 1);
	KUNIT_EXPECT_EQ(test, board_logged("code 7"), 3);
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
	KUNIT_CASE_PARAM(vcom_what_avdd_reports_while_off_does_not_count, misreports_gen_params),
	KUNIT_CASE_PARAM(vcom_first_enable_judges_the_code_with_avdd_on, misreports_gen_params),
	KUNIT_CASE_PARAM(vcom_voltage_that_is_asked_for_before_the_first_wake_is_met,
			 misreports_gen_params),
	ON_BOTH_CHIPS(vcom_supply_that_reports_too_much_is_never_switched_on),
	ON_BOTH_CHIPS(vcom_first_wake_refuses_what_probe_could_not_check),
	ON_BOTH_CHIPS(vcom_refusal_leaves_the_rails_of_a_boot_loader_alone),
	KUNIT_CASE(vcom_command_that_does_nothing_keeps_a_requested_voltage),
	KUNIT_CASE_PARAM(vcom_failed_wake_logs_its_cause_once, failed_wakes_gen_params),
	ON_BOTH_CHIPS(vcom_each_store_logs_one_line_with_its_code),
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

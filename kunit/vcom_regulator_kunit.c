// SPDX-License-Identifier: GPL-2.0-only
/* Both calibrators with a vcom node: its limits, and a panel driver's calls */

#include <uapi/linux/sched/types.h>

#include "calibrators.h"

#define ALARM_TIMEOUT	(10 * HZ)

static const struct calibrator *start_with_limits(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);

	board_set_limits(7000000, 8000000);

	return chip;
}

static void enable_at_code_70(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "70"), 0);
}

static const struct factory {
	const char *name;
	const struct board_design *design;
	u32 min_uv, max_uv;
	int stored, code;
} factories[] = {
	{ "inside the limits", &board_lm8342, 7000000, 8000000, 31, 31 },
	{ "above the limits", &board_lm8342, 7000000, 8000000, 0, 31 },
	{ "below the limits", &board_lm8342, 7000000, 8000000, 127, 94 },
	{ "no limits", &board_lm8342, 0, 0, 0, 0 },
	{ "equal limits", &board_lm8342, 7200000, 7200000, 5, 82 },
	{ "unknown, and outside the limits", &board_isl24202, 7000000, 8000000, 0, 0 },
	{ "unknown, with equal limits", &board_isl24202, 7200000, 7200000, 5, 166 },
};

ROW_NAME(factory);
KUNIT_ARRAY_PARAM(factories, factories, factory_name);

static void vcom_factory_code_stays_unless_the_limits_rule_it_out(struct kunit *test)
{
	const struct factory *row = test->param_value;

	board_start(test, row->design);
	board_set_limits(row->min_uv, row->max_uv);
	board_command("eeprom=%d", row->stored);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_enable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), row->code);
	KUNIT_EXPECT_EQ(test, board_model("burns"), 0);
}

static void vcom_limits_apply_to_sysfs_and_to_consumers(struct kunit *test)
{
	const struct calibrator *chip = start_with_limits(test);
	char range[16];

	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	snprintf(range, sizeof(range), "[%d 1 %d]", chip->code_8v, chip->code_7v);
	KUNIT_EXPECT_STREQ(test, board_read(RAW "_available"), range);
	KUNIT_EXPECT_EQ(test, board_write(INPUT, "8000"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), chip->code_8v);
	KUNIT_EXPECT_EQ(test, board_write(INPUT, "7000"), 0);

	KUNIT_EXPECT_EQ(test, board_write(RAW, "%d", chip->code_8v - 1), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "%d", chip->code_7v + 1), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_write(INPUT, "6999.9"), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_write(INPUT, "8000.1"), -ERANGE);
	KUNIT_EXPECT_EQ(test, regulator_set_voltage(vcom_board.panel, 8100000, 8200000), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_model("reg"), chip->code_7v);
}

static void vcom_equal_limits_allow_one_code(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);

	board_set_limits(7200000, 7200000);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);

	KUNIT_EXPECT_EQ(test, board_write(INPUT, "7200"), 0);
	KUNIT_EXPECT_EQ(test, board_write(INPUT, "7220"), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "%d", chip->code_7v2 + 1), -ERANGE);
	KUNIT_EXPECT_EQ(test, regulator_set_voltage(vcom_board.panel, 7100000, 7300000), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), chip->code_7v2);
	EXPECT_NEAR(test, regulator_get_voltage(vcom_board.panel), board_model("out_uv"), 1);
}

static void vcom_selectors_rise_with_the_voltage(struct kunit *test)
{
	const struct calibrator *chip = start_with_limits(test);
	int selector, uV, last_uV = 0, listed = 0;

	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, regulator_count_voltages(vcom_board.panel), chip->last_code + 1);

	for (selector = 0; selector <= chip->last_code; selector++) {
		uV = regulator_list_voltage(vcom_board.panel, selector);
		if (!uV)
			continue;

		KUNIT_ASSERT_GT(test, uV, last_uV);
		KUNIT_ASSERT_EQ(test, regulator_set_voltage(vcom_board.panel, uV, uV), 0);
		EXPECT_NEAR(test, board_model("out_uv"), uV, 1);
		KUNIT_EXPECT_EQ(test, regulator_get_voltage(vcom_board.panel), uV);
		KUNIT_EXPECT_EQ(test, board_read_uV(INPUT), uV);
		last_uV = uV;
		listed++;
	}
	KUNIT_EXPECT_EQ(test, listed, chip->code_7v - chip->code_8v + 1);
}

static void vcom_steps_and_recalls_keep_to_the_limits(struct kunit *test)
{
	board_start(test, &board_isl24202);
	board_set_limits(7000000, 8000000);
	board_command("eeprom=10");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, regulator_get_voltage(vcom_board.panel), -ENODATA);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "1"), -ENODATA);
	KUNIT_EXPECT_EQ(test, board_write(ASSUME, "10"), 0);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "64"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "-1"), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_write(RECALL, "1"), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 64);
}

static void vcom_declared_code_outside_the_limits_is_not_stored_or_restored(struct kunit *test)
{
	board_start(test, &board_isl24202);
	board_set_limits(7000000, 8000000);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "128"), 0);

	KUNIT_EXPECT_EQ(test, board_write(ASSUME, "255"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -ERANGE);
	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_ASSERT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 191);
	KUNIT_EXPECT_EQ(test, board_model("burns"), 0);
}

/* At 14 V, the last code above 7 V is 62 on the LM8342 and 127 on the ISL24202. */
static void vcom_code_that_avdd_took_outside_is_not_stored_or_restored(struct kunit *test)
{
	const struct calibrator *chip = start_with_limits(test);

	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "%d", chip->code_7v), 0);

	board_command("avdd=14000000");
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -ERANGE);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), chip->design == &board_lm8342 ? 62 : 127);
	KUNIT_EXPECT_EQ(test, board_model("burns"), 0);
}

static DECLARE_COMPLETION(alarm);

static int hear_alarm(struct notifier_block *nb, unsigned long event, void *data)
{
	if (event & REGULATOR_EVENT_REGULATION_OUT)
		complete(&alarm);

	return NOTIFY_OK;
}

static struct notifier_block alarm_notifier = { .notifier_call = hear_alarm };

static int listen_for_alarm(void)
{
	reinit_completion(&alarm);

	return regulator_register_notifier(vcom_board.panel, &alarm_notifier);
}

static bool alarm_came(void)
{
	bool came = wait_for_completion_timeout(&alarm, ALARM_TIMEOUT);

	regulator_unregister_notifier(vcom_board.panel, &alarm_notifier);

	return came;
}

static bool out_of_regulation(void)
{
	unsigned int flags = 0;

	regulator_get_error_flags(vcom_board.panel, &flags);

	return flags & REGULATOR_ERROR_REGULATION_OUT;
}

static void vcom_consumer_is_told_when_avdd_takes_the_output_outside(struct kunit *test)
{
	start_with_limits(test);
	enable_at_code_70(test);
	KUNIT_ASSERT_EQ(test, listen_for_alarm(), 0);

	board_command("avdd=14900000 announce");
	EXPECT_NEAR(test, regulator_get_voltage(vcom_board.panel), board_model("out_uv"), 1);
	KUNIT_EXPECT_FALSE(test, out_of_regulation());

	board_command("avdd=12000000 announce");
	KUNIT_EXPECT_TRUE(test, alarm_came());
	KUNIT_EXPECT_TRUE(test, out_of_regulation());
	KUNIT_EXPECT_TRUE(test, board_logged("12000000 uV, which puts VCOM outside its limits"));
	KUNIT_EXPECT_EQ(test, board_model("reg"), 70);

	board_command("avdd=15000000 announce");
	KUNIT_EXPECT_FALSE(test, out_of_regulation());
}

/* At 13 V, no code reaches 7.4 V. */
static void vcom_consumer_may_use_the_whole_range_whatever_avdd_was_at_probe(struct kunit *test)
{
	start_with_limits(test);
	board_command("avdd=13000000");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	board_command("avdd=15000000 announce");
	KUNIT_EXPECT_EQ(test, regulator_set_voltage(vcom_board.panel, 7900000, 7920000), 0);
	EXPECT_NEAR(test, board_model("out_uv"), 7910000, 10000);
}

static void vcom_consumer_switches_the_rails(struct kunit *test)
{
	const struct calibrator *chip = start_with_limits(test);

	enable_at_code_70(test);
	KUNIT_EXPECT_EQ(test, regulator_is_enabled(vcom_board.panel), 1);
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "1"), -EBUSY);

	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 1);
	KUNIT_EXPECT_EQ(test, regulator_set_voltage(vcom_board.panel, 7000000, 7010000), 0);

	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
	KUNIT_EXPECT_EQ(test, board_model("reg"), chip->code_7v);
}

static void vcom_enable_fails_with_the_rail_or_after_shutdown(struct kunit *test)
{
	start_with_limits(test);
	enable_at_code_70(test);
	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);

	board_command("fail_on=avdd");
	KUNIT_EXPECT_EQ(test, board_enable_panel(), -EIO);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);

	board_shut_down();
	KUNIT_EXPECT_EQ(test, board_enable_panel(), -EBUSY);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
}

/* A second consumer's call can hold up the reading of AVDD, as the gate does here. */
static int enable_with_avdd_held_up(void)
{
	static DECLARE_COMPLETION(gate);
	int ret;

	reinit_completion(&gate);
	vcom_board.socket.gate = &gate;
	ret = board_enable_panel();
	vcom_board.socket.gate = NULL;
	complete_all(&gate);

	return ret;
}

static void vcom_first_enable_that_is_held_up_succeeds_and_the_output_follows(struct kunit *test)
{
	const struct calibrator *chip = start_with_limits(test);

	board_set_property(PROPERTY_ENTRY_BOOL(chip->start_powered_down));
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "70"), 0);

	KUNIT_ASSERT_EQ(test, enable_with_avdd_held_up(), 0);
	KUNIT_EXPECT_TRUE(test, board_logged("output follows"));
	board_await_driver();
	/* A store needs the output on. */
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 70);
}

static void vcom_later_enable_can_do_without_the_voltage_of_avdd(struct kunit *test)
{
	start_with_limits(test);
	enable_at_code_70(test);
	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);

	KUNIT_EXPECT_EQ(test, enable_with_avdd_held_up(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 70);
}

static void vcom_blank_on_rails_that_stay_up_sends_no_pulse(struct kunit *test)
{
	board_start(test, &board_isl24202);
	board_set_limits(7000000, 8000000);
	board_keep_rails_on();
	enable_at_code_70(test);
	board_command("pulses=0");

	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);
	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_model("pulses"), 0);

	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "75"), 0);
	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 75);
	KUNIT_EXPECT_EQ(test, board_model("pulses"), 5);

	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("CE"), 0);
}

static void vcom_enable_on_rails_that_stayed_up_notices_a_silent_change_of_avdd(struct kunit *test)
{
	const struct calibrator *chip = start_with_limits(test);

	board_keep_rails_on();
	enable_at_code_70(test);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "%d", chip->code_7v), 0);
	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);
	KUNIT_ASSERT_EQ(test, listen_for_alarm(), 0);

	board_command("avdd=14000000");
	KUNIT_EXPECT_EQ(test, board_enable_panel(), 0);
	KUNIT_EXPECT_TRUE(test, alarm_came());
	KUNIT_EXPECT_TRUE(test, out_of_regulation());
	KUNIT_EXPECT_TRUE(test, board_logged("outside its limits"));
}

static void vcom_offset_of_avdd_counts_in_its_notices_too(struct kunit *test)
{
	struct regulation_constraints *limits = &vcom_board.rails[BOARD_AVDD].constraints;
	struct regulator *avdd;

	start_with_limits(test);
	vcom_board.socket.rails[BOARD_AVDD].adjustable = true;
	limits->uV_offset = 300000;
	limits->valid_ops_mask |= REGULATOR_CHANGE_VOLTAGE;
	limits->min_uV = 14000000;
	limits->max_uV = 16000000;
	enable_at_code_70(test);

	avdd = regulator_get_optional(vcom_board.socket.dev, "vcom-kunit-avdd");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, avdd);
	KUNIT_EXPECT_EQ(test, regulator_set_voltage(avdd, 14900000, 14900000), 0);
	regulator_put(avdd);

	KUNIT_EXPECT_EQ(test, board_model("avdd"), 14900000);
	EXPECT_NEAR(test, regulator_get_voltage(vcom_board.panel), board_model("out_uv"), 1);
}

static int disable_result;

static void wake(struct work_struct *work)
{
	board_write(POWERDOWN, "0");
}

/* As an idle task, it gets its answer only once the driver's worker has nothing left to do. */
static void disable(struct work_struct *work)
{
	const struct sched_attr idle = { .sched_policy = SCHED_IDLE };

	sched_setattr_nocheck(current, &idle);
	disable_result = board_disable_panel();
	sched_set_normal(current, 0);
}

static DECLARE_WORK(wake_call, wake);
static DECLARE_WORK(disable_call, disable);

/*
 * A wake that waits for AVDD holds up the driver's worker, which has set out for an enable.
 * The disable then queues the worker once more, and only the first of its two runs fails.
 */
static void vcom_refused_disable_is_not_tried_again(struct kunit *test)
{
	DECLARE_COMPLETION_ONSTACK(gate);

	board_start(test, &board_lm8342);
	board_set_limits(7000000, 8000000);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	vcom_board.socket.gate = &gate;
	board_start_call(&wake_call);
	KUNIT_EXPECT_EQ(test, board_enable_panel(), 0);
	board_let_workers_run();
	board_start_call(&disable_call);

	board_command("fail_on=avdd");
	vcom_board.socket.gate = NULL;
	complete_all(&gate);
	flush_work(&wake_call);
	flush_work(&disable_call);
	board_await_driver();

	KUNIT_EXPECT_EQ(test, disable_result, -EIO);
	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
}

static void vcom_voltage_that_is_asked_for_in_a_blank_is_met_at_the_new_avdd(struct kunit *test)
{
	start_with_limits(test);
	board_keep_rails_on();
	enable_at_code_70(test);
	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);

	board_command("avdd=14500000");
	KUNIT_ASSERT_EQ(test, regulator_set_voltage(vcom_board.panel, 7490000, 7510000), 0);
	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
	/* A wake waits for the driver's worker, which reads AVDD. */
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	EXPECT_NEAR(test, board_model("out_uv"), 7500000, 18000);
}

static void vcom_reading_moves_nothing_after_an_enable_that_could_not_read_avdd(struct kunit *test)
{
	int code;

	start_with_limits(test);
	board_keep_rails_on();
	enable_at_code_70(test);
	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);
	KUNIT_ASSERT_EQ(test, board_write(INPUT, "7500"), 0);

	board_command("fail_on=voltage fail_count=2");
	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
	board_await_driver();
	KUNIT_ASSERT_EQ(test, board_model("faults"), 2);

	code = board_model("reg");
	board_command("avdd=14500000");
	KUNIT_EXPECT_GT(test, board_read_uV(INPUT), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), code);
}

static const struct hiccup {
	const char *name;
	const struct board_design *design;
	const char *command;
} hiccups[] = {
	{ "lm8342, a write fails", &board_lm8342, "fail_on=write" },
	{ "lm8342, ten writes fail", &board_lm8342, "fail_on=write fail_count=10" },
	{ "lm8342, VDD is 500 us late", &board_lm8342, "vdd_lag_us=500 expect_breach=1" },
	{ "lm8342, VDD is 300 ms late", &board_lm8342, "vdd_lag_us=300000 expect_breach=1" },
	{ "lm8342, a reading of a supply fails", &board_lm8342, "fail_on=voltage" },
	{ "isl24202, CE fails", &board_isl24202, "fail_on=CE" },
	{ "isl24202, a late pulse fails", &board_isl24202, "fail_on=CTL fail_in=600" },
	{ "isl24202, VDD is 500 us late", &board_isl24202, "vdd_lag_us=500" },
};

ROW_NAME(hiccup);
KUNIT_ARRAY_PARAM(hiccups, hiccups, hiccup_name);

static void vcom_enable_outlasts_a_passing_fault(struct kunit *test)
{
	const struct hiccup *row = test->param_value;

	board_start(test, row->design);
	board_set_limits(7000000, 8000000);
	/* With the default delay, an ISL24202 takes a second to home. */
	board_remove("isil,ctl-settle-us");
	enable_at_code_70(test);
	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);

	board_command("%s", row->command);
	KUNIT_EXPECT_EQ(test, board_enable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 70);
	KUNIT_EXPECT_EQ(test, board_model("fail_in"), 0);
}

static void vcom_enable_of_an_absent_chip_fails_and_is_undone(struct kunit *test)
{
	int held;

	for (held = 0; held < 2; held++) {
		board_exit(test);
		board_start(test, &board_lm8342);
		board_set_limits(7000000, 8000000);
		if (held)
			board_keep_rails_on();
		enable_at_code_70(test);
		KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);

		board_command("deaf=1");
		KUNIT_EXPECT_EQ(test, board_enable_panel(), -ENXIO);
		KUNIT_EXPECT_EQ(test, regulator_is_enabled(vcom_board.panel), 0);
		KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 1);
		KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), held ? 2 : 0);

		board_command("deaf=0");
		KUNIT_EXPECT_EQ(test, board_enable_panel(), 0);
		KUNIT_EXPECT_EQ(test, board_model("reg"), 70);
	}
}

static void vcom_recall_of_an_unknown_code_is_refused_with_equal_limits(struct kunit *test)
{
	board_start(test, &board_isl24202);
	board_set_limits(7200000, 7200000);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_write(RECALL, "1"), -ENODATA);
}

static void vcom_failed_move_does_not_go_back_outside_the_limits(struct kunit *test)
{
	board_start(test, &board_isl24202);
	board_set_limits(7000000, 8000000);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "128"), 0);
	KUNIT_ASSERT_EQ(test, board_write(ASSUME, "255"), 0);

	board_command("fail_on=CTL fail_in=2");
	KUNIT_EXPECT_EQ(test, board_write(RAW, "100"), -EIO);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 191);
}

static void vcom_stored_code_outside_the_limits_stays_if_no_move_is_needed(struct kunit *test)
{
	board_start(test, &board_isl24202);
	board_set_limits(7000000, 8000000);
	board_command("eeprom=250");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(ASSUME, "250"), 0);

	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_ASSERT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 250);
	KUNIT_EXPECT_EQ(test, board_model("pulses"), 0);
}

static void vcom_avdd_moves_the_codes_that_meet_the_limits(struct kunit *test)
{
	start_with_limits(test);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	board_command("avdd=13000000");
	KUNIT_EXPECT_EQ(test, board_write(RAW, "70"), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "10"), 0);
	board_command("avdd=11000000");
	KUNIT_EXPECT_EQ(test, board_read_number(RAW "_available"), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_write(INPUT, "6000"), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 10);
}

static struct kunit_case vcom_regulator_cases[] = {
	KUNIT_CASE_PARAM(vcom_factory_code_stays_unless_the_limits_rule_it_out,
			 factories_gen_params),
	ON_BOTH_CHIPS(vcom_limits_apply_to_sysfs_and_to_consumers),
	ON_BOTH_CHIPS(vcom_equal_limits_allow_one_code),
	ON_BOTH_CHIPS(vcom_selectors_rise_with_the_voltage),
	KUNIT_CASE(vcom_steps_and_recalls_keep_to_the_limits),
	KUNIT_CASE(vcom_declared_code_outside_the_limits_is_not_stored_or_restored),
	ON_BOTH_CHIPS(vcom_code_that_avdd_took_outside_is_not_stored_or_restored),
	ON_BOTH_CHIPS(vcom_consumer_is_told_when_avdd_takes_the_output_outside),
	ON_BOTH_CHIPS(vcom_consumer_may_use_the_whole_range_whatever_avdd_was_at_probe),
	ON_BOTH_CHIPS(vcom_consumer_switches_the_rails),
	ON_BOTH_CHIPS(vcom_enable_fails_with_the_rail_or_after_shutdown),
	ON_BOTH_CHIPS(vcom_first_enable_that_is_held_up_succeeds_and_the_output_follows),
	ON_BOTH_CHIPS(vcom_later_enable_can_do_without_the_voltage_of_avdd),
	KUNIT_CASE(vcom_blank_on_rails_that_stay_up_sends_no_pulse),
	ON_BOTH_CHIPS(vcom_enable_on_rails_that_stayed_up_notices_a_silent_change_of_avdd),
	ON_BOTH_CHIPS(vcom_offset_of_avdd_counts_in_its_notices_too),
	KUNIT_CASE(vcom_refused_disable_is_not_tried_again),
	ON_BOTH_CHIPS(vcom_voltage_that_is_asked_for_in_a_blank_is_met_at_the_new_avdd),
	ON_BOTH_CHIPS(vcom_reading_moves_nothing_after_an_enable_that_could_not_read_avdd),
	KUNIT_CASE_PARAM(vcom_enable_outlasts_a_passing_fault, hiccups_gen_params),
	KUNIT_CASE(vcom_enable_of_an_absent_chip_fails_and_is_undone),
	KUNIT_CASE(vcom_recall_of_an_unknown_code_is_refused_with_equal_limits),
	KUNIT_CASE(vcom_failed_move_does_not_go_back_outside_the_limits),
	KUNIT_CASE(vcom_stored_code_outside_the_limits_stays_if_no_move_is_needed),
	ON_BOTH_CHIPS(vcom_avdd_moves_the_codes_that_meet_the_limits),
	{ }
};

static struct kunit_suite vcom_regulator_suite = {
	.name = "vcom_regulator",
	.exit = board_exit,
	.test_cases = vcom_regulator_cases,
};

kunit_test_suite(vcom_regulator_suite);

MODULE_DESCRIPTION("Tests of the VCOM calibrators' regulator");
MODULE_LICENSE("GPL");

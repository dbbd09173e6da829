// SPDX-License-Identifier: GPL-2.0-only
/*
 * Both calibrators under a display that sleeps after them and wakes before them.
 * The board counts it as a breach if a bus or a pin is used in that time.
 */

#include "calibrators.h"

static const struct calibrator *start_as_supply(struct kunit *test)
{
	const struct calibrator *chip = start_calibrator(test);

	board_set_limits(7000000, 8000000);
	board_set_property(PROPERTY_ENTRY_BOOL(chip->start_powered_down));

	return chip;
}

static void light_at_70(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "70"), 0);
}

static void resume_to(struct kunit *test, int code)
{
	KUNIT_EXPECT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
	KUNIT_EXPECT_EQ(test, board_model("reg"), code);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), code);
	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 0);
}

static void vcom_rails_follow_the_consumer_in_sleep(struct kunit *test)
{
	const struct calibrator *chip = start_as_supply(test);

	light_at_70(test);

	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
	KUNIT_EXPECT_EQ(test, board_disable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
	KUNIT_EXPECT_EQ(test, board_suspend_late(), 0);

	KUNIT_EXPECT_EQ(test, board_resume_early(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
	KUNIT_EXPECT_EQ(test, board_enable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
	KUNIT_EXPECT_EQ(test, board_model("reg"), chip->factory_code);
	resume_to(test, 70);
}

static void vcom_first_enable_may_come_in_sleep(struct kunit *test)
{
	start_as_supply(test);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "70"), 0);

	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_enable_panel(), 0);
	resume_to(test, 70);
}

static void vcom_rails_of_a_consumer_that_never_lets_go_fall_late(struct kunit *test)
{
	start_as_supply(test);
	light_at_70(test);

	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_suspend_late(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
	KUNIT_EXPECT_EQ(test, board_resume_early(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
	resume_to(test, 70);
}

static void vcom_rail_that_fails_late_does_not_stop_the_suspend(struct kunit *test)
{
	start_as_supply(test);
	light_at_70(test);
	KUNIT_ASSERT_EQ(test, board_suspend(), 0);

	board_command("fail_on=vdd");
	KUNIT_EXPECT_EQ(test, board_suspend_late(), 0);
	board_command("fail_on=avdd");
	KUNIT_EXPECT_EQ(test, board_resume_early(), 0);
	KUNIT_EXPECT_EQ(test, board_model("faults"), 2);
	resume_to(test, 70);
}

static void vcom_switch_that_fails_in_sleep_is_undone(struct kunit *test)
{
	start_as_supply(test);
	light_at_70(test);
	KUNIT_ASSERT_EQ(test, board_suspend(), 0);

	board_command("fail_on=vdd");
	KUNIT_EXPECT_EQ(test, board_disable_panel(), -EIO);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);

	board_command("fail_on=avdd");
	KUNIT_EXPECT_EQ(test, board_enable_panel(), -EIO);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
	KUNIT_EXPECT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
}

static void vcom_on_in_suspend_changes_nothing(struct kunit *test)
{
	int edges;

	start_as_supply(test);
	vcom_board.on_in_suspend = true;
	light_at_70(test);
	edges = board_model("edges");

	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_disable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_suspend_late(), 0);
	KUNIT_EXPECT_EQ(test, board_resume_early(), 0);
	KUNIT_EXPECT_EQ(test, board_enable_panel(), 0);
	resume_to(test, 70);
	KUNIT_EXPECT_EQ(test, board_model("edges"), edges);
	KUNIT_EXPECT_EQ(test, board_model("power_ups"), 1);
}

static void vcom_on_in_suspend_carries_out_requests_at_resume(struct kunit *test)
{
	const struct calibrator *chip = start_as_supply(test);

	vcom_board.on_in_suspend = true;
	light_at_70(test);

	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, regulator_set_voltage(vcom_board.panel, 7000000, 7010000), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -EBUSY);
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "0"), -EBUSY);
	KUNIT_EXPECT_EQ(test, board_write(RESCAN, "1"), -EBUSY);
	resume_to(test, chip->code_7v);

	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_disable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
	KUNIT_EXPECT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
}

static void vcom_hibernation_ignores_on_in_suspend(struct kunit *test)
{
	start_as_supply(test);
	vcom_board.on_in_suspend = true;
	light_at_70(test);

	KUNIT_ASSERT_EQ(test, board_freeze(), 0);
	KUNIT_EXPECT_EQ(test, board_suspend_late(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
	resume_to(test, 70);
}

/* The board counts it as a breach if a rail falls with CE high. */
static void vcom_on_in_suspend_makes_a_blanked_chip_safe_on_a_shared_rail(struct kunit *test)
{
	struct regulator *vdd, *avdd;

	board_start(test, &board_isl24202);
	board_set_limits(7000000, 8000000);
	vcom_board.on_in_suspend = true;
	light_at_70(test);
	vdd = board_share_rail("vdd");
	avdd = board_share_rail("avdd");
	KUNIT_EXPECT_EQ(test, board_disable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_suspend(), 0);

	board_leave_rail(avdd);
	board_leave_rail(vdd);
	KUNIT_EXPECT_EQ(test, board_model("CE"), 0);

	KUNIT_EXPECT_EQ(test, board_enable_panel(), 0);
	resume_to(test, 70);
}

static void vcom_on_in_suspend_keeps_a_blanked_count_on_rails_that_are_always_on(struct kunit *test)
{
	board_start(test, &board_isl24202);
	board_set_limits(7000000, 8000000);
	board_keep_rails_on();
	vcom_board.on_in_suspend = true;
	light_at_70(test);
	board_command("pulses=0");

	KUNIT_EXPECT_EQ(test, board_disable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_enable_panel(), 0);
	resume_to(test, 70);
	KUNIT_EXPECT_EQ(test, board_model("pulses"), 0);
}

static void vcom_rail_that_falls_in_sleep_moves_no_pin_and_loses_the_count(struct kunit *test)
{
	struct regulator *vdd;

	board_start(test, &board_isl24202);
	board_set_limits(7000000, 8000000);
	vcom_board.on_in_suspend = true;
	light_at_70(test);
	KUNIT_ASSERT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	vdd = regulator_get_optional(vcom_board.socket.dev, "vcom-kunit-vdd");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, vdd);

	board_command("expect_breach=1");
	KUNIT_EXPECT_EQ(test, regulator_force_disable(vdd), 0);
	regulator_put(vdd);
	KUNIT_EXPECT_EQ(test, board_model("CE"), 1);
	/* The glitch has programmed the EEPROM. */
	board_command("expect_breach=0 breaches=0 eeprom=100");

	resume_to(test, 70);
}

static void vcom_failed_resume_keeps_the_rails_of_a_consumer(struct kunit *test)
{
	board_start(test, &board_lm8342);
	board_set_limits(7000000, 8000000);
	light_at_70(test);
	KUNIT_ASSERT_EQ(test, board_suspend(), 0);

	board_command("deaf=1");
	KUNIT_EXPECT_EQ(test, board_resume(), -ENXIO);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 1);

	board_command("deaf=0");
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 0);
}

static void vcom_suspend_leaves_a_missing_panel_powered_down(struct kunit *test)
{
	int on_in_suspend;

	for (on_in_suspend = 0; on_in_suspend < 2; on_in_suspend++) {
		board_exit(test);
		board_start(test, &board_lm8342);
		board_set_limits(7000000, 8000000);
		vcom_board.on_in_suspend = on_in_suspend;
		KUNIT_ASSERT_EQ(test, board_bind(), 0);
		board_command("deaf=1");
		KUNIT_ASSERT_EQ(test, board_write(RESCAN, "1"), -ENXIO);

		KUNIT_EXPECT_EQ_MSG(test, board_suspend(), 0, "on in suspend: %d", on_in_suspend);
		board_command("deaf=0");
		KUNIT_EXPECT_EQ_MSG(test, board_resume(), 0, "on in suspend: %d", on_in_suspend);
		KUNIT_EXPECT_EQ_MSG(test, board_model("rails_enabled"), 0, "on in suspend: %d",
				    on_in_suspend);
	}
}

static struct kunit_case vcom_sleep_cases[] = {
	ON_BOTH_CHIPS(vcom_rails_follow_the_consumer_in_sleep),
	ON_BOTH_CHIPS(vcom_first_enable_may_come_in_sleep),
	ON_BOTH_CHIPS(vcom_rails_of_a_consumer_that_never_lets_go_fall_late),
	ON_BOTH_CHIPS(vcom_rail_that_fails_late_does_not_stop_the_suspend),
	ON_BOTH_CHIPS(vcom_switch_that_fails_in_sleep_is_undone),
	ON_BOTH_CHIPS(vcom_on_in_suspend_changes_nothing),
	ON_BOTH_CHIPS(vcom_on_in_suspend_carries_out_requests_at_resume),
	ON_BOTH_CHIPS(vcom_hibernation_ignores_on_in_suspend),
	KUNIT_CASE(vcom_on_in_suspend_makes_a_blanked_chip_safe_on_a_shared_rail),
	KUNIT_CASE(vcom_on_in_suspend_keeps_a_blanked_count_on_rails_that_are_always_on),
	KUNIT_CASE(vcom_rail_that_falls_in_sleep_moves_no_pin_and_loses_the_count),
	KUNIT_CASE(vcom_failed_resume_keeps_the_rails_of_a_consumer),
	KUNIT_CASE(vcom_suspend_leaves_a_missing_panel_powered_down),
	{ }
};

static struct kunit_suite vcom_sleep_suite = {
	.name = "vcom_sleep",
	.exit = board_exit,
	.test_cases = vcom_sleep_cases,
};

kunit_test_suite(vcom_sleep_suite);

MODULE_DESCRIPTION("Tests of the VCOM calibrators in system sleep");
MODULE_LICENSE("GPL");

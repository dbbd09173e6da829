// SPDX-License-Identifier: GPL-2.0-only
/* The ADD8502's power: its rails, a panel driver's calls, and system sleep */

#include "grayscale.h"

static void add8502_suspend_turns_the_outputs_off_on_rails_that_stay_up(struct kunit *test)
{
	board_keep_rails_on();
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, pin_uV(0), FLOATS);
	KUNIT_EXPECT_EQ(test, board_write(DAC_A, "700"), 0);
	KUNIT_EXPECT_EQ(test, pin_uV(0), FLOATS);

	KUNIT_ASSERT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, board_model("dac_a"), 700);
	KUNIT_EXPECT_EQ(test, board_model("asleep"), 0);
}

static void add8502_system_shutdown_releases_the_rails(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	board_shut_down();
	KUNIT_EXPECT_EQ(test, board_model("PSK"), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
}

static void add8502_failed_suspend_leaves_the_outputs_on(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	board_command("fail_on=vdd fail_late=1");
	KUNIT_EXPECT_EQ(test, board_suspend(), -EIO);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 3);
	EXPECT_NEAR(test, pin_uV(0), 4232500, 50);
}

/* The model counts it as a breach if COM_M stands above VDD. */
static void add8502_vdd_stays_up_while_com_m_has_another_user(struct kunit *test)
{
	struct regulator *com_m;

	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	com_m = board_share_rail("com_m");

	KUNIT_EXPECT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_model("vdd"), VDD_UV);
	KUNIT_EXPECT_EQ(test, board_resume(), 0);
	EXPECT_NEAR(test, pin_uV(0), 4232500, 50);

	board_leave_rail(com_m);
	KUNIT_EXPECT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
}

static void add8502_vdd_outlasts_the_driver_if_com_m_is_always_on(struct kunit *test)
{
	/* The boot loader has raised VDD, which Linux can switch. */
	vcom_board.socket.rails[BOARD_VDD].enabled = true;
	vcom_board.rails[BOARD_COM_M].constraints.always_on = true;
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	board_shut_down();
	KUNIT_EXPECT_EQ(test, board_model("vdd"), VDD_UV);
	board_unbind();
	KUNIT_EXPECT_EQ(test, board_model("vdd"), VDD_UV);
	KUNIT_EXPECT_TRUE(test, board_logged("vdd-supply stays on"));
	KUNIT_EXPECT_EQ(test, board_model("breaches"), 0);

	board_command("expect_breach=1");
	board_take_back_rails();
}

static void add8502_vdd_that_probe_refuses_is_not_kept_on(struct kunit *test)
{
	vcom_board.rails[BOARD_COM_M].constraints.always_on = true;
	board_command("expect_breach=1 vdd=6000000 off_vdd=5000000");

	KUNIT_EXPECT_EQ(test, board_bind(), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_model("vdd"), 0);
}

static void light_at_700(struct kunit *test)
{
	vcom_board.has_vcom_node = true;
	board_set_property(PROPERTY_ENTRY_BOOL("adi,start-powered-down"));
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(DAC_A, "700"), 0);
	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
}

/* Equations 1 to 3, with codes 700 and 40, and tap 450 */
#define V0_AT_700_UV	3711128

static void add8502_start_powered_down_leaves_all_alone_until_the_wake(struct kunit *test)
{
	board_set_property(PROPERTY_ENTRY_BOOL("adi,start-powered-down"));
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 1);
	KUNIT_EXPECT_EQ(test, board_write(DAC_A, "700"), 0);
	KUNIT_EXPECT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, board_model("power_ups"), 0);
	KUNIT_EXPECT_EQ(test, board_model("edges"), 0);

	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "0"), 0);
	EXPECT_NEAR(test, pin_uV(0), V0_AT_700_UV, 1);
}

static void add8502_consumer_switches_it_and_the_power_on_codes_never_show(struct kunit *test)
{
	board_command("watch=v0_uv");
	light_at_700(test);
	KUNIT_ASSERT_EQ(test, board_write(COM, "vdd"), 0);

	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 1);
	KUNIT_EXPECT_EQ(test, board_write(DAC_A, "700"), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);

	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_model("com_uv"), VDD_UV);
	EXPECT_NEAR(test, pin_uV(0), V0_AT_700_UV, 1);
	KUNIT_EXPECT_EQ(test, board_model("levels"), 1);
}

static void add8502_disable_turns_the_outputs_off_on_rails_that_stay_up(struct kunit *test)
{
	board_keep_rails_on();
	board_remove("powerdown-gpios");
	light_at_700(test);

	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);
	KUNIT_EXPECT_EQ(test, pin_uV(0), FLOATS);
	KUNIT_EXPECT_EQ(test, board_read_uV("out_voltage12_input"), -ENODATA);
	KUNIT_EXPECT_EQ(test, board_write(DAC_A, "700"), 0);
	KUNIT_EXPECT_EQ(test, pin_uV(0), FLOATS);

	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
	EXPECT_NEAR(test, pin_uV(0), V0_AT_700_UV, 1);
}

static void add8502_consumer_rules_out_three_state_and_not_the_middle_mode(struct kunit *test)
{
	vcom_board.has_vcom_node = true;
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 3);

	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 0);
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "1"), -EBUSY);
	EXPECT_NEAR(test, pin_uV(2), 1963000, 50);

	KUNIT_ASSERT_EQ(test, board_write(MODE, "mid_three_state"), 0);
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);
	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
	KUNIT_EXPECT_EQ(test, pin_uV(2), FLOATS);
	EXPECT_NEAR(test, pin_uV(0), 4232500, 50);
}

static void add8502_rails_follow_the_consumer_in_sleep(struct kunit *test)
{
	light_at_700(test);

	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 3);
	KUNIT_EXPECT_EQ(test, board_disable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
	KUNIT_EXPECT_EQ(test, board_enable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 3);
	KUNIT_EXPECT_EQ(test, pin_uV(0), FLOATS);

	KUNIT_ASSERT_EQ(test, board_resume(), 0);
	EXPECT_NEAR(test, pin_uV(0), V0_AT_700_UV, 1);
}

static void add8502_on_in_suspend_keeps_the_outputs_and_defers_a_write(struct kunit *test)
{
	vcom_board.on_in_suspend = true;
	light_at_700(test);

	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_write(DAC_A, "943"), 0);
	EXPECT_NEAR(test, pin_uV(0), V0_AT_700_UV, 1);

	KUNIT_ASSERT_EQ(test, board_resume(), 0);
	EXPECT_NEAR(test, pin_uV(0), 4232500, 50);
}

static void add8502_write_after_a_failed_resume_powers_it_up(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	board_command("fail_on=vl");
	KUNIT_ASSERT_EQ(test, board_resume(), -EIO);

	KUNIT_EXPECT_EQ(test, board_write(DAC_A, "700"), 0);
	EXPECT_NEAR(test, pin_uV(0), V0_AT_700_UV, 1);

	KUNIT_ASSERT_EQ(test, board_write(MODE, "mid_three_state"), 0);
	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	board_command("fail_on=vl");
	KUNIT_ASSERT_EQ(test, board_resume(), -EIO);

	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "1"), 0);
	EXPECT_NEAR(test, pin_uV(0), V0_AT_700_UV, 1);
}

static void add8502_probe_does_not_blink_a_chip_that_runs(struct kunit *test)
{
	board_keep_rails_on();
	board_command("fail_on=PSK fail_in=2");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	/* The one call has deasserted the pin. */
	KUNIT_EXPECT_EQ(test, board_model("faults"), 0);
	KUNIT_EXPECT_EQ(test, board_model("PSK"), 1);
}

static void add8502_vdd_outlasts_the_driver_and_its_other_user(struct kunit *test)
{
	struct regulator *vdd;

	vcom_board.socket.rails[BOARD_VDD].enabled = true;
	vcom_board.rails[BOARD_COM_M].constraints.always_on = true;
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	vdd = board_share_rail("vdd");

	board_unbind();
	board_leave_rail(vdd);
	KUNIT_EXPECT_EQ(test, board_model("vdd"), VDD_UV);
	KUNIT_EXPECT_EQ(test, board_model("breaches"), 0);

	board_command("expect_breach=1");
	board_take_back_rails();
}

static void add8502_unbind_lets_go_of_a_vdd_that_is_always_on(struct kunit *test)
{
	board_keep_rails_on();
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	board_unbind();
	KUNIT_EXPECT_FALSE(test, board_logged("stays on"));
}

static void add8502_is_awake_after_a_reboot_once_psk_is_let_go(struct kunit *test)
{
	board_keep_rails_on();
	light_at_700(test);
	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);

	board_shut_down();
	KUNIT_EXPECT_EQ(test, pin_uV(0), FLOATS);
	board_command("PSK=%d", SIM_RELEASED);
	EXPECT_NEAR(test, pin_uV(0), V0_AT_700_UV, 1);
}

static void add8502_disable_outlasts_a_missed_frame(struct kunit *test)
{
	board_keep_rails_on();
	board_remove("powerdown-gpios");
	light_at_700(test);

	board_command("fail_on=frame fail_count=2");
	KUNIT_EXPECT_EQ(test, board_disable_panel(), 0);
	KUNIT_EXPECT_EQ(test, pin_uV(0), FLOATS);
}

static void add8502_disable_after_a_write_in_sleep_turns_the_outputs_off(struct kunit *test)
{
	board_keep_rails_on();
	vcom_board.on_in_suspend = true;
	light_at_700(test);

	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_write(DAC_A, "943"), 0);
	KUNIT_EXPECT_EQ(test, board_disable_panel(), 0);
	KUNIT_ASSERT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, pin_uV(0), FLOATS);
}

static void add8502_enable_outlasts_a_disturbance_of_psk(struct kunit *test)
{
	light_at_700(test);
	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);

	board_command("fail_on=PSK fail_count=5");
	KUNIT_EXPECT_EQ(test, board_enable_panel(), 0);
	EXPECT_NEAR(test, pin_uV(0), V0_AT_700_UV, 1);
}

static struct kunit_case add8502_power_cases[] = {
	KUNIT_CASE(add8502_suspend_turns_the_outputs_off_on_rails_that_stay_up),
	KUNIT_CASE(add8502_system_shutdown_releases_the_rails),
	KUNIT_CASE(add8502_failed_suspend_leaves_the_outputs_on),
	KUNIT_CASE(add8502_vdd_stays_up_while_com_m_has_another_user),
	KUNIT_CASE(add8502_vdd_outlasts_the_driver_if_com_m_is_always_on),
	KUNIT_CASE(add8502_vdd_that_probe_refuses_is_not_kept_on),
	KUNIT_CASE(add8502_start_powered_down_leaves_all_alone_until_the_wake),
	KUNIT_CASE(add8502_consumer_switches_it_and_the_power_on_codes_never_show),
	KUNIT_CASE(add8502_disable_turns_the_outputs_off_on_rails_that_stay_up),
	KUNIT_CASE(add8502_consumer_rules_out_three_state_and_not_the_middle_mode),
	KUNIT_CASE(add8502_rails_follow_the_consumer_in_sleep),
	KUNIT_CASE(add8502_on_in_suspend_keeps_the_outputs_and_defers_a_write),
	KUNIT_CASE(add8502_write_after_a_failed_resume_powers_it_up),
	KUNIT_CASE(add8502_probe_does_not_blink_a_chip_that_runs),
	KUNIT_CASE(add8502_vdd_outlasts_the_driver_and_its_other_user),
	KUNIT_CASE(add8502_unbind_lets_go_of_a_vdd_that_is_always_on),
	KUNIT_CASE(add8502_is_awake_after_a_reboot_once_psk_is_let_go),
	KUNIT_CASE(add8502_disable_outlasts_a_missed_frame),
	KUNIT_CASE(add8502_disable_after_a_write_in_sleep_turns_the_outputs_off),
	KUNIT_CASE(add8502_enable_outlasts_a_disturbance_of_psk),
	{ }
};

static struct kunit_suite add8502_power_suite = {
	.name = "add8502_power",
	.init = add8502_test_init,
	.exit = board_exit,
	.test_cases = add8502_power_cases,
};

kunit_test_suite(add8502_power_suite);

MODULE_DESCRIPTION("Tests of the ADD8502's power");
MODULE_LICENSE("GPL");

// SPDX-License-Identifier: GPL-2.0-only
/* The drivers' operations, as the fault sweep sets them up, runs them and judges them */

#include "operations.h"

#define RAW		"out_current0_raw"
#define POWERDOWN	"out_current0_powerdown"

#define MUST(call)	KUNIT_ASSERT_EQ(vcom_board.test, call, 0)

static bool is_lm8342(void)
{
	return vcom_board.design.model == &sim_lm8342;
}

static bool rails_are_off(void)
{
	return vcom_board.rails[BOARD_VDD].constraints.always_on || !board_model("rails_enabled");
}

static void do_nothing(void)
{
}

static void bind(void)
{
	MUST(board_bind());
}

static void remove_panel(void)
{
	regulator_put(vcom_board.panel);
	vcom_board.panel = NULL;
}

static int unbind(void)
{
	device_release_driver(vcom_board.dev);

	return 0;
}

static bool is_unbound(void)
{
	return !vcom_board.dev->driver && rails_are_off();
}

/* The calibrators. A new chip holds code 38. */

/* With the EEPROM known and near, a move is a few pulses and not hundreds. */
static void bind_at_40(void)
{
	bind();
	if (!is_lm8342())
		MUST(board_write("out_current0_assume_raw", "38"));
	MUST(board_write(RAW, "40"));
}

static void bind_at_40_without_panel(void)
{
	bind_at_40();
	remove_panel();
}

static void store_40(void)
{
	bind_at_40();
	MUST(board_write("store_eeprom", "1"));
}

static void power_down_at_40(void)
{
	bind();
	MUST(board_write(POWERDOWN, "1"));
	if (!is_lm8342())
		MUST(board_write("out_current0_assume_raw", "38"));
	MUST(board_write(RAW, "40"));
}

static void suspend_at_40(void)
{
	bind_at_40();
	MUST(board_suspend());
}

static void enable_at_40(void)
{
	bind_at_40();
	MUST(board_enable_panel());
	board_let_workers_run();
}

/* The code changes in the dark, so that the next enable has something to do on any rails. */
static void disable_at_40(void)
{
	enable_at_40();
	MUST(board_write(RAW, "42"));
	MUST(board_disable_panel());
	MUST(board_write(RAW, "40"));
}

static void suspend_lit_at_40(void)
{
	enable_at_40();
	MUST(board_suspend());
}

static void suspend_dark_at_40(void)
{
	disable_at_40();
	MUST(board_suspend());
}

static int sleep_through_the_late_phase(void)
{
	board_suspend_late();
	board_resume_early();

	return board_resume();
}

static void swap_for_50(void)
{
	bind_at_40();
	board_fit_chip(50);
}

static int write_43(void)
{
	return board_write(RAW, "43");
}

static int uV_of_43(void)
{
	return is_lm8342() ? 7806800 : 8163400;
}

static int write_voltage_of_43(void)
{
	return board_write("out_voltage0_input", "%d", uV_of_43() / 1000);
}

static int ask_for_voltage_of_43(void)
{
	return regulator_set_voltage(vcom_board.panel, uV_of_43() - 2000, uV_of_43() + 2000);
}

static int store(void)
{
	return board_write("store_eeprom", "1");
}

static int power_down(void)
{
	return board_write(POWERDOWN, "1");
}

static int wake(void)
{
	return board_write(POWERDOWN, "0");
}

static int rescan(void)
{
	return board_write("rescan", "1");
}

static bool output_is(int code)
{
	return board_model("reg") == code && board_model("rails_enabled") == 2 &&
	       board_read_number(POWERDOWN) == 0 && !board_model("busy") &&
	       !board_model(is_lm8342() ? "WP_N" : "ctl_driven");
}

static bool is_at_40(void)
{
	return output_is(40) && board_read_number(RAW) == 40;
}

static bool is_at_43(void)
{
	return output_is(43) && board_read_number(RAW) == 43;
}

static bool has_stored_40(void)
{
	return is_at_40() && board_model("eeprom") == 40 && (is_lm8342() || !board_model("PROG"));
}

static bool is_down_at_40(void)
{
	return rails_are_off() && board_read_number(POWERDOWN) == 1 &&
	       board_read_number(RAW) == 40 && (is_lm8342() || !board_model("ctl_driven"));
}

static bool is_dark_at_40(void)
{
	return board_read_number(POWERDOWN) == 1 && board_read_number(RAW) == 40;
}

static bool has_rails_and_is_dark_at_40(void)
{
	return is_dark_at_40() && board_model("rails_enabled") == 2;
}

static bool has_met_the_chip(void)
{
	int code = board_model("eeprom");

	return output_is(code) && board_read_number(RAW) == (is_lm8342() ? code : -ENODATA);
}

static bool has_forgotten_the_chip(void)
{
	return rails_are_off() && board_read_number(POWERDOWN) == 1 &&
	       board_read_number(RAW) == -ENODATA;
}

const struct operation calibrator_operations[] = {
	{ "probe", do_nothing, board_bind, has_met_the_chip, is_unbound },
	{ "unbind", bind_at_40_without_panel, unbind, is_unbound },
	{ "a code", bind_at_40, write_43, is_at_43, is_at_40 },
	{ "a voltage", bind_at_40, write_voltage_of_43, is_at_43, is_at_40 },
	{ "a store", bind_at_40, store, has_stored_40, is_at_40, .stores = true },
	{ "a repeated store", store_40, store, has_stored_40, is_at_40, .stores = true,
	  .repeats = true },
	{ "a power-down", bind_at_40, power_down, is_down_at_40, is_at_40 },
	{ "a wake", power_down_at_40, wake, is_at_40, is_down_at_40 },
	{ "a rescan", swap_for_50, rescan, has_met_the_chip, has_forgotten_the_chip },
	{ "a suspend", bind_at_40, board_suspend, is_down_at_40, is_at_40 },
	{ "a resume", suspend_at_40, board_resume, is_at_40, is_down_at_40 },
	{ "a consumer's voltage", bind_at_40, ask_for_voltage_of_43, is_at_43, is_at_40 },
	{ "a consumer's disable", enable_at_40, board_disable_panel, is_down_at_40, is_at_40 },
	{ "a consumer's enable", disable_at_40, board_enable_panel, is_at_40, is_down_at_40 },
	{ "an enable on rails that stay up", disable_at_40, board_enable_panel, is_at_40,
	  is_down_at_40, .rails_stay_up = true },
	{ "a disable in sleep", suspend_lit_at_40, board_disable_panel, is_down_at_40,
	  has_rails_and_is_dark_at_40 },
	{ "an enable in sleep", suspend_dark_at_40, board_enable_panel,
	  has_rails_and_is_dark_at_40, is_down_at_40 },
	{ "the late phase and a resume under a consumer", suspend_lit_at_40,
	  sleep_through_the_late_phase, is_at_40, is_dark_at_40 },
};

/* The ISL24202 alone */

static void step_to_40(void)
{
	bind();
	MUST(board_write("out_current0_step", "2"));
}

static int step_by_3(void)
{
	return board_write("out_current0_step", "3");
}

static int recall(void)
{
	return board_write("recall_eeprom", "1");
}

static bool is_at_40_unknown(void)
{
	return output_is(40) && board_read_number(RAW) == -ENODATA;
}

static bool is_at_43_unknown(void)
{
	return output_is(43) && board_read_number(RAW) == -ENODATA;
}

static bool has_stored_40_unknown(void)
{
	return is_at_40_unknown() && board_model("eeprom") == 40 && !board_model("PROG");
}

const struct operation counter_operations[] = {
	{ "probe", do_nothing, board_bind, has_met_the_chip, is_unbound },
	{ "a step", bind_at_40, step_by_3, is_at_43, is_at_40 },
	{ "a power-down", bind_at_40, power_down, is_down_at_40, is_at_40 },
	{ "a step from an unknown code", step_to_40, step_by_3, is_at_43_unknown,
	  is_at_40_unknown },
	{ "a store of an unknown code", step_to_40, store, has_stored_40_unknown, is_at_40_unknown,
	  .stores = true },
	{ "a recall", step_to_40, recall, has_met_the_chip, is_at_40_unknown },
};

/* The ADD8502. Table V gives V0 as 4232.5 mV, or 382.5 mV with REV2 low. */

static bool v0_is(int uV)
{
	int pin_uV = board_model("v0_uv");

	return abs(pin_uV - uV) <= 50 && abs(board_read_uV("out_voltage12_input") - pin_uV) <= 1;
}

static bool has_the_defaults(void)
{
	return v0_is(4232500) && board_model("v2_uv") > 0 && board_model("com_uv") == 3300000 &&
	       board_model("CV4") && board_read_number("out_voltage0_raw") == 943 &&
	       board_read_number("out_voltage_powerdown") == 0 &&
	       !strcmp(board_read("com_source"), "com_m") &&
	       !strcmp(board_read("v4_source"), "buffer") &&
	       !strcmp(board_read("polarity"), "positive");
}

static int write_500(void)
{
	return board_write("out_voltage0_raw", "500");
}

static bool is_at_500(void)
{
	return board_model("dac_a") == 500 && board_model("v0_uv") > 0;
}

static int switch_com_to_vdd(void)
{
	return board_write("com_source", "vdd");
}

static bool com_is_vdd(void)
{
	return board_model("com_uv") == 5000000;
}

static int switch_v4_to_com(void)
{
	return board_write("v4_source", "com");
}

static bool v4_is_com(void)
{
	return board_model("v4_uv") == 3300000;
}

static int make_negative(void)
{
	return board_write("polarity", "negative");
}

static bool polarity_is_negative(void)
{
	return v0_is(382500);
}

static int shut_down(void)
{
	return board_write("out_voltage_powerdown", "1");
}

static bool is_shut_down(void)
{
	return board_model("v0_uv") == SIM_FLOATING &&
	       board_read_number("out_voltage_powerdown") == 1;
}

static void choose_mid_three_state(void)
{
	bind();
	MUST(board_write("out_voltage_powerdown_mode", "mid_three_state"));
}

static bool middle_floats(void)
{
	return v0_is(4232500) && board_model("v2_uv") == SIM_FLOATING;
}

static void shut_down_at_500(void)
{
	bind();
	MUST(shut_down());
	MUST(write_500());
}

static int wake_outputs(void)
{
	return board_write("out_voltage_powerdown", "0");
}

static void hold_500(void)
{
	bind();
	MUST(board_write("hold_updates", "1"));
	MUST(write_500());
}

static int update(void)
{
	return board_write("hold_updates", "0");
}

static bool holds_500(void)
{
	return v0_is(4232500) && board_model("input_a") == 500 &&
	       board_read_number("hold_updates") == 1;
}

static void suspend_at_500(void)
{
	bind();
	MUST(write_500());
	MUST(board_suspend());
}

static bool keeps_500(void)
{
	return board_read_number("out_voltage0_raw") == 500;
}

static void bind_without_panel(void)
{
	bind();
	remove_panel();
}

static void light_at_500(void)
{
	bind();
	MUST(write_500());
	MUST(board_enable_panel());
	board_let_workers_run();
}

static void blank_at_500(void)
{
	light_at_500();
	MUST(board_disable_panel());
}

static bool is_blank_at_500(void)
{
	return is_shut_down() && rails_are_off() && keeps_500();
}

/* Code A is in bytes 2 and 3 of the record. */
static bool has_stored_500(void)
{
	const u8 *record = vcom_board.memory.bytes + BOARD_CELL_OFFSET;

	return is_at_500() && record[2] * 256 + record[3] == 500;
}

const struct operation add8502_operations[] = {
	{ "probe", do_nothing, board_bind, has_the_defaults, is_unbound },
	{ "unbind", bind_without_panel, unbind, is_unbound },
	{ "a code", bind, write_500, is_at_500, has_the_defaults },
	{ "com_source", bind, switch_com_to_vdd, com_is_vdd, has_the_defaults },
	{ "v4_source", bind, switch_v4_to_com, v4_is_com, has_the_defaults },
	{ "polarity", bind, make_negative, polarity_is_negative, has_the_defaults },
	{ "three_state", bind, shut_down, is_shut_down, has_the_defaults },
	{ "mid_three_state", choose_mid_three_state, shut_down, middle_floats, has_the_defaults },
	{ "a wake", shut_down_at_500, wake_outputs, is_at_500, is_shut_down },
	{ "an update", hold_500, update, is_at_500, holds_500 },
	{ "a suspend", bind, board_suspend, rails_are_off, has_the_defaults },
	{ "a resume", suspend_at_500, board_resume, is_at_500, keeps_500 },
	{ "a consumer's disable", light_at_500, board_disable_panel, is_blank_at_500, is_at_500 },
	{ "a consumer's enable", blank_at_500, board_enable_panel, is_at_500, is_blank_at_500 },
	{ "an enable on rails that stay up", blank_at_500, board_enable_panel, is_at_500,
	  is_blank_at_500, .rails_stay_up = true },
	{ "a wake in a blank", blank_at_500, wake_outputs, is_at_500, is_blank_at_500 },
	{ "a store", light_at_500, store, has_stored_500, is_at_500, .stores = true },
};

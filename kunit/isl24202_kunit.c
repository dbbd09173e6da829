// SPDX-License-Identifier: GPL-2.0-only
/* What is particular to the ISL24202's driver: homing, steps, CE, and each outcome of a store */

#include "board.h"

#define RAW		"out_current0_raw"
#define POWERDOWN	"out_current0_powerdown"
#define STORE		"store_eeprom"
#define STEP		"out_current0_step"
#define ASSUME		"out_current0_assume_raw"
#define ASSUME_STORED	"out_current0_assume_stored_raw"
#define RECALL		"recall_eeprom"

/* The first pulse after CE has risen does not count. */
#define IGNORED		1

/* A pulse is two calls, one to drive CTL and one to release it. */
#define CTL_FAILS_IN_THIRD_PULSE	"fail_on=CTL fail_in=6"

static int isl24202_test_init(struct kunit *test)
{
	board_start(test, &board_isl24202);

	return 0;
}

static void power_down_and_wake(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_ASSERT_EQ(test, board_model("CE"), 0);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
}

/* The rails are up, and the pins are as @command leaves them. */
static void after_boot_loader(const char *command)
{
	board_command("held=1");
	board_fit_chip(128);
	board_command("%s", command);
}

static void isl24202_code_is_unknown_after_probe(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_read_number(RAW), -ENODATA);
	KUNIT_EXPECT_EQ(test, board_read_uV("out_voltage0_input"), -ENODATA);
	KUNIT_EXPECT_EQ(test, board_model("CE"), 0);
	KUNIT_EXPECT_EQ(test, board_model("ctl_driven"), 0);

	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	power_down_and_wake(test);
	KUNIT_EXPECT_EQ(test, board_model("pulses"), 0);
	KUNIT_EXPECT_EQ(test, board_model("burns"), 0);
}

static void isl24202_probe_refuses_a_line_that_cannot_drive_ctl(struct kunit *test)
{
	vcom_board.socket.inputs_only = BIT(sim_find_pin(&vcom_board.socket.chip, "CTL"));

	KUNIT_EXPECT_EQ(test, board_bind(), -EINVAL);
	KUNIT_EXPECT_TRUE(test, board_logged("ctl-gpios cannot drive CTL"));
}

static void isl24202_has_no_store_without_a_programming_switch(struct kunit *test)
{
	board_remove("program-gpios");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -ENOENT);
}

static const struct homing {
	const char *name;
	int from, to;
	int pulses;
} homings[] = {
	{ "from the top to 10", 255, 10, IGNORED + 255 + 10 },
	{ "from the bottom to 250", 0, 250, IGNORED + 255 + 5 },
	{ "to 127, by way of 0", 200, 127, IGNORED + 255 + 127 },
	{ "to 128, by way of 255", 200, 128, IGNORED + 255 + 127 },
};

ROW_NAME(homing);
KUNIT_ARRAY_PARAM(homings, homings, homing_name);

static void isl24202_first_write_homes_against_the_nearer_end(struct kunit *test)
{
	const struct homing *row = test->param_value;

	board_command("eeprom=%d", row->from);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_ASSERT_EQ(test, board_write(RAW, "%d", row->to), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), row->to);
	KUNIT_EXPECT_EQ(test, board_model("pulses"), row->pulses);
	KUNIT_EXPECT_EQ(test, board_model("CE"), 1);
	KUNIT_EXPECT_EQ(test, board_model("ctl_driven"), 0);
}

static void isl24202_later_writes_move_by_the_difference(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "10"), 0);
	board_command("pulses=0");

	KUNIT_EXPECT_EQ(test, board_write(RAW, "15"), 0);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "12"), 0);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "12"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 12);
	KUNIT_EXPECT_EQ(test, board_model("pulses"), 5 + 3);
}

/* The model counts it as a breach if a pulse begins before the filter has recovered. */
static void isl24202_default_delay_suits_the_filter_behind_a_buffer(struct kunit *test)
{
	board_remove("isil,ctl-settle-us");
	board_add_line("ctl-enable", "OE");
	board_command("filter_pf=10000 buffered=1");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_write(STEP, "5"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "-2"), 0);
	KUNIT_EXPECT_EQ(test, board_model("eeprom"), 133);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 131);
}

static void isl24202_steps_from_an_unknown_code_are_repeated_on_wake(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_write(STEP, "5"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "-2"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 131);
	KUNIT_EXPECT_EQ(test, board_model("pulses"), IGNORED + 5 + 2);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), -ENODATA);

	power_down_and_wake(test);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 131);
}

static void isl24202_steps_into_an_end_stop_are_repeated_on_wake(struct kunit *test)
{
	board_command("eeprom=3");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_write(STEP, "-10"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "4"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 4);
	power_down_and_wake(test);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 4);
}

static void isl24202_steps_over_the_whole_range_make_the_code_known(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_write(STEP, "1000"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 255);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 255);
}

static void isl24202_steps_from_a_known_code_stay_in_range(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "2"), 0);

	KUNIT_EXPECT_EQ(test, board_write(STEP, "-2"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "-1"), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "256"), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "999999999"), -ERANGE);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "1.5"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "text"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "%s", ""), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "4294967297"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "+010"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 10);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 10);
}

static void isl24202_step_or_recall_while_powered_down_waits_for_the_wake(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "-7"), 0);
	KUNIT_EXPECT_EQ(test, board_model("pulses"), 0);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 121);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_write(RECALL, "1"), 0);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 128);
	KUNIT_EXPECT_EQ(test, board_model("CE"), 0);
}

static void isl24202_rescan_forgets_steps_from_an_unknown_code(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(STEP, "5"), 0);

	board_fit_chip(20);
	KUNIT_EXPECT_EQ(test, board_write("rescan", "1"), 0);
	power_down_and_wake(test);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 20);
}

static void isl24202_assumed_code_saves_the_homing(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_write(ASSUME, "128"), 0);
	KUNIT_EXPECT_EQ(test, board_write(ASSUME, "256"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_write(ASSUME, "-1"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_write(ASSUME, "8.5"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 128);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "130"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 130);
	KUNIT_EXPECT_EQ(test, board_model("pulses"), IGNORED + 2);
	KUNIT_EXPECT_EQ(test, board_model("burns"), 0);

	KUNIT_EXPECT_EQ(test, board_write(RECALL, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 128);
}

static void isl24202_corrected_code_casts_doubt_on_the_eeprom(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(ASSUME, "100"), 0);
	KUNIT_ASSERT_EQ(test, board_write(STEP, "2"), 0);

	KUNIT_EXPECT_EQ(test, board_write(ASSUME, "130"), 0);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "100"), 0);
	power_down_and_wake(test);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 100);
}

/* The second half is the datasheet's own check of a store. */
static void isl24202_recall_goes_back_to_the_stored_value(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "20"), 0);

	KUNIT_EXPECT_EQ(test, board_write(RECALL, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_write(RECALL, "2"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 20);
	KUNIT_EXPECT_EQ(test, board_write(RECALL, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 128);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), -ENODATA);

	KUNIT_ASSERT_EQ(test, board_write(RAW, "20"), 0);
	KUNIT_ASSERT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "25"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 25);
	KUNIT_EXPECT_EQ(test, board_write(RECALL, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 20);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 20);
}

static void isl24202_suspend_remembers_the_eeprom(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "70"), 0);
	KUNIT_ASSERT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "72"), 0);
	board_command("pulses=0");

	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_ASSERT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 72);
	KUNIT_EXPECT_EQ(test, board_model("pulses"), IGNORED + 2);
}

static const struct outcome {
	const char *name;
	const char *command;
	int result;
	int eeprom;
} outcomes[] = {
	{ "a good board", "", 0, 134 },
	{ "AVDD is just high enough", "avdd=10800000", 0, 134 },
	{ "AVDD is too low", "avdd=10799999", -EPERM, 128 },
	{ "the switch does not close", "fail_on=PROG", -EIO, 128 },
	{ "the switch closes, and gives an error", "fail_on=PROG fail_late=1", -EIO, 134 },
	{ "the switch opens at the second try", "fail_on=PROG fail_in=2", -EIO, 134 },
	{ "the switch gives an error both ways", "fail_on=PROG fail_late=1 fail_count=2", -EIO,
	  134 },
	/* The chip cannot show this. The manual says so. */
	{ "the switch has no voltage", "no_vprog=1", 0, 128 },
};

ROW_NAME(outcome);
KUNIT_ARRAY_PARAM(outcomes, outcomes, outcome_name);

/* The code is unknown, so the driver could not rebuild it after a mistake. */
static void isl24202_store_tells_what_happened(struct kunit *test)
{
	const struct outcome *row = test->param_value;

	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(STEP, "6"), 0);
	board_command("%s", row->command);

	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), row->result);
	KUNIT_EXPECT_EQ(test, board_model("eeprom"), row->eeprom);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 134);
	KUNIT_EXPECT_EQ(test, board_model("PROG"), 0);
}

static void isl24202_pulse_after_a_store_is_made_up_for(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(STEP, "6"), 0);
	KUNIT_ASSERT_EQ(test, board_write(STORE, "1"), 0);

	KUNIT_EXPECT_EQ(test, board_write(STEP, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 135);
	power_down_and_wake(test);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 135);
}

static void isl24202_failed_move_goes_back(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "40"), 0);

	board_command(CTL_FAILS_IN_THIRD_PULSE);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "60"), -EIO);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 40);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 40);
}

/* CTL fails half-way through a move, and goes on failing while the driver tries to go back. */
static void lose_count(struct kunit *test, const char *attribute, const char *value)
{
	board_command(CTL_FAILS_IN_THIRD_PULSE " fail_count=1000");
	KUNIT_ASSERT_EQ(test, board_write(attribute, "%s", value), -EIO);
	board_command("fail_on= fail_count=1");
}

static void isl24202_move_that_cannot_be_undone_reports_no_code(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "40"), 0);

	lose_count(test, RAW, "60");
	KUNIT_EXPECT_TRUE(test, board_logged("lost count"));
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), -ENODATA);
	KUNIT_EXPECT_EQ(test, board_write(ASSUME, "40"), -EIO);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "43"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 43);

	lose_count(test, RAW, "60");
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("eeprom"), 43);

	lose_count(test, RAW, "60");
	KUNIT_EXPECT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 43);

	lose_count(test, RAW, "60");
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 43);
}

static void isl24202_steps_come_back_after_a_lasting_fault(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(STEP, "2"), 0);

	lose_count(test, STEP, "9");
	board_command("fail_on=CE");
	KUNIT_EXPECT_EQ(test, board_write(STEP, "1"), -EIO);
	KUNIT_EXPECT_EQ(test, board_write(STEP, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 131);
}

static const struct controller {
	const char *name;
	bool no_direction;
} controllers[] = {
	{ "a controller that reports directions" },
	{ "a controller that does not, as on sunxi", .no_direction = true },
};

ROW_NAME(controller);
KUNIT_ARRAY_PARAM(controllers, controllers, controller_name);

static void isl24202_probe_keeps_the_unstored_value_of_a_boot_loader(struct kunit *test)
{
	const struct controller *row = test->param_value;

	vcom_board.socket.no_direction = row->no_direction;
	after_boot_loader("CE=1 reg=99 ignoring=0");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_model("reg"), 99);
	/* Nobody knows whether a first pulse would count. */
	KUNIT_EXPECT_EQ(test, board_write(STEP, "1"), -ENODATA);
	KUNIT_EXPECT_EQ(test, board_write(ASSUME, "99"), 0);
	KUNIT_EXPECT_EQ(test, board_write(RAW, "3"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 3);
	power_down_and_wake(test);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 3);
}

static void isl24202_probe_lets_go_of_a_ctl_that_a_boot_loader_drove(struct kunit *test)
{
	const struct controller *row = test->param_value;

	vcom_board.socket.no_direction = row->no_direction;
	board_set_property(PROPERTY_ENTRY_BOOL("isil,start-powered-down"));
	after_boot_loader("CTL=1");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_model("ctl_driven"), 0);
}

/* The model counts it as a breach if a pin moves within 100 ms of the programming pulse. */
static void isl24202_probe_waits_for_the_store_of_a_boot_loader(struct kunit *test)
{
	after_boot_loader("CE=1 reg=99 PROG=1");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_write(RAW, "70"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 70);
	KUNIT_EXPECT_EQ(test, board_model("eeprom"), 99);
}

static void isl24202_rails_stay_on_while_ce_cannot_fall(struct kunit *test)
{
	board_set_limits(7000000, 8000000);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "70"), 0);

	board_command("fail_on=CE fail_count=1000");
	KUNIT_EXPECT_LT(test, board_disable_panel(), 0);
	KUNIT_EXPECT_TRUE(test, board_logged("cannot make the chip safe: enable-gpios failed"));
	KUNIT_EXPECT_EQ(test, board_suspend(), -EIO);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
}

static void isl24202_wake_opens_a_switch_that_stayed_closed(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(STEP, "6"), 0);

	/* The first call closes it. */
	board_command("fail_on=PROG fail_in=2 fail_count=2");
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -EIO);
	KUNIT_EXPECT_TRUE(test, board_logged("cannot release program-gpios"));

	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("PROG"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 134);
}

static void isl24202_stored_code_declared_after_a_move_saves_the_next_homing(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "148"), 0);
	board_command("pulses=0");

	KUNIT_EXPECT_EQ(test, board_write(ASSUME_STORED, "128"), 0);
	KUNIT_EXPECT_EQ(test, board_write(ASSUME_STORED, "256"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_write(ASSUME_STORED, "-1"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 148);
	KUNIT_EXPECT_EQ(test, board_model("pulses"), 0);

	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_ASSERT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 148);
	KUNIT_EXPECT_EQ(test, board_model("pulses"), IGNORED + 20);
}

static const struct declaration {
	const char *name;
	const char *boot_loader;
	const char *attribute, *value;	/* written before the declaration */
	int code, counter;
} declarations[] = {
	{ "straight after probe", "", STEP, "0", 128, 128 },
	{ "after steps", "", STEP, "5", 133, 133 },
	{ "after steps into an end stop", "", STEP, "200", 255, 255 },
	{ "after a wrong declaration", "", ASSUME_STORED, "100", 128, 128 },
	{ "with a boot loader's unstored value", "CE=1 reg=99 ignoring=0", RECALL, "0",
	  -ENODATA, 99 },
};

ROW_NAME(declaration);
KUNIT_ARRAY_PARAM(declarations, declarations, declaration_name);

static void isl24202_declared_stored_code_gives_the_code_where_it_follows(struct kunit *test)
{
	const struct declaration *row = test->param_value;
	int edges;

	after_boot_loader(row->boot_loader);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(row->attribute, "%s", row->value), 0);
	edges = board_model("edges");

	KUNIT_EXPECT_EQ(test, board_write(ASSUME_STORED, "128"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), row->code);
	KUNIT_EXPECT_EQ(test, board_model("reg"), row->counter);
	KUNIT_EXPECT_EQ(test, board_model("edges"), edges);

	KUNIT_EXPECT_EQ(test, board_write(RAW, "140"), 0);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 140);
}

static void isl24202_declared_stored_code_keeps_a_requested_voltage(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_ASSERT_EQ(test, board_write("out_voltage0_input", "7500"), 0);

	KUNIT_EXPECT_EQ(test, board_write(ASSUME_STORED, "128"), 0);
	board_command("avdd=14500000");
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	EXPECT_NEAR(test, board_model("out_uv"), 7500000, 4000);
}

static void light_with_ce_stuck_high(struct kunit *test)
{
	board_set_limits(7000000, 8000000);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "70"), 0);
	board_command("fail_on=CE fail_count=1000 expect_breach=1");
}

static void light_again(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), 1);
	board_command("fail_on=");
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 70);
}

static void isl24202_forced_disable_of_a_rail_goes_through(struct kunit *test)
{
	struct regulator *avdd;

	light_with_ce_stuck_high(test);
	avdd = regulator_get_optional(vcom_board.socket.dev, "vcom-kunit-avdd");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, avdd);

	KUNIT_EXPECT_EQ(test, regulator_force_disable(avdd), 0);
	regulator_put(avdd);
	KUNIT_EXPECT_EQ(test, board_model("avdd"), 0);
	light_again(test);
}

static void isl24202_forced_disable_of_the_output_goes_through(struct kunit *test)
{
	light_with_ce_stuck_high(test);

	KUNIT_EXPECT_EQ(test, regulator_force_disable(vcom_board.panel), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
	light_again(test);
}

static void isl24202_corrected_stored_code_casts_doubt_on_the_counter(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(ASSUME_STORED, "120"), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "130"), 0);

	KUNIT_EXPECT_EQ(test, board_write(ASSUME_STORED, "128"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), -ENODATA);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("eeprom"), 130);
}

static struct kunit_case isl24202_cases[] = {
	KUNIT_CASE(isl24202_code_is_unknown_after_probe),
	KUNIT_CASE(isl24202_probe_refuses_a_line_that_cannot_drive_ctl),
	KUNIT_CASE(isl24202_has_no_store_without_a_programming_switch),
	KUNIT_CASE_PARAM(isl24202_first_write_homes_against_the_nearer_end, homings_gen_params),
	KUNIT_CASE(isl24202_later_writes_move_by_the_difference),
	KUNIT_CASE(isl24202_default_delay_suits_the_filter_behind_a_buffer),
	KUNIT_CASE(isl24202_steps_from_an_unknown_code_are_repeated_on_wake),
	KUNIT_CASE(isl24202_steps_into_an_end_stop_are_repeated_on_wake),
	KUNIT_CASE(isl24202_steps_over_the_whole_range_make_the_code_known),
	KUNIT_CASE(isl24202_steps_from_a_known_code_stay_in_range),
	KUNIT_CASE(isl24202_step_or_recall_while_powered_down_waits_for_the_wake),
	KUNIT_CASE(isl24202_rescan_forgets_steps_from_an_unknown_code),
	KUNIT_CASE(isl24202_assumed_code_saves_the_homing),
	KUNIT_CASE(isl24202_corrected_code_casts_doubt_on_the_eeprom),
	KUNIT_CASE(isl24202_recall_goes_back_to_the_stored_value),
	KUNIT_CASE(isl24202_suspend_remembers_the_eeprom),
	KUNIT_CASE_PARAM(isl24202_store_tells_what_happened, outcomes_gen_params),
	KUNIT_CASE(isl24202_pulse_after_a_store_is_made_up_for),
	KUNIT_CASE(isl24202_failed_move_goes_back),
	KUNIT_CASE(isl24202_move_that_cannot_be_undone_reports_no_code),
	KUNIT_CASE(isl24202_steps_come_back_after_a_lasting_fault),
	KUNIT_CASE_PARAM(isl24202_probe_keeps_the_unstored_value_of_a_boot_loader,
			 controllers_gen_params),
	KUNIT_CASE_PARAM(isl24202_probe_lets_go_of_a_ctl_that_a_boot_loader_drove,
			 controllers_gen_params),
	KUNIT_CASE(isl24202_probe_waits_for_the_store_of_a_boot_loader),
	KUNIT_CASE(isl24202_rails_stay_on_while_ce_cannot_fall),
	KUNIT_CASE(isl24202_wake_opens_a_switch_that_stayed_closed),
	KUNIT_CASE(isl24202_stored_code_declared_after_a_move_saves_the_next_homing),
	KUNIT_CASE_PARAM(isl24202_declared_stored_code_gives_the_code_where_it_follows,
			 declarations_gen_params),
	KUNIT_CASE(isl24202_declared_stored_code_keeps_a_requested_voltage),
	KUNIT_CASE(isl24202_forced_disable_of_a_rail_goes_through),
	KUNIT_CASE(isl24202_forced_disable_of_the_output_goes_through),
	KUNIT_CASE(isl24202_corrected_stored_code_casts_doubt_on_the_counter),
	{ }
};

static struct kunit_suite isl24202_suite = {
	.name = "isl24202",
	.init = isl24202_test_init,
	.exit = board_exit,
	.test_cases = isl24202_cases,
};

kunit_test_suite(isl24202_suite);

MODULE_DESCRIPTION("Tests of the ISL24202's driver");
MODULE_LICENSE("GPL");

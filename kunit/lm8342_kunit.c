// SPDX-License-Identifier: GPL-2.0-only
/* What is particular to the LM8342's driver: its one byte, WP_N, and each outcome of a store */

#include <linux/i2c.h>

#include "board.h"

#define RAW		"out_current0_raw"
#define POWERDOWN	"out_current0_powerdown"
#define STORE		"store_eeprom"

static int lm8342_test_init(struct kunit *test)
{
	board_start(test, &board_lm8342);

	return 0;
}

/* The EEPROM still holds 64. */
static void bind_at_code_9(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(RAW, "9"), 0);
}

static void lm8342_probe_is_one_read(struct kunit *test)
{
	board_command("eeprom=37");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 37);
	KUNIT_EXPECT_EQ(test, board_model("reads"), 1);
	KUNIT_EXPECT_EQ(test, board_model("writes"), 0);
	KUNIT_EXPECT_EQ(test, board_model("WP_N"), 0);
}

static void lm8342_probe_refuses_an_adapter_without_single_bytes(struct kunit *test)
{
	vcom_board.i2c_functionality = I2C_FUNC_SMBUS_BYTE_DATA;

	KUNIT_EXPECT_EQ(test, board_bind(), -EOPNOTSUPP);
	KUNIT_EXPECT_TRUE(test, board_logged("cannot send and receive a single byte"));
}

static void lm8342_probe_fails_without_a_chip(struct kunit *test)
{
	board_command("deaf=1");

	KUNIT_EXPECT_EQ(test, board_bind(), -ENXIO);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
}

static void lm8342_probe_fails_on_a_chip_that_stays_busy(struct kunit *test)
{
	board_command("held=1 stuck=1 busy=1 expect_breach=1");

	KUNIT_EXPECT_EQ(test, board_bind(), -ETIMEDOUT);
}

static void lm8342_probe_does_not_take_a_busy_bus_for_a_busy_chip(struct kunit *test)
{
	board_command("fail_on=read fail_count=1000 fail_errno=%d", EBUSY);

	KUNIT_EXPECT_EQ(test, board_bind(), -EBUSY);
}

static void lm8342_probe_points_out_a_low_vdd_with_a_high_avdd(struct kunit *test)
{
	board_command("vdd=2500000 avdd=13000000");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_EXPECT_FALSE(test, board_logged("AVDD above 13 V"));

	board_unbind();
	board_command("avdd=13100000");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_EXPECT_TRUE(test, board_logged("AVDD above 13 V"));
}

/* With WP_N high, any byte with P = 0 would program the EEPROM (Table 3). */
static void lm8342_every_code_is_one_write_that_programs_nothing(struct kunit *test)
{
	int code;

	board_remove("wp-gpios");
	board_command("WP_N=1");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	for (code = 0; code < 128; code++) {
		KUNIT_ASSERT_EQ(test, board_write(RAW, "%d", code), 0);
		KUNIT_ASSERT_EQ(test, board_model("reg"), code);
	}
	KUNIT_EXPECT_EQ(test, board_model("writes"), 128);
	KUNIT_EXPECT_EQ(test, board_model("burns"), 0);
}

static void lm8342_write_with_a_lost_acknowledge_is_undone(struct kunit *test)
{
	bind_at_code_9(test);

	board_command("fail_on=write fail_late=1");
	KUNIT_EXPECT_EQ(test, board_write(RAW, "70"), -EIO);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 9);
	KUNIT_EXPECT_EQ(test, board_model("reg"), 9);
}

static const struct outcome {
	const char *name;
	const char *command;
	bool protected;
	int result;
	int eeprom;		/* afterwards, or -1 if it is in doubt */
	const char *message;
	int stall_after;	/* the system stalls for 250 ms after this many transfers */
} outcomes[] = {
	{ "a typical chip", "", .eeprom = 9 },
	{ "a chip that takes 100 ms", "burn_us=100000", .eeprom = 9 },
	{ "a chip that takes 300 ms", "burn_us=300000", .eeprom = 9 },
	{ "a silent chip that takes 100 ms", "nack_busy=1 burn_us=100000", .eeprom = 9 },
	{ "a silent chip that takes 300 ms", "nack_busy=1 burn_us=300000", .eeprom = 9 },
	{ "five polls fail", "fail_on=read fail_count=5", .eeprom = 9 },
	{ "the first poll reads as ready", "false_ready=1", .eeprom = 9 },
	{ "the second poll reads as ready", "false_ready=2", .eeprom = 9 },
	{ "the third poll reads as ready", "false_ready=3", .eeprom = 9 },
	{ "the tenth poll reads as ready", "false_ready=10", .eeprom = 9 },
	{ "a protected chip", "", true, -EROFS, 64, "write-protected" },
	{ "a protected chip, and one poll fails", "fail_on=read", true, -EROFS, 64,
	  "write-protected" },
	{ "a protected chip, and one poll gives EBUSY", "fail_on=read fail_errno=16", true, -EROFS,
	  64, "write-protected" },
	{ "a protected chip, and two polls fail", "fail_on=read fail_count=2", true, -EROFS, 64,
	  "write-protected" },
	{ "a protected chip, and five polls give ENXIO", "fail_on=read fail_count=5 fail_errno=6",
	  true, -EROFS, 64, "write-protected" },
	{ "a protected chip, and the bus fails for 200 ms", "fail_on=read fail_count=25", true,
	  -ENODATA, 64, "not confirmed" },
	{ "a protected chip, one ENXIO, and a stall", "fail_on=read fail_errno=6", true, -ENODATA,
	  64, "not confirmed", 2 },
	{ "a protected chip, eleven ENXIO, and a stall", "fail_on=read fail_count=11 fail_errno=6",
	  true, -ENODATA, 64, "not confirmed", 12 },
	{ "a protected chip, and SDA is low for 5 ms", "glitch_us=5000", true, -EROFS, 64,
	  "write-protected" },
	{ "the bus fails until the chip has finished", "fail_on=read fail_count=30", false,
	  -ENODATA, 9, "not confirmed" },
	{ "a chip that never gets ready", "stuck=1", false, -ETIMEDOUT, -1, "not ready" },
	{ "a damaged byte", "mangle=4", false, -EIO, 13, "read back 13" },
	{ "the command is refused", "fail_on=write", false, -EIO, 64 },
	{ "the command's acknowledge is lost", "fail_on=write fail_late=1", false, -EIO, 9 },
	{ "the chip has gone", "deaf=1", false, -ENXIO, 64 },
	{ "WP_N cannot be raised", "fail_on=WP_N", false, -EIO, 64 },
	{ "the system stalls before the first poll", "", false, -ENODATA, 9, "not confirmed", 1 },
	{ "VDD is too low", "vdd=2599999", false, -EPERM, 64, "vdd-supply is 2599999 uV" },
	{ "VDD is just high enough", "vdd=2600000", .eeprom = 9 },
	{ "VDD cannot be read", "fail_on=voltage", false, -EIO, 64 },
};

ROW_NAME(outcome);
KUNIT_ARRAY_PARAM(outcomes, outcomes, outcome_name);

/* The model counts it as a breach if WP_N falls before the chip has finished. */
static void lm8342_store_tells_what_happened(struct kunit *test)
{
	const struct outcome *row = test->param_value;

	if (row->protected)
		board_ground_pin("WP_N");
	bind_at_code_9(test);
	board_command("%s", row->command);
	vcom_board.stall_after = row->stall_after;
	vcom_board.stall_ms = 250;

	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), row->result);
	if (row->eeprom >= 0)
		KUNIT_EXPECT_EQ(test, board_model("eeprom"), row->eeprom);
	if (row->message)
		KUNIT_EXPECT_TRUE(test, board_logged(row->message));
	KUNIT_EXPECT_EQ(test, board_model("reg"), 9);
	KUNIT_EXPECT_EQ(test, board_model("WP_N"), 0);
}

static void lm8342_store_after_a_failed_one_is_no_repeat(struct kunit *test)
{
	board_ground_pin("WP_N");
	bind_at_code_9(test);
	board_command("fail_on=read fail_errno=%d", EBUSY);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -EROFS);

	vcom_board.socket.grounded = 0;
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("eeprom"), 9);
}

static void lm8342_repeated_store_programs_a_chip_that_reads_another_code(struct kunit *test)
{
	bind_at_code_9(test);
	KUNIT_ASSERT_EQ(test, board_write(STORE, "1"), 0);

	board_fit_chip(20);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("eeprom"), 9);
}

static void lm8342_register_is_not_taken_for_the_eeprom_after_a_warm_reboot(struct kunit *test)
{
	board_keep_rails_on();
	bind_at_code_9(test);
	board_unbind();
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 9);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("eeprom"), 9);
}

static void lm8342_wp_n_that_stays_high_falls_at_the_next_power_down(struct kunit *test)
{
	bind_at_code_9(test);

	/* The first call raises it. */
	board_command("fail_on=WP_N fail_in=2 fail_count=2");
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -EIO);
	KUNIT_EXPECT_TRUE(test, board_logged("the EEPROM is unprotected"));
	KUNIT_EXPECT_EQ(test, board_model("WP_N"), 1);

	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_model("WP_N"), 0);
}

static void lm8342_rescan_without_a_chip_fails_and_the_next_one_finds_it(struct kunit *test)
{
	bind_at_code_9(test);

	board_command("deaf=1");
	KUNIT_EXPECT_EQ(test, board_write("rescan", "1"), -ENXIO);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), -ENODATA);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -EBUSY);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);

	board_command("deaf=0 eeprom=20");
	KUNIT_EXPECT_EQ(test, board_write("rescan", "1"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(RAW), 20);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 2);
}

/* The model counts it as a breach if WP_N falls before the chip has finished. */
static void lm8342_probe_does_not_believe_one_ready_poll_during_a_store(struct kunit *test)
{
	int poll;

	board_keep_rails_on();
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	for (poll = 1; poll <= 3; poll++) {
		board_unbind();
		board_command("WP_N=1");
		KUNIT_ASSERT_EQ(test, i2c_smbus_write_byte(to_i2c_client(vcom_board.dev), poll * 2),
				0);
		board_command("false_ready=%d", poll);
		KUNIT_ASSERT_EQ(test, board_bind(), 0);
		KUNIT_EXPECT_EQ(test, board_model("eeprom"), poll);
	}
}

static struct kunit_case lm8342_cases[] = {
	KUNIT_CASE(lm8342_probe_is_one_read),
	KUNIT_CASE(lm8342_probe_refuses_an_adapter_without_single_bytes),
	KUNIT_CASE(lm8342_probe_fails_without_a_chip),
	KUNIT_CASE(lm8342_probe_fails_on_a_chip_that_stays_busy),
	KUNIT_CASE(lm8342_probe_does_not_take_a_busy_bus_for_a_busy_chip),
	KUNIT_CASE(lm8342_probe_points_out_a_low_vdd_with_a_high_avdd),
	KUNIT_CASE(lm8342_every_code_is_one_write_that_programs_nothing),
	KUNIT_CASE(lm8342_write_with_a_lost_acknowledge_is_undone),
	KUNIT_CASE_PARAM(lm8342_store_tells_what_happened, outcomes_gen_params),
	KUNIT_CASE(lm8342_store_after_a_failed_one_is_no_repeat),
	KUNIT_CASE(lm8342_repeated_store_programs_a_chip_that_reads_another_code),
	KUNIT_CASE(lm8342_register_is_not_taken_for_the_eeprom_after_a_warm_reboot),
	KUNIT_CASE(lm8342_wp_n_that_stays_high_falls_at_the_next_power_down),
	KUNIT_CASE(lm8342_rescan_without_a_chip_fails_and_the_next_one_finds_it),
	KUNIT_CASE(lm8342_probe_does_not_believe_one_ready_poll_during_a_store),
	{ }
};

static struct kunit_suite lm8342_suite = {
	.name = "lm8342",
	.init = lm8342_test_init,
	.exit = board_exit,
	.test_cases = lm8342_cases,
};

kunit_test_suite(lm8342_suite);

MODULE_DESCRIPTION("Tests of the LM8342's driver");
MODULE_LICENSE("GPL");

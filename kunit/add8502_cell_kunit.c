// SPDX-License-Identifier: GPL-2.0-only
/* The ADD8502's codes in an nvmem cell: the record's format, and each outcome of a store */

#include "grayscale.h"

#define RECORD_SIZE	8

/* The manual's sample. Units in the field hold such records, so this must never change. */
static const u8 record_1000_100[RECORD_SIZE] = { 0x85, 0x01, 0x03, 0xe8, 0x00, 0x64, 0x8d, 0x0e };
static const u8 record_700_300[RECORD_SIZE] = { 0x85, 0x01, 0x02, 0xbc, 0x01, 0x2c, 0x83, 0x49 };

static u8 *cell(void)
{
	return vcom_board.memory.bytes + BOARD_CELL_OFFSET;
}

static int add8502_cell_test_init(struct kunit *test)
{
	board_start(test, &board_add8502);
	board_describe_cell();

	return 0;
}

static void bind_with(struct kunit *test, const u8 *record)
{
	memcpy(cell(), record, RECORD_SIZE);
	if (!vcom_board.memory.nvmem)
		board_add_memory();
	board_forget_log();
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
}

static void set_700_and_300(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_write(DAC_A, "700"), 0);
	KUNIT_ASSERT_EQ(test, board_write(DAC_B, "300"), 0);
}

/* This also checks that the bytes around the cell are still blank. */
static void expect_record(struct kunit *test, const u8 *record)
{
	u8 wanted[sizeof(vcom_board.memory.bytes)];

	memset(wanted, 0xff, sizeof(wanted));
	memcpy(wanted + BOARD_CELL_OFFSET, record, RECORD_SIZE);
	KUNIT_EXPECT_EQ(test, memcmp(vcom_board.memory.bytes, wanted, sizeof(wanted)), 0);
}

static void add8502_sample_record_gives_its_codes_and_no_other_level(struct kunit *test)
{
	board_command("watch=v0_uv");
	bind_with(test, record_1000_100);

	KUNIT_EXPECT_EQ(test, board_model("dac_a"), 1000);
	KUNIT_EXPECT_EQ(test, board_model("dac_b"), 100);
	KUNIT_EXPECT_EQ(test, board_read_number(DAC_A), 1000);
	KUNIT_EXPECT_EQ(test, board_model("dac_changes"), 1);
	KUNIT_EXPECT_EQ(test, board_model("levels"), 1);
}

static void add8502_store_writes_the_record_once(struct kunit *test)
{
	bind_with(test, record_1000_100);
	set_700_and_300(test);

	KUNIT_EXPECT_EQ(test, board_write(STORE, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "10"), -EINVAL);
	expect_record(test, record_1000_100);

	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_logged("stored codes 700 and 300"), 1);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	expect_record(test, record_700_300);
	KUNIT_EXPECT_EQ(test, vcom_board.memory.writes, 1);
}

static void expect_initial_codes_from(struct kunit *test, const u8 *record)
{
	bind_with(test, record);
	KUNIT_EXPECT_EQ_MSG(test, board_model("dac_a"), 943, "%8phN", record);
	KUNIT_EXPECT_EQ_MSG(test, board_model("dac_b"), 40, "%8phN", record);
	KUNIT_EXPECT_EQ(test, board_logged("using the initial codes"), 1);
	board_unbind();
}

static void add8502_blank_or_damaged_cell_gives_the_initial_codes(struct kunit *test)
{
	static const u8 others[][RECORD_SIZE] = {
		{ 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff },
		{ },
		/* The CRC is right, and the first byte, the version, code A or code B is not. */
		{ 0x86, 0x01, 0x03, 0xe8, 0x00, 0x64, 0x43, 0xee },
		{ 0x85, 0x02, 0x03, 0xe8, 0x00, 0x64, 0x63, 0xdc },
		{ 0x85, 0x01, 0x04, 0x00, 0x00, 0x64, 0xd5, 0xb3 },
		{ 0x85, 0x01, 0x03, 0xe8, 0x04, 0x00, 0x6d, 0xe8 },
	};
	u8 record[RECORD_SIZE];
	int i;

	for (i = 0; i < ARRAY_SIZE(others); i++)
		expect_initial_codes_from(test, others[i]);

	for (i = 0; i < RECORD_SIZE * 8; i++) {
		memcpy(record, record_1000_100, RECORD_SIZE);
		record[i / 8] ^= BIT(i % 8);
		expect_initial_codes_from(test, record);
	}
	KUNIT_EXPECT_EQ(test, vcom_board.memory.writes, 0);
}

static const struct outcome {
	const char *name;
	const char *command;
	bool read_only;
	int takes;
	int result;
	const char *line;
} outcomes[] = {
	{ "a protected EEPROM", "", false, 0, -EROFS, "not stored: the EEPROM is write-protected" },
	{ "a read-only cell", "", true, 8, -EROFS, "not stored: the cell is read-only" },
	{ "a write that is torn early", "", false, 3, -EIO, "reads back wrong" },
	{ "a write that is torn late", "", false, 7, -EIO, "reads back wrong" },
	{ "the first read fails", "fail_on=cell", false, 8, -EIO, "not stored" },
	{ "the write fails", "fail_on=cell fail_in=2", false, 8, -EIO, "not confirmed" },
	{ "the read back fails", "fail_on=cell fail_in=3", false, 8, -EIO, "not confirmed" },
};

ROW_NAME(outcome);
KUNIT_ARRAY_PARAM(outcomes, outcomes, outcome_name);

static void add8502_store_that_fails_says_so(struct kunit *test)
{
	const struct outcome *row = test->param_value;

	vcom_board.memory.read_only = row->read_only;
	vcom_board.memory.takes = row->takes;
	bind_with(test, record_1000_100);
	set_700_and_300(test);
	board_command("%s", row->command);

	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), row->result);
	KUNIT_EXPECT_EQ(test, board_logged(row->line), 1);
	KUNIT_EXPECT_EQ(test, board_logged("codes 700 and 300"), 1);
	KUNIT_EXPECT_EQ(test, board_model("dac_a"), 700);
}

static void add8502_store_refuses_codes_that_are_not_on_the_pins(struct kunit *test)
{
	vcom_board.has_vcom_node = true;
	bind_with(test, record_1000_100);
	set_700_and_300(test);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -EBUSY);
	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);
	KUNIT_ASSERT_EQ(test, board_disable_panel(), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -EBUSY);
	KUNIT_ASSERT_EQ(test, board_enable_panel(), 0);

	KUNIT_ASSERT_EQ(test, board_write(HOLD, "1"), 0);
	KUNIT_ASSERT_EQ(test, board_write(DAC_A, "5"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -EBUSY);
	KUNIT_ASSERT_EQ(test, board_write(DAC_A, "700"), 0);
	KUNIT_ASSERT_EQ(test, board_write(DAC_B, "5"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), -EBUSY);
	KUNIT_EXPECT_EQ(test, vcom_board.memory.writes, 0);

	KUNIT_ASSERT_EQ(test, board_write(DAC_B, "300"), 0);
	KUNIT_EXPECT_EQ(test, board_write(STORE, "1"), 0);
	expect_record(test, record_700_300);
}

static void add8502_cell_of_the_wrong_size_fails_probe(struct kunit *test)
{
	vcom_board.memory.cell_size = 9;
	board_add_memory();

	KUNIT_EXPECT_EQ(test, board_bind(), -EINVAL);
	KUNIT_EXPECT_TRUE(test, board_logged("must be 8 bytes"));
	KUNIT_EXPECT_EQ(test, board_model("power_ups"), 0);
}

static void add8502_cell_that_cannot_be_read_fails_probe(struct kunit *test)
{
	board_add_memory();
	board_command("fail_on=cell");

	KUNIT_EXPECT_EQ(test, board_bind(), -EIO);
	KUNIT_EXPECT_TRUE(test, board_logged("cannot read the nvmem cell"));
	KUNIT_EXPECT_EQ(test, board_model("power_ups"), 0);
}

static void add8502_provider_that_comes_late_defers_probe(struct kunit *test)
{
	/* This is what the driver core makes of -EPROBE_DEFER. */
	KUNIT_EXPECT_EQ(test, board_bind(), -EAGAIN);
	KUNIT_EXPECT_EQ(test, board_model("power_ups"), 0);

	bind_with(test, record_1000_100);
	KUNIT_EXPECT_EQ(test, board_model("dac_a"), 1000);
}

static struct kunit_case add8502_cell_cases[] = {
	KUNIT_CASE(add8502_sample_record_gives_its_codes_and_no_other_level),
	KUNIT_CASE(add8502_store_writes_the_record_once),
	KUNIT_CASE(add8502_blank_or_damaged_cell_gives_the_initial_codes),
	KUNIT_CASE_PARAM(add8502_store_that_fails_says_so, outcomes_gen_params),
	KUNIT_CASE(add8502_store_refuses_codes_that_are_not_on_the_pins),
	KUNIT_CASE(add8502_cell_of_the_wrong_size_fails_probe),
	KUNIT_CASE(add8502_cell_that_cannot_be_read_fails_probe),
	KUNIT_CASE(add8502_provider_that_comes_late_defers_probe),
	{ }
};

static struct kunit_suite add8502_cell_suite = {
	.name = "add8502_cell",
	.init = add8502_cell_test_init,
	.exit = board_exit,
	.test_cases = add8502_cell_cases,
};

kunit_test_suite(add8502_cell_suite);

MODULE_DESCRIPTION("Tests of the ADD8502's store");
MODULE_LICENSE("GPL");

// SPDX-License-Identifier: GPL-2.0-only
/* The ADD8502's driver, against the datasheet's tables and the model's pins */

#include <linux/delay.h>
#include <linux/spi/spi.h>

#include "grayscale.h"

/* The channels of the taps VP0 and VN0, and of the pins V0 and COM */
enum { VP0 = 2, VN0 = 7, V0 = 12, COM_CHANNEL = 17 };

static int channel_uV(int channel)
{
	char attribute[24];

	snprintf(attribute, sizeof(attribute), "out_voltage%d_input", channel);

	return board_read_uV(attribute);
}

static void add8502_probe_sets_the_defaults(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_model("dac_a"), 943);
	KUNIT_EXPECT_EQ(test, board_model("dac_b"), 40);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 3);
	KUNIT_EXPECT_STREQ(test, board_read("name"), "add8502");
	KUNIT_EXPECT_STREQ(test, board_read(POWERDOWN), "0");
	KUNIT_EXPECT_STREQ(test, board_read(MODE), "three_state");
	KUNIT_EXPECT_STREQ(test, board_read(HOLD), "0");
	KUNIT_EXPECT_STREQ(test, board_read(COM), "com_m");
	KUNIT_EXPECT_STREQ(test, board_read("v4_source"), "buffer");
	KUNIT_EXPECT_STREQ(test, board_read("polarity"), "positive");
}

static void add8502_describes_itself_without_traffic(struct kunit *test)
{
	static const char * const labels[] = {
		"dac_a", "dac_b", "vp0", "vp1", "vp2", "vp3", "vp4", "vn0", "vn1", "vn2", "vn3",
		"vn4", "v0", "v1", "v2", "v3", "v4", "com",
	};
	char attribute[24];
	int edges, i;

	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	edges = board_model("edges");

	for (i = 0; i < ARRAY_SIZE(labels); i++) {
		snprintf(attribute, sizeof(attribute), "out_voltage%d_label", i);
		KUNIT_EXPECT_STREQ(test, board_read(attribute), labels[i]);
	}
	KUNIT_EXPECT_STREQ(test, board_read(DAC_A "_available"), "[0 1 1023]");
	KUNIT_EXPECT_STREQ(test, board_read(DAC_B "_available"), "[0 1 1023]");
	KUNIT_EXPECT_STREQ(test, board_read("out_voltage0_scale"), "2.441406250");
	KUNIT_EXPECT_STREQ(test, board_read("out_voltage1_scale"), "2.441406250");
	KUNIT_EXPECT_STREQ(test, board_read("out_voltage0_offset"), "1024");
	KUNIT_EXPECT_STREQ(test, board_read("out_voltage1_offset"), "0");
	KUNIT_EXPECT_STREQ(test, board_read(MODE "_available"), "three_state mid_three_state");
	KUNIT_EXPECT_STREQ(test, board_read(COM "_available"), "com_m gnd vdd");
	KUNIT_EXPECT_STREQ(test, board_read("v4_source_available"), "buffer com");
	KUNIT_EXPECT_STREQ(test, board_read("polarity_available"), "positive negative");
	KUNIT_EXPECT_EQ(test, board_write("out_voltage0_scale", "1"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_write("out_voltage1_offset", "1"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_write("out_voltage2_input", "1000"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_write("store_eeprom", "1"), -ENOENT);
	KUNIT_EXPECT_EQ(test, board_model("edges"), edges);
}

static const u32 tap_513[] = { 513, 271, 203, 137, 3 }, four_taps[] = { 31, 215, 290, 367 };
static const u32 code_1024[] = { 1024, 0 };

static const struct mistake {
	const char *name;
	const char *message;
	struct property_entry property;
	const char *removed;
	const char *command;
	const char *third_gs_line;
	u32 spi_mode;
} mistakes[] = {
	{ "a tap of 513", "adi,tap-points-positive must be",
	  .property = PROPERTY_ENTRY_U32_ARRAY("adi,tap-points-positive", tap_513) },
	{ "four taps", "adi,tap-points-negative must be",
	  .property = PROPERTY_ENTRY_U32_ARRAY("adi,tap-points-negative", four_taps) },
	{ "a code of 1024", "adi,initial-codes must be",
	  .property = PROPERTY_ENTRY_U32_ARRAY("adi,initial-codes", code_1024) },
	{ "a source of COM that the wiring lacks", "adi,initial-com-source is not",
	  .property = PROPERTY_ENTRY_STRING("adi,initial-com-source", "rev1") },
	{ "a source of COM that is no word", "adi,initial-com-source is not",
	  .property = PROPERTY_ENTRY_BOOL("adi,initial-com-source") },
	{ "no VDD", "vdd-supply is missing", .removed = "vdd-supply" },
	{ "VDD of 3.3 V", "vdd-supply is 3300000 uV", .command = "vdd=3300000" },
	{ "VL of 1.8 V", "vl-supply is 1800000 uV", .command = "vl=1800000" },
	{ "COM_M of 5 V", "com-m-supply is 5000000 uV", .command = "com_m=5000000" },
	{ "three GS lines", "gs-gpios must be", .removed = "cm-gpios", .third_gs_line = "CM" },
	{ "SPI mode 1", "spi-cpha", .spi_mode = SPI_CPHA },
};

ROW_NAME(mistake);
KUNIT_ARRAY_PARAM(mistakes, mistakes, mistake_name);

static void add8502_probe_refuses_and_names_a_mistake(struct kunit *test)
{
	const struct mistake *row = test->param_value;

	if (row->property.name)
		board_set_property(row->property);
	if (row->removed)
		board_remove(row->removed);
	if (row->command)
		board_command("%s", row->command);
	if (row->third_gs_line)
		board_add_line("gs", row->third_gs_line);
	vcom_board.spi_mode = row->spi_mode;

	KUNIT_EXPECT_EQ(test, board_bind(), -EINVAL);
	KUNIT_EXPECT_TRUE(test, board_logged(row->message));
	KUNIT_EXPECT_EQ(test, board_model("frames"), 0);
}

static void add8502_taps_follow_table_v(struct kunit *test)
{
	static const int table_v_uv[] = {
		4232500, 2587800, 1963000, 1356500, 125200,
		382500, 2073200, 2762400, 3469900, 4774700,
	};
	int i;

	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	EXPECT_NEAR(test, board_model("a_uv"), 4802200, 50);
	EXPECT_NEAR(test, board_model("b_uv"), 97700, 50);
	for (i = 0; i < ARRAY_SIZE(table_v_uv); i++)
		EXPECT_NEAR(test, channel_uV(VP0 + i), table_v_uv[i], 50);
}

/* The taps are at the worked example's 500, and at the two ends and the middle of the ladder. */
static void use_custom_mask(void)
{
	static const u32 taps[] = { 500, 512, 256, 137, 0 }, codes[] = { 1000, 100 };

	board_set_property(PROPERTY_ENTRY_U32_ARRAY("adi,tap-points-positive", taps));
	board_set_property(PROPERTY_ENTRY_U32_ARRAY("adi,initial-codes", codes));
}

static void add8502_taps_follow_the_worked_example(struct kunit *test)
{
	use_custom_mask();
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_model("dac_a"), 1000);
	KUNIT_EXPECT_EQ(test, board_model("dac_b"), 100);
	EXPECT_NEAR(test, channel_uV(VP0), 4831000, 500);
	EXPECT_NEAR(test, channel_uV(VP0 + 1), 4941000, 500);
	EXPECT_NEAR(test, channel_uV(VP0 + 4), 244000, 500);
}

/* At 5.12 V, equations 1 and 2 make a code exactly 2.5 mV. */
static void add8502_every_code_is_one_frame_of_table_ii(struct kunit *test)
{
	int code, frames;

	use_custom_mask();
	board_command("vdd=5120000");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	frames = board_model("frames");

	for (code = 0; code < 1024; code++) {
		KUNIT_ASSERT_EQ(test, board_write(DAC_A, "%d", code), 0);
		KUNIT_ASSERT_EQ(test, board_model("last_frame"), 0x9000 + code * 4);
		KUNIT_ASSERT_EQ(test, board_write(DAC_B, "%d", 1023 - code), 0);
		KUNIT_ASSERT_EQ(test, board_model("last_frame"), 0xa000 + (1023 - code) * 4);
		KUNIT_ASSERT_EQ(test, board_read_number(DAC_A), code);
		KUNIT_ASSERT_EQ(test, channel_uV(VP0 + 1), 2560000 + code * 2500);
		KUNIT_ASSERT_EQ(test, channel_uV(VP0 + 2), 2558750);
		KUNIT_ASSERT_EQ(test, channel_uV(VP0 + 4), 2557500 - code * 2500);
	}
	KUNIT_EXPECT_EQ(test, board_model("frames"), frames + 2 * 1024);
}

static void add8502_bad_input_changes_nothing(struct kunit *test)
{
	static const char * const codes[] = { "-1", "1024", "8.5", "-0.5", "text", "0x10", "1 2" };
	static const char * const words[] = { "2", "10", "-1", "text", "", "4294967297", "rev1" };
	static const char * const attributes[] = {
		HOLD, POWERDOWN, MODE, COM, "v4_source", "polarity",
	};
	int edges, i, j;

	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(DAC_A, "500"), 0);
	edges = board_model("edges");

	for (i = 0; i < ARRAY_SIZE(codes); i++)
		KUNIT_EXPECT_EQ_MSG(test, board_write(DAC_A, "%s", codes[i]), -EINVAL,
				    "'%s'", codes[i]);
	for (i = 0; i < ARRAY_SIZE(attributes); i++)
		for (j = 0; j < ARRAY_SIZE(words); j++)
			KUNIT_EXPECT_EQ_MSG(test, board_write(attributes[i], "%s", words[j]),
					    -EINVAL, "'%s' > %s", words[j], attributes[i]);
	KUNIT_EXPECT_EQ(test, board_model("edges"), edges);

	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(DAC_A), 500);
	KUNIT_EXPECT_EQ(test, board_model("dac_a"), 500);
}

static void add8502_held_codes_go_out_together(struct kunit *test)
{
	int frames;

	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(HOLD, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(HOLD), 1);
	KUNIT_ASSERT_EQ(test, board_write(DAC_A, "700"), 0);
	KUNIT_ASSERT_EQ(test, board_write(DAC_B, "300"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(DAC_A), 700);
	EXPECT_NEAR(test, channel_uV(V0), 4232500, 50);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("input_a"), 700);
	KUNIT_EXPECT_EQ(test, board_model("input_b"), 300);
	KUNIT_EXPECT_EQ(test, board_model("dac_changes"), 0);

	frames = board_model("frames");
	KUNIT_ASSERT_EQ(test, board_write(HOLD, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("frames"), frames + 1);
	KUNIT_EXPECT_EQ(test, board_model("dac_changes"), 1);
	KUNIT_EXPECT_EQ(test, board_model("dac_a"), 700);
	KUNIT_EXPECT_EQ(test, board_model("dac_b"), 300);
	EXPECT_NEAR(test, channel_uV(V0), pin_uV(0), 1);
}

static const struct outputs {
	const char *name;
	const char *mode;	/* or NULL to stay awake */
	const char *com, *v4, *polarity;
	int uV[6];		/* V0 to V4, and COM */
} outputs[] = {
	{ "normal", NULL, "com_m", "buffer", "positive",
	  { 4232500, 2587800, 1963000, 1356500, 125200, COM_M_UV } },
	{ "negative, COM at GND", NULL, "gnd", "buffer", "negative",
	  { 382500, 2073200, 2762400, 3469900, 4774700, 0 } },
	{ "V4 on VDD", NULL, "vdd", "com", "positive",
	  { 4232500, 2587800, 1963000, 1356500, VDD_UV, VDD_UV } },
	{ "middle buffers off", "mid_three_state", "vdd", "buffer", "positive",
	  { 4232500, FLOATS, FLOATS, FLOATS, 125200, VDD_UV } },
	{ "middle buffers off, V4 on GND", "mid_three_state", "gnd", "com", "negative",
	  { 382500, FLOATS, FLOATS, FLOATS, 0, 0 } },
	{ "shut down", "three_state", "vdd", "buffer", "positive",
	  { FLOATS, FLOATS, FLOATS, FLOATS, FLOATS, VDD_UV } },
	{ "shut down, V4 on COM_M", "three_state", "com_m", "com", "positive",
	  { FLOATS, FLOATS, FLOATS, FLOATS, COM_M_UV, COM_M_UV } },
};

ROW_NAME(outputs);
KUNIT_ARRAY_PARAM(outputs, outputs, outputs_name);

static void choose_outputs(struct kunit *test, const struct outputs *row)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	if (row->mode) {
		KUNIT_ASSERT_EQ(test, board_write(MODE, "%s", row->mode), 0);
		KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	}
	KUNIT_ASSERT_EQ(test, board_write(COM, "%s", row->com), 0);
	KUNIT_ASSERT_EQ(test, board_write("v4_source", "%s", row->v4), 0);
	KUNIT_ASSERT_EQ(test, board_write("polarity", "%s", row->polarity), 0);
}

static void add8502_pins_follow_tables_iii_and_iv(struct kunit *test)
{
	const struct outputs *row = test->param_value;
	int pin;

	choose_outputs(test, row);

	KUNIT_EXPECT_EQ(test, board_read_number(POWERDOWN), row->mode ? 1 : 0);
	KUNIT_EXPECT_STREQ(test, board_read(COM), row->com);
	KUNIT_EXPECT_STREQ(test, board_read("v4_source"), row->v4);
	KUNIT_EXPECT_STREQ(test, board_read("polarity"), row->polarity);
	for (pin = 0; pin < 6; pin++) {
		EXPECT_NEAR(test, pin_uV(pin), row->uV[pin], row->uV[pin] > 0 ? 50 : 0);
		EXPECT_NEAR(test, channel_uV(V0 + pin), row->uV[pin], row->uV[pin] > 0 ? 50 : 0);
	}
}

static void add8502_resume_restores_the_pins(struct kunit *test)
{
	const struct outputs *row = test->param_value;
	int pin;

	choose_outputs(test, row);

	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	KUNIT_EXPECT_EQ(test, board_model("rails_enabled"), 0);
	KUNIT_ASSERT_EQ(test, board_resume(), 0);
	KUNIT_EXPECT_EQ(test, board_model("power_ups"), 2);
	for (pin = 0; pin < 6; pin++)
		EXPECT_NEAR(test, pin_uV(pin), row->uV[pin], row->uV[pin] > 0 ? 50 : 0);
}

static void add8502_writes_in_shutdown_wait_for_the_wake(struct kunit *test)
{
	/* Without /PSK, a frame that updates the DACs would wake the outputs. */
	board_remove("powerdown-gpios");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);

	KUNIT_EXPECT_EQ(test, board_write(DAC_A, "600"), 0);
	KUNIT_EXPECT_EQ(test, board_write(HOLD, "1"), 0);
	KUNIT_EXPECT_EQ(test, board_write(DAC_B, "200"), 0);
	KUNIT_EXPECT_EQ(test, board_write(HOLD, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(DAC_A), 600);
	KUNIT_EXPECT_EQ(test, board_model("asleep"), 1);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "0"), 0);
	KUNIT_EXPECT_EQ(test, board_model("asleep"), 0);
	EXPECT_NEAR(test, board_model("a_uv"), 3964844, 1);
	EXPECT_NEAR(test, board_model("b_uv"), 488281, 1);
}

static void add8502_new_mode_waits_for_the_next_power_down(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);

	KUNIT_ASSERT_EQ(test, board_write(MODE, "mid_three_state"), 0);
	KUNIT_EXPECT_STREQ(test, board_read(MODE), "mid_three_state");
	KUNIT_EXPECT_EQ(test, pin_uV(0), FLOATS);

	KUNIT_ASSERT_EQ(test, board_write(POWERDOWN, "1"), 0);
	EXPECT_NEAR(test, pin_uV(0), 4232500, 50);
	KUNIT_EXPECT_EQ(test, board_write(DAC_A, "800"), 0);
	KUNIT_EXPECT_EQ(test, board_model("dac_a"), 800);
	KUNIT_EXPECT_EQ(test, pin_uV(2), FLOATS);
}

static const struct com_change {
	const char *name;
	const char *from, *to;
	int uV;
} com_changes[] = {
	{ "COM_M to GND", "com_m", "gnd", 0 },
	{ "COM_M to VDD", "com_m", "vdd", VDD_UV },
	{ "GND to COM_M", "gnd", "com_m", COM_M_UV },
	{ "GND to VDD", "gnd", "vdd", VDD_UV },
	{ "VDD to COM_M", "vdd", "com_m", COM_M_UV },
	{ "VDD to GND", "vdd", "gnd", 0 },
};

ROW_NAME(com_change);
KUNIT_ARRAY_PARAM(com_changes, com_changes, com_change_name);

/* The model follows each edge of CM and REV1, so the wrong order makes two changes. */
static void add8502_com_never_passes_through_a_third_level(struct kunit *test)
{
	const struct com_change *row = test->param_value;

	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	KUNIT_ASSERT_EQ(test, board_write(COM, "%s", row->from), 0);
	board_command("com_changes=0");

	KUNIT_ASSERT_EQ(test, board_write(COM, "%s", row->to), 0);
	KUNIT_EXPECT_EQ(test, board_model("com_uv"), row->uV);
	KUNIT_EXPECT_EQ(test, board_model("com_changes"), 1);
}

static void add8502_unwired_pins_are_absent_or_unknown(struct kunit *test)
{
	memset(vcom_board.design.lines, 0, sizeof(vcom_board.design.lines));
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_read_number(COM), -ENOENT);
	KUNIT_EXPECT_EQ(test, board_read_number(COM "_available"), -ENOENT);
	KUNIT_EXPECT_EQ(test, board_read_number("v4_source"), -ENOENT);
	KUNIT_EXPECT_EQ(test, board_read_number("polarity"), -ENOENT);
	KUNIT_EXPECT_STREQ(test, board_read(MODE "_available"), "three_state");
	KUNIT_EXPECT_EQ(test, board_write(MODE, "mid_three_state"), -EINVAL);
	KUNIT_EXPECT_EQ(test, channel_uV(V0), -ENODATA);
	KUNIT_EXPECT_EQ(test, channel_uV(V0 + 4), -ENODATA);
	KUNIT_EXPECT_EQ(test, channel_uV(COM_CHANNEL), -ENODATA);
}

static void add8502_v4_on_com_is_known_without_rev2(struct kunit *test)
{
	board_remove("rev2-gpios");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_ASSERT_EQ(test, board_write("v4_source", "com"), 0);
	KUNIT_EXPECT_EQ(test, channel_uV(V0 + 3), -ENODATA);
	KUNIT_EXPECT_EQ(test, channel_uV(V0 + 4), COM_M_UV);
}

static void add8502_cm_without_rev1_hands_com_to_the_timing_controller(struct kunit *test)
{
	board_remove("rev1-gpios");
	board_remove("com-m-supply");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_STREQ(test, board_read(COM "_available"), "com_m rev1");
	KUNIT_EXPECT_EQ(test, channel_uV(COM_CHANNEL), -ENODATA);
	KUNIT_EXPECT_EQ(test, board_write(COM, "gnd"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_write(COM, "rev1"), 0);
	KUNIT_EXPECT_STREQ(test, board_read(COM), "rev1");
	KUNIT_EXPECT_EQ(test, board_model("CM"), 1);
	KUNIT_EXPECT_EQ(test, channel_uV(COM_CHANNEL), -ENODATA);
	KUNIT_EXPECT_EQ(test, board_write(COM, "com_m"), 0);
	KUNIT_EXPECT_EQ(test, board_model("CM"), 0);
}

static void add8502_rev1_without_cm_chooses_between_gnd_and_vdd(struct kunit *test)
{
	board_remove("cm-gpios");
	board_command("CM=1");
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_STREQ(test, board_read(COM "_available"), "gnd vdd");
	KUNIT_EXPECT_STREQ(test, board_read(COM), "gnd");
	KUNIT_EXPECT_EQ(test, board_write(COM, "com_m"), -EINVAL);
	KUNIT_EXPECT_EQ(test, board_write(COM, "vdd"), 0);
	KUNIT_EXPECT_EQ(test, board_model("com_uv"), VDD_UV);
	KUNIT_EXPECT_EQ(test, channel_uV(COM_CHANNEL), VDD_UV);
}

static void add8502_voltages_follow_the_supplies(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	board_command("vdd=4500000 com_m=2500000");
	KUNIT_EXPECT_STREQ(test, board_read("out_voltage0_scale"), "2.197265625");
	EXPECT_NEAR(test, channel_uV(V0), 3809295, 50);
	KUNIT_EXPECT_EQ(test, channel_uV(COM_CHANNEL), 2500000);

	board_command("com_m=0 vdd=0");
	KUNIT_EXPECT_EQ(test, board_read_number("out_voltage0_scale"), -ENODATA);
	KUNIT_EXPECT_EQ(test, channel_uV(VP0), -ENODATA);
	board_command("vdd=5000000");
	/* The chip must have started again before unbind sends it a frame. */
	fsleep(100);
}

static void add8502_pins_are_unknown_after_a_lasting_fault(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	board_command("fail_on=frame fail_count=1000 fail_late=1");
	KUNIT_EXPECT_EQ(test, board_write(DAC_A, "500"), -EIO);
	KUNIT_EXPECT_EQ(test, board_write(DAC_A, "501"), -EIO);
	KUNIT_EXPECT_EQ(test, board_write(COM, "gnd"), -EIO);
	board_command("fail_on=");
	KUNIT_EXPECT_EQ(test, channel_uV(V0), -ENODATA);
	KUNIT_EXPECT_EQ(test, channel_uV(COM_CHANNEL), -ENODATA);

	KUNIT_EXPECT_EQ(test, board_write(DAC_B, "41"), 0);
	KUNIT_EXPECT_EQ(test, board_model("dac_a"), 943);
	KUNIT_EXPECT_EQ(test, board_model("dac_b"), 41);
	EXPECT_NEAR(test, channel_uV(V0), pin_uV(0), 1);
}

static void add8502_what_a_supply_reports_while_off_does_not_count(struct kunit *test)
{
	board_command("off_vdd=%d off_vl=1000000 off_com_m=1000000", -ENOTRECOVERABLE);
	KUNIT_ASSERT_EQ(test, board_bind(), 0);
	EXPECT_NEAR(test, channel_uV(VP0), 4232500, 50);

	board_command("off_vdd=4500000");
	KUNIT_ASSERT_EQ(test, board_suspend(), 0);
	board_command("fail_on=vdd");
	KUNIT_ASSERT_EQ(test, board_resume(), -EIO);
	KUNIT_EXPECT_EQ(test, channel_uV(VP0), -ENODATA);
}

static void add8502_on_off_attributes_take_whole_words(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_EQ(test, board_write(HOLD, "y"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(HOLD), 1);
	KUNIT_EXPECT_EQ(test, board_write(HOLD, "n"), 0);
	KUNIT_EXPECT_EQ(test, board_read_number(HOLD), 0);
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "on"), 0);
	KUNIT_EXPECT_EQ(test, pin_uV(0), FLOATS);
	KUNIT_EXPECT_EQ(test, board_write(POWERDOWN, "off"), 0);
	EXPECT_NEAR(test, pin_uV(0), 4232500, 50);
}

static void add8502_com_can_follow_the_timing_controller_from_probe_on(struct kunit *test)
{
	board_remove("rev1-gpios");
	board_set_property(PROPERTY_ENTRY_STRING("adi,initial-com-source", "rev1"));
	KUNIT_ASSERT_EQ(test, board_bind(), 0);

	KUNIT_EXPECT_STREQ(test, board_read(COM), "rev1");
	KUNIT_EXPECT_EQ(test, board_model("CM"), 1);
	KUNIT_EXPECT_EQ(test, board_model("com_changes"), 1);
}

static struct kunit_case add8502_cases[] = {
	KUNIT_CASE(add8502_probe_sets_the_defaults),
	KUNIT_CASE(add8502_describes_itself_without_traffic),
	KUNIT_CASE_PARAM(add8502_probe_refuses_and_names_a_mistake, mistakes_gen_params),
	KUNIT_CASE(add8502_taps_follow_table_v),
	KUNIT_CASE(add8502_taps_follow_the_worked_example),
	KUNIT_CASE(add8502_every_code_is_one_frame_of_table_ii),
	KUNIT_CASE(add8502_bad_input_changes_nothing),
	KUNIT_CASE(add8502_held_codes_go_out_together),
	KUNIT_CASE_PARAM(add8502_pins_follow_tables_iii_and_iv, outputs_gen_params),
	KUNIT_CASE_PARAM(add8502_resume_restores_the_pins, outputs_gen_params),
	KUNIT_CASE(add8502_writes_in_shutdown_wait_for_the_wake),
	KUNIT_CASE(add8502_new_mode_waits_for_the_next_power_down),
	KUNIT_CASE_PARAM(add8502_com_never_passes_through_a_third_level, com_changes_gen_params),
	KUNIT_CASE(add8502_unwired_pins_are_absent_or_unknown),
	KUNIT_CASE(add8502_v4_on_com_is_known_without_rev2),
	KUNIT_CASE(add8502_cm_without_rev1_hands_com_to_the_timing_controller),
	KUNIT_CASE(add8502_rev1_without_cm_chooses_between_gnd_and_vdd),
	KUNIT_CASE(add8502_voltages_follow_the_supplies),
	KUNIT_CASE(add8502_pins_are_unknown_after_a_lasting_fault),
	KUNIT_CASE(add8502_what_a_supply_reports_while_off_does_not_count),
	KUNIT_CASE(add8502_on_off_attributes_take_whole_words),
	KUNIT_CASE(add8502_com_can_follow_the_timing_controller_from_probe_on),
	{ }
};

static struct kunit_suite add8502_suite = {
	.name = "add8502",
	.init = add8502_test_init,
	.exit = board_exit,
	.test_cases = add8502_cases,
};

kunit_test_suite(add8502_suite);

MODULE_DESCRIPTION("Tests of the ADD8502's driver");
MODULE_LICENSE("GPL");

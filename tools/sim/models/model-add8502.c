// SPDX-License-Identifier: GPL-2.0-only
/* The ADD8502: its serial port, Tables II to IV and the resistor string */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math64.h>

#include "chip.h"

/* The datasheet has no power-on time, so its recovery time stands in. */
#define STARTUP_NS	(30 * NSEC_PER_USEC)

enum { SCK, DIN, CS_LD, PSK, GS1, GS2, CM, REV1, REV2, CV4 };
enum { VDD, VL, COM_M };

enum {
	INPUT_A = SIM_VARS, INPUT_B, DAC_A, DAC_B, ASLEEP, FRAMES, LAST_FRAME, DAC_CHANGES,
	COM_SWITCH, COM_CHANGES, A_UV, B_UV, MID_UV, COM_UV, V0_UV, TAP_P0 = V0_UV + 5,
	TAP_N0 = TAP_P0 + 5, ERROR_UV = TAP_N0 + 5, PSK_DEAFENS,
};

enum { NOT_READY, FRAME_LENGTH, UNUSED_CODE, TOO_FAST, CS_SETUP, DATA_SETUP, COM_M_FIRST };

static const char * const breaches[] = {
	[NOT_READY] = "addressed before it was awake",
	[FRAME_LENGTH] = "frame of other than 16 bits",
	[UNUSED_CODE] = "unused control code",
	[TOO_FAST] = "SCK high or low for less than 45 ns",
	[CS_SETUP] = "SCK within 20 ns of CS-LD",
	[DATA_SETUP] = "DIN changed within 5 ns of SCK",
	[COM_M_FIRST] = "COM_M more than 0.3 V above VDD",
};

#define TO_A	BIT(0)
#define TO_B	BIT(1)
#define UPDATE	BIT(2)
#define WAKE	BIT(3)
#define SLEEP	BIT(4)
#define NOTHING	BIT(5)

/* Table II; the gaps are "Not Used". */
static const u8 control_codes[16] = {
	[0b0000] = NOTHING,
	[0b0001] = TO_A,
	[0b0010] = TO_B,
	[0b1000] = UPDATE | WAKE,
	[0b1001] = TO_A | UPDATE | WAKE,
	[0b1010] = TO_B | UPDATE | WAKE,
	[0b1101] = WAKE,
	[0b1110] = SLEEP,
	[0b1111] = TO_A | TO_B | UPDATE | WAKE,
};

static void execute(struct sim_chip *chip, u16 word)
{
	int *v = chip->vars, data = word / 4 % 1024;
	u8 actions = control_codes[word / 4096];

	v[FRAMES]++;
	v[LAST_FRAME] = word;
	if (!actions)
		sim_breach(chip, UNUSED_CODE);
	if (actions & TO_A)
		v[INPUT_A] = data;
	if (actions & TO_B)
		v[INPUT_B] = data;
	if (actions & UPDATE) {
		v[DAC_CHANGES] += v[DAC_A] != v[INPUT_A] || v[DAC_B] != v[INPUT_B];
		v[DAC_A] = v[INPUT_A];
		v[DAC_B] = v[INPUT_B];
	}
	if (actions & (WAKE | SLEEP))
		v[ASLEEP] = !!(actions & SLEEP);
}

static void select_changed(struct sim_chip *chip)
{
	int clocks = chip->add8502.clocks;

	chip->add8502.clocks = 0;
	if (!clocks)
		return;

	if (!chip->powered || chip->changed[CS_LD] < chip->powered_at + STARTUP_NS)
		sim_breach(chip, NOT_READY);
	else if (clocks != 16)
		sim_breach(chip, FRAME_LENGTH);
	else if (chip->pins[PSK] || !chip->vars[PSK_DEAFENS])
		execute(chip, chip->add8502.shift);
}

static void clock_changed(struct sim_chip *chip)
{
	if (sim_held_ns(chip, SCK) < 45)
		sim_breach(chip, TOO_FAST);
	if (!chip->pins[SCK])
		return;

	if (sim_held_ns(chip, CS_LD) < 20)
		sim_breach(chip, CS_SETUP);
	if (sim_held_ns(chip, DIN) < 5)
		sim_breach(chip, DATA_SETUP);
	chip->add8502.shift = chip->add8502.shift << 1 | chip->pins[DIN];
	chip->add8502.clocks++;
}

static void pin_changed(struct sim_chip *chip, int pin)
{
	if (pin == CS_LD) {
		select_changed(chip);
	} else if (pin == SCK && !chip->pins[CS_LD]) {
		clock_changed(chip);
	} else if (pin == CM || pin == REV1) {
		int position = chip->pins[CM] ? 1 + chip->pins[REV1] : 0;

		chip->vars[COM_CHANGES] += position != chip->vars[COM_SWITCH];
		chip->vars[COM_SWITCH] = position;
	}
}

static void rail_changed(struct sim_chip *chip, int rail)
{
	int *v = chip->vars;

	if (chip->rails[COM_M] > chip->rails[VDD] + 300000)
		sim_breach(chip, COM_M_FIRST);
	if (!sim_power(chip, chip->rails[VDD] && chip->rails[VL]))
		return;

	v[INPUT_A] = 0b1110101111;
	v[INPUT_B] = 0b0000101000;
	v[DAC_A] = v[INPUT_A];
	v[DAC_B] = v[INPUT_B];
	v[ASLEEP] = 0;
}

static void measure(struct sim_chip *chip)
{
	const int com_levels[] = { chip->rails[COM_M], 0, chip->rails[VDD] };
	int *v = chip->vars, *taps = &v[chip->pins[REV2] ? TAP_P0 : TAP_N0], i;
	u64 half_nV = sim_reference(chip, chip->rails[VDD]) * 500ULL;
	u64 top_nV = half_nV + half_nV * v[DAC_A] / 1024;
	u64 bottom_nV = half_nV * v[DAC_B] / 1024;
	bool running = chip->powered && chip->pins[PSK] && !v[ASLEEP];

	v[A_UV] = div_u64(top_nV + 500, 1000);
	v[B_UV] = div_u64(bottom_nV + 500, 1000);
	v[MID_UV] = (v[A_UV] + v[B_UV]) / 2;
	v[COM_UV] = chip->powered ? com_levels[v[COM_SWITCH]] : SIM_FLOATING;

	for (i = 0; i < 5; i++) {
		u64 tap_nV = bottom_nV + (top_nV - bottom_nV) * taps[i] / 512;
		bool dozing = i >= 1 && i <= 3 && chip->pins[GS1] && chip->pins[GS2];

		tap_nV += v[ERROR_UV] * 1000LL;
		v[V0_UV + i] = running && !dozing ? (int)div_u64(tap_nV + 500, 1000) : SIM_FLOATING;
	}

	if (!chip->pins[CV4])
		v[V0_UV + 4] = v[COM_UV];
}

const struct sim_model sim_add8502 = {
	.pins = { "SCK", "DIN", "CS_LD", "PSK", "GS1", "GS2", "CM", "REV1", "REV2", "CV4" },
	.bus_pins = BIT(SCK) | BIT(DIN) | BIT(CS_LD),
	.rest_high = BIT(CS_LD) | BIT(PSK) | BIT(REV2) | BIT(CV4),
	.rails = { { "vdd", 5000000 }, { "vl", 3300000 }, { "com_m", 3300000 } },
	.vars = {
		[INPUT_A] = { "input_a" }, { "input_b" }, { "dac_a" }, { "dac_b" },
		[ASLEEP] = { "asleep" }, { "frames" }, { "last_frame" }, { "dac_changes" },
		[COM_SWITCH] = { "com_switch" }, { "com_changes" },
		[A_UV] = { "a_uv" }, { "b_uv" }, { "mid_uv" }, { "com_uv" },
		[V0_UV] = { "v0_uv" }, { "v1_uv" }, { "v2_uv" }, { "v3_uv" }, { "v4_uv" },
		/* Table V */
		[TAP_P0] = { "tap_p0", 450 }, { "tap_p1", 271 }, { "tap_p2", 203 },
			   { "tap_p3", 137 }, { "tap_p4", 3 },
		[TAP_N0] = { "tap_n0", 31 }, { "tap_n1", 215 }, { "tap_n2", 290 },
			   { "tap_n3", 367 }, { "tap_n4", 509 },
		[ERROR_UV] = { "error_uv" },	/* of V0 to V4 */
		[PSK_DEAFENS] = { "psk_deafens" },	/* the port is dead while /PSK is low */
	},
	.breaches = breaches,
	.num_breaches = ARRAY_SIZE(breaches),
	.pin_changed = pin_changed,
	.rail_changed = rail_changed,
	.measure = measure,
};
EXPORT_SYMBOL_GPL(sim_add8502);

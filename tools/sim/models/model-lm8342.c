// SPDX-License-Identifier: GPL-2.0-only
/* The LM8342, from its datasheet and, for the place of P, from its twin's */

#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "chip.h"

#define STARTUP_NS	(30 * NSEC_PER_USEC)
#define ENDURANCE	1000
/* i2c-algo-bit sends a refused address this many more times. */
#define ADDRESS_RETRIES	3

enum { SCL, SDA, WP_N };
enum { VDD, AVDD };

enum {
	REG = SINK_VARS, EEPROM, BURNS, WEAR, BUSY, BURN_US,
	NACK_BUSY, STUCK, DEAF, MANGLE, NEIGHBOUR, READS, WRITES, P_FIRST, GLITCH_US,
	FALSE_READY,
};

enum { NOT_READY, TOO_FAST, LONG_WRITE, WRITE_IN_BURN, CUT_IN_BURN, WP_IN_BURN, LOW_VDD,
	WORN_OUT, AVDD_FIRST };

static const char * const breaches[] = {
	[NOT_READY] = "addressed before it was awake",
	[TOO_FAST] = "SCL faster than 400 kHz",
	[LONG_WRITE] = "more than one data byte",
	[WRITE_IN_BURN] = "written during a burn",
	[CUT_IN_BURN] = "power cut in a burn",
	[WP_IN_BURN] = "WP_N fell in a burn",
	[LOW_VDD] = "burn with VDD below 2.6 V",
	[WORN_OUT] = "more than 1000 burns",
	[AVDD_FIRST] = "AVDD before VDD",
};

static u64 burn_end(struct sim_chip *chip)
{
	return chip->lm8342.burn_at + (u64)chip->vars[BURN_US] * NSEC_PER_USEC;
}

static void advance(struct sim_chip *chip)
{
	int *v = chip->vars;

	if (v[BUSY] && !v[STUCK] && chip->now >= burn_end(chip)) {
		v[BUSY] = 0;
		v[EEPROM] = v[REG];
	}
}

/* A chip that is busy past its 300 ms has broken the datasheet first. */
static void interrupt_burn(struct sim_chip *chip, int breach)
{
	if (!chip->vars[BUSY])
		return;

	if (chip->now - chip->lm8342.burn_at <= 300 * NSEC_PER_MSEC)
		sim_breach(chip, breach);
	chip->vars[BUSY] = 0;
	chip->vars[EEPROM] = chip->vars[REG] ^ 0x55;
}

static bool on_address(struct sim_chip *chip, u8 address, bool read)
{
	typeof(chip->lm8342) *s = &chip->lm8342;
	int *v = chip->vars;

	s->selected = address == 0x9e >> 1;
	s->bytes = 0;
	if (!s->selected)
		return address == v[NEIGHBOUR];

	if (!chip->powered || chip->now - chip->powered_at < STARTUP_NS) {
		sim_breach(chip, NOT_READY);
		return false;
	}

	if (s->refusals) {
		s->refusals--;
		return false;
	}

	v[read ? READS : WRITES]++;
	if (v[BUSY] && !read && !v[STUCK])
		sim_breach(chip, WRITE_IN_BURN);

	s->fault = sim_call(chip, read ? "read" : "write");
	/* In a burn the twin refuses writes, and answers reads. */
	if (v[DEAF] || (v[BUSY] && (v[NACK_BUSY] || !read)) || (read && s->fault)) {
		s->refusals = ADDRESS_RETRIES;
		return false;
	}

	return true;
}

static void start_burn(struct sim_chip *chip)
{
	int *v = chip->vars;

	if (chip->rails[VDD] < 2600000)
		sim_breach(chip, LOW_VDD);
	if (++v[WEAR] > ENDURANCE)
		sim_breach(chip, WORN_OUT);
	v[BURNS]++;
	v[BUSY] = 1;
	chip->lm8342.burn_at = chip->now;
}

static bool on_write(struct sim_chip *chip, u8 byte)
{
	typeof(chip->lm8342) *s = &chip->lm8342;
	bool burn;

	if (chip->vars[P_FIRST])
		byte = rol8(byte, 1);
	burn = !(byte & 1);

	if (!s->selected)
		return true;
	s->written_at = chip->now;
	if (s->bytes++)
		sim_breach(chip, LONG_WRITE);
	if (s->fault == SIM_FAILS)
		return false;

	if (!burn || chip->pins[WP_N]) {
		chip->vars[REG] = (byte >> 1) ^ (burn ? chip->vars[MANGLE] : 0);
		if (burn)
			start_burn(chip);
	}

	return s->fault == SIM_WORKS;
}

static u8 on_read(struct sim_chip *chip)
{
	int *v = chip->vars;

	if (!chip->lm8342.selected)
		return 0;
	if (chip->now - chip->lm8342.written_at < (u64)v[GLITCH_US] * NSEC_PER_USEC)
		return 0;

	if (v[FALSE_READY] && !--v[FALSE_READY])
		return v[REG] * 2 + 1;

	return ror8(v[REG] * 2 + !v[BUSY], v[P_FIRST]);
}

static const struct sim_i2c_ops i2c_ops = { SCL, SDA, on_address, on_write, on_read };

static void pin_changed(struct sim_chip *chip, int pin)
{
	if (pin == WP_N) {
		if (!chip->pins[WP_N])
			interrupt_burn(chip, WP_IN_BURN);
		return;
	}

	/* Fast mode's shortest phase is SCL high, for 600 ns. */
	if (pin == SCL && chip->lm8342.i2c.phase != I2C_IDLE && sim_held_ns(chip, SCL) < 600)
		sim_breach(chip, TOO_FAST);

	sim_i2c_edge(chip, &chip->lm8342.i2c, &i2c_ops, pin);
}

static void rail_changed(struct sim_chip *chip, int rail)
{
	if (rail == AVDD && chip->rails[AVDD] && !chip->rails[VDD])
		sim_breach(chip, AVDD_FIRST);
	if (chip->rails[VDD] < 2600000 || !chip->rails[AVDD])
		interrupt_burn(chip, CUT_IN_BURN);
	if (sim_power(chip, chip->rails[VDD] >= 2250000))
		chip->vars[REG] = chip->vars[EEPROM];
}

static void measure(struct sim_chip *chip)
{
	sim_sink_measure(chip, chip->rails[AVDD], chip->vars[REG] + 1, 128);
}

const struct sim_model sim_lm8342 = {
	.pins = { "SCL", "SDA", "WP_N" },
	.bus_pins = BIT(SCL) | BIT(SDA),
	.rest_high = BIT(SCL) | BIT(SDA),
	.rails = { { "vdd", 3300000 }, { "avdd", 15000000 } },
	.vars = {
		SINK_VAR_TABLE(10000, 47100, 61500),
		[REG] = { "reg" },
		[EEPROM] = { "eeprom", 64 },
		[BURNS] = { "burns" },
		[WEAR] = { "wear" },
		[BUSY] = { "busy" },
		[BURN_US] = { "burn_us", 200000 },
		[NACK_BUSY] = { "nack_busy" },		/* unlike the twin, refuse a burn's polls */
		[STUCK] = { "stuck" },			/* a burn never ends */
		[DEAF] = { "deaf" },			/* nothing is acknowledged */
		[MANGLE] = { "mangle" },		/* bits that flip in a burn's byte */
		[NEIGHBOUR] = { "neighbour", -1 },	/* another address that answers */
		[READS] = { "reads" },
		[WRITES] = { "writes" },
		[P_FIRST] = { "p_first" },		/* unlike the twin's, P is the first bit */
		[GLITCH_US] = { "glitch_us" },		/* reads give 0 so long after a write */
		[FALSE_READY] = { "false_ready" },	/* n: the nth read from now has P = 1 */
	},
	.breaches = breaches,
	.num_breaches = ARRAY_SIZE(breaches),
	.advance = advance,
	.pin_changed = pin_changed,
	.rail_changed = rail_changed,
	.measure = measure,
};
EXPORT_SYMBOL_GPL(sim_lm8342);

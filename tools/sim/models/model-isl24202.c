// SPDX-License-Identifier: GPL-2.0-only
/* The ISL24202, with the filter on CTL, an optional buffer and a programming switch */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math64.h>

#include "chip.h"

#define REJECT_NS	(20 * NSEC_PER_USEC)
#define PULSE_NS	(200 * NSEC_PER_USEC)
#define REST_NS		(10 * NSEC_PER_USEC)
#define START_NS	(50 * NSEC_PER_USEC)
#define RECALL_NS	(10 * NSEC_PER_MSEC)
#define BURN_NS		(100 * NSEC_PER_MSEC)
#define BIAS_UA		7

/* OE enables the buffer, and PROG closes the switch from AVDD to CTL. */
enum { CTL, CE, OE, PROG };
enum { VDD, AVDD };
enum { REG = SINK_VARS, EEPROM, BURNS, BUSY, PULSES, IGNORING, FILTER_PF, BUFFERED, CTL_DRIVEN,
	NO_VPROG, LOSE_EVERY, DOUBLE_EVERY, MISCOUNT_WAY, STUCK_WAY, TO_IGNORE };

enum { SHORT_PULSE, SHORT_REST, EARLY_PULSE, IN_RECALL, IN_BURN, CUT_IN_BURN, SHORT_PROGRAM,
	LOW_AVDD, CONTENTION, CE_AT_POWER_OFF, UNPOWERED, AVDD_FIRST };

static const char * const breaches[] = {
	[SHORT_PULSE] = "pulse shorter than 200 us",
	[SHORT_REST] = "CTL at mid level for less than 10 us",
	[EARLY_PULSE] = "pulse within 50 us of CE",
	[IN_RECALL] = "input changed during a recall",
	[IN_BURN] = "input changed during a burn",
	[CUT_IN_BURN] = "power cut in a burn",
	[SHORT_PROGRAM] = "programming voltage for less than 200 us",
	[LOW_AVDD] = "burn with AVDD below 10.8 V",
	[CONTENTION] = "CTL driven against the programming voltage",
	[CE_AT_POWER_OFF] = "CE high when the power fell",
	[UNPOWERED] = "input driven without power",
	[AVDD_FIRST] = "AVDD before VDD",
};

/* How long the bias current takes to move the filter by @uV */
static u64 drift_ns(struct sim_chip *chip, int uV)
{
	return div_u64((u64)chip->vars[FILTER_PF] * uV, BIAS_UA * 1000);
}

/* @every is LOSE_EVERY or DOUBLE_EVERY. */
static bool is_miscounted(struct sim_chip *chip, int every, int direction)
{
	const int *v = chip->vars;

	if (v[MISCOUNT_WAY] && v[MISCOUNT_WAY] != direction)
		return false;

	return v[every] && v[PULSES] % v[every] == 0;
}

static void end_pulse(struct sim_chip *chip, u64 when)
{
	typeof(chip->isl24202) *s = &chip->isl24202;
	int *v = chip->vars, direction = s->seen == SIM_LOW ? 1 : -1;
	u64 width = when - s->pulse_at;
	int steps = 1;

	s->seen = SIM_RELEASED;
	s->mid_at = when;
	if (!chip->pins[CE] || width <= REJECT_NS)
		return;

	v[PULSES]++;
	if (direction == v[STUCK_WAY] || is_miscounted(chip, LOSE_EVERY, direction))
		return;

	if (is_miscounted(chip, DOUBLE_EVERY, direction))
		steps = 2;

	if (v[IGNORING])
		v[IGNORING]--;
	else
		v[REG] = clamp(v[REG] + steps * direction, 0, 255);
}

static void advance(struct sim_chip *chip)
{
	typeof(chip->isl24202) *s = &chip->isl24202;

	if (s->seen != SIM_RELEASED && s->driven == SIM_RELEASED && chip->now >= s->mid_at)
		end_pulse(chip, s->mid_at);

	if (chip->vars[BUSY] && chip->now >= s->burn_until) {
		chip->vars[BUSY] = 0;
		chip->vars[EEPROM] = chip->vars[REG];
	}
}

static void interrupt_burn(struct sim_chip *chip, int breach)
{
	if (!chip->vars[BUSY])
		return;

	sim_breach(chip, breach);
	chip->vars[BUSY] = 0;
	chip->vars[EEPROM] = chip->vars[REG] ^ 0x55;
}

/* Return: whether the chip is in a state to notice an input. */
static bool listening(struct sim_chip *chip)
{
	if (chip->now < chip->isl24202.recall_until) {
		sim_breach(chip, IN_RECALL);
		return false;
	}

	interrupt_burn(chip, IN_BURN);

	return true;
}

static enum sim_level ctl_drive(struct sim_chip *chip)
{
	return chip->vars[BUFFERED] && !chip->pins[OE] ? SIM_RELEASED : chip->pins[CTL];
}

static void ctl_changed(struct sim_chip *chip)
{
	typeof(chip->isl24202) *s = &chip->isl24202;
	enum sim_level level = ctl_drive(chip);

	if (level == s->driven)
		return;
	s->driven = level;

	if (level == SIM_RELEASED) {
		if (s->seen != SIM_RELEASED && chip->now - s->pulse_at < PULSE_NS)
			sim_breach(chip, SHORT_PULSE);
		/* The mid band lies between 0.3 and 0.7 VDD. */
		s->mid_at = chip->now + drift_ns(chip, chip->rails[VDD] / 10 * 3);
		advance(chip);
		return;
	}

	if (chip->pins[PROG])
		sim_breach(chip, CONTENTION);
	if (!listening(chip))
		return;
	if (chip->pins[CE] && sim_held_ns(chip, CE) < START_NS)
		sim_breach(chip, EARLY_PULSE);
	if (s->seen != SIM_RELEASED || chip->now < s->mid_at + REST_NS)
		sim_breach(chip, SHORT_REST);

	/* A pulse that begins before the last has decayed merges with it. */
	if (s->seen != level)
		s->pulse_at = chip->now;
	s->seen = level;
}

static void recall(struct sim_chip *chip)
{
	chip->vars[REG] = chip->vars[EEPROM];
	chip->isl24202.recall_until = chip->now + RECALL_NS;
}

static void ce_changed(struct sim_chip *chip)
{
	bool heard = listening(chip);

	if (!chip->pins[CE])
		recall(chip);
	else if (heard)
		chip->vars[IGNORING] = chip->vars[TO_IGNORE];
}

static void prog_changed(struct sim_chip *chip)
{
	typeof(chip->isl24202) *s = &chip->isl24202;
	int *v = chip->vars;

	if (v[NO_VPROG])
		return;

	if (!chip->pins[PROG]) {
		s->mid_at = chip->now + drift_ns(chip, max(chip->rails[AVDD] -
							   chip->rails[VDD] / 10 * 7, 0));
		if (sim_held_ns(chip, PROG) <= PULSE_NS)
			interrupt_burn(chip, SHORT_PROGRAM);
		return;
	}

	if (s->driven != SIM_RELEASED)
		sim_breach(chip, CONTENTION);
	if (!listening(chip) || !chip->pins[CE])
		return;
	if (chip->rails[AVDD] < 10800000)
		sim_breach(chip, LOW_AVDD);

	v[BURNS]++;
	v[BUSY] = 1;
	v[IGNORING] = 1;
	s->burn_until = chip->now + BURN_NS;
}

static void pin_changed(struct sim_chip *chip, int pin)
{
	if (!chip->powered) {
		if (chip->pins[CE] || chip->pins[PROG] || ctl_drive(chip) == SIM_HIGH)
			sim_breach(chip, UNPOWERED);
	} else if (pin == CE) {
		ce_changed(chip);
	} else if (pin == PROG) {
		prog_changed(chip);
	} else {
		ctl_changed(chip);
	}
}

static void rail_changed(struct sim_chip *chip, int rail)
{
	if (rail == AVDD && chip->rails[AVDD] && !chip->rails[VDD])
		sim_breach(chip, AVDD_FIRST);
	if (!chip->rails[VDD] || chip->rails[AVDD] < 10800000)
		interrupt_burn(chip, CUT_IN_BURN);
	/* In a blackout CE falls with the SoC that drives it. */
	if (!chip->rails[rail] && chip->pins[CE] && !chip->blackout)
		sim_breach(chip, CE_AT_POWER_OFF);

	if (sim_power(chip, chip->rails[VDD] >= 2250000)) {
		chip->isl24202.driven = SIM_RELEASED;
		chip->isl24202.seen = SIM_RELEASED;
		chip->vars[IGNORING] = 1;
		recall(chip);
	}
}

static void measure(struct sim_chip *chip)
{
	chip->vars[CTL_DRIVEN] = ctl_drive(chip) != SIM_RELEASED;
	sim_sink_measure(chip, chip->rails[AVDD], chip->vars[REG] + 1, 256);
}

const struct sim_model sim_isl24202 = {
	.pins = { "CTL", "CE", "OE", "PROG" },
	.tristate = BIT(CTL),
	.rails = { { "vdd", 3300000 }, { "avdd", 15000000 } },
	.vars = {
		SINK_VAR_TABLE(7500, 35400, 46400),
		[REG] = { "reg" },
		[EEPROM] = { "eeprom", 128 },
		[BURNS] = { "burns" },
		[BUSY] = { "busy" },
		[PULSES] = { "pulses" },		/* the ignored ones too */
		[IGNORING] = { "ignoring" },		/* the next pulse will not count */
		[FILTER_PF] = { "filter_pf", 10000 },
		[BUFFERED] = { "buffered" },
		[CTL_DRIVEN] = { "ctl_driven" },
		[NO_VPROG] = { "no_vprog" },		/* the switch has nothing to switch */
		[LOSE_EVERY] = { "lose_every" },	/* every nth pulse is lost */
		[DOUBLE_EVERY] = { "double_every" },	/* every nth pulse counts twice */
		[MISCOUNT_WAY] = { "miscount_way" },	/* 1 or -1: limits those two to one way */
		[STUCK_WAY] = { "stuck_way" },		/* 1 or -1: a pull resistor hides these */
		[TO_IGNORE] = { "to_ignore", 1 },	/* pulses, after CE has risen */
	},
	.breaches = breaches,
	.num_breaches = ARRAY_SIZE(breaches),
	.advance = advance,
	.pin_changed = pin_changed,
	.rail_changed = rail_changed,
	.measure = measure,
};
EXPORT_SYMBOL_GPL(sim_isl24202);

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Drive a chip model on a clock of our own, with a script of these words:
 *
 *   PIN=0|1|2   low, high or released      rail=mV     var=N
 *   ns=N us=N   let time pass              on          all rails up, and 20 ms
 *   spi=0xWORD  one frame                  i2c=0xBYTE  START, a byte ...
 *   byte=0xBYTE ... another ...            stop        ... and STOP
 */

#ifndef __VCOM_KUNIT_SCRIPT_H
#define __VCOM_KUNIT_SCRIPT_H

#include "../chip.h"
#include "expect.h"

static inline void drive(struct sim_chip *chip, const char *pin, int level)
{
	sim_advance(chip, chip->now + 2000);
	sim_set_pin(chip, sim_find_pin(chip, pin), level);
}

static inline void clock_out(struct sim_chip *chip, const char *clock, const char *data,
			     int word, int bits)
{
	while (bits--) {
		drive(chip, data, word >> bits & 1);
		drive(chip, clock, 1);
		drive(chip, clock, 0);
	}
}

static inline void send_frame(struct sim_chip *chip, int word)
{
	drive(chip, "CS_LD", 0);
	clock_out(chip, "SCK", "DIN", word, 16);
	drive(chip, "CS_LD", 1);
}

static inline bool play_word(struct sim_chip *chip, const char *name, int value)
{
	int i;

	if (sim_find_pin(chip, name) >= 0) {
		sim_set_pin(chip, sim_find_pin(chip, name), value);
	} else if (sim_find_rail(chip, name) >= 0) {
		sim_set_rail(chip, sim_find_rail(chip, name), value * 1000);
	} else if (sim_var(chip, name)) {
		*sim_var(chip, name) = value;
	} else if (!strcmp(name, "ns") || !strcmp(name, "us")) {
		sim_advance(chip, chip->now + value * (*name == 'u' ? 1000ULL : 1));
	} else if (!strcmp(name, "on")) {
		for (i = 0; i < SIM_MAX_RAILS; i++)
			sim_set_rail(chip, i, chip->model->rails[i].typical_uv);
		sim_advance(chip, chip->now + 20 * NSEC_PER_MSEC);
	} else if (!strcmp(name, "spi")) {
		send_frame(chip, value);
	} else if (!strcmp(name, "i2c") || !strcmp(name, "byte")) {
		if (*name == 'i') {
			drive(chip, "SDA", 0);
			drive(chip, "SCL", 0);
		}
		clock_out(chip, "SCL", "SDA", value << 1 | 1, 9);
	} else if (!strcmp(name, "stop")) {
		drive(chip, "SDA", 0);
		drive(chip, "SCL", 1);
		drive(chip, "SDA", 1);
	} else {
		return false;
	}

	return true;
}

static inline void play(struct kunit *test, struct sim_chip *chip, const char *script)
{
	char buffer[160], *rest = buffer, *word, *name;
	int value = 0;

	KUNIT_ASSERT_GE(test, strscpy(buffer, script, sizeof(buffer)), 0);
	while ((word = strsep(&rest, " "))) {
		name = strsep(&word, "=");
		KUNIT_ASSERT_TRUE_MSG(test, (!word || !kstrtoint(word, 0, &value)) &&
				      play_word(chip, name, value), "bad word %s", name);
	}
	chip->model->measure(chip);
}

static inline struct sim_chip *new_chip(struct kunit *test, const struct sim_model *model)
{
	struct sim_chip *chip = kunit_kzalloc(test, sizeof(*chip), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, chip);
	sim_chip_init(chip, model, "kunit");
	chip->vars[SIM_EXPECT_BREACH] = 1;
	sim_advance(chip, NSEC_PER_SEC);

	return chip;
}

#endif

// SPDX-License-Identifier: GPL-2.0-only
/* From a panel driver's enable to the output, on rails that have fallen */

#include "bench.h"

#define ENABLE(name)	"/sys/bus/platform/devices/" name "_panel/enable"
#define UNBLANKS	20

/* Return: the mean, in milliseconds. The first unblank meets the chip, and is left out. */
static double unblank_ms(struct chip *chip, const char *enable)
{
	double us = 0;

	timed_write(chip, enable, 1);
	for (int i = 0; i < UNBLANKS; i++) {
		timed_write(chip, enable, 0);
		if (model_now(chip, "rails_enabled"))
			die("%s: the rails did not fall", chip->label);
		us += timed_write(chip, enable, 1);
	}

	return us / UNBLANKS / 1000;
}

static void expect_code(struct chip *chip, int code)
{
	if (model_now(chip, "reg") != code)
		die("%s is not at code %d", chip->label, code);
}

void bench_unblank(void)
{
	struct chip lm, isl, add;
	double plain;

	section("An unblank, against a regulator-fixed");
	chip_open(&lm, "lm");
	chip_open(&isl, "isl");
	chip_open(&add, "add");

	/* The LM8342 only lends its open files here, and is dark. */
	timed_write(&lm, "out_current0_powerdown", 1);
	plain = unblank_ms(&lm, ENABLE("plain"));

	excess_row("LM8342, on a bus that costs nothing", unblank_ms(&lm, ENABLE("lm")), plain,
		   "ms", 0.2);
	excess_row("ADD8502, on a bus that costs nothing", unblank_ms(&add, ENABLE("add")), plain,
		   "ms", 0.35);
	excess_row("ISL24202 at its stored code", unblank_ms(&isl, ENABLE("isl")), plain,
		   "ms", 10.5);
	expect_code(&isl, 128);

	timed_write(&isl, "out_current0_raw", 148);
	timed_write(&isl, "out_current0_assume_stored_raw", 128);
	excess_row("ISL24202, 20 codes from a declared stored one", unblank_ms(&isl, ENABLE("isl")),
		   plain, "ms", 82);
	expect_code(&isl, 148);
}

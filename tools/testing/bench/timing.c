// SPDX-License-Identifier: GPL-2.0-only
/* Work whose pace the datasheets set: pulses, burns and probe */

#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "bench.h"

#define RAW	"out_current0_raw"

/* What is not idle includes the interrupts that wake the driver. */
static double idle_us(void)
{
	FILE *file = fopen("/proc/uptime", "r");
	double idle;

	if (!file || fscanf(file, "%*f %lf", &idle) != 1)
		die("cannot read /proc/uptime");
	fclose(file);

	return idle * 1e6;
}

static int pulses_to(struct chip *chip, int code)
{
	int before = model_now(chip, "pulses");

	timed_write(chip, RAW, code);
	if (model_now(chip, "reg") != code)
		die("the ISL24202 is not at code %d", code);

	return model_value(chip, "pulses") - before;
}

static void rebind(struct chip *chip)
{
	chip_unbind(chip);
	if (chip_bind(chip))
		die("cannot bind %s", chip->label);
}

static void isl24202_pulses(struct chip *chip)
{
	int moves[2] = { 0, 0 }, homings[2] = { 0, 0 };

	for (int code = 0; code < 256; code++) {
		int least = 255 + (code < 128 ? code : 255 - code), to = (code * 97 + 5) % 256, got;

		rebind(chip);
		got = pulses_to(chip, code);
		if (got - least >= homings[0] - homings[1]) {
			homings[0] = got;
			homings[1] = least;
		}

		/* The pulse after a burn is ignored, so that is the worst case. */
		timed_write(chip, "store_eeprom", code % 2);
		got = pulses_to(chip, to);
		if (got - abs(to - code) >= moves[0] - moves[1]) {
			moves[0] = got;
			moves[1] = abs(to - code);
		}
	}

	excess_row("pulses for a move, worst of 256", moves[0], moves[1], "pulses", 1);
	excess_row("pulses for homing, worst of 256", homings[0], homings[1], "pulses", 1);
}

void bench_isl24202(void)
{
	/* /proc/uptime counts in 10 ms, so this many sweeps resolve 0.1 %. */
	const int sweeps = 200;
	double took = 0, start, idle;
	struct chip chip;

	section("ISL24202, against the datasheet");
	chip_open(&chip, "isl");
	timed_write(&chip, RAW, 0);

	start = now_us();
	idle = idle_us();
	for (int i = 0; i < sweeps; i++)
		took += timed_write(&chip, RAW, i % 2 ? 0 : 255);
	idle = idle_us() - idle;
	start = now_us() - start;
	ratio_row("255 steps, 10 us rest", took / sweeps / 1000, 255 * 0.210, "ms", 1.05);
	ratio_row("CPU busy, against the time of those steps", (start - idle) / sweeps / 1000,
		  start / sweeps / 1000, "ms", 0.15);

	isl24202_pulses(&chip);
	timed_write(&chip, RAW, 77);
	ratio_row("store, 10 us rest", timed_write(&chip, "store_eeprom", 1) / 1000, 100,
		  "ms", 1.05);

	chip_open(&chip, "isl_filtered");
	timed_write(&chip, RAW, 77);
	ratio_row("store, default rest", timed_write(&chip, "store_eeprom", 1) / 1000, 100,
		  "ms", 1.05);
}

void bench_lm8342_store(void)
{
	double worst_late = -INFINITY, worst_burn = 0;
	int most_polls = 0;
	struct chip chip;

	section("LM8342 store, burns of 150 to 300 ms");
	chip_open(&chip, "lm");
	for (int ms = 150; ms <= 300; ms++) {
		double late;
		int polls;

		model_order(&chip, "burn_us=%d nack_busy=%d reads=0", ms * 1000, ms % 2);
		timed_write(&chip, RAW, ms % 128);
		late = timed_write(&chip, "store_eeprom", 1) / 1000 - ms;
		polls = model_now(&chip, "reads");
		if (model_value(&chip, "eeprom") != ms % 128)
			die("the LM8342 did not store");

		most_polls = fmax(most_polls, polls);
		if (late > worst_late) {
			worst_late = late;
			worst_burn = ms;
		}
	}

	excess_row("the latest return, against its burn", worst_burn + worst_late, worst_burn,
		   "ms", 10);
	/* One more confirms that the chip is ready. */
	excess_row("the most polls, against the allowance", most_polls, 35, "polls", 1);
}

static bool exists(const char *pattern)
{
	glob_t found;

	if (glob(pattern, 0, NULL, &found))
		return false;
	globfree(&found);

	return true;
}

static void run(const char *command)
{
	if (system(command))
		die("%s failed", command);
}

static double await_bound_us(const char *pattern, double start)
{
	while (!exists(pattern)) {
		if (now_us() - start > 20e6)
			die("%s did not appear", pattern);
		usleep(500);
	}

	return now_us() - start;
}

static double neighbour_us(void)
{
	double start = now_us();

	run("modprobe ltc1660");

	return await_bound_us("/sys/bus/spi/drivers/ltc1660/*/iio:*", start);
}

void bench_probe(void)
{
	double alone, beside, start, loaded, homed;
	struct chip pinned;

	section("Probe, while an ISL24202 homes");
	run("rmmod isl24202 ltc1660");
	alone = neighbour_us();
	run("rmmod ltc1660");

	start = now_us();
	run("modprobe isl24202");
	loaded = await_bound_us("/sys/bus/platform/devices/dac-isl/iio:*", start);
	beside = neighbour_us();

	/* This write returns when the homing is over. */
	chip_open(&pinned, "isl_pinned");
	timed_write(&pinned, "out_current0_powerdown", 0);
	homed = now_us() - start;

	ratio_row("three ISL24202s bind, against the homing", loaded / 1000, homed / 1000,
		  "ms", 0.05);
	ratio_row("ltc1660 loads and binds, against alone", beside / 1000, alone / 1000,
		  "ms", 1.05);
}

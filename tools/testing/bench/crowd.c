// SPDX-License-Identifier: GPL-2.0-only
/* What a device costs among 3 and among 30, on the crowd board */

#include <stdio.h>

#include "bench.h"

#define KINDS	3
#define DEVICES	30
#define ROUNDS	20

/* Timer ticks, and the kernel's own lists of devices, blur the last few per cent. */
#define NO_MORE	1.05

struct cost {
	double probe_us, write_us, allocations;
};

static struct chip chips[DEVICES];

static void write_all(int count, int code)
{
	for (int i = 0; i < count; i++)
		timed_write(&chips[i], i % KINDS ? "out_current0_raw" : "out_voltage0_raw", code);
}

static void add_round(struct cost *cost, int count)
{
	double start, share = 1.0 / count / ROUNDS;

	for (int i = 0; i < count; i++) {
		int error;

		count_allocations();
		start = cpu_us();
		error = tell_driver(&chips[i], "bind");
		cost->probe_us += (cpu_us() - start) * share;
		cost->allocations += counted_allocations() * share;
		if (error)
			die("cannot bind %s", chips[i].label);
		find_iio(&chips[i]);
	}

	/* The first write homes the ISL24202s. */
	write_all(count, 10);
	start = cpu_us();
	for (int i = 0; i < 10; i++)
		write_all(count, 11 - i % 2);
	cost->write_us += (cpu_us() - start) / 10 * share;

	for (int i = 0; i < count; i++)
		chip_unbind(&chips[i]);
}

void bench_crowd(void)
{
	static const char * const kinds[KINDS] = { "add", "lm", "isl" };
	static char labels[DEVICES][16];
	struct cost few = { 0 }, many = { 0 };

	for (int i = 0; i < DEVICES; i++) {
		snprintf(labels[i], sizeof(labels[i]), "%s%d", kinds[i % KINDS], i / KINDS);
		chip_open(&chips[i], labels[i]);
		chip_unbind(&chips[i]);
	}

	for (int i = 0; i < ROUNDS; i++) {
		add_round(&few, KINDS);
		add_round(&many, DEVICES);
	}

	section("A device among 30, against one among 3");
	ratio_row("CPU time of probe", many.probe_us, few.probe_us, "us", NO_MORE);
	ratio_row("allocations of probe", many.allocations, few.allocations, "", NO_MORE);
	ratio_row("CPU time of a write", many.write_us, few.write_us, "us", NO_MORE);
}

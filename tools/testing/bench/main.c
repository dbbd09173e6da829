// SPDX-License-Identifier: GPL-2.0-only
/* vcom-bench crowd | unblank | MODULE=BYTES...: measure, and print ours beside the reference */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "bench.h"

static double clock_us(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);

	return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

double now_us(void)
{
	return clock_us(CLOCK_MONOTONIC);
}

double cpu_us(void)
{
	return clock_us(CLOCK_THREAD_CPUTIME_ID);
}

double timed_write(struct chip *chip, const char *name, int value)
{
	double start;
	int error;

	attr_fd(chip, name);
	start = now_us();
	error = attr_write(chip, name, "%d", value);
	if (error)
		die("%s: %d > %s: %s", chip->label, value, name, strerror(error));

	return now_us() - start;
}

int model_now(struct chip *chip, const char *name)
{
	model_sample(chip);

	return model_value(chip, name);
}

/* The fault injector counts a task's allocations down, and this many never run out. */
#define COUNTDOWN	"1000000"

static int fail_nth;

void count_allocations(void)
{
	if (!fail_nth && !write_path("/sys/kernel/debug/failslab/ignore-gfp-wait", "N"))
		fail_nth = open("/proc/self/fail-nth", O_RDWR);
	if (!fail_nth || write(fail_nth, COUNTDOWN, strlen(COUNTDOWN)) < 0)
		die("the kernel has no fault injection");
}

int counted_allocations(void)
{
	char left[16] = "";

	if (pread(fail_nth, left, sizeof(left) - 1, 0) < 0 || write(fail_nth, "0", 1) < 0)
		die("cannot read fail-nth");

	return atoi(COUNTDOWN) - atoi(left);
}

void section(const char *title)
{
	printf("\n%-48s %9s %9s %-6s %7s  %s\n", title, "ours", "reference", "", "ratio", "target");
}

static void row(const char *work, double ours, double reference, const char *unit,
		const char *target, bool met)
{
	int decimals = strchr(unit, 's') && strlen(unit) == 2 ? 2 : 0;
	char ratio[16] = "";

	if (reference > 0)
		snprintf(ratio, sizeof(ratio), "%.3fx", ours / reference);
	printf("  %-46s %9.*f %9.*f %-6s %7s  %-9s %s\n", work, decimals, ours, decimals, reference,
	       unit, ratio, target, !*target ? "" : met ? "met" : "MISSED");
}

void ratio_row(const char *work, double ours, double reference, const char *unit, double limit)
{
	char target[24] = "";

	if (limit != NO_TARGET)
		snprintf(target, sizeof(target), "<= %.2fx", limit);
	row(work, ours, reference, unit, target, ours <= limit * reference);
}

void excess_row(const char *work, double ours, double reference, const char *unit, double limit)
{
	char target[24];

	snprintf(target, sizeof(target), "<= +%g", limit);
	row(work, ours, reference, unit, target, ours <= reference + limit);
}

int main(int argc, char **argv)
{
	if (argc > 1 && !strcmp(argv[1], "crowd")) {
		bench_crowd();
	} else if (argc > 1 && !strcmp(argv[1], "unblank")) {
		bench_unblank();
	} else {
		bench_probe();
		bench_isl24202();
		bench_lm8342_store();
		bench_writes();
		bench_reads();
		bench_allocations();
		bench_sizes(argv + 1);
	}

	return 0;
}

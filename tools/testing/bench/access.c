// SPDX-License-Identifier: GPL-2.0-only
/* What one sysfs access costs: time, bus traffic and memory */

#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bench.h"

#define WRITES	1000
#define BATCH	100

#define CURRENT	"out_current0_raw"
#define VOLTAGE	"out_voltage0_raw"

/*
 * Every driver gets the same two-digit codes, in a loop that holds only the
 * system call. The fastest batch counts: a timer tick is 2 % of a short one.
 */
static double write_us(struct chip *chip, const char *name)
{
	int fd = attr_fd(chip, name);
	double fastest = INFINITY;

	for (int batch = 0; batch < WRITES / BATCH; batch++) {
		double start = now_us();

		for (int i = 0; i < BATCH; i++)
			if (pwrite(fd, i % 2 ? "85" : "42", 2, 0) != 2)
				die("%s refused a write", chip->label);
		fastest = fmin(fastest, (now_us() - start) / BATCH);
	}

	return fastest;
}

static double write_ns(const char *label, const char *name)
{
	struct chip chip;

	chip_open(&chip, label);

	return write_us(&chip, name) * 1000;
}

static void traffic(const char *work, const char *label, const char *name, const char *counter)
{
	struct chip chip;
	int before;

	chip_open(&chip, label);
	before = model_now(&chip, counter);
	write_us(&chip, name);
	excess_row(work, model_now(&chip, counter) - before, WRITES, "", 0);
}

void bench_writes(void)
{
	double mcp_null = write_ns("mcp_null", VOLTAGE), ltc;

	section("LM8342 sysfs write, against mcp4725");
	ratio_row("on i2c-gpio", write_ns("lm", CURRENT), write_ns("mcp", VOLTAGE), "nsec", 1);
	ratio_row("on a controller that costs nothing", write_ns("lm_null", CURRENT), mcp_null,
		  "nsec", NO_TARGET);
	ratio_row("the same, with limits to check", write_ns("lm_limited", CURRENT), mcp_null,
		  "nsec", NO_TARGET);
	traffic("one-byte transfers, against writes", "lm", CURRENT, "writes");

	/* spi-gpio sets the data line 4 times for our control code, and 3 and 5 times for these. */
	ltc = (write_ns("ltc", "out_voltage1_raw") + write_ns("ltc", "out_voltage5_raw")) / 2;
	section("ADD8502 sysfs write, against ltc1660");
	ratio_row("on spi-gpio", write_ns("add", VOLTAGE), ltc, "nsec", 1);
	ratio_row("on a controller that costs nothing", write_ns("add_null", VOLTAGE),
		  write_ns("ltc_null", "out_voltage1_raw"), "nsec", 1);
	traffic("frames, against writes", "add", VOLTAGE, "frames");
}

void bench_reads(void)
{
	static const char * const labels[] = { "add", "lm", "isl" };

	section("Reading every attribute");
	for (int i = 0; i < 3; i++) {
		char pattern[192], text[64];
		struct chip chip;
		int edges, read = 0;
		glob_t found;

		chip_open(&chip, labels[i]);
		snprintf(pattern, sizeof(pattern), "%s/*", chip.iio);
		if (glob(pattern, 0, NULL, &found))
			die("%s has no attributes", chip.label);

		edges = model_now(&chip, "edges");
		for (size_t n = 0; n < found.gl_pathc; n++)
			read += !read_path(found.gl_pathv[n], text, sizeof(text));
		globfree(&found);

		snprintf(text, sizeof(text), "%s, %d files", strrchr(chip.driver, '/') + 1, read);
		excess_row(text, model_now(&chip, "edges") - edges, 0, "edges", 0);
	}
}

static int allocations(struct chip *chip, const char *name, const char *value)
{
	int fd = attr_fd(chip, name);

	count_allocations();
	if (pwrite(fd, value, strlen(value), 0) < 0)
		die("%s refused a write to %s", chip->label, name);

	return counted_allocations();
}

void bench_allocations(void)
{
	static const struct {
		const char *label;
		const char *writes[8][2];
	} chips[] = {
		{ "add", { { VOLTAGE, "7" }, { "hold_updates", "1" }, { "hold_updates", "0" },
			   { "out_voltage_powerdown", "1" }, { "out_voltage_powerdown", "0" } } },
		{ "lm", { { CURRENT, "7" }, { "out_voltage0_input", "7500" },
			  { "store_eeprom", "1" }, { "out_current0_powerdown", "1" },
			  { "out_current0_powerdown", "0" } } },
		{ "isl", { { CURRENT, "7" }, { "out_current0_step", "3" }, { "store_eeprom", "1" },
			   { "recall_eeprom", "1" }, { "out_current0_powerdown", "1" },
			   { "out_current0_powerdown", "0" } } },
	};
	struct chip chip;
	int sysfs_own;

	section("Allocations in the worst write, against mcp4725");
	chip_open(&chip, "mcp");
	sysfs_own = allocations(&chip, VOLTAGE, "7");
	if (!sysfs_own)
		die("the count misses the buffer that sysfs allocates");

	for (int i = 0; i < 3; i++) {
		int most = 0;

		chip_open(&chip, chips[i].label);
		for (const char * const (*w)[2] = chips[i].writes; (*w)[0]; w++) {
			int count = allocations(&chip, (*w)[0], (*w)[1]);

			most = count > most ? count : most;
		}
		excess_row(strrchr(chip.driver, '/') + 1, most, sysfs_own, "", 0);
	}
}

/* Rows are MODULE=BYTES, measured on the host. */
void bench_sizes(char **rows)
{
	puts("\nText and data");
	for (; *rows; rows++) {
		char *name = strtok(*rows, "=");

		printf("  %-20s %6s bytes\n", name, strtok(NULL, ""));
	}
}

// SPDX-License-Identifier: GPL-2.0-only

#include <unistd.h>

#include "instruments/meter.h"
#include "unit.h"

static const struct row {
	const char *command;
	const char *failure;
	double value;
	bool decibels;
} rows[] = {
	{ "printf '+1.2E-01\\r\\n'", NULL, 0.12, false },
	{ "printf 7; sleep 0.1; echo ,5 %", NULL, 7.5, false },
	{ "echo -40", NULL, 0.01, true },
	{ "echo -20 dB", NULL, 0.1, false },
	{ "sleep 3 2>/dev/null & echo 2", NULL, 2, false },
	{ "echo -40", "meter", 0, false },
	{ "echo 3 %", "meter", 0, true },
	{ "echo 4000", "meter", 0, true },
	{ "echo 1,234", "meter", 0, false },
	{ "echo 1; echo 2", "meter", 0, false },
	{ "echo ERR 12", "meter", 0, false },
	{ "true", "meter", 0, false },
	{ "printf '1\\0002'", "meter", 0, false },
	{ "yes 1", "meter", 0, false },
	{ "echo 1; exit 3", "meter", 0, false },
	{ "echo 1; kill $$", "meter", 0, false },
	{ "echo +9.9E37", "saturated", 0, false },
};

static const struct row *row;

static void reads(void)
{
	struct meter meter = {
		.command = row->command, .timeout_s = 2.5, .decibels = row->decibels,
	};
	double value = NAN, error;
	int ret = meter_read(&meter, &value, &error);

	if (row->failure)
		expect(ret && !strcmp(failure(), row->failure), "it read %g", value);
	else
		expect(!ret && near(value, row->value, NANO), "it read %g", value);
}

static void hangs(void)
{
	struct meter meter = { .command = "(sleep 1; touch survivor) | cat", .timeout_s = 0.1 };
	double value, error;

	expect(meter_read(&meter, &value, &error), "it gave a reading");
	usleep(1300000);
	expect(access("survivor", F_OK), "part of the pipeline lived on");
}

void test_meter(void)
{
	char title[96];

	for (row = rows; row < rows + ARRAY_SIZE(rows); row++) {
		snprintf(title, sizeof(title), "the meter `%s`%s %s", row->command,
			 row->decibels ? " in dB" : "", row->failure ? "is refused" : "is read");
		check(title, reads);
	}
	check("a meter that hangs is killed, all of it", hangs);
}

// SPDX-License-Identifier: GPL-2.0-only

#include <unistd.h>

#include "base/interrupt.h"
#include "base/shell.h"
#include "instruments/choose.h"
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
	{ "echo 412 mV", "meter", 0, true },
	{ "echo 4000", "meter", 0, true },
	{ "echo 1,234", "meter", 0, false },
	{ "echo 1; echo 2", "meter", 0, false },
	{ "echo ERR 12", "meter", 0, false },
	{ "true", "meter", 0, false },
	{ "printf '1\\0002'", "meter", 0, false },
	{ "yes 1", "meter", 0, false },
	{ "echo 1; exit 3", "meter", 0, false },
	{ "echo 1; kill $$", "meter", 0, false },
	{ "echo +9.9E37", NULL, INFINITY, false },
	{ "echo 'OL mV AC'", NULL, INFINITY, false },
	{ "echo 12.3 mV", NULL, 0.0123, false },
	{ "echo 1.1E-3 VAC", NULL, 0.0011, false },
	{ "echo 'P1: 12.3 mV AC AUTO'", NULL, 0.0123, false },
	{ "echo 'CH2 450\u00b5Vrms'", NULL, 0.00045, false },
	{ "echo 'flicker=2.5 max.'", NULL, 2.5, false },
	{ "echo '1.5 nits'", NULL, 1.5, false },
	{ "echo '\u221240.0 dB'", NULL, 0.01, false },
	{ "echo '-  40.0 dB'", NULL, 0.01, false },
	{ "echo '12.3 mV 60 Hz'", "meter", 0, false },
	{ "echo 4k7", "meter", 0, false },
	{ "echo 412.0 AC mV", NULL, 0.412, false },
	{ "echo 0.L", NULL, INFINITY, false },
	{ "echo P1: nan V AC", NULL, INFINITY, false },
	{ "echo P1: 12.3 mV AC HOLD", "meter", 0, false },
	{ "echo 30.0 Hz", "meter", 0, false },
	{ "echo -inf dB", "meter", 0, false },
};

static const struct row *row;

/* Return: its result. Over range reads as infinity. */
static int read_meter(const char *command, bool decibels, const char *timeout, double *value)
{
	struct options options = {
		.values[OPT_METER] = command,
		.values[OPT_DB] = decibels ? "" : NULL,
		.values[OPT_TIMEOUT] = timeout,
	};
	struct instrument *meter = instrument_open(&options, NAN);
	struct measurement m;
	int ret = instrument_read(meter, &READING_ALONE, &m);

	*value = is_over_range(&m) ? INFINITY : m.flicker;
	instrument_close(meter);

	return ret;
}

static void reads(void)
{
	double value;
	int ret = read_meter(row->command, row->decibels, "2.5", &value);

	if (row->failure)
		expect(ret && !strcmp(failure_word(failure()), row->failure), "it read %g", value);
	else
		expect(!ret && (value == row->value || near(value, row->value, NANO)),
		       "it read %g", value);
}

static void hangs(void)
{
	double value;

	expect(read_meter("(sleep 1; touch survivor) | cat", false, "0.1", &value), "it was read");
	usleep(1300000);
	expect(access("survivor", F_OK), "part of the pipeline lived on");
}

/* Return: the seconds that @text took to fail. It may send Ctrl-C, to $PPID. */
static double run_until_ended(const char *text, double timeout_s, double grace_s)
{
	const struct shell_command command = {
		.text = text,
		.failure = FAIL_KNOB,
		.title = "The command",
		.result = "result",
		.timeout_s = timeout_s,
		.grace_s = grace_s,
	};
	double began = seconds_now();

	interrupt_catch();
	expect(shell_run(&command, NULL), "it succeeded");

	return seconds_now() - began;
}

/* The outer shell dies at once. The inner one needs longer than a meter would get. */
static void finishes_its_write(void)
{
	const char *store = "(trap 'sleep 1; : >written; exit' TERM; sleep 60 & wait); :";
	double seconds = run_until_ended(store, 1, 30);

	expect(!access("written", F_OK), "it was killed in mid-write");
	expect(failure() == FAIL_KNOB, "the failure is %s", failure_word(failure()));
	expect(seconds < 30, "the wait went on after its end");
}

static void cleans_up(void)
{
	run_until_ended("trap ': >released; exit' TERM; sleep 60 & kill -INT $PPID; wait", 60, 0);
	expect(!access("released", F_OK), "it got no SIGTERM");
}

static void ignores_sigterm(void)
{
	double seconds = run_until_ended("trap '' TERM; kill -INT $PPID; sleep 60", 60, 0);

	expect(failure() == FAIL_INTERRUPTED, "the failure is %s", failure_word(failure()));
	expect(seconds < 1, "it took %g s", seconds);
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
	check("a command that is out of time may finish its write", finishes_its_write);
	check("a command may clean up after Ctrl-C", cleans_up);
	check("a command that ignores SIGTERM still ends within 1 s of Ctrl-C", ignores_sigterm);
}

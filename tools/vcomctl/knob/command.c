// SPDX-License-Identifier: GPL-2.0-only
/* A shell command as a knob: any VCOM setting that is not on one of our chips */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "base/shell.h"
#include "knob/kinds.h"

#define MAX_CODE	65535
#define STORE_TIMEOUT_S	120
#define STORE_GRACE_S	10

/* The code is never part of the command's text, so no quoting can go wrong. */
static int run(const struct knob *knob, struct shell_command command)
{
	char code[16];
	int ret;

	snprintf(code, sizeof(code), "%d", knob->code);
	if (setenv("VCOMCTL_CODE", code, 1))
		return fail(FAIL_SYSTEM, "Out of memory.");

	command.failure = FAIL_KNOB;
	command.result = "result";
	ret = shell_run(&command, NULL);
	unsetenv("VCOMCTL_CODE");

	return ret;
}

static int set(struct knob *knob, int code, bool must_finish)
{
	char title[48];

	knob->code = code;
	snprintf(title, sizeof(title), "The --knob command, for code %d,", code);

	return run(knob, (struct shell_command) {
		.text = knob->command.turn,
		.title = title,
		.timeout_s = knob->command.timeout_s,
		.must_finish = must_finish,
	});
}

static int turn(struct knob *knob, int code)
{
	return set(knob, code, false);
}

static int restore(struct knob *knob)
{
	return set(knob, knob->start, true);
}

static int survey(struct knob *knob)
{
	knob->start = knob->command.start;

	return 0;
}

static int power_down(struct knob *knob, bool *refused)
{
	(void)knob;
	*refused = false;

	return 0;
}

static int require_store(const struct knob *knob)
{
	return knob->command.store ? 0 : fail(FAIL_USAGE,
					      "With --knob, --store needs --knob-store.");
}

/* An EEPROM must not be left half programmed. */
static int program(struct knob *knob)
{
	return run(knob, (struct shell_command) {
		.text = knob->command.store,
		.title = "The --knob-store command",
		.timeout_s = fmax(knob->command.timeout_s, STORE_TIMEOUT_S),
		.grace_s = STORE_GRACE_S,
		.must_finish = true,
	});
}

static void advise(const struct knob *knob, bool verifies, bool in_shift)
{
	if (verifies && in_shift)
		note("Warning: every panel is judged at --knob-start, code %d, and left there.\n",
		     knob->command.start);
}

static const struct knob_ops command_knob = {
	.survey = survey,
	.meet = knob_survey,
	.wake = knob_survey,
	.power_down = power_down,
	.turn = turn,
	.restore = restore,
	.require_store = require_store,
	.store = program,
	.advise = advise,
	.start_is_assumed = true,
};

/* Decimal, or hexadecimal as datasheets have it. Return: what follows it, or NULL. */
static const char *read_code(const char *text, int *code)
{
	bool hex = !strncasecmp(text, "0x", 2);
	const char *digits = text + (hex ? 2 : 0);
	size_t len = strspn(digits, hex ? "0123456789abcdefABCDEF" : "0123456789");
	unsigned long value = strtoul(digits, NULL, hex ? 16 : 10);

	*code = value;

	return len && value <= MAX_CODE ? digits + len : NULL;
}

static int read_codes(struct knob *knob, const char *range, const char *start)
{
	const char *rest = read_code(range, &knob->first);

	rest = rest && !strncmp(rest, "..", 2) ? read_code(rest + 2, &knob->last) : NULL;
	if (!rest || *rest || knob->last - knob->first < 2)
		return fail(FAIL_USAGE,
			    "--knob-codes '%s' is not like 0..127: at least 3 codes, rising, and none above %d.",
			    range, MAX_CODE);

	rest = read_code(start, &knob->command.start);
	if (!rest || *rest || knob->command.start < knob->first || knob->command.start > knob->last)
		return fail(FAIL_USAGE, "--knob-start '%s' is not one of the codes %s.", start,
			    range);

	return 0;
}

int command_knob_open(struct knob *knob, const struct options *options)
{
	const struct device device = { .title = "knob", .chip = "command" };
	const char * const *values = options->values;

	knob_init(knob, &command_knob, &device);
	knob->command.turn = values[OPT_KNOB];
	knob->command.store = values[OPT_KNOB_STORE];

	if (options->count || values[OPT_DEVICE])
		return fail(FAIL_USAGE, "--knob takes the place of a device, so name none.");
	if (!values[OPT_KNOB_CODES] || !values[OPT_KNOB_START])
		return fail(FAIL_USAGE, "--knob needs --knob-codes and --knob-start.");
	if (read_codes(knob, values[OPT_KNOB_CODES], values[OPT_KNOB_START]))
		return -1;

	return option_timeout(options, &knob->command.timeout_s);
}

// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl calibrate, and vcomctl verify */

#include <string.h>

#include "base/report.h"
#include "commands/commands.h"
#include "log/serial-number.h"
#include "procedure/calibration.h"

static void say_result(const struct calibration *c)
{
	const struct log_row *row = &c->row;

	say("%s: least flicker at %s", row->device, knob_text(&c->knob));
	measurement_say_figures(&c->light.mean);
	say(". ");
	if (!row->stored)
		say("Set, but not stored.\n");
	else
		say("Stored.%s\n", row->verified == ANSWER_YES ? "" : " Not verified.");
}

static void say_pass(const struct calibration *c)
{
	say("%s: PASS", c->row.device);
	measurement_say_figures(&c->light.mean);
	say(", within the limit of %s.\n", c->light.limit.text);
}

static int read_serial(const char *given, char serial[SERIAL_SIZE])
{
	const char *problem = serial_number_from(given, strlen(given), serial);

	return problem ? fail(FAIL_USAGE, "--serial %s.", problem) : 0;
}

static int run_one_panel(const struct options *options, bool verifies)
{
	static struct calibration c;
	const char *given = options->values[OPT_SERIAL];
	char serial[SERIAL_SIZE];
	int ret;

	if (given && read_serial(given, serial))
		return -1;

	c.verifies = verifies;
	ret = calibration_open(&c, options);
	if (!ret)
		ret = calibration_run(&c, given ? serial : NULL);
	if (!ret && verifies)
		say_pass(&c);
	else if (!ret)
		say_result(&c);
	calibration_close(&c);

	return ret;
}

int command_calibrate(const struct options *options)
{
	return run_one_panel(options, false);
}

int command_verify(const struct options *options)
{
	return run_one_panel(options, true);
}

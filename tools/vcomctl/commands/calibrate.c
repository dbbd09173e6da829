// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl calibrate */

#include <string.h>

#include "base/report.h"
#include "commands/commands.h"
#include "log/serial-number.h"
#include "procedure/calibration.h"

static void say_result(const struct calibration *c)
{
	const struct log_row *row = &c->row;

	say("%s: least flicker at %s", row->device, knob_text(&c->knob));
	measurement_say_figures(&c->last);
	say(". ");
	if (c->knob.ops->say_how_to_keep)
		c->knob.ops->say_how_to_keep(&c->knob);
	else if (!row->stored)
		say("Set, but not stored.\n");
	else
		say("Stored.%s\n", row->verified == ANSWER_YES ? "" : " Not verified.");
}

static int read_serial(const char *given, char serial[SERIAL_SIZE])
{
	const char *problem = serial_number_from(given, strlen(given), serial);

	return problem ? fail("usage", "--serial %s.", problem) : 0;
}

int command_calibrate(const struct options *options)
{
	static struct calibration c;
	const char *given = options->values[OPT_SERIAL];
	char serial[SERIAL_SIZE];
	int ret;

	if (given && read_serial(given, serial))
		return -1;

	ret = calibration_open(&c, options);
	if (!ret)
		ret = calibration_run(&c, given ? serial : NULL);
	if (!ret)
		say_result(&c);
	calibration_close(&c);

	return ret;
}

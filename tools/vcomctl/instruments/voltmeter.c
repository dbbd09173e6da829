// SPDX-License-Identifier: GPL-2.0-only
/* A voltmeter: a command that prints volts, or a person who types them */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "input/keys.h"
#include "instruments/instrument.h"
#include "instruments/voltmeter.h"

/* No chip takes a supply of more than 19 V, and a meter's zero may be a little off. */
#define MOST_VOLTS	25
#define LEAST_VOLTS	(-0.1)

int voltmeter_open(struct voltmeter *voltmeter, const struct options *options)
{
	const char *command = options->values[OPT_METER];

	*voltmeter = (struct voltmeter) {
		.meter.command = command,
		.meter.decimal_comma = options->values[OPT_DECIMAL_COMMA],
		.settle_s = command ? 0.5 : 0,
		.digit_mv = INFINITY,
	};
	if (!command)
		return options_refuse(options, VOLTMETER_OPTIONS, "needs --meter");

	return instrument_read_times(options, &voltmeter->settle_s, &voltmeter->meter.timeout_s);
}

/* Return: whether it can be a chip's output. If not, &readout.problem says why. */
static bool is_dc_volts(struct readout *readout)
{
	const struct word *unit = &readout->unit;
	size_t size = sizeof(readout->problem);
	char *problem = readout->problem;

	if (unit->quantity && unit->quantity != QUANTITY_VOLTS)
		snprintf(problem, size, "is in %s, not in volts: set the meter to DC volts",
			 unit->text);
	else if (readout->mode.mode == MODE_AC)
		snprintf(problem, size, "was taken in %s mode: set the meter to DC volts",
			 readout->mode.text);
	else if (readout->unreadable)
		snprintf(problem, size, "is over range or unreadable: set the meter to 20 V DC");
	else if (readout->over)
		snprintf(problem, size, "is over range: set the meter to 20 V DC");
	else if (readout->value < LEAST_VOLTS)
		snprintf(problem, size, "is negative: swap the meter's leads");
	else if (readout->value > MOST_VOLTS)
		snprintf(problem, size,
			 "is more than any of these chips gives: add mV if it is in millivolts");
	else
		return true;

	return false;
}

static int read_command(struct voltmeter *voltmeter, struct readout *readout)
{
	if (setenv("VCOMCTL_PIN", voltmeter->pin, 1))
		return fail(FAIL_SYSTEM, "Out of memory.");
	if (meter_command_read(&voltmeter->meter, readout))
		return -1;
	if (!is_dc_volts(readout))
		return fail(FAIL_METER, "The meter's reading '%s' %s.", voltmeter->meter.printed,
			    readout->problem);

	return 0;
}

/* A person may write 7V478 or 7 478 mV, as no meter does, or copy all that the meter shows. */
static bool parse_typed(const char *line, struct readout *readout)
{
	/* No one means thousands of volts, so 7,478 has a decimal comma. */
	unsigned int comma = strcasestr(line, "mv") ? 0 : DECIMAL_COMMA;
	struct number number;

	if (!number_parse(line, UNIT_VOLTS | comma, &number))
		*readout = (struct readout) {
			.value = number.value,
			.resolution = number.resolution,
		};
	else if (!readout_parse(line, comma, readout))
		return false;

	return is_dc_volts(readout);
}

static int read_typed(const char *pin, const char *setting, struct readout *readout)
{
	char line[LONGEST_REPLY];

	for (;;) {
		bool taken;

		note("Volts on %s, %s: ", pin, setting);
		if (keys_read_line(line, sizeof(line)))
			return -1;

		taken = parse_typed(line, readout);
		if (!isatty(STDIN_FILENO))
			note("%s\n", taken ? line : "");
		if (taken)
			return 0;
		if (!isatty(STDIN_FILENO))
			return fail(FAIL_METER, "The reading '%.60s' %s.", line, readout->problem);

		note("That %s. Type it like 7.478 or 7478mV.\n", readout->problem);
	}
}

/* Without a terminal, the command must switch the meter to $VCOMCTL_PIN by itself. */
static int move_probe(struct voltmeter *voltmeter, const char *pin)
{
	bool moves = voltmeter->pin && strcmp(pin, voltmeter->pin);
	char line[8];

	voltmeter->pin = pin;
	if (!moves || !isatty(STDIN_FILENO))
		return 0;

	note("Move the meter's red lead to %s%s\n", pin,
	     voltmeter->meter.command ? ", and press Enter." : ".");

	return voltmeter->meter.command ? keys_read_line(line, sizeof(line)) : 0;
}

int voltmeter_read(struct voltmeter *voltmeter, const char *pin, const char *setting, double *mv)
{
	struct readout readout;
	int ret;

	if (move_probe(voltmeter, pin))
		return -1;
	if (interrupt_sleep(voltmeter->settle_s))
		return -1;

	if (voltmeter->meter.command)
		ret = read_command(voltmeter, &readout);
	else
		ret = read_typed(pin, setting, &readout);
	if (ret)
		return -1;

	/* Zeros at the end are often left out. */
	voltmeter->digit_mv = fmin(voltmeter->digit_mv, readout.resolution * 1000);
	voltmeter->last_digit_mv = readout.resolution * 1000;
	*mv = readout.value * 1000;

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* A voltmeter: a command that prints volts, or a person who types them */

#include <math.h>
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
		.meter.timeout_s = 10,
		.meter.decimal_comma = options->values[OPT_DECIMAL_COMMA],
		.settle_s = command ? 0.5 : 0,
		.digit_mv = INFINITY,
	};
	if (!command)
		return options_refuse(options, VOLTMETER_OPTIONS, "needs --meter");

	return instrument_read_times(options, &voltmeter->settle_s, &voltmeter->meter.timeout_s);
}

/* Return: NULL, or the rest of a sentence about the reading. */
static const char *check_volts(const struct number *number)
{
	if (number->value < LEAST_VOLTS)
		return "is negative: swap the meter's leads";
	if (number->value > MOST_VOLTS)
		return "is more than any of these chips gives: add mV if it is in millivolts";

	return NULL;
}

static int read_command(struct voltmeter *voltmeter, struct number *number)
{
	struct readout readout;
	const char *problem;

	if (setenv("VCOMCTL_PIN", voltmeter->pin, 1))
		return fail("system", "Out of memory.");
	if (meter_command_read(&voltmeter->meter, &readout))
		return -1;

	*number = readout.number;
	if (readout.over)
		problem = "is over range: set the meter to 20 V DC";
	else if (number->unit)
		problem = "is not in volts";
	else
		problem = check_volts(number);

	if (problem)
		return fail("meter", "The meter's reading '%s' %s.", voltmeter->meter.printed,
			    problem);

	return 0;
}

static int read_typed(const char *pin, const char *setting, struct number *number)
{
	char line[64];

	for (;;) {
		const char *problem;
		unsigned int comma;

		note("Volts on %s, %s: ", pin, setting);
		if (keys_read_line(line, sizeof(line)))
			return -1;

		/* No one means thousands of volts, so 7,478 has a decimal comma. */
		comma = strcasestr(line, "mv") ? 0 : DECIMAL_COMMA;
		problem = number_parse(line, UNIT_VOLTS | comma, number);
		if (!problem)
			problem = check_volts(number);
		if (!isatty(STDIN_FILENO))
			note("%s\n", problem ? "" : line);
		if (!problem)
			return 0;
		if (!isatty(STDIN_FILENO))
			return fail("meter", "The reading '%s' %s.", line, problem);

		note("That %s. Type it like 7.478 or 7478mV.\n", problem);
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
	struct number number;
	int ret;

	if (move_probe(voltmeter, pin))
		return -1;
	if (interrupt_sleep(voltmeter->settle_s))
		return -1;

	if (voltmeter->meter.command)
		ret = read_command(voltmeter, &number);
	else
		ret = read_typed(pin, setting, &number);
	if (ret)
		return -1;

	/* Zeros at the end are often left out. */
	voltmeter->digit_mv = fmin(voltmeter->digit_mv, number.resolution * 1000);
	*mv = number.value * 1000;

	return 0;
}

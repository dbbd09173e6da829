/* SPDX-License-Identifier: GPL-2.0-only */
/* A voltmeter: a command that prints volts, or a person who types them */

#ifndef VOLTMETER_H
#define VOLTMETER_H

#include "instruments/meter-command.h"
#include "options/options.h"

#define VOLTMETER_OPTIONS	(OPTION(OPT_METER) | OPTION(OPT_DECIMAL_COMMA) | \
				 OPTION_SPAN(OPT_SETTLE, OPT_TIMEOUT))

struct voltmeter {
	struct meter_command meter;	/* its command is NULL if readings are typed */
	double settle_s;
	const char *pin;		/* where its probe is */
	double digit_mv;		/* one in its last digit, at the finest so far */
	double last_digit_mv;		/* the same, of the last reading alone */
};

int voltmeter_open(struct voltmeter *voltmeter, const struct options *options);
/* @pin is "vcom", or "v0" to "v4". @setting says what the chip has been set to. */
int voltmeter_read(struct voltmeter *voltmeter, const char *pin, const char *setting, double *mv);

#endif

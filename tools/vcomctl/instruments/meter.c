// SPDX-License-Identifier: GPL-2.0-only
/* Flicker readings from a command that prints one */

#include <math.h>
#include <stdlib.h>

#include "base/report.h"
#include "instruments/kinds.h"
#include "instruments/meter-command.h"

#define MAX_DECIBELS	300

struct meter {
	struct instrument instrument;	/* first */
	struct meter_command command;
	bool decibels;
};

/* No flicker is negative, and no level is that far from 0 dB. */
static bool is_beyond_any_reading(const struct meter *meter, const struct number *number)
{
	if (meter->decibels || number->unit == UNIT_DECIBELS)
		return number->value > MAX_DECIBELS;

	return number->value < -MAX_DECIBELS;
}

static int meter_read(struct instrument *instrument, const struct move *move, struct measurement *m)
{
	struct meter *meter = (struct meter *)instrument;
	const char *printed = meter->command.printed;
	struct readout readout;
	struct number *number = &readout.number;

	if (meter_command_read(&meter->command, &readout))
		return -1;

	/* A lone reading has no others that would show it to be a mark. */
	m->over = readout.over || (move && is_beyond_any_reading(meter, number));
	if (m->over)
		return 0;

	m->flicker = number->value;
	m->error = number->resolution / sqrt(12);
	if (meter->decibels || number->unit == UNIT_DECIBELS) {
		if (fabs(number->value) > MAX_DECIBELS || number->unit == UNIT_PERCENT)
			return fail("meter", "The meter's reading '%s' is no level in decibels.",
				    printed);
		m->flicker = pow(10, number->value / 20);
		m->error *= m->flicker * M_LN10 / 20;
		m->figures.jeita_db = readout.referenced ? NAN : number->value;
	} else if (number->value < 0) {
		return fail("meter",
			    "The meter's reading '%s' is negative. If it is in decibels, give --db.",
			    printed);
	} else if (number->unit == UNIT_PERCENT) {
		measurement_set_contrast(m, number->value, meter->instrument.frame_rate);
	}

	return 0;
}

static void meter_close(struct instrument *instrument)
{
	free(instrument);
}

struct instrument *meter_open(const struct instrument *common, const struct options *options)
{
	struct meter *meter = allocate(sizeof(*meter));

	if (!meter)
		return NULL;

	*meter = (struct meter) {
		.instrument = *common,
		.command.command = options->values[OPT_METER],
		.command.timeout_s = common->timeout_s,
		.command.decimal_comma = options->values[OPT_DECIMAL_COMMA],
		.decibels = options->values[OPT_DB],
	};
	meter->instrument.name = "meter";
	meter->instrument.has_own_mark = true;
	meter->instrument.read = meter_read;
	meter->instrument.close = meter_close;

	return &meter->instrument;
}

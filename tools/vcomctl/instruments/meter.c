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

/* Decibels of a volt or a milliwatt, and so no flicker ratio */
static bool is_level(enum quantity quantity)
{
	return quantity == QUANTITY_DBV || quantity == QUANTITY_DBM ||
	       quantity == QUANTITY_OTHER_LEVEL;
}

static bool is_in_decibels(const struct meter *meter, const struct readout *readout)
{
	return meter->decibels || readout->unit.quantity == QUANTITY_DECIBELS ||
	       is_level(readout->unit.quantity);
}

/* No flicker is negative, and no level is that far from 0 dB. */
static bool is_beyond_any_reading(const struct meter *meter, const struct readout *readout)
{
	if (is_in_decibels(meter, readout))
		return readout->value > MAX_DECIBELS;

	return readout->value < -MAX_DECIBELS;
}

static int meter_read(struct instrument *instrument, const struct move *move, struct measurement *m)
{
	struct meter *meter = (struct meter *)instrument;
	const char *printed = meter->command.printed;
	struct readout readout;
	enum quantity quantity;

	if (meter_command_read(&meter->command, &readout))
		return -1;

	quantity = readout.unit.quantity;
	if (quantity == QUANTITY_UNRELATED)
		return fail("meter",
			    "The meter's reading '%s' is in %s, which is no measure of flicker. Set the meter to another function.",
			    printed, readout.unit.text);

	/* It is the level of no signal at all, and so the opposite of an overload. */
	if (is_in_decibels(meter, &readout) && readout.value == -INFINITY)
		return fail("meter",
			    "The meter's reading '%s' shows no signal at all. Check that it faces a lit panel.",
			    printed);

	/* A lone reading has no others that would show it to be a mark. */
	m->over = readout.over || (move && is_beyond_any_reading(meter, &readout));
	if (m->over)
		return 0;

	m->flicker = readout.value;
	m->error = readout.resolution / sqrt(12);
	if (is_in_decibels(meter, &readout)) {
		if (fabs(readout.value) > MAX_DECIBELS || quantity == QUANTITY_PERCENT)
			return fail("meter", "The meter's reading '%s' is no level in decibels.",
				    printed);
		m->flicker = pow(10, readout.value / 20);
		m->error *= m->flicker * M_LN10 / 20;
		m->figures.jeita_db = is_level(quantity) ? NAN : readout.value;
	} else if (readout.value < 0) {
		return fail("meter",
			    "The meter's reading '%s' is negative. If it is in decibels, give --db.",
			    printed);
	} else if (quantity == QUANTITY_PERCENT) {
		measurement_set_contrast(m, readout.value, meter->instrument.frame_rate);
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

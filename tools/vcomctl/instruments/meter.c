// SPDX-License-Identifier: GPL-2.0-only
/* Flicker readings from a command that prints one */

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "instruments/kinds.h"
#include "instruments/meter-command.h"

#define MAX_DECIBELS	300
/* A meter's own mark for over range is 99.9 or more, and may come without the unit. */
#define LEAST_MARK	99

struct meter {
	struct instrument instrument;	/* first */
	struct meter_command command;
	bool decibels;

	/* The first reading that was in range; the others must be of the same kind. */
	bool has_first;
	enum quantity quantity;
	enum mode mode;
	char first[PRINTED_SIZE];
};

/* Decibels of a volt or a milliwatt, and so no flicker ratio */
static bool is_level(enum quantity quantity)
{
	return quantity == QUANTITY_DBV || quantity == QUANTITY_DBM ||
	       quantity == QUANTITY_OTHER_LEVEL;
}

static bool is_decibels(enum quantity quantity)
{
	return quantity == QUANTITY_DECIBELS || is_level(quantity);
}

static bool is_in_decibels(const struct meter *meter, const struct readout *readout)
{
	return meter->decibels || is_decibels(readout->unit.quantity);
}

/* No flicker is negative, and no level is that far from 0 dB. */
static bool is_beyond_any_reading(const struct meter *meter, const struct readout *readout)
{
	if (is_in_decibels(meter, readout))
		return readout->value > MAX_DECIBELS;

	return readout->value < -MAX_DECIBELS;
}

static bool may_be_mark(const struct readout *readout)
{
	return !*readout->unit.text && !readout->unit.power && fabs(readout->value) >= LEAST_MARK;
}

static bool is_mark(const struct meter *meter, const struct readout *readout)
{
	if (may_be_mark(readout) && meter->quantity && !meter->decibels)
		return true;

	return is_beyond_any_reading(meter, readout);
}

/* Readings can be compared only if nobody has turned the meter's dial between them. */
static int require_same_kind(struct meter *meter, const struct readout *readout)
{
	enum quantity quantity = readout->unit.quantity;
	enum mode mode = readout->mode.mode;

	if (meter->decibels && !quantity)
		quantity = QUANTITY_DECIBELS;

	if (!meter->has_first) {
		meter->has_first = true;
		meter->quantity = quantity;
		meter->mode = mode;
		memcpy(meter->first, meter->command.printed, PRINTED_SIZE);
	}
	if (quantity == meter->quantity && mode == meter->mode)
		return 0;

	return fail(FAIL_METER,
		    "The meter's unit or mode has changed: it printed '%s', and now '%s'. Keep it on one function.",
		    meter->first, meter->command.printed);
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
		return fail(FAIL_METER,
			    "The meter's reading '%s' is in %s, which is not a unit of flicker. Set the meter to another function.",
			    printed, readout.unit.text);

	/* It is the level of no signal at all, and so the opposite of an overload. */
	if (is_in_decibels(meter, &readout) && readout.value == -INFINITY)
		return fail(FAIL_METER,
			    "The meter's reading '%s' shows no signal at all. Check that it faces a lit panel.",
			    printed);

	/* It is most likely over range, but could be anything. */
	if (readout.unreadable) {
		m->high = INFINITY;
		instrument->suspect = "The meter has printed nan: choose a range that shows more.";
		return 0;
	}

	/* A lone reading has no others that would show it to be a mark. */
	if (readout.over || (!move->is_alone && is_mark(meter, &readout))) {
		measurement_set_beyond_meter(m);
		return 0;
	}
	if (!move->is_alone && !may_be_mark(&readout) && require_same_kind(meter, &readout))
		return -1;

	measurement_set(m, readout.value, readout.resolution);
	if (is_in_decibels(meter, &readout)) {
		if (fabs(readout.value) > MAX_DECIBELS || (quantity && !is_decibels(quantity)))
			return fail(FAIL_METER,
				    "The meter's reading '%s' is not a level in decibels.",
				    printed);
		m->flicker = pow(10, readout.value / 20);
		m->low = m->flicker / pow(10, readout.resolution / 2 / 20);
		m->high = m->flicker * pow(10, readout.resolution / 2 / 20);
		m->figures.jeita_db = is_level(quantity) ? NAN : readout.value;
	} else if (readout.value < 0) {
		return fail(FAIL_METER,
			    "The meter's reading '%s' is negative. If it is in decibels, give --db.",
			    printed);
	} else if (quantity == QUANTITY_PERCENT) {
		measurement_set_contrast(m, meter->instrument.frame_rate);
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
	meter->instrument.failure = FAIL_METER;
	meter->instrument.has_own_mark = true;
	meter->instrument.read = meter_read;
	meter->instrument.close = meter_close;

	return &meter->instrument;
}

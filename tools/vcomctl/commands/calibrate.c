// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl calibrate: check all that can be checked, search, then store or put back */

#include <math.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "chips/knob.h"
#include "commands/commands.h"
#include "commands/manual.h"
#include "commands/plot.h"
#include "commands/show.h"
#include "instruments/meter.h"
#include "instruments/sensor.h"
#include "text/log.h"
#include "text/number.h"

#define SENSOR_OPTIONS	OPTION_SPAN(OPT_SENSOR, OPT_SAMPLE_RATE)
#define METER_OPTIONS	OPTION_SPAN(OPT_METER, OPT_DECIMAL_COMMA)
#define SEARCH_OPTIONS	OPTION_SPAN(OPT_SETTLE, OPT_MAX_READINGS)

struct calibration {
	const char * const *values;
	double settle_s;
	struct device device;
	struct knob knob;
	struct sensor sensor;
	struct meter meter;
	struct search search;
	bool found, stored;
};

static int read_options(struct calibration *c, const struct options *options)
{
	const char * const *values = options->values;
	int ret;

	if (values[OPT_MANUAL])
		ret = options_refuse(options, SENSOR_OPTIONS | METER_OPTIONS | SEARCH_OPTIONS,
				     "does not go with --manual");
	else if (values[OPT_METER])
		ret = options_refuse(options, SENSOR_OPTIONS, "does not go with --meter");
	else
		ret = options_refuse(options, METER_OPTIONS, "needs --meter");

	c->values = values;
	c->settle_s = 0.2;
	c->search.tolerance = 1;
	c->search.max_readings = SEARCH_USUAL_READINGS;
	c->meter = (struct meter) {
		.command = values[OPT_METER],
		.timeout_s = 10,
		.decibels = values[OPT_DB],
		.decimal_comma = values[OPT_DECIMAL_COMMA],
	};

	return ret ||
	       (!values[OPT_LOG] && options_refuse(options, 1U << OPT_SERIAL, "needs --log")) ||
	       (values[OPT_SERIAL] && log_check_serial(values[OPT_SERIAL])) ||
	       option_number(options, OPT_SETTLE, UNIT_SECONDS, 0, 30, &c->settle_s) ||
	       option_number(options, OPT_TIMEOUT, UNIT_SECONDS, 0.1, 600, &c->meter.timeout_s) ||
	       option_integer(options, OPT_TOLERANCE, 1, 50, &c->search.tolerance) ||
	       option_integer(options, OPT_MAX_READINGS, 8, SEARCH_MAX_READINGS,
			      &c->search.max_readings) ? -1 : 0;
}

static const char *method(const struct calibration *c)
{
	return c->values[OPT_MANUAL] ? "manual" : c->meter.command ? "meter" : "sensor";
}

static int take_reading(struct calibration *c)
{
	struct search *search = &c->search;
	double value, error;

	if (interrupt_check() || knob_turn(&c->knob, search->code) || interrupt_sleep(c->settle_s))
		return -1;
	if (c->meter.command ? meter_read(&c->meter, &value, &error) :
			       sensor_read(&c->sensor, &value, &error))
		return -1;

	note("%3d  %-30s flicker %.4g%s\n", search->count + 1, knob_text(&c->knob), value,
	     search->state == SEARCH_CONFIRM ? "  (to confirm)" : "");
	search_add(search, value, error);

	return 0;
}

static int run_search(struct calibration *c)
{
	struct search *search = &c->search;
	bool higher;

	search->first = c->knob.first;
	search->last = c->knob.last;
	search_start(search);
	while (search->state == SEARCH_READ || search->state == SEARCH_CONFIRM)
		if (take_reading(c))
			return -1;

	plot_search(search);
	switch (search->state) {
	case SEARCH_FLAT:
		return fail("no_signal",
			    "There is no flicker signal: the readings do not follow VCOM. Check that the panel shows the pattern for its inversion scheme, and that the %s faces it%s.",
			    method(c), c->meter.command ? "" : " and --frame-rate is right");
	case SEARCH_OUTSIDE:
		higher = (search->code == search->last) == c->device.grayscale;
		return fail("outside_range",
			    "The minimum is outside the range: this panel needs a %s voltage than the board allows.",
			    higher ? "higher" : "lower");
	case SEARCH_NOISY:
		return fail("noisy",
			    "%d readings were too noisy to place the minimum. Steady the %s, or raise --max-readings or --tolerance.",
			    search->count, method(c));
	default:
		return 0;
	}
}

static int find_and_store(struct calibration *c)
{
	if (c->values[OPT_MANUAL] ? manual_calibrate(&c->knob) : run_search(c))
		return -1;

	/* The last moment at which Ctrl-C counts */
	if (interrupt_check())
		return -1;

	c->found = true;
	if (c->values[OPT_STORE] && device_write(&c->device, NULL, "store_eeprom", 1))
		return -1;
	c->stored = c->values[OPT_STORE];

	return 0;
}

static void put_back(struct calibration *c)
{
	const char *eeprom = c->found ? "The store did not succeed" : "Nothing was stored";

	if (knob_restore(&c->knob))
		fail("restore", "%s, and the starting output could NOT be put back.", eeprom);
	else if (c->knob.start == KNOB_UNKNOWN)
		fail("restore", "%s, and the output is back at the EEPROM's value.", eeprom);
	else
		fail("restore", "%s, and the starting output is back.", eeprom);
}

static struct log_row summarise(const struct calibration *c)
{
	const struct search *search = &c->search;

	return (struct log_row) {
		.time = time(NULL),
		.serial = c->values[OPT_SERIAL],
		.device = c->device.title,
		.chip = c->device.chip,
		.method = method(c),
		.result = failure() ? failure() : "ok",
		.start_code = c->knob.start == KNOB_UNKNOWN ? NAN : c->knob.start,
		.code = c->found ? c->knob.code : NAN,
		.code_a = c->found && c->device.grayscale ? c->knob.code + c->knob.span : NAN,
		.vcom_mv = c->found ? c->knob.mv : NAN,
		.flicker = c->found && search->count ?
			   search->readings[search->count - 1].value : NAN,
		.readings = search->count,
		.stored = c->stored,
	};
}

static void report(const struct calibration *c, const struct log_row *row)
{
	const struct search *search = &c->search;

	show_identity(&c->device);
	json_text("method", row->method);
	json_text("result", row->result);
	json_number("start_code", row->start_code);
	json_number("code", row->code);
	json_number("code_a", row->code_a);
	json_number("vcom_mv", row->vcom_mv);
	json_number("flicker", row->flicker);
	json_bool("stored", row->stored);
	json_open("readings", '[');
	for (int i = 0; i < search->count; i++) {
		json_open(NULL, '{');
		json_number("code", search->readings[i].code);
		json_number("flicker", search->readings[i].value);
		json_close();
	}
	json_close();

	if (failure())
		return;

	say("%s: least flicker at %s. ", row->device, knob_text(&c->knob));
	if (c->device.grayscale)
		say("To keep it: adi,initial-codes = <%.0f %.0f>;\n", row->code_a, row->code);
	else
		say("%s\n", c->stored ? "Stored." : "Set, but not stored.");
}

static int calibrate(struct calibration *c)
{
	const char *log = c->values[OPT_LOG];
	struct log_row row;
	int ret;

	if (log && log_prepare(log))
		return -1;

	interrupt_catch();
	ret = find_and_store(c);
	row = summarise(c);
	if (ret)
		put_back(c);

	report(c, &row);
	if (log && log_append(log, &row))
		ret = ret ? ret : fail("log", "The panel itself was calibrated%s.",
				       c->stored ? ", and its value stored" : "");

	return ret;
}

int command_calibrate(const struct options *options)
{
	static struct calibration c;
	bool by_sensor = !options->values[OPT_METER] && !options->values[OPT_MANUAL];
	int ret;

	if (read_options(&c, options) ||
	    device_open(&c.device, options, options->count ? options->words[0] : NULL))
		return -1;

	ret = (c.values[OPT_STORE] && device_require_store(&c.device)) ||
	      knob_open(&c.knob, &c.device) ||
	      (by_sensor && sensor_open(&c.sensor, options, c.meter.timeout_s)) ||
	      calibrate(&c) ? -1 : 0;

	sensor_close(&c.sensor);
	device_close(&c.device);

	return ret;
}

// SPDX-License-Identifier: GPL-2.0-only
/* One panel after another: meet its chip, search, judge, store or put back, and log */

#include <math.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "chips/describe.h"
#include "procedure/by-eye.h"
#include "procedure/by-light.h"

#define SEARCH_OPTIONS	OPTION_SPAN(OPT_TOLERANCE, OPT_MAX_FLICKER)

static int read_options(struct calibration *c, const struct options *options)
{
	const char * const *values = options->values;

	c->values = values;
	c->search.tolerance = 1;
	c->search.max_readings = SEARCH_USUAL_READINGS;

	if (equipment_check_options(&c->equipment, options))
		return -1;
	if (limit_read(&c->limit, values[OPT_MAX_FLICKER]))
		return -1;
	if (values[OPT_MANUAL] &&
	    options_refuse(options, SEARCH_OPTIONS, "does not go with --manual"))
		return -1;
	if (!values[OPT_LOG] && options_refuse(options, OPTION(OPT_SERIAL), "needs --log"))
		return -1;
	if (values[OPT_SERIAL] && log_check_serial(values[OPT_SERIAL]))
		return -1;
	if (option_integer(options, OPT_TOLERANCE, 1, 50, &c->search.tolerance))
		return -1;

	return option_integer(options, OPT_MAX_READINGS, 8, SEARCH_MAX_READINGS,
			      &c->search.max_readings);
}

static int check_log(const struct calibration *c)
{
	return c->values[OPT_LOG] ? log_prepare(c->values[OPT_LOG]) : 0;
}

int calibration_open(struct calibration *c, const struct options *options)
{
	interrupt_catch();
	c->knob.device = &c->device;

	if (read_options(c, options))
		return -1;
	if (device_open(&c->device, options, options->count ? options->words[0] : NULL))
		return -1;
	if (c->values[OPT_STORE] && device_require_store(&c->device))
		return -1;
	if (!c->in_shift && knob_open(&c->knob, &c->device))
		return -1;
	if (equipment_open(&c->equipment, options))
		return -1;

	return check_log(c);
}

void calibration_close(struct calibration *c)
{
	equipment_close(&c->equipment);
	if (c->device.context)
		device_close(&c->device);
}

static int store(struct calibration *c)
{
	/* A panel must not be burnt that cannot be logged, or after Ctrl-C. */
	if (check_log(c) || interrupt_check())
		return -1;

	c->burnt = true;
	c->verified = ANSWER_NO;
	if (device_write(&c->device, NULL, "store_eeprom", 1))
		return -1;
	c->stored = true;

	/* The LM8342's driver has seen the burn, and read the code back. */
	if (!c->device.blind)
		c->verified = ANSWER_YES;
	else if (c->equipment.instrument)
		return by_light_verify(c);

	return 0;
}

static int meet_panel(struct calibration *c)
{
	if (c->in_shift)
		return knob_wake(&c->knob, &c->device);

	return knob_meet(&c->knob);
}

static int find_best_code(struct calibration *c)
{
	if (c->equipment.instrument)
		return by_light_search(c);

	return by_eye_search(&c->knob);
}

static int find_and_store(struct calibration *c)
{
	if (meet_panel(c))
		return -1;
	if (find_best_code(c))
		return -1;
	if (interrupt_check())
		return -1;

	c->found = true;
	if (limit_judge(&c->limit, c->equipment.instrument, &c->last))
		return -1;

	return c->values[OPT_STORE] ? store(c) : 0;
}

static void put_back(struct calibration *c)
{
	const char *eeprom = c->burnt ? "The store did not succeed" : "Nothing was stored";

	if (c->stored)
		fail("restore", "The EEPROM had been burnt by then, and that was not verified.");
	else if (knob_restore(&c->knob))
		fail("restore", "%s, and the starting output could NOT be put back.", eeprom);
	else if (!c->knob.moved)
		fail("restore", "%s.", eeprom);
	else if (c->knob.start == KNOB_UNKNOWN)
		fail("restore", "%s, and the output is back at the EEPROM's value.", eeprom);
	else
		fail("restore", "%s, and the starting output is back.", eeprom);
}

static struct log_row summarise(const struct calibration *c, const char *serial, double seconds)
{
	bool read = c->found && c->equipment.instrument;

	return (struct log_row) {
		.time = time(NULL),
		.serial = serial,
		.device = c->device.title,
		.chip = c->device.chip,
		.method = c->equipment.instrument ? c->equipment.instrument->name : "manual",
		.result = failure() ? failure() : "ok",
		.start_code = c->knob.start == KNOB_UNKNOWN ? NAN : c->knob.start,
		.code = c->found ? c->knob.code : NAN,
		.code_a = c->found && c->device.grayscale ? c->knob.code + c->knob.span : NAN,
		.vcom_mv = c->found ? c->knob.mv : NAN,
		.flicker = read ? c->last.flicker : NAN,
		.readings = c->search.count,
		.stored = c->stored,
		.contrast_percent = read ? c->last.contrast_percent : NAN,
		.jeita_db = read ? c->last.jeita_db : NAN,
		.limit = c->limit.value,
		.limit_unit = limit_unit(&c->limit),
		.verified = c->verified,
		.seconds = round(seconds * 100) / 100,
	};
}

static void report(const struct calibration *c)
{
	const struct log_row *row = &c->row;

	describe_identity(&c->device);
	json_text("serial", row->serial);
	json_text("method", row->method);
	json_text("result", row->result);
	json_number("start_code", row->start_code);
	json_number("code", row->code);
	json_number("code_a", row->code_a);
	json_number("vcom_mv", row->vcom_mv);
	json_number("flicker", row->flicker);
	json_number("contrast_percent", row->contrast_percent);
	json_number("jeita_db", row->jeita_db);
	json_bool("stored", row->stored);
	if (row->verified)
		json_bool("verified", row->verified == ANSWER_YES);
	else
		json_text("verified", NULL);
	json_number("seconds", row->seconds);
	json_number("frame_rate", c->equipment.instrument ? c->equipment.instrument->frame_rate : NAN);
	json_text("scheme", c->equipment.scheme ? c->equipment.scheme->name : NULL);

	json_open("readings", '[');
	for (const struct reading *r = c->search.readings; r < c->search.readings + c->search.count;
	     r++) {
		json_open(NULL, '{');
		json_number("code", r->code);
		json_number("flicker", r->over ? NAN : r->value);
		json_close();
	}
	json_close();
}

int calibration_run(struct calibration *c, const char *serial)
{
	const char *log = c->values[OPT_LOG];
	double began = seconds_now();
	int ret;

	c->search.count = 0;
	c->last = (struct measurement) { .contrast_percent = NAN, .jeita_db = NAN };
	c->before = NAN;
	c->new_panel = true;
	c->found = false;
	c->burnt = false;
	c->stored = false;
	c->verified = ANSWER_NONE;

	ret = find_and_store(c);
	c->row = summarise(c, serial, seconds_now() - began);
	if (ret)
		put_back(c);

	report(c);
	c->logged = !log || (!failed_on("log") && !log_append(log, &c->row));
	if (!c->logged && !ret)
		ret = fail("log", "The panel itself was calibrated%s.",
			   c->stored ? ", and its value stored" : "");

	return ret;
}

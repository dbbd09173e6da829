// SPDX-License-Identifier: GPL-2.0-only
/* A panel's result, as a row of the log and as JSON */

#include <math.h>
#include <stdio.h>

#include "base/report.h"
#include "chips/describe.h"
#include "procedure/result.h"

/* The log has no column for the command, so the method tells it. */
static const char *method_of(const struct calibration *c)
{
	const struct instrument *instrument = c->equipment.instrument;
	static char method[32];

	snprintf(method, sizeof(method), "%s%s", c->verifies ? "verify-" : "",
		 instrument ? instrument->name : "manual");

	return method;
}

static double code_or_nan(int code)
{
	return code == KNOB_UNKNOWN ? NAN : (double)code;
}

struct log_row result_row(const struct calibration *c, const char *serial, double seconds)
{
	const struct by_light *light = &c->light;
	bool read = light->is_judged;
	/* A reject's least flicker has been read, but its best code was not sought to the end. */
	bool placed = read ? light->search.state != SEARCH_REJECT : c->found;
	struct figures figures = read ? measurement_figures(&light->mean) : NO_FIGURES;

	return (struct log_row) {
		.time = time(NULL),
		.serial = serial,
		.device = c->knob.device.title,
		.chip = c->knob.device.chip,
		.method = method_of(c),
		.result = failure_word(failure()),
		.start_code = code_or_nan(c->knob.start),
		.code = placed ? code_or_nan(c->knob.code) : NAN,
		.code_a = placed ? code_or_nan(c->knob.code_a) : NAN,
		.vcom_mv = placed ? c->knob.mv : NAN,
		.flicker = read ? light->mean.flicker : NAN,
		.readings = light->search.count,
		.stored = c->stored,
		.contrast_percent = figures.contrast_percent,
		.jeita_db = figures.jeita_db,
		.limit = light->limit.value,
		.limit_unit = limit_unit(&light->limit),
		.verified = c->verified,
		.seconds = round(seconds * 100) / 100,
	};
}

void result_print_json(const struct calibration *c)
{
	const struct equipment *equipment = &c->equipment;
	const struct search *search = &c->light.search;
	const struct log_row *row = &c->row;

	describe_identity(&c->knob.device);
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
	json_number("frame_rate", equipment->instrument ? equipment->instrument->frame_rate : NAN);
	json_text("scheme", equipment_scheme_name(equipment));

	json_open("readings", '[');
	for (int i = 0; i < search->count; i++) {
		const struct reading *r = &search->readings[i];

		json_open(NULL, '{');
		json_number("code", code_or_nan(r->code));
		json_number("flicker", r->over ? NAN : r->value);
		json_close();
	}
	json_close();
}

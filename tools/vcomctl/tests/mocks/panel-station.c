// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl's search and verdict, on one of the seeded panels */

#include <math.h>

#include "base/report.h"
#include "panel-station.h"

static struct panel *panel;
static struct knob knob;
static struct instrument meter;
static struct by_light light;

static int turn(struct knob *turned, int code)
{
	turned->code = code;

	return 0;
}

static int read_panel(struct instrument *instrument, const struct move *move, struct measurement *m)
{
	double value = panel_read(panel, knob.code);

	(void)move;
	if (isinf(value)) {
		measurement_set_beyond_meter(m);
		return 0;
	}

	measurement_set(m, value, panel->digit);
	measurement_set_contrast(m, instrument->frame_rate);

	return 0;
}

void station_start_shift(int tolerance)
{
	meter = (struct instrument) {
		.name = "meter",
		.failure = FAIL_METER,
		.read = read_panel,
		.reading_s = READING_S + 2 * CELL_S,
		.frame_rate = 60,
	};
	light = (struct by_light) {
		.reader = { .knob = &knob, .instrument = &meter },
		.search = { .tolerance = tolerance, .max_readings = SEARCH_USUAL_READINGS },
	};
}

enum failure station_calibrate(struct panel *next, int *code)
{
	static const struct knob_ops ops = { .turn = turn };
	enum failure result;

	panel = next;
	knob_init(&knob, &ops, &(struct device) { 0 });
	knob.last = panel->codes - 1;
	knob.code_s = panel->codes == 256 ? PULSE_S : 0;
	light.limit = (struct limit) {
		.text = panel->limit ? "the panel's" : NULL,
		.in_percent = true,
		.value = panel->limit,
	};

	by_light_start_panel(&light);
	by_light_end_panel(&light, !by_light_find(&light));
	*code = knob.code;
	result = failure();
	report_forget();

	return result;
}

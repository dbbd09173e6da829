// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl measure */

#include <math.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "commands/commands.h"
#include "procedure/equipment.h"

#define WATCH_S		0.2
#define PATTERN_S	0.5

static void report(const struct equipment *equipment, const struct measurement *m)
{
	const struct instrument *instrument = equipment->instrument;
	struct figures figures = measurement_figures(m);
	bool over = is_over_range(m);

	if (over) {
		say("over range");
	} else if (isnan(m->flicker)) {
		say("no flicker stands out; check the pattern, or give --frame-rate");
	} else {
		say("flicker %.4g", m->flicker);
		measurement_say_figures(m);
	}
	if (!isnan(instrument->frame_rate))
		say("; %.1f frames a second", instrument->frame_rate);
	if (!isnan(instrument->sample_rate))
		say("; %.0f samples a second", instrument->sample_rate);
	say("\n");

	json_number("flicker", over ? NAN : m->flicker);
	json_number("contrast_percent", figures.contrast_percent);
	json_number("jeita_db", figures.jeita_db);
	json_number("frame_rate", instrument->frame_rate);
	json_number("sample_rate", instrument->sample_rate);
	json_bool("over_range", over);
	json_text("scheme", equipment_scheme_name(equipment));
}

static int measure(struct equipment *equipment, const struct options *options)
{
	struct instrument *instrument = equipment->instrument;
	double frame_rate = instrument->frame_rate;
	struct measurement m;

	if (equipment_lacks_scheme(equipment) && equipment_try_schemes(equipment))
		return -1;
	if (equipment_lacks_scheme(equipment))
		return fail(FAIL_NO_SIGNAL,
			    "No pattern flickers more than the others. Aim the %s, or set VCOM away from its best.",
			    instrument->name);
	if (interrupt_sleep(options->values[OPT_SETTLE] ? instrument->settle_s :
			    equipment->screen ? PATTERN_S : 0))
		return -1;

	for (;;) {
		/* While the sensor is being aimed, it may see anything. */
		instrument->frame_rate = frame_rate;
		if (instrument_read(instrument, &READING_ALONE, &m))
			return -1;

		report(equipment, &m);
		if (!options->values[OPT_WATCH])
			break;
		if (report_next() || interrupt_sleep(WATCH_S))
			return -1;
	}

	if (!is_over_range(&m))
		return 0;

	return fail(FAIL_SATURATED,
		    "The %s is saturated. Dim the backlight, lower its gain, or set VCOM nearer its best.",
		    instrument->name);
}

int command_measure(const struct options *options)
{
	struct equipment equipment = { 0 };
	int ret;

	interrupt_catch();
	ret = equipment_check_options(&equipment, options);
	if (!ret)
		ret = equipment_open(&equipment, options);
	if (!ret)
		ret = equipment_meet_panel(&equipment);
	if (!ret)
		ret = measure(&equipment, options);
	equipment_close(&equipment);

	return ret;
}

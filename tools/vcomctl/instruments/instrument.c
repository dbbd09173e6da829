// SPDX-License-Identifier: GPL-2.0-only
/* Choosing an instrument, and what all of them have in common */

#include <math.h>
#include <stddef.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "instruments/kinds.h"
#include "numbers/number.h"

int instrument_read_times(const struct options *options, double *settle_s, double *timeout_s)
{
	if (option_number(options, OPT_SETTLE, UNIT_SECONDS, 0, 30, settle_s))
		return -1;

	return option_number(options, OPT_TIMEOUT, UNIT_SECONDS, 0.1, 600, timeout_s);
}

static int read_common(const struct options *options, struct instrument *common)
{
	if (option_number(options, OPT_FRAME_RATE, UNIT_HERTZ, 10, 1000, &common->frame_rate))
		return -1;

	return instrument_read_times(options, &common->settle_s, &common->timeout_s);
}

int instrument_check_options(const struct options *options)
{
	struct instrument unused;
	int ret;

	if (options->values[OPT_METER])
		ret = options_refuse(options, SENSOR_OPTIONS | OPTION(OPT_ANALYZER),
				     "does not go with --meter");
	else if (options->values[OPT_ANALYZER])
		ret = options_refuse(options, SENSOR_OPTIONS | METER_OPTIONS,
				     "does not go with --analyzer");
	else
		ret = options_refuse(options, METER_OPTIONS, "needs --meter");

	return ret ? ret : read_common(options, &unused);
}

struct instrument *instrument_open(const struct options *options, double frame_rate)
{
	struct instrument common = {
		.settle_s = 0.2,
		.timeout_s = 10,
		.frame_rate = frame_rate,
		.sample_rate = NAN,
	};

	if (read_common(options, &common))
		return NULL;

	common.reading_s = common.settle_s + 0.2;
	if (options->values[OPT_METER])
		return meter_open(&common, options);
	if (options->values[OPT_ANALYZER])
		return analyzer_open(&common, options);

	return sensor_open(&common, options);
}

int instrument_read(struct instrument *instrument, const struct move *move, struct measurement *m)
{
	*m = NO_MEASUREMENT;
	if (interrupt_sleep(move && !instrument->sees_settling ? instrument->settle_s : 0) ||
	    instrument->read(instrument, move, m))
		return -1;

	if (m->over)
		m->figures = NO_MEASUREMENT.figures;

	return 0;
}

void measurement_set_contrast(struct measurement *m, double percent, double frame_rate)
{
	/* Of the lines that a panel is sure to have, the eye weighs this one most. */
	m->figures = figures_of_line(percent, frame_rate / 2);
	m->jeita_is_bound = true;
}

void instrument_close(struct instrument *instrument)
{
	if (instrument)
		instrument->close(instrument);
}

void measurement_say_figures(const struct measurement *m)
{
	if (!isnan(m->figures.contrast_percent))
		say(", contrast %.2f %%", m->figures.contrast_percent);
	if (isfinite(m->figures.jeita_db))
		say(", JEITA %.1f dB", m->figures.jeita_db);
}

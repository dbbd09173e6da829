// SPDX-License-Identifier: GPL-2.0-only
/* Opening the instrument that the options name */

#include <math.h>
#include <stddef.h>

#include "instruments/choose.h"
#include "instruments/kinds.h"
#include "numbers/number.h"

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
		.frame_rate = frame_rate,
		.sample_rate = NAN,
		.has_given_frame_rate = options->values[OPT_FRAME_RATE],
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

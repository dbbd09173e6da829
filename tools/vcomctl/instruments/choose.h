/* SPDX-License-Identifier: GPL-2.0-only */
/* Opening the instrument that the options name */

#ifndef CHOOSE_H
#define CHOOSE_H

#include "instruments/instrument.h"

#define SENSOR_OPTIONS		OPTION_SPAN(OPT_SENSOR, OPT_DARK)
#define METER_OPTIONS		OPTION_SPAN(OPT_METER, OPT_DECIMAL_COMMA)
#define INSTRUMENT_OPTIONS	OPTION_SPAN(OPT_SENSOR, OPT_TIMEOUT)

/* @frame_rate is the screen's, or NAN. Return: NULL after a failure has been recorded. */
struct instrument *instrument_open(const struct options *options, double frame_rate);
int instrument_check_options(const struct options *options);

#endif

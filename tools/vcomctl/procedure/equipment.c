// SPDX-License-Identifier: GPL-2.0-only
/* What faces the panel: the instrument and, with --show, the pattern on its screen */

#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "base/array.h"
#include "base/report.h"
#include "procedure/equipment.h"

/* A new pattern is like a move of this many codes. */
#define PATTERN_CODES	100
/* The right pattern flickers this many times as much as most of the wrong ones. */
#define STANDS_OUT	2

int equipment_check_options(struct equipment *equipment, const struct options *options)
{
	const char *show = options->values[OPT_SHOW];
	bool manual = options->values[OPT_MANUAL];

	equipment->level = USUAL_LEVEL;
	if (manual ? options_refuse(options, INSTRUMENT_OPTIONS, "does not go with --manual") :
		     instrument_check_options(options))
		return -1;
	if (!show)
		return options_refuse(options, SHOW_OPTIONS, "needs --show");

	equipment->scheme = scheme_find(show);
	if (!equipment->scheme && (manual || strcasecmp(show, "auto")))
		return fail("usage", "--show needs the panel's inversion scheme: %s%s.",
			    manual ? "" : "auto, ", SCHEME_NAMES);

	return option_integer(options, OPT_LEVEL, 1, 255, &equipment->level);
}

int equipment_open(struct equipment *equipment, const struct options *options)
{
	if (options->values[OPT_SHOW]) {
		equipment->screen = screen_open(options->values[OPT_CONNECTOR]);
		if (!equipment->screen ||
		    screen_show(equipment->screen, equipment->scheme ? equipment->scheme : schemes, equipment->level))
			return -1;
	}
	if (options->values[OPT_MANUAL])
		return 0;

	equipment->instrument = instrument_open(options, equipment->screen ? equipment->screen->frame_rate : NAN);

	return equipment->instrument ? 0 : -1;
}

bool equipment_lacks_scheme(const struct equipment *equipment)
{
	return equipment->screen && !equipment->scheme;
}

int equipment_try_schemes(struct equipment *equipment)
{
	const struct move move = { .codes = PATTERN_CODES };
	double sizes[SCHEMES], most;
	struct measurement m;
	int best = 0;

	for (int i = 0; i < SCHEMES; i++) {
		if (screen_show(equipment->screen, &schemes[i], equipment->level))
			return -1;

		/* Twice, if the instrument may still remember the last pattern */
		for (int k = equipment->instrument->sees_settling; k < 2; k++)
			if (instrument_read(equipment->instrument, &move, &m))
				return -1;

		sizes[i] = m.over ? INFINITY : m.flicker;
		/* "frame" has twice the light, which may be too much for a sensor by itself. */
		if (sizes[i] > sizes[best] && !(m.over && i == SCHEMES - 1 && m.flicker))
			best = i;
	}

	most = sizes[best];
	qsort(sizes, SCHEMES, sizeof(*sizes), ascending);
	if (!(most > STANDS_OUT * sizes[SCHEMES / 2]))
		return 0;

	equipment->scheme = &schemes[best];
	note("The %s pattern flickers most: --show %s saves this search.\n", equipment->scheme->name,
	     equipment->scheme->name);

	return screen_show(equipment->screen, equipment->scheme, equipment->level);
}

void equipment_close(struct equipment *equipment)
{
	instrument_close(equipment->instrument);
	screen_close(equipment->screen);
}

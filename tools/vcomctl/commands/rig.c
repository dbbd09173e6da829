// SPDX-License-Identifier: GPL-2.0-only
/* What faces the panel: the instrument and, with --show, the pattern on its screen */

#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "base/array.h"
#include "base/report.h"
#include "commands/rig.h"

/* A new pattern is like a move of this many codes. */
#define PATTERN_CODES	100
/* The right pattern flickers this many times as much as most of the wrong ones. */
#define STANDS_OUT	2

int rig_check_options(struct rig *rig, const struct options *options)
{
	const char *show = options->values[OPT_SHOW];
	bool manual = options->values[OPT_MANUAL];

	rig->level = USUAL_LEVEL;
	if (manual ? options_refuse(options, INSTRUMENT_OPTIONS, "does not go with --manual") :
		     instrument_check_options(options))
		return -1;
	if (!show)
		return options_refuse(options, SHOW_OPTIONS, "needs --show");

	rig->scheme = scheme_find(show);
	if (!rig->scheme && (manual || strcasecmp(show, "auto")))
		return fail("usage", "--show needs the panel's inversion scheme: %s%s.",
			    manual ? "" : "auto, ", SCHEME_NAMES);

	return option_integer(options, OPT_LEVEL, 1, 255, &rig->level);
}

int rig_open(struct rig *rig, const struct options *options)
{
	if (options->values[OPT_SHOW]) {
		rig->screen = screen_open(options->values[OPT_CONNECTOR]);
		if (!rig->screen ||
		    screen_show(rig->screen, rig->scheme ? rig->scheme : schemes, rig->level))
			return -1;
	}
	if (options->values[OPT_MANUAL])
		return 0;

	rig->instrument = instrument_open(options, rig->screen ? rig->screen->frame_rate : NAN);

	return rig->instrument ? 0 : -1;
}

bool rig_lacks_scheme(const struct rig *rig)
{
	return rig->screen && !rig->scheme;
}

int rig_try_schemes(struct rig *rig)
{
	const struct move move = { .codes = PATTERN_CODES };
	double sizes[SCHEMES], most;
	struct measurement m;
	int best = 0;

	for (int i = 0; i < SCHEMES; i++) {
		if (screen_show(rig->screen, &schemes[i], rig->level))
			return -1;

		/* Twice, if the instrument may still remember the last pattern */
		for (int k = rig->instrument->sees_settling; k < 2; k++)
			if (instrument_read(rig->instrument, &move, &m))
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

	rig->scheme = &schemes[best];
	note("The %s pattern flickers most: --show %s saves this search.\n", rig->scheme->name,
	     rig->scheme->name);

	return screen_show(rig->screen, rig->scheme, rig->level);
}

void rig_close(struct rig *rig)
{
	instrument_close(rig->instrument);
	screen_close(rig->screen);
}

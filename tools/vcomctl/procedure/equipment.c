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

	equipment->picture.level = USUAL_LEVEL;
	equipment->picture.bgr = options->values[OPT_BGR];
	if (manual ? options_refuse(options, INSTRUMENT_OPTIONS, "does not go with --manual") :
		     instrument_check_options(options))
		return -1;
	if (!show)
		return options_refuse(options, SHOW_OPTIONS, "needs --show");

	equipment->picture.scheme = scheme_find(show);
	if (!equipment->picture.scheme && (manual || strcasecmp(show, "auto")))
		return fail(FAIL_USAGE, "--show needs the panel's inversion scheme: %s%s.",
			    manual ? "" : "auto, ", SCHEME_NAMES);

	return option_integer(options, OPT_LEVEL, 1, 255, &equipment->picture.level);
}

int equipment_open(struct equipment *equipment, const struct options *options)
{
	double frame_rate = NAN;

	if (options->values[OPT_SHOW]) {
		equipment->screen = screen_open(options->values[OPT_CONNECTOR]);
		if (!equipment->screen)
			return -1;
		frame_rate = equipment->screen->frame_rate;
	}
	/* The panel may have been swapped since the output came on. */
	if (equipment_screen_off(equipment))
		return -1;
	if (options->values[OPT_MANUAL])
		return 0;

	equipment->instrument = instrument_open(options, frame_rate);

	return equipment->instrument ? 0 : -1;
}

static int show_scheme(struct equipment *equipment, const struct scheme *scheme)
{
	struct picture picture = equipment->picture;

	picture.scheme = scheme;

	return screen_show(equipment->screen, &picture);
}

static int screen_on(struct equipment *equipment)
{
	if (!equipment->screen)
		return 0;

	return show_scheme(equipment, equipment->picture.scheme ?: &schemes[0]);
}

int equipment_meet_panel(struct equipment *equipment)
{
	struct instrument *instrument = equipment->instrument;

	if (screen_on(equipment))
		return -1;

	return instrument && instrument->prepare ? instrument->prepare(instrument) : 0;
}

int equipment_screen_off(struct equipment *equipment)
{
	return equipment->screen ? screen_turn_off(equipment->screen) : 0;
}

const char *equipment_scheme_name(const struct equipment *equipment)
{
	return equipment->picture.scheme ? equipment->picture.scheme->name : NULL;
}

bool equipment_lacks_scheme(const struct equipment *equipment)
{
	return equipment->screen && !equipment->picture.scheme;
}

int equipment_try_schemes(struct equipment *equipment)
{
	const struct move move = { .codes = PATTERN_CODES };
	double sizes[SCHEMES], most;
	struct measurement m;
	int best = 0;

	for (int i = 0; i < SCHEMES; i++) {
		if (show_scheme(equipment, &schemes[i]))
			return -1;

		/* Twice, if the instrument may still remember the last pattern */
		for (int k = equipment->instrument->sees_settling; k < 2; k++)
			if (instrument_read(equipment->instrument, &move, &m))
				return -1;

		sizes[i] = is_over_range(&m) && isnan(m.light) ? INFINITY : m.flicker;
		if (sizes[i] > sizes[best])
			best = i;
	}

	most = sizes[best];
	qsort(sizes, SCHEMES, sizeof(*sizes), ascending);
	if (!(most > STANDS_OUT * sizes[SCHEMES / 2]))
		return 0;

	equipment->picture.scheme = &schemes[best];
	note("The %s pattern flickers most: --show %s skips this search.\n", schemes[best].name,
	     schemes[best].name);

	return screen_on(equipment);
}

void equipment_close(struct equipment *equipment)
{
	instrument_close(equipment->instrument);
	screen_close(equipment->screen);
}

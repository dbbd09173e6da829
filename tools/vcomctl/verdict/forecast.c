// SPDX-License-Identifier: GPL-2.0-only
/* What a search's curve says that the verdict's readings should be */

#include <math.h>
#include <stdlib.h>

#include "verdict/forecast.h"

/* Readings may lie below the curve by this share. */
#define BELOW_CURVE	0.25
/* This share of the way to a reading that was over range is taken to be in range. */
#define IN_RANGE	0.6
/* The slope begins at this many times the least flicker, and this many tolerances out. */
#define SLOPE_RISE	2.2
#define SLOPE_TOLERANCES	5
/* A store is proved by the slope's steepness, which far from the readings a crest may take away. */
#define NEARER_RISE	1.5
#define STEPS_IN_RANGE	16

static double most_at_answer(const struct search *search)
{
	double below = search_flicker_at(search, search->code - search->tolerance);
	double above = search_flicker_at(search, search->code + search->tolerance);
	double most = fmax(below, above);

	return most + 3 * hypot(search->readings[search->count - 1].error,
				search_noise(search) * most);
}

/* That need not be at an end, since a cell may saturate. */
static double highest_in_range(const struct search *search)
{
	double step = (double)(search->last - search->first) / STEPS_IN_RANGE, highest = 0;

	for (int i = 0; i <= STEPS_IN_RANGE; i++)
		highest = fmax(highest, search_flicker_at(search, search->first + i * step));

	return highest;
}

/* A meter may show nothing below this. */
static double lowest_shown(const struct search *search)
{
	for (const struct reading *r = search->readings; r < search->readings + search->count; r++)
		if (r->under)
			return exp(r->level);

	return 0;
}

/* How far from the answer a move may go, towards @side */
static double room_towards(const struct search *search, int side, bool reloads)
{
	double room = side < 0 ? search->code - search->first : search->last - search->code;

	if (reloads)
		room /= 2;

	for (const struct reading *r = search->readings; r < search->readings + search->count; r++)
		if (r->over && side * (r->code - search->code) > 0)
			room = fmin(room, IN_RANGE * abs(r->code - search->code));

	return ceil(room);
}

static int code_with_flicker(const struct search *search, double wanted, bool reloads)
{
	int side = room_towards(search, -1, reloads) > room_towards(search, 1, reloads) ? -1 : 1;
	double room = room_towards(search, side, reloads);
	double away = SLOPE_TOLERANCES * search->tolerance;

	while (away < room && search_flicker_at(search, search->code + side * away) < wanted)
		away *= 1.2;

	return lround(search->code + side * fmin(away, room));
}

static double step_at(const struct search *search, int code)
{
	return fabs(search_flicker_at(search, code + search->tolerance) -
		    search_flicker_at(search, code - search->tolerance)) / 2;
}

static struct arm_point point_with_flicker(const struct search *search, double wanted, bool reloads)
{
	int code = code_with_flicker(search, wanted, reloads);

	return (struct arm_point) {
		.code = code,
		.flicker = search_flicker_at(search, code),
		.step = step_at(search, code),
		.down = code > search->code ? -search->tolerance : search->tolerance,
	};
}

struct forecast forecast_from(const struct search *search, bool reloads)
{
	struct forecast f = {
		.code = search->code,
		.given_up = search->state == SEARCH_REJECT,
		.lags = search_sees_lag(search),
		.flicker = search_flicker_at(search, search->code),
		.most = most_at_answer(search),
		.noise = search_noise(search),
		.slope = search_slope(search),
		.highest = highest_in_range(search),
	};
	double clear = 1.5 * fmax(f.most, lowest_shown(search));

	f.least = f.flicker * (1 - BELOW_CURVE) - f.slope * search->tolerance / 2;
	f.control = point_with_flicker(search, fmax(SLOPE_RISE * f.flicker, clear), reloads);
	f.proof = point_with_flicker(search, fmax(NEARER_RISE * f.flicker, clear), reloads);

	return f;
}

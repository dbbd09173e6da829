// SPDX-License-Identifier: GPL-2.0-only
/* Turning the knob, and reading the flicker there */

#include <math.h>
#include <stdlib.h>

#include "base/interrupt.h"
#include "procedure/reading.h"

/* A reload or a rescan moves VCOM by an unknown amount, or not at all. */
#define RELOAD_CODES	4
/* Of a meter, as a share of its reading, where no search has found it out */
#define USUAL_NOISE	0.03
/* A reading whose error is above these shares of its flicker and of its light is taken again. */
#define DISTURBED	0.2
#define DISTURBED_LIGHT	0.002
#define DIM_COUNTS	500
#define RETAKES		2
/* An error of less than this many codes' worth of flicker does not hold the search up. */
#define ENOUGH_CODES	0.4
/* This share of the way to a reading that was over range is taken to be in range. */
#define IN_RANGE	0.6
/* In codes */
#define WIDE_RANGE	96
/* The slope begins at this many times the least flicker, and this many tolerances out. */
#define SLOPE_RISE	2.2
#define SLOPE_TOLERANCES	5

/* Only a sensor tells its light, and its error grows when that jumps. */
static bool is_disturbed(const struct measurement *m)
{
	return !m->over && !isnan(m->light) && m->error > DISTURBED * m->flicker &&
	       m->error > DISTURBED_LIGHT * fmax(m->light, DIM_COUNTS);
}

/* The search would take even a very vague reading for a hint of where the minimum is not. */
static int read_undisturbed(struct instrument *instrument, struct move past, struct measurement *m)
{
	if (instrument_read(instrument, &past, m))
		return -1;

	past.new_panel = false;
	for (int i = 0; i < RETAKES && is_disturbed(m) && !m->voids_earlier; i++)
		if (instrument_read(instrument, &past, m))
			return -1;

	return 0;
}

static int read_after(struct calibration *c, struct move past, struct measurement *m)
{
	past.new_panel = c->new_panel;
	past.proven = c->proven;
	past.codes /= c->search.tolerance;
	past.enough = ENOUGH_CODES * c->search.tolerance * search_slope(&c->search);
	c->new_panel = false;
	if (read_undisturbed(c->equipment.instrument, past, m))
		return -1;

	/* There is no search to keep them for the result. */
	if (c->verifies)
		c->search.readings[c->search.count++] =
			(struct reading) { c->knob.code, m->flicker, m->error, m->over, 0 };

	return 0;
}

int read_at(struct calibration *c, int code, enum purpose why, struct measurement *m)
{
	struct knob *knob = &c->knob;
	struct move move = { .purpose = why, .codes = abs(code - knob->code) };
	double began = seconds_now();

	if (knob->code == KNOB_UNKNOWN)
		move.codes = knob->last - knob->first;
	if (knob_turn(knob, code))
		return -1;

	move.seconds = seconds_now() - began;

	return read_after(c, move, m);
}

int read_again(struct calibration *c, enum purpose why, struct measurement *m)
{
	return read_after(c, (struct move) { .purpose = why }, m);
}

int read_settled(struct calibration *c, enum purpose why, struct measurement *m)
{
	return read_after(c, (struct move) { .purpose = why, .codes = RELOAD_CODES }, m);
}

int read_reloaded(struct calibration *c, enum purpose why, struct measurement *m)
{
	struct move move = { .purpose = why, .codes = RELOAD_CODES };

	if (c->knob.store_tried)
		move.codes += abs(c->knob.code - c->search.code);
	else if (c->knob.code != KNOB_UNKNOWN)
		move.codes = c->knob.last - c->knob.first;
	if (knob_reload(&c->knob))
		return -1;

	return read_after(c, move, m);
}

double reading_error(const struct calibration *c, const struct measurement *m)
{
	if (c->equipment.instrument->knows_noise)
		return m->error;
	if (c->verifies)
		return hypot(m->error, USUAL_NOISE * m->flicker);

	return hypot(m->error, search_noise(&c->search) * m->flicker);
}

double reading_at_most(const struct calibration *c)
{
	const struct search *search = &c->search;
	double below = search_flicker_at(search, search->code - search->tolerance);
	double above = search_flicker_at(search, search->code + search->tolerance);
	double most = fmax(below, above);

	return most + 3 * hypot(search->readings[search->count - 1].error,
				search_noise(search) * most);
}

/* How far from the answer a move may go, towards @side */
static double room_towards(const struct calibration *c, int side)
{
	const struct search *search = &c->search;
	double room = side < 0 ? search->code - search->first : search->last - search->code;

	/* After a store that did not take, the move starts from the EEPROM's old value. */
	if (c->knob.ops->reload)
		room /= 2;

	for (const struct reading *r = search->readings; r < search->readings + search->count; r++)
		if (r->over && side * (r->code - search->code) > 0)
			room = fmin(room, IN_RANGE * abs(r->code - search->code));

	return ceil(room);
}

int reading_slope_code(const struct calibration *c)
{
	const struct search *search = &c->search;
	int side = room_towards(c, -1) > room_towards(c, 1) ? -1 : 1;
	double least = search_flicker_at(search, search->code), room = room_towards(c, side);
	double wanted = fmax(SLOPE_RISE * least, 1.5 * reading_at_most(c));
	double away = SLOPE_TOLERANCES * search->tolerance;

	while (away < room && search_flicker_at(search, search->code + side * away) < wanted)
		away *= 1.2;

	return lround(search->code + side * fmin(away, room));
}

bool reading_shows_pattern(const struct calibration *c, const struct measurement *m, double factor)
{
	/* Narrow limits on a board leave the flicker less room to rise. */
	factor *= fmax((double)WIDE_RANGE / (c->knob.last - c->knob.first), 1);

	return limit_can_show(&c->limit, m->figures, factor);
}

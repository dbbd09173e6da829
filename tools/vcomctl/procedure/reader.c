// SPDX-License-Identifier: GPL-2.0-only
/* Turning the knob, and reading the flicker there */

#include <math.h>
#include <stdlib.h>

#include "base/interrupt.h"
#include "procedure/reader.h"

/* A reload or a rescan moves VCOM by an unknown amount, or not at all. */
#define RELOAD_CODES	4
/* A reading whose error is above these shares of its flicker and of its light is taken again. */
#define DISTURBED	0.2
#define DISTURBED_LIGHT	0.002
#define DIM_COUNTS	500
#define RETAKES		2
/* An error of less than this many codes' worth of flicker does not hold the search up. */
#define ENOUGH_CODES	0.4

/* Only a sensor tells its light, and its error grows when that jumps. */
static bool is_disturbed(const struct measurement *m)
{
	return !isnan(m->light) && m->error > DISTURBED * m->high &&
	       m->error > DISTURBED_LIGHT * fmax(m->light, DIM_COUNTS);
}

/* The search would take even a very vague reading for a hint of where the minimum is not. */
static int read_undisturbed(struct instrument *instrument, struct move move, struct measurement *m)
{
	if (instrument_read(instrument, &move, m))
		return -1;

	move.new_panel = false;
	for (int i = 0; i < RETAKES && is_disturbed(m) && !m->voids_earlier; i++)
		if (instrument_read(instrument, &move, m))
			return -1;

	return 0;
}

static int turn(struct knob *knob, int code, struct move *move)
{
	double began = seconds_now();

	move->codes = abs(code - knob->code);
	if (knob->code == KNOB_UNKNOWN)
		move->codes = knob->last - knob->first;
	if (knob_turn(knob, code))
		return -1;

	move->seconds = seconds_now() - began;

	return 0;
}

static int reload(struct knob *knob, struct move *move)
{
	move->codes = RELOAD_CODES;
	if (knob->store_tried)
		move->codes += abs(knob->code - knob->stored_code);
	else if (knob->code != KNOB_UNKNOWN)
		move->codes = knob->last - knob->first;

	return knob_reload(knob);
}

static int act(struct knob *knob, struct request request, struct move *move)
{
	if (request.action == STAY)
		return 0;
	if (request.action == RELOAD)
		return reload(knob, move);
	if (request.action == TURN || knob->code != request.code)
		return turn(knob, request.code, move);

	move->codes = RELOAD_CODES;

	return 0;
}

int reader_take(struct reader *reader, struct request request, struct measurement *m)
{
	const struct search *search = reader->search;
	struct move move = {
		.new_panel = reader->new_panel,
		.last_was_judged = reader->last_was_judged,
		.starts_again = reader->starts_again,
		.purpose = request.purpose,
		.enough = ENOUGH_CODES * search->tolerance * search_slope(search),
	};

	if (act(reader->knob, request, &move))
		return -1;

	move.codes /= search->tolerance;
	reader->new_panel = false;

	return read_undisturbed(reader->instrument, move, m);
}

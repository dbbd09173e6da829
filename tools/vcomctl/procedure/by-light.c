// SPDX-License-Identifier: GPL-2.0-only
/* The steps of a calibration that take readings */

#include <math.h>
#include <stdlib.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "procedure/by-light.h"
#include "procedure/plot.h"

/* A recall moves VCOM by an unknown amount, or not at all. */
#define RECALL_CODES	4
#define VERIFY_TRIES	3
/* The old value must have flickered this many times as much as a good one can. */
#define TELLS		1.15

static int read_here(struct calibration *c, double codes, double seconds, struct measurement *m)
{
	struct move move = {
		.new_panel = c->new_panel,
		.purpose = c->search.state == SEARCH_CONFIRM ? TO_JUDGE : TO_GUIDE,
		.codes = codes,
		.seconds = seconds,
	};

	c->new_panel = false;

	return instrument_read(c->equipment.instrument, &move, m);
}

static int read_at(struct calibration *c, int code, struct measurement *m)
{
	struct knob *knob = &c->knob;
	int codes = knob->code == KNOB_UNKNOWN ? knob->last - knob->first : abs(code - knob->code);
	double began = seconds_now();

	if (knob_turn(knob, code))
		return -1;

	return read_here(c, codes, seconds_now() - began, m);
}

/* The right pattern flickers most, but only away from the null. */
static int find_scheme(struct calibration *c)
{
	static const double places[] = { 0.2, 0.8 };
	struct knob *knob = &c->knob;

	for (int i = 0; i < 2 && equipment_lacks_scheme(&c->equipment); i++)
		if (knob_turn(knob, knob->first + places[i] * (knob->last - knob->first)) ||
		    equipment_try_schemes(&c->equipment))
			return -1;

	if (equipment_lacks_scheme(&c->equipment))
		return fail("no_signal",
			    "No pattern flickers more than the others. Check that the %s faces the panel, and that nothing scales or rotates the picture.",
			    c->equipment.instrument->name);

	return 0;
}

static int read_old_value(struct calibration *c)
{
	struct measurement m;

	if (!c->values[OPT_STORE] || !c->knob.ops->reload)
		return 0;
	if (c->knob.ops->reload(&c->knob) || read_here(c, RECALL_CODES, 0, &m))
		return -1;

	c->before = m.over ? INFINITY : m.flicker;

	return 0;
}

static int take_readings(struct calibration *c)
{
	struct search *search = &c->search;
	struct measurement *m = &c->last;
	double allowed;

	if (read_old_value(c))
		return -1;

	for (search_start(search); search_goes_on(search);) {
		if (read_at(c, search->code, m))
			return -1;
		if (m->voids_earlier)
			return take_readings(c);

		if (!c->in_shift && m->over)
			note("%3d  %-30s over range\n", search->count + 1, knob_text(&c->knob));
		else if (!c->in_shift)
			note("%3d  %-30s flicker %.4g%s\n", search->count + 1, knob_text(&c->knob),
			     m->flicker, search->state == SEARCH_CONFIRM ? "  (to confirm)" : "");

		/* So a reject's last reading is sure to fail the limit. */
		allowed = limit_as_flicker(&c->limit, m);
		search->reject_above = allowed > 0 && allowed < m->flicker ? allowed : 0;
		if (c->equipment.instrument->has_own_mark)
			over_range_add(&c->over_range, search, m->over ? INFINITY : m->flicker,
				       m->error);
		else
			search_add(search, m->flicker, m->error, m->over);
	}

	return 0;
}

int by_light_search(struct calibration *c)
{
	const struct instrument *instrument = c->equipment.instrument;
	struct search *search = &c->search;

	search->first = c->knob.first;
	search->last = c->knob.last;
	search->travel = c->knob.ops->code_s / instrument->reading_s;
	search->may_lag = !instrument->sees_settling;
	search->history = &c->history;
	if (find_scheme(c) || take_readings(c))
		return -1;

	if (instrument->has_own_mark && over_range_end(&c->over_range, search))
		return fail("no_signal",
			    "There is no flicker signal: the meter printed %.4g at every code. Check that it faces the pattern, and that this is not its mark for over range.",
			    c->last.flicker);
	if (!c->in_shift)
		plot_search(search);

	switch (search->state) {
	case SEARCH_FLAT:
		return fail("no_signal",
			    "There is no flicker signal: the readings do not follow VCOM. Check that the panel shows the pattern for its inversion scheme, and that the %s faces it%s.%s",
			    instrument->name,
			    c->values[OPT_FRAME_RATE] ? " and --frame-rate is right" : "",
			    instrument->suspect);
	case SEARCH_OUTSIDE:
		return fail("outside_range",
			    "The minimum is outside the range: this panel needs a %s voltage than the board allows.%s",
			    (search->code == search->last) == (c->knob.ops->direction > 0) ?
			    "higher" : "lower", instrument->suspect);
	case SEARCH_OVER:
		return fail("saturated",
			    "The %s is saturated. Dim the backlight, lower its gain or change its range.",
			    instrument->name);
	case SEARCH_LATE:
		return fail(instrument->name,
			    "The %s answers with its previous reading. Have it take a new one each time, or raise --settle.",
			    instrument->name);
	case SEARCH_NOISY:
		return fail("noisy",
			    "%d readings were too noisy to place the minimum. Steady the %s, or raise --max-readings or --tolerance.%s",
			    search->count, instrument->name, instrument->suspect);
	default:
		return 0;
	}
}

int by_light_verify(struct calibration *c)
{
	double good = search_good_reading(&c->search);
	struct measurement m;

	if (c->knob.ops->reload(&c->knob))
		return -1;

	/* One disturbed reading must not reject a good panel. */
	for (int i = 0; i < VERIFY_TRIES; i++) {
		if (read_here(c, RECALL_CODES, 0, &m))
			return -1;
		if (m.over || m.flicker > good)
			continue;

		/* A slow instrument may not have seen the flicker come back yet. */
		if (!i && !c->equipment.instrument->sees_settling)
			continue;

		c->verified = c->before > TELLS * good ? ANSWER_YES : ANSWER_NO;
		if (c->verified == ANSWER_NO)
			note("The panel flickered no more at its old stored value, so %s\n",
			     "the light cannot tell whether the burn took.");
		return 0;
	}

	c->stored = false;

	return fail("unconfirmed",
		    "The flicker came back when the EEPROM was reloaded, so the burn did not take. Check the programming voltage and its switch.");
}

// SPDX-License-Identifier: GPL-2.0-only
/* Searching for the least flicker with an instrument */

#include <math.h>

#include "base/report.h"
#include "procedure/by-light.h"
#include "procedure/plot.h"
#include "procedure/proof.h"
#include "procedure/reading.h"

/* The right pattern flickers most, but only away from the null. */
int by_light_find_scheme(struct calibration *c)
{
	static const double places[] = { 0.2, 0.8 };
	struct knob *knob = &c->knob;

	for (int i = 0; i < 2 && equipment_lacks_scheme(&c->equipment); i++)
		if (knob_turn(knob, knob->first + places[i] * (knob->last - knob->first)) ||
		    equipment_try_schemes(&c->equipment))
			return -1;

	if (equipment_lacks_scheme(&c->equipment))
		return fail(FAIL_NO_SIGNAL,
			    "No pattern flickers more than the others. Check that the %s faces the panel, and that nothing scales or rotates the picture.",
			    c->equipment.instrument->name);

	return 0;
}

static bool has_figures(const struct measurement *m)
{
	return !isnan(m->figures.contrast_percent) || !isnan(m->figures.jeita_db);
}

/* A large number that lacks the unit of the others is a meter's mark for over range. */
static bool is_better_witness(const struct measurement *m, const struct measurement *witness)
{
	if (has_figures(m) != has_figures(witness))
		return has_figures(m);

	return !m->over && m->flicker >= witness->flicker;
}

static void add_to_search(struct calibration *c, const struct measurement *m)
{
	struct search *search = &c->search;
	double allowed = m->flicker / limit_share(&c->limit, m->figures);

	if (!c->in_shift && m->over)
		note("%3d  %-30s over range\n", search->count + 1, knob_text(&c->knob));
	else if (!c->in_shift)
		note("%3d  %-30s flicker %.4g%s\n", search->count + 1, knob_text(&c->knob),
		     m->flicker, search->state == SEARCH_CONFIRM ? "  (to confirm)" : "");

	if (is_better_witness(m, &c->witness))
		c->witness = *m;

	/* So a reject's last reading is above the limit. */
	search->reject_above = allowed > 0 && allowed < m->flicker ? allowed : 0;
	if (c->equipment.instrument->has_own_mark)
		over_range_add(&c->over_range, search, m->over ? INFINITY : m->flicker, m->error);
	else
		search_add(search, m->flicker, m->error, m->over);
}

static void start_search(struct calibration *c)
{
	c->witness = NO_MEASUREMENT;
	search_start(&c->search);
}

/* The EEPROM's old value was read before the search, so that reading is void too. */
static int start_again(struct calibration *c)
{
	if (!isnan(c->before) && proof_read_old_value(c))
		return -1;

	start_search(c);

	return 0;
}

static int take_readings(struct calibration *c)
{
	struct search *search = &c->search;

	start_search(c);
	while (search_goes_on(search)) {
		if (read_at(c, search->code, search->state == SEARCH_CONFIRM ? TO_JUDGE : TO_GUIDE,
			    &c->last))
			return -1;

		if (!c->last.voids_earlier)
			add_to_search(c, &c->last);
		else if (start_again(c))
			return -1;
	}

	return 0;
}

static int fail_outside(const struct calibration *c)
{
	const char *suspect = c->equipment.instrument->suspect;
	const struct search *search = &c->search;
	int direction = c->knob.ops->direction;

	if (!direction)
		return fail(FAIL_OUTSIDE_RANGE,
			    "The minimum is outside the range: it lies beyond code %d, where --knob-codes ends.%s",
			    search->code, suspect);

	return fail(FAIL_OUTSIDE_RANGE,
		    "The minimum is outside the range: this panel needs a %s voltage than the board allows.%s",
		    (search->code == search->last) == (direction > 0) ? "higher" : "lower",
		    suspect);
}

static int fail_noisy(const struct calibration *c)
{
	const struct instrument *instrument = c->equipment.instrument;
	int tolerance = search_tolerance_needed(&c->search);

	fail(FAIL_NOISY,
	     "%d readings were too noisy to find the minimum. Steady the %s, or raise --max-readings.%s",
	     c->search.count, instrument->name, instrument->suspect);
	if (tolerance)
		fail(FAIL_NOISY,
		     "One step changes the flicker too little to measure: try --tolerance %d.",
		     tolerance);

	return -1;
}

int by_light_search(struct calibration *c)
{
	const struct instrument *instrument = c->equipment.instrument;
	struct search *search = &c->search;

	search->first = c->knob.first;
	search->last = c->knob.last;
	search->travel = c->knob.ops->code_s / instrument->reading_s;
	search->may_lag = !instrument->sees_settling;
	search->history = c->second_search ? NULL : &c->history;
	if (take_readings(c))
		return -1;

	if (instrument->has_own_mark && over_range_end(&c->over_range, search))
		return fail(FAIL_NO_SIGNAL,
			    "There is no flicker signal: the meter printed %.4g at every code. Check that it faces the pattern, and that this number does not mean over range.",
			    c->last.flicker);
	if (!c->in_shift)
		plot_search(search);

	switch (search->state) {
	case SEARCH_FLAT:
		return fail(FAIL_NO_SIGNAL,
			    "There is no flicker signal: the readings do not follow VCOM. Check that the panel shows the pattern for its inversion scheme, and that the %s faces it%s.%s",
			    instrument->name,
			    c->values[OPT_FRAME_RATE] ? " and --frame-rate is right" : "",
			    instrument->suspect);
	case SEARCH_OUTSIDE:
		return fail_outside(c);
	case SEARCH_OVER:
		return fail(FAIL_SATURATED,
			    "The %s is saturated. Dim the backlight, lower its gain or change its range.",
			    instrument->name);
	case SEARCH_LATE:
		return fail(instrument->failure,
			    "The %s answers with its previous reading. Have it take a new one each time, or raise --settle.",
			    instrument->name);
	case SEARCH_CONTRADICTORY:
		if (!c->second_search)
			return SEARCH_AGAIN;

		return fail(FAIL_NOISY,
			    "The readings contradict each other. Steady the %s, and try again.%s",
			    instrument->name, instrument->suspect);
	case SEARCH_NOISY:
		return fail_noisy(c);
	default:
		return 0;
	}
}

// SPDX-License-Identifier: GPL-2.0-only
/* Why a search or a verdict has failed, and what to do about it */

#include <math.h>

#include "base/report.h"
#include "procedure/messages.h"

static int fail_outside(const struct knob *knob, const struct search *search)
{
	int direction = knob->ops->direction;

	if (!direction)
		return fail(FAIL_OUTSIDE_RANGE,
			    "The minimum is outside the range: it lies beyond code %d, where --knob-codes ends.",
			    search->code);

	return fail(FAIL_OUTSIDE_RANGE,
		    "The minimum is outside the range: this panel needs a %s voltage than the board allows.",
		    (search->code == search->last) == (direction > 0) ? "higher" : "lower");
}

static int fail_noisy(const struct instrument *instrument, const struct search *search)
{
	int tolerance = search_tolerance_needed(search);

	fail(FAIL_NOISY,
	     "%d readings were too noisy to find the minimum. Check that the panel is lit, steady the %s, or raise --max-readings.",
	     search->count, instrument->name);
	if (tolerance && !search_sees_lag(search))
		fail_also("One step changes the flicker too little to measure: try --tolerance %d.",
			  tolerance);

	return -1;
}

static int add_suspect(const struct instrument *instrument)
{
	return instrument->suspect ? fail_also("%s", instrument->suspect) : -1;
}

/* Readings that lag can look like any of the other faults. */
static void add_lag(const struct instrument *instrument, bool is_seen)
{
	double settle_s = fmin(fmax(4 * instrument->settle_s, 2), MAX_SETTLE_S);

	if (instrument->sees_settling || settle_s == instrument->settle_s)
		return;

	if (is_seen)
		fail_also("But the readings lag behind VCOM, so first try --settle %gs.", settle_s);
	else
		fail_also("If the panel or the %s is slow, try --settle %gs.", instrument->name,
			  settle_s);
}

/* Nothing but the light tells of a command's effect, or of the voltages that it spans. */
static bool is_command(const struct knob *knob)
{
	return knob->ops->start_is_assumed;
}

static int add_dead_command(const struct knob *knob)
{
	return is_command(knob) ? fail_also("Check also that the --knob command moves VCOM.") : -1;
}

int explain_search(const struct reader *reader, const struct search *search)
{
	const struct instrument *instrument = reader->instrument;

	switch (search->state) {
	case SEARCH_FLAT:
		fail(FAIL_NO_SIGNAL,
		     "There is no flicker signal: the readings do not follow VCOM. Check that the panel shows the pattern for its inversion scheme, and that the %s faces it%s.",
		     instrument->name,
		     instrument->has_given_frame_rate ? " and --frame-rate is right" : "");
		add_dead_command(reader->knob);
		return add_suspect(instrument);
	case SEARCH_OUTSIDE:
		fail_outside(reader->knob, search);
		break;
	case SEARCH_OVER:
		fail(FAIL_SATURATED,
		     "The %s is saturated. Dim the backlight, lower its gain or change its range.",
		     instrument->name);
		break;
	case SEARCH_LATE:
		return fail(instrument->failure,
			    "The %s answers with its previous reading. Have it take a new one each time, or raise --settle.",
			    instrument->name);
	case SEARCH_CONTRADICTORY:
		fail(FAIL_NOISY,
		     "The readings contradict each other. Steady the %s, and try again.",
		     instrument->name);
		break;
	case SEARCH_FALLS:
		fail(FAIL_NOISY,
		     "The flicker falls again far from its null, as it does when the cell saturates. Narrow %s to the voltages that the panel may need.",
		     is_command(reader->knob) ? "--knob-codes" : "the board's limits");
		add_lag(instrument, search_sees_lag(search));
		return -1;
	case SEARCH_NOISY:
		fail_noisy(instrument, search);
		break;
	default:
		return 0;
	}

	if (search->state != SEARCH_OVER)
		add_lag(instrument, search_sees_lag(search));
	if (is_command(reader->knob))
		fail_also("If --knob-codes spans several volts, narrow it: a cell may saturate.");

	return add_suspect(instrument);
}

int explain_constant_meter(const struct reader *reader, double printed)
{
	fail(FAIL_NO_SIGNAL,
	     "There is no flicker signal: the meter printed %.4g at every code. Check that it faces the pattern, and that this number does not mean over range.",
	     printed);

	return add_dead_command(reader->knob);
}

static int fail_over_limit(const struct instrument *instrument, const struct limit *limit,
			   const struct measurement *m)
{
	fail(FAIL_OVER_LIMIT,
	     "The flicker is %.2f %s, above the limit of %s. Reject the panel, or check the limit and the pattern.",
	     limit_figure(limit, measurement_figures(m)), limit_unit(limit), limit->text);
	add_suspect(instrument);
	if (m->figures.hum_hz)
		fail(FAIL_OVER_LIMIT,
		     "Mains hum at %d Hz may be the cause, as the panel flickers at the same frequency: shield the sensor from the room's light, and try again.",
		     m->figures.hum_hz);
	if (m->jeita_is_bound && !limit->in_percent)
		fail_also("That level follows from the %s's contrast, and is only an upper bound.",
			  instrument->name);

	return -1;
}

static int fail_other_unit(const struct instrument *instrument, const struct limit *limit)
{
	const char *no_percent = instrument->knows_noise ? "the light is not above --dark" :
							   "they are not in per cent";

	return fail(FAIL_USAGE, "The %s's readings cannot be judged by --max-flicker %s: %s.",
		    instrument->name, limit->text, limit->in_percent ? no_percent :
		    "decibels need a reading in dB, or one in per cent and a --frame-rate of at most 120");
}

static int fail_in_doubt(const struct instrument *instrument, const struct verdict *verdict)
{
	const struct vote *mean = &verdict->tally.mean;

	if (verdict->terms.limit.text && mean->low < 1 && mean->high > 1)
		return fail(FAIL_NOISY,
			    "The flicker is at the limit, to within the %s's last digit. Only a finer reading can pass the panel.",
			    instrument->name);

	fail(FAIL_NOISY,
	     "The readings do not agree well enough to pass the panel. Steady the %s, and try again.",
	     instrument->name);
	add_lag(instrument, verdict->answer.forecast.lags);

	return add_suspect(instrument);
}

int explain_verdict(const struct reader *reader, const struct verdict *verdict)
{
	const struct instrument *instrument = reader->instrument;

	switch (verdict->finding) {
	case GOOD:
		return 0;
	case OVER_LIMIT:
		return fail_over_limit(instrument, &verdict->terms.limit, &verdict->tally.mean.m);
	case OTHER_UNIT:
		return fail_other_unit(instrument, &verdict->terms.limit);
	case OVER_RANGE:
		return fail(FAIL_SATURATED,
			    "The %s is saturated. The panel flickers far too much, or its light is too bright.",
			    instrument->name);
	case NOT_SEEN:
		fail(FAIL_NO_SIGNAL,
		     "The flicker did not rise when VCOM was moved, so low flicker proves nothing. Check that the panel shows the pattern, and that the %s stays on it.",
		     instrument->name);
		add_lag(instrument, verdict->answer.forecast.lags);
		add_dead_command(reader->knob);
		return add_suspect(instrument);
	case UNSETTLED:
		return fail(FAIL_NOISY, "The %s's readings do not settle. Raise --settle.",
			    instrument->name);
	case FAINT:
		return fail(FAIL_NO_SIGNAL,
			    "The panel flickers too little at a wrong VCOM, so low flicker proves nothing. Check its pattern and its backlight, and that the %s faces it.",
			    instrument->name);
	case HIGH_FLOOR:
		return fail(FAIL_NO_SIGNAL,
			    "The %s shows 0, but no steady number under the limit, so it may be blind up to there. Check that the panel is lit. If it is, the limit needs a meter with a lower floor or more digits.",
			    instrument->name);
	case OTHER_START:
		return fail(FAIL_KNOB,
			    "The flicker at --knob-start differs from the flicker before the first move, so the panel was not at that code.");
	case NOT_STORED:
		return fail(FAIL_UNCONFIRMED,
			    "The flicker changed when the EEPROM was reloaded, so it was not programmed. Check the programming voltage and its switch.");
	case SLOPE_UNCLEAR:
		return fail(FAIL_NOISY,
			    "The %s is over range or too noisy beside the best code, so it cannot show what the EEPROM holds.",
			    instrument->name);
	default:
		return fail_in_doubt(instrument, verdict);
	}
}

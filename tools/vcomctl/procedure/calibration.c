// SPDX-License-Identifier: GPL-2.0-only
/* One panel after another: meet its chip, search, judge, store or put back, and log */

#include "base/interrupt.h"
#include "base/report.h"
#include "knob/choose.h"
#include "procedure/by-eye.h"
#include "procedure/result.h"

/* A quarter of the widest range, which is the most that a message advises */
#define MAX_TOLERANCE	16384
#define SEARCH_OPTIONS	OPTION_SPAN(OPT_TOLERANCE, OPT_MAX_FLICKER)
#define CALIBRATE_ONLY \
	(OPTION_SPAN(OPT_TOLERANCE, OPT_MAX_READINGS) | OPTION_SPAN(OPT_MANUAL, OPT_STORE))

static int read_options(struct calibration *c, const struct options *options)
{
	const char * const *values = options->values;
	struct search *search = &c->light.search;

	c->values = values;
	search->tolerance = 1;
	search->max_readings = SEARCH_USUAL_READINGS;

	if (equipment_check_options(&c->equipment, options))
		return -1;
	if (!limit_parse(&c->light.limit, values[OPT_MAX_FLICKER]))
		return fail(FAIL_USAGE, "--max-flicker '%s' is not like 5%% or -40dB.",
			    values[OPT_MAX_FLICKER]);
	if (c->verifies && options_require(options, OPTION(OPT_MAX_FLICKER), "verify"))
		return -1;
	if (c->verifies && options_refuse(options, CALIBRATE_ONLY, "does not go with --verify"))
		return -1;
	if (c->verifies && values[OPT_KNOB] && values[OPT_SHOW] && !c->equipment.picture.scheme)
		return fail(FAIL_USAGE,
			    "--show auto would run --knob before the panel is judged. Name the scheme.");
	if (values[OPT_MANUAL] &&
	    options_refuse(options, SEARCH_OPTIONS, "does not go with --manual"))
		return -1;
	if (!values[OPT_LOG] && options_refuse(options, OPTION(OPT_SERIAL), "needs --log"))
		return -1;
	if (option_integer(options, OPT_TOLERANCE, 1, MAX_TOLERANCE, &search->tolerance))
		return -1;

	return option_integer(options, OPT_MAX_READINGS, 8, SEARCH_MAX_READINGS,
			      &search->max_readings);
}

static int check_log(const struct calibration *c)
{
	return c->values[OPT_LOG] ? log_prepare(c->values[OPT_LOG]) : 0;
}

int calibration_open(struct calibration *c, const struct options *options)
{
	interrupt_catch();

	if (read_options(c, options))
		return -1;
	if (knob_open(&c->knob, options))
		return -1;
	if (c->values[OPT_STORE] && knob_require_store(&c->knob))
		return -1;
	if (equipment_open(&c->equipment, options))
		return -1;
	/* The screen comes first: a chip that supplies the panel is powered only while it is on. */
	if (!c->in_shift && (equipment_meet_panel(&c->equipment) || knob_survey(&c->knob)))
		return -1;
	if (check_log(c))
		return -1;

	c->light.reader.knob = &c->knob;
	c->light.reader.instrument = c->equipment.instrument;
	c->light.shows_progress = !c->in_shift;
	c->light.stores_blind = c->values[OPT_STORE] && c->knob.ops->reload;

	if (c->knob.ops->advise)
		c->knob.ops->advise(&c->knob, c->verifies, c->in_shift);

	return 0;
}

void calibration_close(struct calibration *c)
{
	equipment_close(&c->equipment);
	knob_close(&c->knob);
}

static int prove_store(struct calibration *c)
{
	int ret = by_light_prove_store(&c->light);

	if (c->light.verdict.finding == NOT_STORED)
		c->stored = false;
	if (!ret && c->light.verdict.store_is_proven)
		c->verified = ANSWER_YES;

	return ret;
}

static int store(struct calibration *c)
{
	/* An EEPROM must not be programmed if that cannot be logged, or after Ctrl-C. */
	if (check_log(c) || interrupt_check())
		return -1;

	c->verified = ANSWER_NO;
	if (knob_store(&c->knob))
		return -1;
	c->stored = true;

	if (c->knob.ops->confirms_store)
		c->verified = ANSWER_YES;
	else if (c->light.stores_blind && c->equipment.instrument)
		return prove_store(c);

	return 0;
}

static int meet_panel(struct calibration *c)
{
	if (!c->in_shift)
		return knob_meet(&c->knob);
	if (knob_wake(&c->knob))
		return -1;

	return equipment_meet_panel(&c->equipment);
}

/* For --show auto. The right pattern flickers most, but only away from the null. */
static int find_scheme(struct calibration *c)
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

static int find_and_store(struct calibration *c)
{
	if (meet_panel(c) || find_scheme(c))
		return -1;
	if (c->equipment.instrument ? by_light_find(&c->light) : by_eye_search(&c->knob))
		return -1;
	if (interrupt_check())
		return -1;

	c->found = true;

	return c->values[OPT_STORE] ? store(c) : 0;
}

static int verify(struct calibration *c)
{
	/* In a shift, a panel that came at another code is judged at this one. */
	bool is_assumed = c->knob.ops->start_is_assumed && !c->in_shift;
	int code;

	if (meet_panel(c))
		return -1;

	code = c->knob.code;
	if (find_scheme(c) || by_light_verify(&c->light, code, is_assumed))
		return -1;

	return interrupt_check();
}

static void put_back(struct calibration *c)
{
	const char *eeprom = c->knob.store_tried ? "The store did not succeed" :
						   "Nothing was stored";

	if (c->stored)
		fail_also("The EEPROM had already been programmed. That was not verified.");
	else if (knob_restore(&c->knob))
		fail_also("%s, and the starting output could NOT be put back.", eeprom);
	else if (!c->knob.moved)
		fail_also("%s.", eeprom);
	else if (c->knob.ops->start_is_assumed)
		fail_also("%s, and the output is at --knob-start.", eeprom);
	else if (c->knob.start == KNOB_UNKNOWN)
		fail_also("%s, and the output is back at the EEPROM's value.", eeprom);
	else
		fail_also("%s, and the starting output is back.", eeprom);
}

/* In a shift, the equipment's fault is not held against a panel. But every store has its row. */
static bool needs_row(const struct calibration *c)
{
	if (!c->values[OPT_LOG])
		return false;

	return !c->in_shift || c->knob.store_tried || failure_culprit(failure()) != THE_EQUIPMENT;
}

int calibration_run(struct calibration *c, const char *serial)
{
	double began = seconds_now();
	int ret;

	by_light_start_panel(&c->light);
	c->found = false;
	c->stored = false;
	c->verified = ANSWER_NONE;

	ret = c->verifies ? verify(c) : find_and_store(c);
	by_light_end_panel(&c->light, !ret);
	c->row = result_row(c, serial, seconds_now() - began);
	if (!ret && c->verifies && knob_restore(&c->knob)) {
		c->row.result = failure_word(failure());
		ret = -1;
	}
	if (ret)
		put_back(c);

	result_print_json(c);
	c->logged = failure() != FAIL_LOG;
	if (c->logged && needs_row(c))
		c->logged = !log_append(c->values[OPT_LOG], &c->row);
	if (!c->logged && !ret)
		ret = fail(FAIL_LOG, "The panel itself %s%s.",
			   c->verifies ? "has passed" : "was calibrated",
			   c->stored ? ", and its value stored" : "");

	return ret;
}

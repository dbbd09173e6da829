// SPDX-License-Identifier: GPL-2.0-only
/* With an instrument: taking the readings that the search and the verdict ask for */

#include <assert.h>
#include <math.h>

#include "base/report.h"
#include "procedure/by-light.h"
#include "procedure/messages.h"
#include "procedure/plot.h"

/* The weight of one panel in its lot's slope */
#define NEW_PANEL_SHARE	0.1

static_assert(KNOB_UNKNOWN == UNREADABLE_CODE, "a knob's code is given to the verdict as it is");

void by_light_start_panel(struct by_light *light)
{
	light->reader.search = &light->search;
	light->reader.new_panel = true;
	light->reader.starts_again = false;
	light->search.count = 0;
	light->is_judged = false;
	light->mean = NO_MEASUREMENT;
}

void by_light_end_panel(struct by_light *light, bool passed)
{
	double share = light->lot_slope ? NEW_PANEL_SHARE : 1;

	light->reader.last_was_judged = light->is_judged;

	/* A rejected panel must not lower the slope that it was rejected by. */
	if (passed)
		light->lot_slope += share * (search_slope(&light->search) - light->lot_slope);
}

static struct terms terms_of(const struct by_light *light)
{
	return (struct terms) {
		.limit = light->limit,
		.first = light->reader.knob->first,
		.last = light->reader.knob->last,
		.knows_noise = light->reader.instrument->knows_noise,
		.may_lag = !light->reader.instrument->sees_settling,
	};
}

/* With @keeps_readings, there is no search to keep them for the result. */
static int reach_verdict(struct by_light *light, bool keeps_readings)
{
	struct verdict *verdict = &light->verdict;
	struct search *search = &light->search;
	struct measurement m;

	while (verdict->finding == UNDECIDED) {
		if (reader_take(&light->reader, verdict->request, &m))
			return -1;
		if (keeps_readings)
			search->readings[search->count++] = (struct reading) {
				.code = light->reader.knob->code,
				.value = m.flicker,
				.over = is_over_range(&m),
			};

		verdict_add(verdict, &m);
	}

	return 0;
}

static int announce_verdict(struct by_light *light)
{
	const struct verdict *verdict = &light->verdict;

	if (verdict->tally.count)
		light->mean = verdict->tally.mean.m;
	if (verdict->finding == GOOD || verdict->finding == OVER_LIMIT)
		light->is_judged = true;

	return explain_verdict(&light->reader, verdict);
}

int by_light_verify(struct by_light *light, int code, bool is_assumed)
{
	const struct terms terms = terms_of(light);

	verdict_as_it_comes(&light->verdict, &terms, code, is_assumed);
	if (reach_verdict(light, true))
		return -1;

	return announce_verdict(light);
}

int by_light_prove_store(struct by_light *light)
{
	const struct terms terms = terms_of(light);
	struct knob *knob = light->reader.knob;
	int ret;

	verdict_after_store(&light->verdict, &terms, &light->answer, light->old_flicker);
	ret = reach_verdict(light, false);
	if (!ret)
		ret = announce_verdict(light);
	if (knob->code != knob->stored_code && knob_reload(knob))
		return -1;

	if (!ret && !light->verdict.store_is_proven)
		note("The EEPROM holds a good value. It may have held it before, so %s\n",
		     "the readings cannot show whether it was programmed.");

	return ret;
}

static int read_old_flicker(struct by_light *light)
{
	/* A meter's reading may have been disturbed, or the cell may have been on its way. */
	int readings = light->reader.instrument->knows_noise ? 1 : 2;
	struct measurement m;

	light->old_flicker = INFINITY;
	for (int i = 0; i < readings; i++) {
		const struct request request = { .action = i ? STAY : RELOAD, .purpose = TO_GUIDE };

		if (reader_take(&light->reader, request, &m))
			return -1;

		light->old_flicker = fmin(light->old_flicker, m.low - 2 * m.error);
	}

	return 0;
}

static bool has_figures(const struct measurement *m)
{
	return !isnan(m->figures.contrast_percent) || !isnan(m->figures.jeita_db);
}

/* A large number that lacks the unit of the others is a meter's mark for over range. */
static bool is_stronger(const struct measurement *m, const struct measurement *than)
{
	return has_figures(m) == has_figures(than) ? m->flicker >= than->flicker : has_figures(m);
}

static void show_progress(const struct by_light *light, const struct measurement *m)
{
	const struct search *search = &light->search;

	note("%3d  %-30s ", search->count + 1, knob_text(light->reader.knob));
	if (is_over_range(m))
		note("over range\n");
	else
		note("flicker %.4g%s\n", m->flicker,
		     search->state == SEARCH_CONFIRM ? "  (to confirm)" : "");
}

static void add_to_search(struct by_light *light, const struct measurement *m)
{
	double allowed = m->flicker / limit_share(&light->limit, measurement_figures(m));
	struct search *search = &light->search;
	bool over = is_over_range(m);

	if (light->shows_progress)
		show_progress(light, m);
	if (!over && is_stronger(m, &light->answer.strongest))
		light->answer.strongest = *m;

	/* So a reject's last reading is above the limit. */
	search->reject_above = allowed > 0 && allowed < m->flicker ? allowed : 0;
	if (light->reader.instrument->has_own_mark)
		over_range_add(&light->over_range, search, over ? INFINITY : m->flicker,
			       measurement_error(m));
	else
		search_add(search, m->flicker, measurement_error(m), over);
}

static void start_search(struct by_light *light)
{
	light->answer.strongest = NO_MEASUREMENT;
	search_start(&light->search);
}

static int follow_search(struct by_light *light)
{
	struct measurement *m = &light->answer.last;
	struct search *search = &light->search;

	start_search(light);
	while (search_goes_on(search)) {
		enum purpose why = search->state == SEARCH_CONFIRM ? TO_JUDGE : TO_GUIDE;

		if (reader_take(&light->reader, (struct request) { TURN, search->code, why }, m))
			return -1;
		if (!m->voids_earlier) {
			add_to_search(light, m);
			continue;
		}

		/* The EEPROM's old value was read first, so that reading is void too. */
		if (light->stores_blind && read_old_flicker(light))
			return -1;

		start_search(light);
	}

	return 0;
}

static int run_search(struct by_light *light)
{
	const struct instrument *instrument = light->reader.instrument;
	struct search *search = &light->search;

	if (follow_search(light))
		return -1;
	if (instrument->has_own_mark && over_range_end(&light->over_range, search))
		return explain_constant_meter(&light->reader, light->answer.last.flicker);
	if (light->shows_progress)
		plot_search(search);

	return 0;
}

static bool has_answer(const struct search *search)
{
	return search->state == SEARCH_FOUND || search->state == SEARCH_REJECT;
}

static int search_and_judge(struct by_light *light)
{
	const struct terms terms = terms_of(light);

	if (run_search(light))
		return -1;
	if (!has_answer(&light->search))
		return 0;

	light->answer.forecast = forecast_from(&light->search, light->reader.knob->ops->reload);
	light->answer.lot_slope = light->lot_slope;
	verdict_after_search(&light->verdict, &terms, &light->answer, light->stores_blind);

	return reach_verdict(light, false);
}

static bool deserves_second_search(const struct by_light *light)
{
	enum finding finding = light->verdict.finding;
	enum search_state state = light->search.state;

	/* A sensor may have been listening at a wrong frequency. */
	if (state == SEARCH_FLAT)
		return light->reader.instrument->knows_noise;
	if (!has_answer(&light->search))
		return state == SEARCH_CONTRADICTORY || state == SEARCH_FALLS;

	return finding == ABOVE_CURVE || finding == BELOW_CURVE || finding == NOT_SEEN ||
	       finding == FAINT;
}

int by_light_find(struct by_light *light)
{
	const struct instrument *instrument = light->reader.instrument;
	const struct knob *knob = light->reader.knob;
	struct search *search = &light->search;

	search->first = knob->first;
	search->last = knob->last;
	search->travel = knob->code_s / instrument->reading_s;
	search->may_lag = !instrument->sees_settling;
	search->history = &light->history;

	if (light->stores_blind && read_old_flicker(light))
		return -1;
	if (search_and_judge(light))
		return -1;

	if (deserves_second_search(light)) {
		if (light->shows_progress)
			note("The readings give no clear answer, so the search starts again.\n");

		/* Earlier panels neither guide the second search nor learn from it. */
		search->history = NULL;
		light->reader.new_panel = true;
		light->reader.starts_again = true;
		if (search_and_judge(light))
			return -1;
	}

	return has_answer(search) ? announce_verdict(light) :
				    explain_search(&light->reader, search);
}

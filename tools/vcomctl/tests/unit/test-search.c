// SPDX-License-Identifier: GPL-2.0-only

#include "panel-station.h"
#include "search/valley.h"
#include "unit.h"

/* The benchmark has the seeds below this. */
#define SEED	10000

/* Return: the number of readings. */
static int finds(struct panel panel)
{
	const struct search *s = panel_search(&panel, NULL);

	expect(s->state == SEARCH_FOUND && abs(s->code - panel_best(&panel)) <= 1,
	       "state %d at code %d, for a centre of %g", s->state, s->code, panel.centre);
	expect(s->readings[s->count - 1].code == s->code, "the answer was not read last");
	for (int i = 0; i < s->count; i++)
		expect(s->readings[i].code >= 0 && s->readings[i].code < panel.codes,
		       "read at code %d", s->readings[i].code);

	return s->count;
}

static void shapes(void)
{
	for (int i = 0; i < 45; i++)
		finds(panel_make(SEED + i, i % 3, i < 6 ? 0 : 0.02));
}

static void odd_meters(void)
{
	static const double powers[] = { 0.5, 0.75, 1.4, 2, 1 };

	for (int i = 0; i < 30; i++) {
		struct panel panel = panel_make(SEED + i, PANEL_ROUNDED, 0.02);

		panel.power = powers[i % 5];
		panel.fixed_noise = i % 5 == 4 ? 0.2 : 0;
		finds(panel);
	}
}

static void more_noise_more_readings(void)
{
	int readings[2] = { 0, 0 };

	for (int i = 0; i < 40; i++) {
		struct panel panel = panel_make(SEED + i / 2, PANEL_ROUNDED, i % 2 ? 0.1 : 0.02);

		readings[i % 2] += finds(panel);
	}
	expect(readings[1] > 1.2 * readings[0], "%d against %d", readings[1], readings[0]);
}

static void near_the_ends(void)
{
	for (int i = 0; i < 12; i++) {
		struct panel panel = panel_make(SEED + i, PANEL_ROUNDED, 0.02);

		panel.centre = i & 2 ? 1.2 + i / 4 : panel.codes - 2.2 - i / 4;
		finds(panel);
	}
}

static void any_range(void)
{
	static const int sizes[] = { 3, 4, 9, 30, 1024 };

	for (int i = 0; i < 10; i++) {
		struct panel panel = panel_make(SEED + i, PANEL_ROUNDED, 0.01);

		panel.codes = sizes[i % 5];
		panel.centre = panel_uniform(&panel, 0.3, 0.7) * (panel.codes - 1);
		panel.floor = panel.slopes[0];
		finds(panel);
	}
}

static void outside(void)
{
	static const double beyond[] = { 4, 20, 200 };

	for (int i = 0; i < 24; i++) {
		struct panel panel = panel_make(SEED + i, i / 12, 0.02);
		const struct search *s;

		panel.centre = i & 2 ? -beyond[i % 3] : panel.codes - 1 + beyond[i % 3];
		s = panel_search(&panel, NULL);
		expect(s->state == SEARCH_OUTSIDE && s->code == (i & 2 ? 0 : panel.codes - 1),
		       "state %d at code %d, for a centre of %g", s->state, s->code, panel.centre);
	}
}

static void no_signal(void)
{
	for (int i = 0; i < 30; i++) {
		struct panel panel = panel_make(SEED + i, PANEL_FLAT, i % 3 * 0.02);
		enum search_state state;

		panel.floor *= i > 0;
		panel.fixed_noise = i >= 20 ? 20 : 0;
		state = panel_search(&panel, NULL)->state;
		expect(panel.fixed_noise ? state != SEARCH_FOUND : state == SEARCH_FLAT,
		       "state %d", state);
	}
}

static enum search_state search_in_noise(struct panel *panel, int seed, double noise)
{
	*panel = panel_make(seed, PANEL_ROUNDED, noise);
	panel->centre = 60;
	panel->floor = 25 * panel->slopes[0];

	return panel_search(panel, NULL)->state;
}

/* Noise of 30 % may show a crest, and then contradict it. To the user, both endings are "noisy". */
static void hopeless_noise(void)
{
	for (int i = 0; i < 2; i++) {
		struct panel panel;
		enum search_state state = search_in_noise(&panel, SEED + i, 0.3);

		expect(state == SEARCH_NOISY || state == SEARCH_CONTRADICTORY, "state %d", state);

		state = search_in_noise(&panel, SEED + i, 0.15);
		expect(state == SEARCH_NOISY, "state %d", state);
		expect(panel.readings == SEARCH_USUAL_READINGS, "%d readings", panel.readings);
	}
}

/* The operator's hand is in the way just when the minimum is to be confirmed. */
static void spoiled_confirmation(void)
{
	static struct search s = { .last = 127, .tolerance = 1, .max_readings = 80 };
	struct panel panel = panel_make(SEED, PANEL_ROUNDED, 0.02);

	for (search_start(&s); s.state == SEARCH_READ;)
		search_add(&s, panel_read(&panel, s.code), 0, false);
	expect(s.state == SEARCH_CONFIRM, "state %d", s.state);

	search_add(&s, 3 * panel_read(&panel, s.code), 0, false);
	expect(s.state != SEARCH_FOUND, "a reading of three times the floor confirmed it");
	while (search_goes_on(&s))
		search_add(&s, panel_read(&panel, s.code), 0, false);
	expect(s.state == SEARCH_FOUND && abs(s.code - panel_best(&panel)) <= 1, "no recovery");
}

static void wild_readings(void)
{
	static struct search s = { .first = 30, .last = 90, .tolerance = 1, .max_readings = 20 };

	for (int run = 0; run < 20; run++) {
		for (search_start(&s); search_goes_on(&s);) {
			double value = pow(10, (drand48() - 0.5) * 3.5 * run);

			expect(s.code >= 30 && s.code <= 90 && s.count < 20, "code %d", s.code);
			search_add(&s, lrand48() % 4 ? value : 0, 0, false);
		}
		expect(s.state != SEARCH_FOUND, "run %d found code %d in noise", run, s.code);
	}
}

static void cells(void)
{
	for (int i = 0; i < 16; i++)
		finds(panel_make(SEED + i, PANEL_CELL, 0.02));
}

static void outliers_and_lag(void)
{
	for (int i = 0; i < 24; i++) {
		struct panel panel = panel_make(SEED + i, PANEL_CELL, 0.02);

		panel.outlier_share = i % 3 == 0 ? 1.0 / 6 : 0;
		panel.cell_lag = i % 3 == 1 ? 0.2 : 0;
		panel.meter_lag = i % 3 == 2 ? 0.2 : 0;
		finds(panel);
	}
}

static void late_meter(void)
{
	for (int i = 0; i < 24; i++) {
		struct panel panel = panel_make(SEED + i, i % 2 ? PANEL_CELL : PANEL_ROUNDED, 0.02);
		const struct search *s;

		panel.late = true;
		s = panel_search(&panel, NULL);
		expect((s->state == SEARCH_LATE && s->count <= 15) ||
		       (s->state == SEARCH_FOUND && abs(s->code - panel_best(&panel)) <= 1),
		       "seed %d: state %d after %d readings", i, s->state, s->count);
	}
}

static void over_range(void)
{
	const struct search *s;
	struct panel panel;

	for (int i = 0; i < 16; i++) {
		panel = panel_make(SEED + i, PANEL_ROUNDED, 0.02);
		panel.range = 0.1 * panel.codes * panel.slopes[0] / panel.floor + 1;
		finds(panel);
	}

	panel.meter_lag = 0.3;
	panel.range = 0;
	expect(search_sees_lag(panel_search(&panel, NULL)), "the lag was not seen");

	panel.range = 0.5;
	s = panel_search(&panel, NULL);
	expect(s->state == SEARCH_OVER, "all were over range");
	expect(!search_sees_lag(s), "the lag is that of the search before");
}

static void lots(void)
{
	struct panel model = panel_make(SEED, PANEL_CELL, 0.02);
	struct history history = { 0 };
	int readings = 0;

	model.centre = 40;
	for (int i = 0; i < 32; i++) {
		struct panel panel = panel_of_lot(&model, SEED + i, 4);
		const struct search *s;

		/* Two strays, of which one is of another design */
		if (i == 20)
			panel = panel_make(SEED + 2, PANEL_ROUNDED, 0.02);
		if (i == 20 || i == 21)
			panel.centre = i == 20 ? 115 : 3;

		s = panel_search(&panel, &history);
		expect(s->state == SEARCH_FOUND && abs(s->code - panel_best(&panel)) <= 1,
		       "panel %d: state %d at code %d", i, s->state, s->code);
		readings += i >= 22 ? s->count : 0;
	}
	expect(readings <= 55, "%d readings for the ten after the strays", readings);
}

static void flat_bottom(void)
{
	int readings = 0;

	for (int i = 0; i < 20; i++) {
		struct panel panel = panel_make(SEED + i, PANEL_CELL, 0.02);

		panel.flat_codes = 3 + i % 5;
		readings += finds(panel);
	}
	expect(readings <= 20 * 15, "%d readings", readings);
}

/* Every other panel is read by a meter, and the rest by a photodiode. */
static struct panel wide_panel(int i, double of_limit)
{
	struct panel panel = panel_make(SEED + i / 2, PANEL_CELL, i % 2 * 0.02);

	if (i % 2 == 0)
		panel_face_sensor(&panel);
	panel.floor = panel_uniform(&panel, 2, 12) * panel.codes / 128;
	panel.limit = panel_least(&panel) / of_limit;

	return panel;
}

static void hopeless_panels(void)
{
	int readings = 0, early = 0;

	for (int i = 0; i < 40; i++) {
		struct panel panel = wide_panel(i, 2);
		const struct search *s = panel_search(&panel, NULL);
		double last = s->readings[s->count - 1].value;

		expect(s->state == SEARCH_REJECT || s->state == SEARCH_FOUND, "state %d", s->state);
		expect(near(last / panel_least(&panel), 1, 0.15), "panel %d: %g of its least", i,
		       last / panel_least(&panel));
		readings += s->count;
		early += s->state == SEARCH_REJECT;
	}
	expect(readings <= 40 * 9 && early >= 20, "%d readings, and %d early", readings, early);
}

static void just_inside_the_limit(void)
{
	for (int i = 0; i < 60; i++) {
		struct panel panel = wide_panel(i, 0.99);

		/* The worst case: a sharp point between the readings, and some that are too high */
		if (i % 6 == 1)
			panel.shape = PANEL_SHARP;
		if (i % 6 == 3)
			panel.outlier_share = 1.0 / 12;
		panel.floor = fmin(panel.floor, 6);
		panel.limit = panel_least(&panel) / 0.99;
		expect(panel_search(&panel, NULL)->state != SEARCH_REJECT, "panel %d", i);
	}
}

/* Return: how many of @count panels pass. None may pass at a wrong code. */
static int calibrates(int count, int tolerance, struct panel (*plug_in)(int seed))
{
	int passed = 0, code;

	for (int seed = 0; seed < count; seed++) {
		struct panel panel = plug_in(seed);

		station_start_shift(tolerance);
		if (station_calibrate(&panel, &code))
			continue;

		expect(abs(code - panel_best(&panel)) <= tolerance, "panel %d passed at %d, not %d",
		       seed, code, panel_best(&panel));
		passed++;
	}

	return passed;
}

static struct panel under_lagging_meter(int seed)
{
	struct panel panel = panel_make(seed, PANEL_ROUNDED, 0.01);

	panel.meter_lag = 0.2;
	panel.limit = 2 * panel_least(&panel);

	return panel;
}

/* A cell of 150 ms is read after 200 ms. A slow processor or meter then gives it time to settle. */
static struct panel with_slow_cell(int seed)
{
	struct panel panel = panel_make(2 * seed, PANEL_ROUNDED, 0.001);

	panel.cell_lag = exp(-200 / 150.0);
	panel.cell_rest = seed % 3 / 2.0;

	return panel;
}

static struct panel with_slow_cell_and_clamp(int seed)
{
	struct panel panel = with_slow_cell(seed);

	panel.centre = 40 + 9.7 * seed;
	panel.flat_codes = 9;
	panel.flat_is_exact = true;

	return panel;
}

static struct panel with_very_slow_cell(int seed)
{
	struct panel panel = panel_make(2 * seed, PANEL_ROUNDED, 0.005);

	panel.cell_lag = 0.5;

	return panel;
}

static struct panel with_very_slow_cell_and_clamp(int seed)
{
	struct panel panel = with_very_slow_cell(seed);

	panel.flat_codes = 4;
	panel.flat_is_exact = true;

	return panel;
}

static void slow_cells(void)
{
	int passed = calibrates(24, 1, with_slow_cell);

	expect(passed == 24, "only %d of 24 passed", passed);
	passed = calibrates(6, 1, with_very_slow_cell);
	expect(passed == 6, "only %d of 6 passed that go half of the way", passed);
	passed = calibrates(4, 1, with_slow_cell_and_clamp);
	expect(passed == 4, "only %d of 4 passed under a meter with a floor", passed);
	passed = calibrates(3, 1, with_very_slow_cell_and_clamp);
	expect(passed == 3, "only %d of 3 passed with both", passed);
}

/* A meter of 1.5 s is read after each 0.2 s. */
static struct panel under_very_slow_meter(int seed)
{
	struct panel panel = panel_make(2 * (21 + seed), PANEL_ROUNDED, 0.01);

	panel.centre = 45;
	panel.floor = 1.67 * panel.slopes[0];
	panel.meter_lag = exp(-0.2 / 1.5);

	return panel;
}

/* The search must find each null. The verdict may then tire of waiting for the meter. */
static void very_slow_meter(void)
{
	for (int seed = 0; seed < 4; seed++)
		finds(under_very_slow_meter(seed));

	expect(calibrates(4, 6, under_very_slow_meter) > 0, "no panel passed");
}

/* The best code is 45. The first reading is the lowest only because the meter began in the dark. */
static void meter_rises_from_dark(void)
{
	static const double given[][2] = {
		{ 25, 0.5 }, { 102, 2.5 }, { 42, 2.5 }, { 0, 3.5 }, { 16, 4.5 }, { 74, 4.5 },
		{ 127, 7 }, { 51, 6.5 }, { 2, 7 }, { 39, 6.5 }, { 50, 6 },
	};
	static struct search s = { .last = 127, .tolerance = 12, .max_readings = 80 };

	s.may_lag = true;
	search_start(&s);
	for (size_t i = 0; i < ARRAY_SIZE(given); i++) {
		s.code = given[i][0];
		search_add(&s, given[i][1], 0.5 / sqrt(12), false);
	}
	expect(candidates_between(&s.candidates, 0, 45 - s.tolerance) < 0.5, "it expects code %g",
	       s.candidates.centre);
}

/* On a wide knob, the readings beyond the crests are lower than the null's. */
static void shallow_null_is_no_crest(void)
{
	struct reading readings[] = {
		{ .code = 100, .value = 2 }, { .code = 3900, .value = 3 },
		{ .code = 1200, .value = 90 }, { .code = 2800, .value = 85 },
		{ .code = 2000, .value = 12 },
	};
	int count = ARRAY_SIZE(readings);

	readings_take_logarithms(readings, count);
	expect(!readings_end_on_crest(readings, count, 1200, 2800), "the valley is a crest");
	expect(readings_end_on_crest(readings, count - 1, 0, 4095), "its rim is no crest");
}

static struct panel under_meter_with_floor(int seed)
{
	struct panel panel = panel_make(seed, PANEL_ROUNDED, 0.01);

	panel.flat_codes = 4;
	panel.flat_is_zero = true;
	panel.limit = 20 * panel.slopes[0];

	return panel;
}

/* Its floor hides 8 to 15 codes above the best, and as much flicker below it. */
static struct panel under_meter_with_high_floor(int seed)
{
	struct panel panel = panel_make(seed, PANEL_ROUNDED, 0.005);

	panel.flat_codes = 8 + seed % 8;
	panel.flat_is_exact = true;
	panel.limit = 40 * panel.slopes[0];

	return panel;
}

/* No reading can show where a null is, if the floor hides one of its arms. */
static void high_floor(void)
{
	int passed = calibrates(16, 1, under_meter_with_high_floor), in_view = 0;

	for (int seed = 0; seed < 16; seed++) {
		struct panel panel = under_meter_with_high_floor(seed);
		double hidden_below = panel.flat_codes * panel.slopes[1] / panel.slopes[0];

		in_view += panel.centre > hidden_below &&
			   panel.centre + panel.flat_codes < panel.codes - 1;
	}
	expect(in_view > 8, "only %d panels show both arms", in_view);
	expect(passed >= in_view, "only %d of %d passed", passed, in_view);
}

/* In the middle of the range, the first two readings are the same too. */
static void ties_by_rounding(void)
{
	for (int seed = 0; seed < 16; seed += 2) {
		struct panel panel = panel_make(seed, PANEL_ROUNDED, 0.005);
		bool is_bad = seed & 2;
		int code;

		panel.centre = is_bad ? 40 + 3 * seed : 63.5;
		panel.slopes[0] = 0.3;
		panel.slopes[1] = 0.3;
		panel.floor = is_bad ? 7.5 : 0.8;
		panel.digit = is_bad ? 1 : 0.1;
		panel.limit = 5;
		station_start_shift(1);
		expect(station_calibrate(&panel, &code) == (is_bad ? FAIL_OVER_LIMIT : 0),
		       "panel %d got a wrong verdict", seed);
		expect(panel.readings <= 15, "panel %d took %d readings", seed, panel.readings);
	}
}

/*
 * Whole numbers around a shallow null at code 184.7, of which four are disturbed. Each is good to
 * about two codes, and the arms' slopes are not known, so they cannot settle on one code.
 */
static void disturbed_readings_leave_doubt(void)
{
	static const int given[][2] = {
		{ 194, 9 }, { 171, 9 }, { 195, 27 }, { 151, 13 }, { 207, 11 }, { 166, 0 },
		{ 200, 10 }, { 206, 34 }, { 214, 13 }, { 158, 12 }, { 165, 10 }, { 159, 4 },
		{ 161, 11 }, { 155, 12 }, { 196, 9 }, { 167, 10 }, { 163, 11 }, { 182, 8 },
	};
	static struct search s = { .last = 255, .tolerance = 1, .max_readings = 80 };
	struct history lot = {
		.panels = 7,
		.centre = { 182, 25 },
		.terms = { { log(0.32), 0 }, { 0.05, 0 }, { log(12), 0.5 } },
		.models[1] = 1,
		.noises[NOISE_LEVELS - 1] = 1,
		.outlier_share = 0.02,
	};

	s.may_lag = true;
	s.history = &lot;
	search_start(&s);
	for (size_t i = 0; i < ARRAY_SIZE(given); i++) {
		s.code = given[i][0];
		search_add(&s, given[i][1], 1 / sqrt(12), false);
		for (int code = 170; code < 195; code++)
			expect(candidates_between(&s.candidates, code, code) < 0.9,
			       "code %d is certain after %d readings", code, s.count);
	}
}

static void imperfect_meters(void)
{
	expect(calibrates(10, 1, under_lagging_meter) == 10, "a lagging meter failed a good panel");
	expect(calibrates(10, 1, under_meter_with_floor) == 10, "a floor failed a good panel");
}

static struct panel on_wide_knob(int seed)
{
	struct panel panel = panel_on_wide_knob(seed, 0.02);

	panel.meter_lag = seed % 2 * 0.2;

	return panel;
}

/* Far below its null at code 1048, this cell flickers less and less towards code 0. */
static double beyond_crest(int code)
{
	return 3.5 + 200 / (1 + pow(330.0 / fmax(code, 1), 3.5));
}

static void rim_of_one_reading(void)
{
	/* The sixth was taken while the cell still crossed a crest. */
	static const double given[][2] = {
		{ 819, 205 }, { 3276, 0.36 }, { 2158, 13.6 }, { 2909, 0.55 }, { 3979, 0.3 },
		{ 0, 127 }, { 107, 7.3 }, { 2789, 2.46 }, { 3182, 0.31 },
	};
	static struct search s = { .last = 4095, .tolerance = 16, .max_readings = 80 };

	s.may_lag = true;
	search_start(&s);
	for (size_t i = 0; i < ARRAY_SIZE(given); i++) {
		s.code = given[i][0];
		search_add(&s, given[i][1], 0, false);
	}
	expect(s.narrowed_at, "these readings no longer show a valley");

	s.code = 0;
	while (search_goes_on(&s))
		search_add(&s, beyond_crest(s.code), 0, false);
	expect(s.state != SEARCH_FOUND, "it found code %d", s.code);
}

/* In both, a reading beyond a crest is high only because the one before it was. */
static struct panel on_wide_knob_with_slow_meter(int seed)
{
	struct panel panel = panel_on_wide_knob(seed ? 27 : 11, 0.005);

	panel.warm_up = 0;
	panel.meter_lag = 0.3;

	return panel;
}

static void saturating_cells(void)
{
	int passed = calibrates(4, 16, on_wide_knob);

	calibrates(2, 16, on_wide_knob_with_slow_meter);
	expect(passed >= 3, "only %d of 4 were found", passed);
}

void test_search(void)
{
	check("the search finds rounded, sharp and compressed minima", shapes);
	check("... with meters that are not linear, or that hiss", odd_meters);
	check("... with more readings when there is more noise", more_noise_more_readings);
	check("... next to the ends of the range", near_the_ends);
	check("... in ranges of 3 to 1024 codes", any_range);
	check("... on a liquid crystal's curve, as it warms up", cells);
	check("... through outliers, and with a cell or a meter that lags", outliers_and_lag);
	check("... when most of the range is over the instrument's", over_range);
	check("... in fewer readings in a lot, whose strays are still found", lots);
	check("... with a meter that reads nothing below a floor of its own", flat_bottom);
	check("good panels pass under a meter that lags, or that prints 0", imperfect_meters);
	check("... or that prints the same number all through a wide null", high_floor);
	check("readings that are the same by rounding are not taken for a floor", ties_by_rounding);
	check("disturbed readings do not make one code seem certain",
	      disturbed_readings_leave_doubt);
	check("a slow cell passes, however long it rests between readings", slow_cells);
	check("a meter that goes an eighth of the way passes a panel only at its null",
	      very_slow_meter);
	check("... and its first reading does not count, as it may have begun at 0",
	      meter_rises_from_dark);
	check("a shallow null between two crests is not taken for one", shallow_null_is_no_crest);
	check("a cell that saturates passes at its null, and nowhere else", saturating_cells);
	check("... not even behind a reading that looks like a valley's rim", rim_of_one_reading);
	check("a panel at twice the limit is rejected early, at its least", hopeless_panels);
	check("a panel just inside the limit never is", just_inside_the_limit);
	check("a meter that is a reading late calibrates, or is named in 15", late_meter);
	check("a minimum outside the range is reported, with its side", outside);
	check("readings that ignore the code never give an answer", no_signal);
	check("nor does hopeless noise", hopeless_noise);
	check("a bad confirming reading is not accepted", spoiled_confirmation);
	check("wild readings neither crash the search nor take it out of range", wild_readings);
}

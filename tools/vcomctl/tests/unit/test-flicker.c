// SPDX-License-Identifier: GPL-2.0-only

#include "light/lines.h"
#include "light/samples.h"
#include "light/settle.h"
#include "light/spectrum.h"
#include "light.h"
#include "unit.h"

static void through_hum(void)
{
	static const double frames[] = { 50, 59.94, 60, 75, 144 }, rates[] = { 860, 1000, 44100 };

	for (int i = 0; i < 120; i++) {
		double frequency = frames[i % 5] / 2, rate = rates[i / 5 % 3], got;
		bool thorough = i < 60;

		/* Neither the panel nor the mains keeps exact time. */
		steady_light(flicker_window(frequency, thorough ? THOROUGH : QUICK), rate, 30000);
		add_tone(frequency * 1.003, 10);
		add_tone(mains_lines[i / 15 % 4] * 1.002, thorough ? 500 : 50);
		got = flicker_measure(light, frequency).amplitude;
		expect(near(got, 10, 0.5), "case %d: %g at %g Hz", i, got, frequency);
	}
}

static void expect_hum_left_out(double frequency, double hum, double rate)
{
	static const enum window windows[] = { BRIEF, QUICK, THOROUGH };
	struct tuning tuning = tuning_start(frequency);

	for (size_t i = 0; i < ARRAY_SIZE(windows); i++) {
		double got;

		steady_light(flicker_window_beside_hum(tuning, rate, windows[i]), rate, 2000);
		add_tone(frequency, 10);
		add_tone(hum, 50);
		got = flicker_measure(light, frequency).amplitude;
		expect(near(got, 10, 0.5), "%g for %g Hz beside %g Hz, in window %d at %g a second",
		       got, frequency, hum, windows[i], rate);
	}
}

static void beside_hum(void)
{
	static const double hums[] = { 50, 60, 100, 120 };

	for (double frequency = 12; frequency <= 120; frequency += 0.5)
		for (size_t i = 0; i < ARRAY_SIZE(hums); i++)
			if (fabs(hums[i] - frequency) > 0.05 * frequency)
				expect_hum_left_out(frequency, hums[i], 1000);

	/* Sampling folds these to 33 and 26 Hz. */
	expect_hum_left_out(30, 100, 133);
	expect_hum_left_out(30, 120, 146);
}

static void window_follows_tuning(void)
{
	struct tuning tuning = tuning_start(42);

	tuning.hertz = 47;
	expect(flicker_window_beside_hum(tuning, 1000, QUICK) < 0.12,
	       "a doubtful frequency made the window long");

	/* It takes a sixth of a second for 47 and 50 Hz to drift apart by half a cycle. */
	tuning.doubt = 0.5;
	expect(flicker_window_beside_hum(tuning, 1000, QUICK) > 1.0 / 6,
	       "the window is too short for 47 Hz");
}

static void square_wave(void)
{
	steady_light(0.4, 6000, 1000);
	for (size_t i = 0; i < light.count; i++)
		samples[i].value += i / 100 % 2 ? 100 : -100;
	expect(near(flicker_measure(light, 30).amplitude, 400 / M_PI, 0.1),
	       "its fundamental is 4 / pi of it");
}

static void with_gaps(void)
{
	size_t kept = 0;

	steady_light(0.1, 1000, 2000);
	add_tone(30, 10);
	add_tone(100, 300);
	for (size_t i = 0; i < light.count; i++)
		if (lrand48() % 4)
			samples[kept++] = samples[i];
	light.count = kept;
	expect(near(flicker_measure(light, 30).amplitude, 10, 0.01), "a gap spoilt it");
}

static void error_is_honest(void)
{
	for (int thorough = 0; thorough <= 1; thorough++) {
		double claimed = 0, actual = 0;

		for (int run = 0; run < 400; run++) {
			struct flicker f;

			steady_light(flicker_window(30, thorough ? THOROUGH : QUICK), 1000, 30000);
			add_tone(30, 100);
			add_noise(30);
			f = flicker_measure(light, 30);
			claimed += f.error * f.error;
			actual += (f.amplitude - 100) * (f.amplitude - 100);
		}
		expect(near(sqrt(claimed / actual), 1, 0.2), "it claims %g",
		       sqrt(claimed / actual));
	}
}

static void clashes(void)
{
	steady_light(0.1, 1000, 0);
	expect(!lines_hum_on(light, 30, FLICKER_LINE), "60 frames a second are clear");
	expect(lines_hum_on(light, 60, FLICKER_LINE) == 60,
	       "120 frames a second flicker at the mains");
	steady_light(0.1, 130, 0);
	expect(lines_hum_on(light, 30, FLICKER_LINE) == 100, "100 Hz folds to 30 at 130");
}

static void clipping(void)
{
	steady_light(0.4, 1000, 30000);
	add_tone(30, 1000);
	samples[7].value = 65535;
	expect(!samples_clipped(light, 0, 65535), "one spike");
	expect(samples_clipped(light, 0, 30900), "clipped crests");
	expect(samples_clipped(light, 29100, 65535), "clipped troughs");
	for (size_t i = 0; i < light.count; i += 2)
		samples[i].value = 0;
	expect(!samples_clipped(light, 0, 65535) && samples_fresh(light) == 1, "a PWM's dark half");
}

static void lit_panel(struct spectrum *spectrum, double frame_rate, double flicker, double other)
{
	steady_light(SPECTRUM_S, 1000, 8000);
	add_tone(frame_rate / 2, flicker);
	add_tone(frame_rate, 400);
	add_tone(100, 200);
	add_tone(17, other);
	add_noise(6);
	spectrum_take(spectrum, light);
}

static void frame_rates(void)
{
	static const double rates[] = { 24, 30, 50, 59.94, 60, 72, 75, 90, 120, 144, 165, 240 };
	struct spectrum a, b;

	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		/* A stronger line that does not follow VCOM must not be taken for it. */
		double other = rates[i] > 55 ? 2000 : 0;

		lit_panel(&a, rates[i], 300, other);
		lit_panel(&b, rates[i], 900, other);
		expect(near(2 * spectrum_change(&a, &b), rates[i], 1), "%g for %g",
		       2 * spectrum_change(&a, &b), rates[i]);
	}

	lit_panel(&a, 75, 100, 0);
	lit_panel(&b, 75, 100, 0);
	expect(near(spectrum_guess(&a), 37.5, 0.1), "it took %g", spectrum_guess(&a));
	expect(!spectrum_change(&a, &b), "nothing changed");
	/* As when --show auto comes to the right pattern */
	lit_panel(&a, 75, 0, 0);
	expect(near(spectrum_change(&a, &b), 37.5, 0.5), "a new line was missed");
	lit_panel(&a, 60, 0, 0);
	expect(!spectrum_guess(&a), "hum was taken: %g", spectrum_guess(&a));
}

static void crowded_spectrum(void)
{
	struct spectrum spectrum;

	lit_panel(&spectrum, 90, 900, 0);
	expect(spectrum_is_beside_hum(&spectrum), "45 Hz is only 5 Hz from the mains");
	lit_panel(&spectrum, 60, 900, 0);
	expect(!spectrum_is_beside_hum(&spectrum), "30 Hz is far from any hum");
	lit_panel(&spectrum, 60, 0, 0);
	expect(!spectrum_is_beside_hum(&spectrum), "hum alone needs no more light");
}

/* A cell on its way from @from to @to codes off the null, in light that cannot go below 0 */
static void moving_cell(struct spectrum *spectrum, double tau, double from, double to)
{
	steady_light(SPECTRUM_S, 1000, 2000);
	add_noise(3);
	for (size_t i = 0; i < light.count; i++) {
		double t = samples[i].time, arm = 4 * (to + (from - to) * exp(-t / tau));

		samples[i].value += arm * sin(2 * M_PI * 30 * t) + 20 * cos(2 * M_PI * 30 * t);
		samples[i].value = fmax(samples[i].value, 0);
	}
	spectrum_take(spectrum, light);
}

static void no_false_rate(void)
{
	struct spectrum a, b;

	for (int i = 0; i < 300; i++) {
		double tau = i % 2 ? 0.025 : 0.15, first = 80 * drand48() - 40, found;

		moving_cell(&a, tau, i % 4 < 2 ? 1000 : 80 * drand48() - 40, first);
		moving_cell(&b, tau, first, 80 * drand48() - 40);
		found = spectrum_change(&a, &b);
		expect(!found || near(found, 30, 0.7), "case %d: %g Hz", i, found);
	}
}

/* The cell goes from @from to @to codes off the null, at 20 counts a code over a floor of 30. */
static double read_after_move(struct settle *settle, double tau, double from, double to, bool flips)
{
	struct flicker f;
	double start;

	steady_light(SETTLE_MAX_S + 0.5, 1000, 8000);
	for (size_t i = 0; i < light.count; i++) {
		double t = samples[i].time, arm = 20 * (to + (from - to) * exp(-t / tau));
		double angle = 2 * M_PI * 30 * t;

		samples[i].value += flips ? arm * sin(angle) + 30 * cos(angle) :
					    hypot(arm, 30) * sin(angle);
	}
	add_tone(100, 200);
	add_noise(6);

	settle_start(settle, 30, 0.1, fabs(to - from), 0);
	do {
		start = settle_next(settle);
		f = flicker_measure(light_between(light, start, start + 0.1), 30);
	} while (!settle_add(settle, &f));

	/* In codes */
	expect(near(f.amplitude, hypot(20 * to, 30), 20 * fmax(0.7, 0.025 * fabs(to))),
	       "a cell of %g s, from %g to %g: %g after %g s", tau, from, to, f.amplitude, start);

	return start;
}

static void settling(void)
{
	static const double taus[] = { 0.002, 0.025, 0.06, 0.15, 0.4 };
	static const double path[] = { 20, -18, 59, -3, 26, -4, 4, 0 };

	for (int i = 0; i < 20; i++) {
		struct settle settle = { 0 };
		double tau = taus[i % 5], waited = 0;

		for (size_t k = 1; k < ARRAY_SIZE(path); k++)
			waited += read_after_move(&settle, tau, path[k - 1], path[k], i % 2);
		expect(waited < 7 * (6 * tau + 0.05), "%g s for a cell of %g", waited, tau);
	}
}

static void slow_after_quick(void)
{
	static const double path[] = { 300, -7, 7, -20, 3, -3, 0 };
	struct settle settle = { 0 };

	for (int i = 0; i < 12; i++) {
		double tau = i % 3 == 1 ? 0.15 : 0.025;

		settle_new_panel(&settle);
		/* Half of the panels show nothing of their cell at power-up. */
		read_after_move(&settle, tau, i < 6 ? path[0] : path[1], path[1], i % 2);
		for (size_t k = 2; k < ARRAY_SIZE(path); k++)
			read_after_move(&settle, tau, path[k - 1], path[k], i % 2);
	}
}

void test_flicker(void)
{
	check("flicker is measured through hum of many times its size", through_hum);
	check("... at any frame rate, if the hum is more than 5 % from the flicker", beside_hum);
	check("a window grows for a panel's own frequency once it is known", window_follows_tuning);
	check("a square wave's flicker is its fundamental", square_wave);
	check("missing samples do no harm", with_gaps);
	check("a reading's error is what its noise makes it", error_is_honest);
	check("hum that cannot be told from flicker is noticed", clashes);
	check("clipping is told from a spike and from darkness", clipping);
	check("the frame rate is found, from 24 to 240", frame_rates);
	check("... and a cell that is still moving gives no false one", no_false_rate);
	check("... and a line beside the hum asks for a longer spectrum", crowded_spectrum);
	check("a reading waits for cells of 2 to 400 ms, and no longer", settling);
	check("... also for a slow cell that follows quick ones", slow_after_quick);
}

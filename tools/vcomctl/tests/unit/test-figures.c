// SPDX-License-Identifier: GPL-2.0-only
/* Contrast and JEITA of waveforms that were worked out by hand */

#include "light/backlight.h"
#include "light/figures.h"
#include "light/recording.h"
#include "light/tuning.h"
#include "light.h"
#include "unit.h"

static struct figures got;

static bool measure_part(struct light part, double frame_rate, double dark)
{
	return figures_measure(part, frame_rate / 2, dark, &got);
}

static struct light first_part(double frame_rate, enum window window)
{
	return light_between(light, 0, flicker_window(frame_rate / 2, window));
}

/* As the sensor does: a short look, and a long one if that asks for it. Return: if it did. */
static bool measure(double frame_rate, double dark)
{
	if (measure_part(first_part(frame_rate, QUICK), frame_rate, dark))
		return false;

	expect(measure_part(first_part(frame_rate, THOROUGH), frame_rate, dark), "never enough");

	return true;
}

static void gives(double contrast, double jeita, double tolerance)
{
	expect(near(got.contrast_percent, contrast, tolerance) &&
	       near(got.jeita_db, jeita, 2 * tolerance),
	       "%g %% and %g dB, not %g and %g",
	       got.contrast_percent, got.jeita_db, contrast, jeita);
}

/* Light between 950 and 1050 has a contrast of 10 %; 0.05 / sqrt(2) is -29.03 dB. */
static void one_line(void)
{
	/* The weight is 0.6045 at 35 Hz, and 0.1305 at 55. */
	static const double rows[][2] = {
		{ 15, -29.03 }, { 20, -29.03 }, { 30, -32.03 }, { 35, -33.40 }, { 40, -35.03 },
		{ 50, -41.04 }, { 55, -46.72 }, { 60, -69.03 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		steady_light(1, 1000, 1200);
		add_tone(rows[i][0], 50);
		measure(2 * rows[i][0], 200);
		gives(10, rows[i][1], 0.01);
	}
	expect(isnan(figures_of_line(10, 72).jeita_db) && isnan(figures_of_line(10, NAN).jeita_db),
	       "an invented level");
	measure(120, 1300);
	expect(isnan(got.contrast_percent) && isnan(got.jeita_db), "figures of no light");
}

/*
 * Two cosines, of 1.5 at 30 Hz and 30 at 60 Hz: the most is 1031.5 and the least 969.99,
 * so the contrast is 61.51 / 1000.745. JEITA is that of 0.708 x 1.5, which beats 0.010 x 30.
 */
static void line_at_frame_rate(void)
{
	steady_light(1, 1000, 1000);
	add_wave(30, 1.5, M_PI / 2);
	add_wave(60, 30, M_PI / 2);
	expect(!measure(60, 0), "it took the long look");
	gives(6.146, -62.49, 0.01);
	expect(got.hum_hz == 60, "no word of hum");
}

/* Cosines of 2 at 30 Hz and 20 at 15 Hz go from 982 to 1022; 0.02 / sqrt(2) is -36.99 dB. */
static void other_lines(void)
{
	steady_light(1, 1000, 1000);
	add_wave(30, 2, M_PI / 2);
	add_wave(15, 20, M_PI / 2);
	add_tone(50, 40);
	add_noise(1);
	measure(60, 0);
	gives(3.992, -36.99, 0.1);

	/* At 43.7 Hz the weight is 0.4085, and the two lines meet in every phase. */
	steady_light(1, 1000, 1000);
	add_tone(30, 2);
	add_tone(43.7, 20);
	measure(60, 0);
	gives(4.4, -44.77, 0.03);

	/* Above a frame rate of 24, 36 Hz counts for JEITA alone: its weight is 0.5838. */
	steady_light(1, 1000, 1000);
	add_tone(12, 2);
	add_tone(36, 20);
	measure(24, 0);
	gives(0.4, -41.66, 0.01);
}

/* A good panel: 5 in 1000 at 30 Hz is 1 %, and -52.03 dB. */
static void good_panel(double rate)
{
	steady_light(1, rate, 1000);
	add_tone(30, 5);
}

static void noise_and_hum(void)
{
	int long_looks = 0;

	for (int i = 0; i < 100; i++) {
		good_panel(1000);
		add_tone(50.05, 30);
		add_tone(100.1, 60);
		add_tone(90, 10);
		add_noise(3);
		long_looks += measure(60, 0);
		expect(got.contrast_percent < 1.5 && got.jeita_db < -49, "%g %%, %g dB",
		       got.contrast_percent, got.jeita_db);
	}
	expect(long_looks <= 1, "%d long looks", long_looks);
}

static void measure_chopped(double hertz, double duty)
{
	for (size_t i = 0; i < light.count; i++)
		samples[i].value *= fmod(samples[i].time * hertz + 0.01, 1) < duty;
	add_noise(0.3);
	measure_part(backlight_leave_out(first_part(60, THOROUGH), 30, 0), 60, 0);
}

/* At 1 kHz, the 21st harmonic of 240 Hz folds to 40 Hz, and the 17th of 180 to 60. */
static void pwm(void)
{
	static const double rows[][2] = {
		{ 240, 0.5 }, { 180, 0.5 }, { 220, 0.3 }, { 133, 0.8 }, { 1130, 0.5 },
		{ 20300, 0.5 },
	};

	for (size_t row = 0; row < 2 * ARRAY_SIZE(rows); row++) {
		const double *hz_and_duty = rows[row / 2];

		good_panel(1000);
		/* With 30 at 60 Hz, the panel is a bad one: 6 % and up to 0.7 more. */
		add_tone(60, row % 2 * 30);
		measure_chopped(hz_and_duty[0], hz_and_duty[1]);
		expect(row % 2 ? near(got.contrast_percent, 6.6, 0.6) :
				 near(got.contrast_percent, 1, 0.1),
		       "%g %% with PWM at %g Hz", got.contrast_percent, hz_and_duty[0]);
	}
}

/* At 1 kHz, the 4th harmonic of 767.3 Hz folds to 69, the 13th to 25. */
static void rounded_pwm(void)
{
	for (int bad = 0; bad <= 1; bad++) {
		good_panel(1000);
		for (int k = 1; k <= 15; k++)
			add_tone(k * 767.3, 500.0 / (k * k));
		/* This is no harmonic, and adds 4 %. */
		add_tone(14, bad * 20);
		add_noise(0.3);
		measure_part(backlight_leave_out(first_part(60, THOROUGH), 30, 0), 60, 0);
		expect(near(got.contrast_percent, bad ? 5 : 1, bad ? 0.4 : 0.15), "%g %%",
		       got.contrast_percent);
	}
}

/* At 1 kHz, the 3rd and 5th harmonics of 250.6 Hz fold to 2.4 Hz on either side of it. */
static void crowded_pwm(void)
{
	for (int i = 0; i < 20; i++) {
		bool bad = i % 2;
		struct light cleaned;

		good_panel(1000);
		for (int k = 1; k <= 12; k++)
			add_tone(k * (250.5 + 0.02 * i), 100.0 / k);
		/* This is no harmonic, and adds 4 %. */
		add_tone(19, bad * 20);
		add_noise(0.3);
		cleaned = backlight_leave_out(light, 30, 0);
		measure_part(light_between(cleaned, 0, flicker_window(30, THOROUGH)), 60, 0);
		expect(near(got.contrast_percent, bad ? 5 : 1, bad ? 0.4 : 0.15), "%g %% in row %d",
		       got.contrast_percent, i);
	}
}

/* Those of 400.1 Hz lie only 0.5 Hz apart. A longer light would part none of them. */
static void too_crowded_pwm(void)
{
	for (int i = 0; i < 10; i++) {
		struct harmonics found;
		struct light part;

		good_panel(1000);
		for (int k = 1; k <= 12; k++)
			add_tone(k * 400.1, 100.0 / (k * k));
		add_noise(0.3);
		part = first_part(60, THOROUGH);
		found = harmonics_find(part, 30, 0);
		expect(near(found.hertz, 400.1, 0.2), "%g Hz", found.hertz);
		expect(harmonics_seconds_needed(part, &found, 30) < 0.4, "it asks for more light");
	}
}

/* Thinning 4900 samples a second out to 4150 would mix 780 Hz down to 30. */
static void fast_adc(void)
{
	static const double rates[] = { 2500, 3300, 4900, 12000 };
	static struct recording recording;

	for (size_t row = 0; row < ARRAY_SIZE(rates); row++) {
		struct light kept;

		good_panel(rates[row]);
		add_tone(780, 300);
		recording_start(&recording, 4095);
		for (size_t i = 0; i < light.count; i++) {
			samples[i].time += i ? 0.000001 * drand48() : 0;
			recording_add(&recording, samples[i]);
		}

		kept = light_between(recording_light(&recording), 0, flicker_window(30, THOROUGH));
		measure_part(kept, 60, 0);
		expect(near(got.contrast_percent, 1, 0.1) && light_rate(kept) > 1600,
		       "%g %% from %g of %g samples a second", got.contrast_percent,
		       light_rate(kept), rates[row]);
	}
}

/* Nothing tells these from light that really goes out 40 times a second. */
static void slow_chopping(void)
{
	static const double rates[] = { 40, 960 };

	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		good_panel(1000);
		measure_chopped(rates[i], 0.5);
		expect(got.contrast_percent > 100, "%g %% at %g Hz", got.contrast_percent,
		       rates[i]);
	}
}

static void dim_for(double hertz, double share, double factor)
{
	for (size_t i = 0; i < light.count; i++)
		if (fmod(samples[i].time * hertz, 1) < share)
			samples[i].value *= factor;
}

static void is_not_left_out(double least_percent)
{
	add_noise(0.3);
	measure_part(backlight_leave_out(first_part(60, THOROUGH), 30, 0), 60, 0);
	expect(got.contrast_percent > least_percent, "only %g %%", got.contrast_percent);
}

/* A dip to a half for a twentieth of each frame has a line of 10 % at the frame rate. */
static void dips_are_no_pwm(void)
{
	good_panel(1000);
	dim_for(60, 0.05, 0.5);
	add_tone(100, 30);
	is_not_left_out(8);

	good_panel(1000);
	dim_for(240.7, 0.5, 0);
	dim_for(10, 0.3, 0);
	is_not_left_out(100);
}

/* The 4th harmonic of 245 Hz would fold to 20 Hz, but cannot equal its fundamental. */
static void strong_line_is_no_harmonic(void)
{
	good_panel(1000);
	add_tone(245, 50);
	add_tone(20, 54);
	is_not_left_out(10);

	/* The 7th of 283 Hz would fold to 19 Hz, but cannot be 4 % if its neighbours are absent. */
	good_panel(1000);
	for (int k = 1; k <= 3; k++)
		add_tone(k * 283, 500.0 / (k * k));
	add_tone(19, 20);
	is_not_left_out(4);
}

/* At 128 samples a second, lamps fold to 28 Hz. A line of 10 at 16 Hz adds 2 % to the 1 %. */
static void slow_adc(void)
{
	good_panel(128);
	add_tone(100, 60);
	measure_part(first_part(60, THOROUGH), 60, 0);
	gives(1, -52.03, 0.05);

	add_tone(16, 10);
	measure_part(first_part(60, THOROUGH), 60, 0);
	expect(near(got.contrast_percent, 3, 0.4), "%g %%", got.contrast_percent);
}

/* Its rate swings by @waver, a share of it, twice a second. Its contrast is 10 % all the time. */
static void add_own_glass(double frame_rate, double waver)
{
	double start = 2 * M_PI * drand48();

	for (size_t i = 0; i < light.count; i++) {
		double t = samples[i].time;
		double frames = frame_rate * (t + waver * sin(start + 4 * M_PI * t) / (4 * M_PI));

		samples[i].value += 50 * sin(M_PI * frames);
	}
}

static void off_rate(void)
{
	for (int i = 0; i < 78; i++) {
		double frame_rate = 54 + i % 13, waver = 0.01 * (i / 13 % 3);
		struct tuning tuning;

		steady_light(1, 1000, 1000);
		add_own_glass(frame_rate, waver);
		add_tone(100, 20);
		add_noise(1);
		tuning = tuning_follow(tuning_start(30), first_part(60, i < 39 ? QUICK : THOROUGH));
		if (i < 39)
			measure(2 * tuning.hertz, 0);
		else
			measure_part(first_part(60, THOROUGH), 2 * tuning.hertz, 0);
		expect(near(got.contrast_percent, 10, 0.3), "%g %% at %g frames a second, +-%g",
		       got.contrast_percent, frame_rate, waver);
	}
}

void test_figures(void)
{
	check("contrast and JEITA of one line are as computed by hand", one_line);
	check("... of a line at the frame rate, which may be hum", line_at_frame_rate);
	check("... and of lines that are not the panel's own", other_lines);
	check("a contrast holds when the frame rate is a tenth off, or wavers", off_rate);
	check("noise, hum and lines above the frame rate do not fail a good panel", noise_and_hum);
	check("nor does PWM, through which a bad one still shows", pwm);
	check("... also when an amplifier has rounded its edges", rounded_pwm);
	check("... or the sampling folds its harmonics to beside each other", crowded_pwm);
	check("... or a fast ADC's samples have been averaged", fast_adc);
	check("harmonics that are too close to be parted ask for no more light", too_crowded_pwm);
	check("light that is chopped no faster than the frames is flicker", slow_chopping);
	check("dips that come no faster than the frames are no PWM", dips_are_no_pwm);
	check("a strong line is not taken for a harmonic of PWM", strong_line_is_no_harmonic);
	check("a slow ADC tells hum from the panel, and counts what else it sees", slow_adc);
}

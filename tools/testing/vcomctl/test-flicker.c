// SPDX-License-Identifier: GPL-2.0-only

#include "search/flicker.h"
#include "unit.h"

static double samples[24000];

static void add_tone(size_t count, double rate, double frequency, double amplitude)
{
	double phase = drand48() * 2 * M_PI;

	for (size_t i = 0; i < count; i++)
		samples[i] += amplitude * sin(phase + 2 * M_PI * frequency * i / rate);
}

static size_t steady_light(double frequency, double rate)
{
	size_t count = flicker_window(frequency, rate);

	for (size_t i = 0; i < count; i++)
		samples[i] = 30000;

	return count;
}

static void through_hum(void)
{
	static const double frames[] = { 50, 59.94, 60, 75, 144 }, rates[] = { 860, 1000, 44100 };
	static const double hums[] = { 50, 60, 100, 120 };

	for (int i = 0; i < 60; i++) {
		double frequency = frames[i % 5] / 2, rate = rates[i / 5 % 3], got;
		size_t count = steady_light(frequency, rate);

		/* Neither the panel nor the mains keeps exact time. */
		add_tone(count, rate, frequency * 1.003, 10);
		add_tone(count, rate, hums[i / 15] * 1.002, 500);
		got = flicker_measure(samples, count, frequency, rate).amplitude;
		expect(near(got, 10, 0.5), "%g at %g Hz, sampled at %g, beside %g", got, frequency,
		       rate, hums[i / 15]);
	}
}

static void square_wave(void)
{
	size_t count = steady_light(30, 6000);

	for (size_t i = 0; i < count; i++)
		samples[i] += i / 100 % 2 ? 100 : -100;
	expect(near(flicker_measure(samples, count, 30, 6000).amplitude, 400 / M_PI, 0.1),
	       "its fundamental is 4 / pi of it");
}

static void error_is_honest(void)
{
	double claimed = 0, actual = 0;

	for (int run = 0; run < 400; run++) {
		size_t count = steady_light(30, 1000);
		struct flicker f;

		add_tone(count, 1000, 30, 100);
		for (size_t i = 0; i < count; i++)
			samples[i] += 100 * drand48();
		f = flicker_measure(samples, count, 30, 1000);
		claimed += f.error * f.error;
		actual += (f.amplitude - 100) * (f.amplitude - 100);
	}
	expect(near(sqrt(claimed / actual), 1, 0.2), "it claims %g of it", sqrt(claimed / actual));
}

static void clashes(void)
{
	expect(!flicker_hum_clash(30, 1000), "60 frames a second are clear");
	expect(flicker_hum_clash(30, 130) == 100, "100 Hz folds to 30 at 130");
	expect(flicker_hum_clash(60, 1000) == 60, "120 frames a second flicker at the mains");
}

static void clipping(void)
{
	size_t count = steady_light(30, 1000);

	add_tone(count, 1000, 30, 1000);
	samples[7] = 65535;
	expect(!flicker_clipped(samples, count, 0, 65535), "one spike");
	expect(flicker_clipped(samples, count, 0, 30900), "clipped crests");
	expect(flicker_clipped(samples, count, 29100, 65535), "clipped troughs");
	memset(samples, 0, sizeof(samples));
	expect(!flicker_clipped(samples, count, 0, 65535), "darkness");
}

void test_flicker(void)
{
	check("flicker is measured through hum of fifty times its size", through_hum);
	check("a square wave's flicker is its fundamental", square_wave);
	check("a reading's error is what its noise makes it", error_is_honest);
	check("hum that cannot be told from flicker is noticed", clashes);
	check("clipping is told from a spike and from darkness", clipping);
}

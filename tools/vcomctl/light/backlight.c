// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sampling folds a PWM backlight's harmonics onto any frequency. If its edges are sharp, its lit
 * times alone have none. If the amplifier has rounded them, they are few, and can be fitted.
 */

#include <math.h>

#include "light/backlight.h"
#include "light/lines.h"

/* Slower chopping, in frame rates, is flicker whatever its cause. */
#define SLOWEST		1.25
/* A dark time of more periods than this is not the PWM's. */
#define LONGEST_DARK	1.5
/* Ripple, as a share of the mean, that may be from dark times */
#define CHOPPED		0.1
/* Leaving out the dark times must take away all but this share of what is not flicker. */
#define RIPPLE_LEFT	0.1
/* Each drops samples that were taken on an edge. */
#define ROUNDS		5
#define MAX_LIT		8192
/* The lit times are preferred, unless they leave this many times as much as all of the light. */
#define CLEARER		2

static struct sample lit_samples[MAX_LIT];

/* Return: how often a second it goes dark, which is over halfway from @mean to its least. */
static double chopping_rate(struct light light, double mean)
{
	double least = mean;
	bool is_dark = false;
	int times = 0;

	for (size_t i = 0; i < light.count; i++)
		least = fmin(least, light.samples[i].value);

	for (size_t i = 0; i < light.count; i++) {
		double value = light.samples[i].value;

		times += !is_dark && value < (mean + least) / 2;
		is_dark = value < (is_dark ? mean : (mean + least) / 2);
	}

	return times / light_seconds(light);
}

/* Return: the longest time between two samples that are kept. */
static double keep_above(struct light light, double level, struct light *lit)
{
	double last = light.samples->time, longest = 0;

	for (size_t i = 0; i < light.count && lit->count < MAX_LIT; i++) {
		if (light.samples[i].value < level)
			continue;

		longest = fmax(longest, light.samples[i].time - last);
		last = light.samples[i].time;
		lit_samples[lit->count++] = light.samples[i];
	}

	return fmax(longest, light.samples[light.count - 1].time - last);
}

static void drop_dim_samples(const struct tones *fit, struct light *lit)
{
	size_t kept = 0;

	for (size_t i = 0; i < lit->count; i++)
		if (tones_residual(fit, &lit_samples[i]) >= -2 * fit->ripple)
			lit_samples[kept++] = lit_samples[i];
	lit->count = kept;
}

static struct light lit_times(struct light light, double frequency, double dark)
{
	struct light lit = { .samples = lit_samples, .rate = light_rate(light) };
	struct tones whole = { .count = 1, .frequencies = { frequency }, .tapered = true };
	struct lines lines;
	double rate, scale;

	tones_fit(&whole, light);
	if (whole.ripple < CHOPPED * (whole.sizes[0] - dark))
		return light;

	rate = chopping_rate(light, whole.sizes[0]);
	if (rate < SLOWEST * 2 * frequency)
		return light;
	if (keep_above(light, whole.sizes[0], &lit) > LONGEST_DARK / rate)
		return light;

	for (int round = 0; round < ROUNDS; round++) {
		if (round)
			drop_dim_samples(&lines.tones, &lit);
		if (lit.count < 2 * MAX_TERMS)
			return light;

		lines_fit(&lines, lit, frequency, FLICKER_LINE);
	}

	/* Of a smooth ripple, or of noise, the upper half is no steadier than the whole. */
	scale = (whole.sizes[0] - dark) / (lines.tones.sizes[0] - dark);
	if (!(lines.tones.ripple < RIPPLE_LEFT * whole.ripple && scale > 0 && scale < 1))
		return light;

	for (size_t i = 0; i < lit.count; i++)
		lit_samples[i].value = dark + scale * (lit_samples[i].value - dark);

	return lit;
}

struct backlight backlight_find(struct light light, double frequency, double dark)
{
	struct backlight found = {
		.lit = lit_times(light, frequency, dark),
		.harmonics = harmonics_find(light, frequency, dark),
	};

	found.has_round_edges = harmonics_show_in(found.lit, &found.harmonics, frequency);

	return found;
}

/* Return: the amplitude of the strongest line that is not the panel's, but would count as such. */
static double left_in_band(struct light light, double frequency)
{
	double low = 0.5 / light_seconds(light), high = low + 2 * frequency + REACH_HZ, hertz;
	struct lines lines;

	lines_fit(&lines, light, frequency, REFRESH_LINE);

	return tones_strongest_left(&lines.tones, light, low, high, &hertz);
}

struct light backlight_leave_out(struct light light, double frequency, double dark)
{
	static struct sample whole_room[HARMONICS_SAMPLES], lit_room[HARMONICS_SAMPLES];
	struct backlight found = backlight_find(light, frequency, dark);
	struct light whole, lit;

	if (!found.has_round_edges)
		return found.lit;

	whole = harmonics_leave_out(light, &found.harmonics, frequency, whole_room);
	if (found.lit.samples == light.samples)
		return whole;

	/* Edges that are nearly sharp have too many harmonics, but few of them in the lit times. */
	lit = harmonics_leave_out(found.lit, &found.harmonics, frequency, lit_room);
	if (left_in_band(lit, frequency) < CLEARER * left_in_band(whole, frequency))
		return lit;

	return whole;
}

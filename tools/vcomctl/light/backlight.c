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
#define MAX_LIT		4096
/* A backlight's line has this share of the mean at least, and lies this many frame rates up. */
#define STRONG		0.005
#define ABOVE_FRAMES	1.06
#define HARMONICS	20
/* A harmonic is fitted if it folds to below the frame rate, or to this many hertz above it ... */
#define REACH_HZ	16
/* ... and lies so many hertz from the flicker, and this share of the frame rate from that. */
#define CLEAR_HZ	1.5
#define CLEAR_OF_FRAMES	0.06
/* A harmonic may be this many times as strong as it should be, since that is only estimated. */
#define ROOM		1.5
#define MAX_BINS	1024
/* The lit times are preferred, unless they leave this many times as much as the fit does. */
#define CLEARER		3

static struct sample lit_samples[MAX_LIT], clean_samples[MAX_LIT];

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

/* Return: the frequency of the strongest line that is left above @lowest, and its @amplitude. */
static double strongest_above(const struct tones *fit, struct light light, double lowest,
			      double *amplitude)
{
	complex double spectrum[MAX_BINS];
	double step = 0.5 / light_seconds(light), hertz, low, middle, high;
	int bins = fmax(fmin((light_rate(light) / 2 - lowest) / step, MAX_BINS), 1), best = 0;

	tones_spectrum(fit, light, lowest, step, bins, spectrum);
	for (int k = 0; k < bins; k++)
		if (cabs(spectrum[k]) > cabs(spectrum[best]))
			best = k;

	hertz = lowest + best * step;
	tones_spectrum(fit, light, hertz - step, step, 3, spectrum);
	low = cabs(spectrum[0]);
	middle = cabs(spectrum[1]);
	high = cabs(spectrum[2]);

	/* The skirt of a slower line is no peak. */
	*amplitude = middle > fmax(low, high) ? middle : 0;

	/* The taper makes a peak a bell, whose logarithm is a parabola. */
	return hertz + step * log(high / low) / (2 * log(middle * middle / (low * high)));
}

static bool folds_into_band(struct light light, double hertz, double frequency)
{
	double folded = light_gap(light, hertz, 0);

	return folded > CLEAR_HZ && folded < 2 * frequency + REACH_HZ &&
	       light_gap(light, hertz, frequency) > CLEAR_HZ &&
	       light_gap(light, hertz, 2 * frequency) > CLEAR_OF_FRAMES * 2 * frequency;
}

static struct light without_harmonics(struct light light, double frequency, double dark)
{
	complex double second;
	struct light clean = { .samples = clean_samples, .count = light.count };
	double hertz, amplitude, most[MAX_TONES];
	struct lines lines;
	struct tones *tones = &lines.tones;
	int first;

	lines_fit(&lines, light, frequency, FLICKER_LINE);
	hertz = strongest_above(tones, light, ABOVE_FRAMES * 2 * frequency, &amplitude);
	if (!(amplitude > STRONG * fabs(tones->sizes[0] - dark)) || light.count > MAX_LIT)
		return light;

	tones_spectrum(tones, light, 2 * hertz, 0, 1, &second);
	first = tones->count;
	for (int k = 1; k <= HARMONICS && tones->count < MAX_TONES; k++) {
		if (!folds_into_band(light, k * hertz, frequency))
			continue;

		/* A line that is stronger than a square wave's or a pulse's is something else. */
		most[tones->count] = fmax(ROOM * amplitude / k, k > 2 ? cabs(second) : amplitude);
		tones->frequencies[tones->count++] = k * hertz;
	}
	tones_fit(tones, light);

	for (size_t n = 0; n < light.count; n++) {
		clean_samples[n] = light.samples[n];
		for (int i = first; i < tones->count; i++)
			if (tones_amplitude(tones, i) < most[i])
				clean_samples[n].value -=
					tones_value(tones, i, light.samples[n].time);
	}

	return clean;
}

/* Return: the amplitude of the strongest line that is not the panel's, but would count as such. */
static double left_in_band(struct light light, double frequency)
{
	complex double spectrum[MAX_BINS];
	double step = 0.5 / light_seconds(light), strongest = 0;
	int bins = fmin((2 * frequency + REACH_HZ) / step, MAX_BINS);
	struct lines lines;

	lines_fit(&lines, light, frequency, REFRESH_LINE);
	tones_spectrum(&lines.tones, light, step, step, bins, spectrum);
	for (int k = 0; k < bins; k++)
		strongest = fmax(strongest, cabs(spectrum[k]));

	return strongest;
}

struct light backlight_leave_out(struct light light, double frequency, double dark)
{
	struct light lit = lit_times(light, frequency, dark);
	struct light clean = without_harmonics(light, frequency, dark);

	if (lit.samples == light.samples)
		return clean;

	/* What is left of rounded edges in the lit times can fold in among the panel's lines. */
	if (CLEARER * left_in_band(clean, frequency) < left_in_band(lit, frequency))
		return clean;

	return lit;
}

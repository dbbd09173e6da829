// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's lines and mains hum are fitted together by least squares, which
 * separates them in a few periods and does not mind a missing sample.
 */

#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "light/lines.h"

/* Two tones must drift apart by this many cycles in the light to be told apart. */
#define APART		0.45
/* With this many cycles they stay apart, even if the panel's frequency is a little off. */
#define WELL_APART	0.8
/* Hum that is fitted this near a line, as a share of it, could take up the line as it wavers. */
#define NEAR		0.05
/* Light that is longer than both of these is tapered, to keep out tones that are not fitted. */
#define TAPER_S		0.3
#define TAPER_PERIODS	6

const double mains_lines[MAINS_LINES] = { 50, 60, 100, 120 };

static bool are_apart(struct light light, double a, double b)
{
	return light_gap(light, a, b) * light_seconds(light) >= APART;
}

static bool is_near(double hum, double frequency)
{
	return fabs(hum - frequency) < NEAR * frequency;
}

static bool lies_on(struct light light, double hum, double frequency, enum own_line line)
{
	if (line == REFRESH_LINE)
		return light_gap(light, hum, 2 * frequency) < NEAR * 2 * frequency;

	return is_near(hum, frequency) || !are_apart(light, hum, frequency);
}

int lines_hum_on(struct light light, double frequency, enum own_line line)
{
	for (int i = 0; i < MAINS_LINES; i++)
		if (lies_on(light, mains_lines[i], frequency, line))
			return mains_lines[i];

	return 0;
}

double lines_seconds_needed(double frequency, double rate)
{
	const struct light light = { .rate = rate };
	double gap = INFINITY;

	/* Hum within NEAR of the flicker is never fitted, so more light would not help. */
	for (int i = 0; i < MAINS_LINES; i++)
		if (!is_near(mains_lines[i], frequency))
			gap = fmin(gap, light_gap(light, mains_lines[i], frequency));

	return WELL_APART / gap;
}

static void add(struct lines *lines, double frequency, int multiple)
{
	lines->multiples[lines->tones.count] = multiple;
	lines->tones.frequencies[lines->tones.count++] = frequency;
}

static bool has_room_for(const struct lines *lines, struct light light, double frequency)
{
	/* Some samples must be left over, to judge the noise by. */
	return 4 * lines->tones.count + 6 <= (int)light.count && are_apart(light, frequency, 0);
}

static void add_hum(struct lines *lines, struct light light, double hum, enum own_line wanted)
{
	for (enum own_line line = FLICKER_LINE; line <= wanted; line++)
		if (lies_on(light, hum, lines->tones.frequencies[FLICKER_LINE], line))
			return;

	if (has_room_for(lines, light, hum))
		add(lines, hum, 0);
}

static void add_harmonic(struct lines *lines, struct light light, int multiple)
{
	double frequency = multiple * lines->tones.frequencies[FLICKER_LINE];

	for (int i = 0; i < lines->tones.count; i++)
		if (!are_apart(light, frequency, lines->tones.frequencies[i]))
			return;

	if (has_room_for(lines, light, frequency))
		add(lines, frequency, multiple);
}

void lines_fit(struct lines *lines, struct light light, double frequency, enum own_line wanted)
{
	double seconds = light_seconds(light);

	lines->tones.count = 0;
	lines->tones.tapered = seconds > TAPER_S && seconds * frequency > TAPER_PERIODS;
	add(lines, frequency, 1);
	add(lines, 2 * frequency, 2);
	for (int i = 0; i < MAINS_LINES; i++)
		add_hum(lines, light, mains_lines[i], wanted);
	add_harmonic(lines, light, 3);
	add_harmonic(lines, light, 4);
	tones_fit(&lines->tones, light);
}

double lines_noise(const struct lines *lines, struct light light, double first, int count)
{
	complex double spectrum[count];
	double sizes[count];

	tones_spectrum(&lines->tones, light, first, 1 / light_seconds(light), count, spectrum);
	for (int k = 0; k < count; k++)
		sizes[k] = cabs(spectrum[k]);
	qsort(sizes, count, sizeof(*sizes), ascending);

	/*
	 * The median ignores a tone on a few frequencies. Of noise alone it is 1.18 errors,
	 * less the little that the fit has taken.
	 */
	return sizes[count / 2] / 1.05;
}

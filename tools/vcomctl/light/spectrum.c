// SPDX-License-Identifier: GPL-2.0-only
/* Lamps, a backlight and the refresh itself all make lines. The flicker's alone follows VCOM. */

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "light/lines.h"
#include "light/spectrum.h"

#define LOWEST_HZ	9
#define STEP_HZ		0.5
/* Over the quietest tenth of the lines, and over the taper's side lobes */
#define ABOVE_NOISE	15
#define SIDE_LOBES	0.004
#define HUM_HZ		1.5
/* In SPECTRUM_S of light, two lines that are nearer than this merge, or shift each other's peak. */
#define MERGED_HZ	8
#define CHANGED		0.2

static double hertz(double line)
{
	return LOWEST_HZ + STEP_HZ * line;
}

void spectrum_take(struct spectrum *spectrum, struct light light)
{
	complex double with_phases[SPECTRUM_LINES];
	int lines = fmax(fmin(SPECTRUM_LINES, (light_rate(light) / 2 - LOWEST_HZ) / STEP_HZ), 1);
	struct tones mean = { .tapered = true };
	double sorted[SPECTRUM_LINES];

	*spectrum = (struct spectrum) { 0 };
	tones_fit(&mean, light);
	tones_spectrum(&mean, light, LOWEST_HZ, STEP_HZ, lines, with_phases);
	for (int k = 0; k < lines; k++)
		spectrum->lines[k] = cabs(with_phases[k]);

	memcpy(sorted, spectrum->lines, sizeof(sorted));
	qsort(sorted, lines, sizeof(*sorted), ascending);
	spectrum->noise = fmax(ABOVE_NOISE * sorted[lines / 10], SIDE_LOBES * sorted[lines - 1]);
	/* Rounding to whole counts is noise too. */
	spectrum->noise = fmax(spectrum->noise, 0.2);
}

/* Return: the frequency of a peak at line @k, or 0 if there is none. */
static double peak_at(const double *lines, int k, double noise)
{
	if (k < 1 || k >= SPECTRUM_LINES - 1 || lines[k] <= noise ||
	    lines[k] <= lines[k - 1] || lines[k] < lines[k + 1])
		return 0;

	return hertz(k + (lines[k + 1] - lines[k - 1]) /
		     (2 * (2 * lines[k] - lines[k + 1] - lines[k - 1])));
}

static double peak_near(const struct spectrum *spectrum, double frequency, double within)
{
	for (int k = 0; k < SPECTRUM_LINES; k++) {
		double found = peak_at(spectrum->lines, k, spectrum->noise);

		if (found && fabs(found - frequency) < within)
			return found;
	}

	return 0;
}

static bool is_near_hum(double frequency, double within)
{
	for (int i = 0; i < MAINS_LINES; i++)
		if (fabs(frequency - mains_lines[i]) < within)
			return true;

	return false;
}

double spectrum_guess(const struct spectrum *spectrum)
{
	double best = 0, most = 0;

	for (int k = 0; k < SPECTRUM_LINES; k++) {
		double found = peak_at(spectrum->lines, k, spectrum->noise);

		if (found && !is_near_hum(found, HUM_HZ) && spectrum->lines[k] > most) {
			most = spectrum->lines[k];
			best = found;
		}
	}

	/* The refresh may outshine the flicker, which is at half its rate. */
	return peak_near(spectrum, best / 2, 1) ?: best;
}

bool spectrum_is_beside_hum(const struct spectrum *spectrum)
{
	return is_near_hum(spectrum_guess(spectrum), MERGED_HZ);
}

double spectrum_change(const struct spectrum *before, const struct spectrum *after)
{
	double change[SPECTRUM_LINES], found;
	const struct spectrum *larger;
	int most = 0;

	for (int k = 0; k < SPECTRUM_LINES; k++) {
		change[k] = fabs(after->lines[k] - before->lines[k]);
		if (change[k] > change[most])
			most = k;
	}

	larger = after->lines[most] > before->lines[most] ? after : before;
	found = peak_at(change, most, fmax(fmax(before->noise, after->noise),
					   CHANGED * larger->lines[most]));
	found = found ? peak_near(larger, found, 2) : 0;

	/* A moving cell smears or splits its line. The true one is in both, unless it is new. */
	if (!found || before->lines[most] < before->noise)
		return found;

	return peak_near(larger == after ? before : after, found, 0.5) ? found : 0;
}

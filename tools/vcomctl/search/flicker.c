// SPDX-License-Identifier: GPL-2.0-only
/* From samples of light to the amplitude of their flicker: one line of a windowed DFT */

#include <complex.h>
#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "search/flicker.h"

/* Lines 2.5 Hz apart put 50 and 60 Hz hum on the window's nulls at the usual frame rates. */
#define WINDOW_S	0.4
#define MIN_PERIODS	12
/* The window's main lobe ends here. */
#define LOBE_LINES	3
#define SIDE_LINES	6

size_t flicker_window(double frequency, double sample_rate)
{
	return lround(fmax(MIN_PERIODS, round(WINDOW_S * frequency)) * sample_rate / frequency);
}

/* Blackman: its skirts keep out hum that is far larger than the flicker. */
static double window(size_t i, size_t count)
{
	double c = cos(2 * M_PI * i / count);

	return 0.34 - 0.5 * c + 0.16 * c * c;
}

static int ascending(const void *a, const void *b)
{
	double gap = *(const double *)a - *(const double *)b;

	return (gap > 0) - (gap < 0);
}

struct flicker flicker_measure(const double *samples, size_t count, double frequency,
			       double sample_rate)
{
	enum { LINES = 1 + 2 * SIDE_LINES };
	double complex sums[LINES] = { 0 }, turns[LINES], phases[LINES];
	double mean = 0, weight = 0, sizes[LINES];

	for (int k = 0; k < LINES; k++) {
		int away = !k ? 0 : (LOBE_LINES + (k - 1) / 2) * (k % 2 ? 1 : -1);

		turns[k] = cexp(2 * M_PI * I * (frequency / sample_rate + (double)away / count));
		phases[k] = 1;
	}

	for (size_t i = 0; i < count; i++)
		mean += samples[i] / count;

	for (size_t i = 0; i < count; i++) {
		double w = window(i, count);

		weight += w;
		for (int k = 0; k < LINES; k++) {
			sums[k] += w * (samples[i] - mean) * phases[k];
			phases[k] *= turns[k];
		}
	}

	for (int k = 0; k < LINES; k++)
		sizes[k] = 2 * cabs(sums[k]) / weight;

	/* The median ignores hum on a few side lines. For noise it is 1.18 standard errors. */
	qsort(sizes + 1, LINES - 1, sizeof(*sizes), ascending);

	return (struct flicker) { sizes[0], sizes[1 + SIDE_LINES] / 1.18 };
}

int flicker_hum_clash(double frequency, double sample_rate)
{
	static const int hums[] = { 50, 60, 100, 120 };
	double lobe = LOBE_LINES * sample_rate / flicker_window(frequency, sample_rate);

	for (size_t i = 0; i < ARRAY_SIZE(hums); i++)
		if (fabs(fabs(remainder(hums[i], sample_rate)) - frequency) < lobe)
			return hums[i];

	return 0;
}

/* A stray spike is let pass. */
bool flicker_clipped(const double *samples, size_t count, double low, double high)
{
	size_t at_low = 0, at_high = 0;

	for (size_t i = 0; i < count; i++) {
		at_low += samples[i] <= low;
		at_high += samples[i] >= high;
	}

	/* All at zero is darkness, not clipping. */
	if (at_low == count && low == 0)
		return false;

	return (at_low + at_high) * 100 > count;
}

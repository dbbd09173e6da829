// SPDX-License-Identifier: GPL-2.0-only
/*
 * The flicker, its harmonics and mains hum are fitted together by least squares,
 * which separates them in a few periods and does not mind a missing sample.
 */

#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "light/flicker.h"
#include "light/tones.h"

/* The taper's main lobe ends here. */
#define LOBE_LINES	3
#define SIDE_LINES	6

const double flicker_hums[FLICKER_HUMS] = { 50, 60, 100, 120 };

double flicker_window(double frequency, enum window window)
{
	return fmax(window, round(window * frequency / 30)) / frequency;
}

/* What is left at the frequencies beside the flicker's: far-off tones do not count. */
static double noise_nearby(const struct tones *fit, struct light light)
{
	double sizes[2 * SIDE_LINES], line = 1 / light_seconds(light);
	double near = LOBE_LINES * line, flicker = fit->frequencies[0];

	tones_spectrum(fit, light, flicker + near, line, SIDE_LINES, sizes);
	tones_spectrum(fit, light, flicker - near, -line, SIDE_LINES, sizes + SIDE_LINES);
	qsort(sizes, ARRAY_SIZE(sizes), sizeof(*sizes), ascending);

	/* The median ignores a tone on a few lines. The fit has taken a little of the noise. */
	return sizes[SIDE_LINES] / 1.05;
}

struct flicker flicker_measure(struct light light, double frequency, bool thorough)
{
	struct tones tones = { 0 };

	tones_add(&tones, light, frequency);
	for (int i = 0; i < FLICKER_HUMS; i++)
		tones_add(&tones, light, flicker_hums[i]);
	tones_add(&tones, light, 2 * frequency);
	tones_add(&tones, light, 3 * frequency);
	tones_fit(&tones, light, thorough);

	return (struct flicker) {
		.amplitude = tones_amplitude(&tones, 0),
		.error = thorough ? noise_nearby(&tones, light) : tones_error(&tones, 0),
		.mean = tones.sizes[0],
		.ripple = tones.ripple,
	};
}

int flicker_hum_clash(struct light light, double frequency)
{
	for (int i = 0; i < FLICKER_HUMS; i++)
		if (!tones_differ(light, flicker_hums[i], frequency))
			return flicker_hums[i];

	return 0;
}

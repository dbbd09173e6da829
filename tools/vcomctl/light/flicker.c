// SPDX-License-Identifier: GPL-2.0-only
/* From samples of light to the size of their flicker */

#include <math.h>

#include "light/flicker.h"
#include "light/lines.h"

/* The noise is judged at so many frequencies around the flicker's: far-off tones do not count. */
#define NOISE_LINES	19
/* The fit has taken the noise at the few in their middle. */
#define NOISE_TAKEN	1.15

double flicker_window(double frequency, enum window window)
{
	return fmax(window, round(window * frequency / 30)) / frequency;
}

struct flicker flicker_measure(struct light light, double frequency)
{
	double lowest = frequency - NOISE_LINES / 2 / light_seconds(light), noise;
	struct lines lines;

	lines_fit(&lines, light, frequency, FLICKER_LINE);
	if (lines.tones.tapered)
		noise = lines_noise(&lines, light, lowest, NOISE_LINES) * NOISE_TAKEN;
	else
		noise = lines.tones.ripple * sqrt(2.0 / light.count);

	return (struct flicker) {
		.amplitude = tones_amplitude(&lines.tones, FLICKER_LINE),
		/* Never less than the samples' rounding leaves */
		.error = fmax(noise * tones_crowding(&lines.tones, FLICKER_LINE),
			      0.5 / sqrt(light.count)),
		.mean = lines.tones.sizes[0],
		.ripple = lines.tones.ripple,
	};
}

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

double flicker_window_beside_hum(struct tuning tuning, double rate, enum window window)
{
	/* A doubtful frequency may be far off, and a long window could not then correct it. */
	double likely = tuning_is_close(tuning) ? tuning.hertz : tuning.nominal;
	double periods = ceil(lines_seconds_needed(likely, rate) * likely);
	double seconds = fmax(flicker_window(tuning.hertz, window), periods / tuning.hertz);

	return fmin(seconds, flicker_window(tuning.hertz, THOROUGH));
}

struct flicker flicker_measure(struct light light, double frequency)
{
	double cycle = 1 / light_seconds(light), error, noise, crowding;
	double rounding = 0.5 / sqrt(light.count);
	struct lines lines;

	lines_fit(&lines, light, frequency, FLICKER_LINE);
	crowding = tones_crowding(&lines.tones, FLICKER_LINE);
	if (lines.tones.tapered) {
		double lowest = frequency - NOISE_LINES / 2 * cycle;

		error = NOISE_TAKEN * lines_noise(&lines, light, lowest, NOISE_LINES);
		noise = error;
	} else {
		error = lines.tones.ripple * sqrt(2.0 / light.count);
		noise = lines_noise(&lines, light, 5 * frequency, NOISE_LINES);
		noise = fmin(NOISE_TAKEN * noise, error);
	}

	return (struct flicker) {
		.amplitude = tones_amplitude(&lines.tones, FLICKER_LINE),
		.error = fmax(crowding * error, rounding),
		.noise = fmax(crowding * noise, rounding),
		.mean = lines.tones.sizes[0],
		.ripple = lines.tones.ripple,
	};
}

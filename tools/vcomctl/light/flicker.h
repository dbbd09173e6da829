/* SPDX-License-Identifier: GPL-2.0-only */
/* From samples of light to the size of their flicker */

#ifndef FLICKER_H
#define FLICKER_H

#include <stdbool.h>

#include "light/light.h"
#include "light/tuning.h"

/* All in the samples' unit */
struct flicker {
	double amplitude;
	double error;		/* its standard error */
	double noise;		/* the same, less what a moving cell adds */
	double mean;
	double ripple;		/* the rms of what is neither flicker nor hum */
};

/* In periods of 30 Hz. A thorough one keeps out whatever is not flicker; the others only hum. */
enum window { BRIEF = 2, QUICK = 3, AMPLE = 4, THOROUGH = 12 };

/* How much light to measure, in seconds */
double flicker_window(double frequency, enum window window);
/*
 * The same, but long enough to separate the flicker from mains hum at @rate samples a second.
 * It is never longer than a thorough window.
 */
double flicker_window_beside_hum(struct tuning tuning, double rate, enum window window);
struct flicker flicker_measure(struct light light, double frequency);

#endif

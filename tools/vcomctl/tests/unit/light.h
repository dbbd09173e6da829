/* SPDX-License-Identifier: GPL-2.0-only */
/* Made-up light for the tests */

#ifndef MADE_UP_LIGHT_H
#define MADE_UP_LIGHT_H

#include <math.h>
#include <stdlib.h>

#include "light/flicker.h"

static struct sample samples[24000];
static struct light light = { .samples = samples };

static inline void steady_light(double seconds, double rate, double level)
{
	light.count = lround(seconds * rate);
	for (size_t i = 0; i < light.count; i++)
		samples[i] = (struct sample) { i / rate, level };
}

static inline void add_wave(double frequency, double amplitude, double phase)
{
	for (size_t i = 0; i < light.count; i++)
		samples[i].value += amplitude * sin(phase + 2 * M_PI * frequency * samples[i].time);
}

static inline void add_tone(double frequency, double amplitude)
{
	add_wave(frequency, amplitude, drand48() * 2 * M_PI);
}

static inline void add_noise(double deviation)
{
	for (size_t i = 0; i < light.count; i++)
		samples[i].value += deviation * sqrt(12) * (drand48() - 0.5);
}

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeping an ADC's samples. Those of a fast one are averaged. */

#ifndef RECORDING_H
#define RECORDING_H

#include <stdbool.h>

#include "light/light.h"

/*
 * Samples a second, at most. Averages blur a backlight's lit times, so an ADS1015's top rate of
 * 3300 is kept whole. The limit is off the round rates, so that jitter cannot cross it.
 */
#define RECORDING_RATE	4150
#define RECORDING_MAX_S	8

struct recording {
	double full_scale;
	long taken;		/* before averaging */
	struct sample sum;
	int summed;
	bool clipped;
	size_t count;
	struct sample samples[RECORDING_RATE * RECORDING_MAX_S];
};

void recording_start(struct recording *recording, double full_scale);
/* Times count from the first sample. */
void recording_add(struct recording *recording, struct sample sample);
struct light recording_light(const struct recording *recording);

#endif

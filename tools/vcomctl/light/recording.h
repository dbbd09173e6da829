/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeping an ADC's samples. Those of a fast one are averaged. */

#ifndef RECORDING_H
#define RECORDING_H

#include <stdbool.h>

#include "light/light.h"

/* Samples a second, at most. It is off the round rates, so jitter cannot cross it. */
#define RECORDING_RATE	2550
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

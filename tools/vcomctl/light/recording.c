// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every average is of the same number of samples. A pattern of longer and shorter ones would
 * mix a backlight's PWM down to lines that are not its harmonics, and these would count as flicker.
 */

#include "base/array.h"
#include "light/recording.h"

static void start_average(struct recording *r)
{
	r->sum = (struct sample) { 0, 0 };
	r->summed = 0;
	r->clipped = false;
}

void recording_start(struct recording *r, double full_scale)
{
	r->full_scale = full_scale;
	r->taken = 0;
	r->count = 0;
	start_average(r);
}

void recording_add(struct recording *r, struct sample sample)
{
	double rate = r->taken ? r->taken / sample.time : 0;

	r->taken++;
	r->sum.time += sample.time;
	r->sum.value += sample.value;
	r->summed++;
	r->clipped |= sample.value >= r->full_scale;
	if (rate / r->summed > RECORDING_RATE || r->count == ARRAY_SIZE(r->samples))
		return;

	r->samples[r->count++] = (struct sample) {
		.time = r->sum.time / r->summed,
		.value = r->clipped ? r->full_scale : r->sum.value / r->summed,
	};
	start_average(r);
}

struct light recording_light(const struct recording *r)
{
	return (struct light) { .samples = r->samples, .count = r->count };
}

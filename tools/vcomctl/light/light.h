/* SPDX-License-Identifier: GPL-2.0-only */
/* Samples of light. Times are seconds, and frequencies hertz. */

#ifndef LIGHT_H
#define LIGHT_H

#include <stddef.h>

struct sample {
	double time, value;
};

/* Samples in the order of their times, which need not be evenly spaced */
struct light {
	const struct sample *samples;
	size_t count;
	double rate;	/* at which they were taken, if some have been left out; or 0 */
};

struct light light_between(struct light light, double from, double to);
/* Samples a second */
double light_rate(struct light light);
double light_seconds(struct light light);
/* How far apart two frequencies are, once the sampling has folded them to below half its rate */
double light_gap(struct light light, double a, double b);

#endif

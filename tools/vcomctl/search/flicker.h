/* SPDX-License-Identifier: GPL-2.0-only */
/* From samples of light to the amplitude of their flicker */

#ifndef FLICKER_H
#define FLICKER_H

#include <stdbool.h>
#include <stddef.h>

struct flicker {
	double amplitude;	/* in the samples' unit */
	double error;		/* its standard error, from the frequencies beside it */
};

/* Frequencies are in hertz. */
size_t flicker_window(double frequency, double sample_rate);
struct flicker flicker_measure(const double *samples, size_t count, double frequency,
			       double sample_rate);
/* Return: a frequency of mains hum that this sampling cannot tell from the flicker, or 0. */
int flicker_hum_clash(double frequency, double sample_rate);
bool flicker_clipped(const double *samples, size_t count, double low, double high);

#endif

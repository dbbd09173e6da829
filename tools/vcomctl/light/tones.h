/* SPDX-License-Identifier: GPL-2.0-only */
/* Fitting sine waves of known frequencies to light, by least squares */

#ifndef TONES_H
#define TONES_H

#include <complex.h>
#include <stdbool.h>

#include "light/light.h"

#define MAX_TONES	13
#define MAX_TERMS	(1 + 2 * MAX_TONES)

/* All zero has no tone yet. */
struct tones {
	int count;
	double frequencies[MAX_TONES];
	bool tapered;				/* by a Blackman window */

	/* Fitted */
	double sizes[MAX_TERMS];		/* the mean, then each tone's sine and cosine */
	double inverse[MAX_TERMS][MAX_TERMS];	/* of the normal equations */
	double weight;				/* of all samples together */
	double ripple;				/* the rms of what is left */
};

void tones_fit(struct tones *tones, struct light light);
double tones_amplitude(const struct tones *tones, int tone);
/* The factor by which its neighbours raise a tone's error */
double tones_crowding(const struct tones *tones, int tone);
double tones_value(const struct tones *tones, int tone, double time);
double tones_residual(const struct tones *tones, const struct sample *sample);
/* The weight that the fit gives to the light at @time, at most 1 */
double tones_taper(const struct tones *tones, struct light light, double time);
/* The amplitudes and phases of what is left, at @count frequencies from @first on, @step apart */
void tones_spectrum(const struct tones *tones, struct light light, double first, double step,
		    int count, complex double *spectrum);
/* Return: the amplitude of the strongest line that is left from @low to @high, and its *@hertz. */
double tones_strongest_left(const struct tones *tones, struct light light, double low, double high,
			    double *hertz);

#endif

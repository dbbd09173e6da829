/* SPDX-License-Identifier: GPL-2.0-only */
/* Fitting sine waves of known frequencies to light, by least squares */

#ifndef TONES_H
#define TONES_H

#include <stdbool.h>

#include "light/light.h"

#define MAX_TONES	14
#define MAX_TERMS	(1 + 2 * MAX_TONES)

/* All zero has no tone yet. */
struct tones {
	int count;
	double frequencies[MAX_TONES];
	double sizes[MAX_TERMS];		/* the mean, then each tone's sine and cosine */
	double inverse[MAX_TERMS][MAX_TERMS];	/* of the normal equations */
	bool tapered;				/* by a Blackman window */
	double ripple;				/* the rms of what is left */
};

/* Whether this light, at its rate and length, can tell two frequencies apart */
bool tones_differ(struct light light, double a, double b);
/* Return: false if the light cannot tell it from an earlier one. The first is always taken. */
bool tones_add(struct tones *tones, struct light light, double frequency);
void tones_fit(struct tones *tones, struct light light, bool tapered);
double tones_amplitude(const struct tones *tones, int tone);
/* The amplitude's standard error, if the ripple is white noise */
double tones_error(const struct tones *tones, int tone);
double tones_value(const struct tones *tones, int tone, double time);
double tones_residual(const struct tones *tones, const struct sample *sample);
/* The amplitudes of what the tones leave, at @count frequencies from @first on, @step apart */
void tones_spectrum(const struct tones *tones, struct light light, double first, double step,
		    int count, double *amplitudes);

#endif

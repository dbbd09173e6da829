/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Fitting the harmonics of a PWM backlight, wherever the sampling has folded them to
 *
 * Light that is returned lasts until the next call.
 */

#ifndef HARMONICS_H
#define HARMONICS_H

#include "light/light.h"

/* The seconds of light that tell a harmonic from a line that is 2 Hz away */
#define HARMONICS_S	1

struct harmonics {
	double hertz;		/* of the first, as it is folded; 0 if there is no backlight */
	double first, second;	/* amplitudes */
	double mean;
};

/* @frequency is the flicker's. */
struct harmonics harmonics_find(struct light light, double frequency, double dark);
/* Return: the seconds of light that tell them from the panel's lines, at most HARMONICS_S. */
double harmonics_seconds_needed(struct light light, const struct harmonics *h, double frequency);
/* Return: @light without those that would count as flicker, but can be told from it. */
struct light harmonics_leave_out(struct light light, const struct harmonics *h, double frequency);
/* Return: @light without any that could be taken for flicker. It shows only where that lies. */
struct light harmonics_leave_all_out(struct light light, const struct harmonics *h);

#endif

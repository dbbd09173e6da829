/* SPDX-License-Identifier: GPL-2.0-only */
/* Fitting the harmonics of a PWM backlight, wherever the sampling has folded them to */

#ifndef HARMONICS_H
#define HARMONICS_H

#include <stdbool.h>

#include "light/light.h"

/* So many are fitted, and each is compared with so many on either side of it. */
#define HARMONICS	20
#define NEIGHBOURS	2
/* The seconds of light that tell a harmonic from a line that is 2 Hz away */
#define HARMONICS_S	1
/* The samples that must fit in the @room where cleaned light is kept */
#define HARMONICS_SAMPLES	8192
/* A line would count as flicker if it lay below the frame rate, or this many hertz above it. */
#define REACH_HZ	16

struct harmonics {
	double hertz;		/* of the first, as it is folded; 0 if there is no backlight */
	double sizes[HARMONICS + NEIGHBOURS + 1];	/* amplitudes, from [1] on */
	double mean;
};

/* @frequency is the flicker's. */
struct harmonics harmonics_find(struct light light, double frequency, double dark);
/* Whether any of the first few stands out from the noise of @light, which may have gaps */
bool harmonics_show_in(struct light light, const struct harmonics *h, double frequency);
/* Return: the seconds of light that tell them from the panel's lines, at most HARMONICS_S. */
double harmonics_seconds_needed(struct light light, const struct harmonics *h, double frequency);
/* Return: @light without those that would count as flicker, but can be told from it. */
struct light harmonics_leave_out(struct light light, const struct harmonics *h, double frequency,
				 struct sample *room);
/* Return: @light without any that could be taken for flicker. It shows only where that lies. */
struct light harmonics_leave_all_out(struct light light, const struct harmonics *h,
				     struct sample *room);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding the flicker's frequency, for panels of 24 to 240 frames a second */

#ifndef SPECTRUM_H
#define SPECTRUM_H

#include <stdbool.h>

#include "light/light.h"

/* The seconds of light that tell most flicker from hum */
#define SPECTRUM_S	0.25
/* For a line beside the hum. In still more light, a line that wavers would seem to change. */
#define SPECTRUM_BESIDE_HUM_S	0.5
#define SPECTRUM_LINES	229

struct spectrum {
	double lines[SPECTRUM_LINES];
	double noise;
};

void spectrum_take(struct spectrum *spectrum, struct light light);
/* Return: the frequency of the strongest line that is not hum, or 0. */
double spectrum_guess(const struct spectrum *spectrum);
/* Whether that line is so near a frequency of hum that SPECTRUM_S of light is too little for it */
bool spectrum_is_beside_hum(const struct spectrum *spectrum);
/* Return: the frequency of the line that a change of VCOM has changed most, or 0. */
double spectrum_change(const struct spectrum *before, const struct spectrum *after);

#endif

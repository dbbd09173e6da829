/* SPDX-License-Identifier: GPL-2.0-only */
/* The lines that the light is known to have: the panel's own, and mains hum */

#ifndef LINES_H
#define LINES_H

#include "light/tones.h"

#define MAINS_LINES	4

/* The first two tones. VCOM nulls the flicker, at half the frame rate. The refresh is at it. */
enum own_line { FLICKER_LINE, REFRESH_LINE };

struct lines {
	struct tones tones;
	int multiples[MAX_TONES];	/* of the flicker's frequency; 0 for hum */
};

extern const double mains_lines[MAINS_LINES];

/* Hum that could be taken for a line up to @wanted is not fitted, so it counts as the panel's. */
void lines_fit(struct lines *lines, struct light light, double frequency, enum own_line wanted);
/* Return: a frequency of mains hum that this light cannot tell from @line, or 0. */
int lines_hum_on(struct light light, double frequency, enum own_line line);
/*
 * Return: the seconds of light that separate the flicker from mains hum, at @rate samples a
 * second. It is INFINITY if the sampling folds hum onto the flicker.
 */
double lines_seconds_needed(double frequency, double rate);
/* The standard error of a lone tone, by what is left at @count frequencies from @first on */
double lines_noise(const struct lines *lines, struct light light, double first, int count);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Contrast and JEITA, by which a specification judges all of the light */

#ifndef FIGURES_H
#define FIGURES_H

#include "light/flicker.h"

/* So much light tells lines apart that are 3 Hz from each other. */
#define FIGURES_LONG_S	1

/* What is not defined is NAN. */
struct figures {
	double contrast_percent, jeita_db;
};

struct hum_doubt {
	int hertz;		/* of mains hum that may be part of a line; or 0 */
	struct figures without;	/* the figures without such lines */
};

/* Light that has a single line, of this contrast */
struct figures figures_of_line(double contrast_percent, double frequency);
/*
 * @frequency is half the frame rate. With @own_lines, only its multiples count: that is for
 * light whose other lines may be faster ones that the sampling has folded down.
 * Return: false if there are other lines, and it takes FIGURES_LONG_S to measure them.
 */
bool figures_measure(struct light light, double frequency, double dark, bool own_lines,
		     struct figures *figures, struct hum_doubt *hum);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Contrast and JEITA, by which a specification judges all of the light */

#ifndef FIGURES_H
#define FIGURES_H

#include <stdbool.h>

#include "light/light.h"

/* What is not defined is NAN. */
struct figures {
	double contrast_percent, jeita_db;
	double contrast_doubt;	/* its standard error beyond the flicker's own, in per cent */
	int hum_hz;		/* of mains hum that may be a part of them, or 0 */
};

/* Light that has a single line, of this contrast */
struct figures figures_of_line(double contrast_percent, double frequency);
/*
 * @frequency is half of this panel's frame rate.
 * Return: false if the light has more in it than its length can tell apart. That never
 * happens with a THOROUGH window.
 */
bool figures_measure(struct light light, double frequency, double dark, struct figures *figures);

#endif

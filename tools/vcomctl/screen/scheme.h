/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Inversion hides flicker by driving neighbours with opposite polarity. A
 * pattern defeats it by lighting the subpixels of one polarity alone.
 */

#ifndef SCHEME_H
#define SCHEME_H

#include <stdbool.h>

#define SCHEMES		9
#define SCHEME_NAMES	"dot, row, column, 2-dot, 1+2-dot, 4-dot, 2-row, 2-column or frame"
#define USUAL_LEVEL	128

struct scheme {
	const char *name;
	int columns, rows;	/* of one polarity in a run; 0 if it never changes */
	int first_row;		/* how much of the first run lies above the screen */
};

extern const struct scheme schemes[SCHEMES];

/* Return: NULL if there is none of that name. */
const struct scheme *scheme_find(const char *name);
/* @x counts subpixels. */
bool scheme_lights(const struct scheme *scheme, int x, int y);

#endif

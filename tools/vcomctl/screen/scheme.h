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

/* A scheme's pattern for one panel */
struct picture {
	const struct scheme *scheme;
	int level;		/* of the lit subpixels */
	bool bgr;		/* blue is the leftmost stripe of a pixel, and not red */
};

extern const struct scheme schemes[SCHEMES];

/* Return: NULL if there is none of that name. */
const struct scheme *scheme_find(const char *name);
/* The level of the pixel at @x, @y: @colour is 0 for red, 1 for green and 2 for blue. */
int picture_level(const struct picture *picture, int x, int y, int colour);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* One reading of flicker, from any instrument */

#ifndef MEASUREMENT_H
#define MEASUREMENT_H

#include <math.h>
#include <stdbool.h>

#include "light/figures.h"

/* What a reading is for. A sensor takes more light for each than for the one before. */
enum purpose { TO_GUIDE, TO_JUDGE, TO_END_DOUBT };

/*
 * Noise aside, the flicker lies between @low and @high. A sensor that clips leaves it no top.
 * So does a meter that is over range, and since only flicker can cause that, @low is then
 * infinite too. A meter's last digit gives it a width, and its floor leaves it no bottom.
 * What is not known is NAN.
 */
struct measurement {
	double flicker;		/* linear, in the instrument's unit */
	double low, high;
	double error;		/* its standard error as far as that is known, or 0 */
	double light;		/* the mean above the dark level; only a sensor tells it */
	struct figures figures;	/* a sensor's are of @flicker alone, if it was read TO_GUIDE */
	struct figures top;	/* the same at @high */
	struct figures floor;	/* at most; known for a 0, and for a number that is steady */
	bool jeita_is_bound;	/* it follows from the contrast, so the true one may be lower */
	bool may_be_fading;	/* it is like the last, but its last digit could hide a fall */
	bool voids_earlier;	/* the readings so far were of something else */
};

/* What an instrument has shown so far. It is all zero at first. */
struct shown_so_far {
	struct measurement last;
	struct measurement least;	/* above 0 */
	struct measurement steady;	/* the least that was like the readings before it */
	int repeats;			/* how many before the last were like it */
};

#define NO_FIGURES	((struct figures) { .contrast_percent = NAN, .jeita_db = NAN })
#define NO_MEASUREMENT	((struct measurement) { .light = NAN, .figures = NO_FIGURES })

static inline bool is_over_range(const struct measurement *m)
{
	return isinf(m->high);
}

/* A meter that prints 0 may only mean that the flicker is less than it can show. */
static inline bool is_below_floor(const struct measurement *m)
{
	return !m->flicker && isnan(m->light) && !is_over_range(m);
}

/* @digit is one in its last digit, or 0. */
void measurement_set(struct measurement *m, double flicker, double digit);
/* Its figures are then those of @low, which are evidence, but no result. */
void measurement_set_clipped(struct measurement *m, double frame_rate);
void measurement_set_beyond_meter(struct measurement *m);
/* For an instrument whose flicker is a contrast in per cent, and that has no spectrum */
void measurement_set_contrast(struct measurement *m, double frame_rate);
/* This comes last. It adds @m to @shown. */
void measurement_set_top(struct measurement *m, struct shown_so_far *shown);
/* The standard error of @flicker, with that of its last digit */
double measurement_error(const struct measurement *m);
/* The figures that may be reported */
struct figures measurement_figures(const struct measurement *m);

#endif

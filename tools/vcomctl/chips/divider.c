// SPDX-License-Identifier: GPL-2.0-only
/* A calibrator's divider, by the datasheets' equations, in volts and ohms */

#include <math.h>

#include "chips/divider.h"

/*
 * Equations 8 and 9, without their assumption that the range is centred on
 * AVDD / 2. Like them, this neglects the current at code 0, so the range ends
 * one step below @max.
 */
void divider_solve_lm8342(struct divider *d, double min, double max)
{
	d->r1 = 20 * d->rset * (max - min) / max;
	d->r2 = 20 * d->rset * (max - min) / (d->avdd - max);
}

/* Equations 6 and 7 */
void divider_solve_isl24202(struct divider *d, double min, double max)
{
	d->r1 = 5120 * d->rset * (max - min) / (256 * max - min);
	d->r2 = 5120 * d->rset * (max - min) / (255 * d->avdd + min - 256 * max);
}

/* The LM8342's equation 4, and the ISL24202's 8 */
double divider_volts(const struct divider *d, int code)
{
	return d->avdd * d->r2 / (d->r1 + d->r2) *
	       (1 - (code + 1.0) / d->codes * d->r1 / (20 * d->rset));
}

/* Unlike E24, the E96 series is exactly the geometric one, rounded to three digits. */
static double e96(int index)
{
	int decade = floor(index / 96.0);

	return round(100 * pow(10, index / 96.0 - decade)) * pow(10, decade) / 100;
}

double nearest_e96(double ohms)
{
	int index = lround(96 * log10(ohms));
	double best = e96(index);

	for (int i = index - 1; i <= index + 1; i++)
		if (fabs(e96(i) - ohms) < fabs(best - ohms))
			best = e96(i);

	return best;
}

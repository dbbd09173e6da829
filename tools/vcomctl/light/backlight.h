/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeing through a backlight that is dimmed by PWM. Light from here lasts until the next call. */

#ifndef BACKLIGHT_H
#define BACKLIGHT_H

#include "light/harmonics.h"

struct backlight {
	struct light lit;	/* without the dark times, or all of it */
	struct harmonics harmonics;
	bool has_round_edges;	/* so the harmonics are still in @lit */
};

struct backlight backlight_find(struct light light, double frequency, double dark);

/*
 * Return: @light without what is known to be a backlight's, with the same mean.
 * Chopping that is no faster than the frames stays in, since it is flicker.
 */
struct light backlight_leave_out(struct light light, double frequency, double dark);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeing through a backlight that is dimmed by PWM */

#ifndef BACKLIGHT_H
#define BACKLIGHT_H

#include "light/light.h"

/*
 * Return: the times at which the backlight is on, scaled to the mean of all of @light; they last
 * until the next call. Or @light itself, unless it is chopped clearly faster than the frames.
 */
struct light backlight_leave_out(struct light light, double frequency, double dark);

#endif

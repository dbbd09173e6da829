/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeing through a backlight that is dimmed by PWM */

#ifndef BACKLIGHT_H
#define BACKLIGHT_H

#include "light/light.h"

/*
 * Return: @light without what is known to be a backlight's, with the same mean. It lasts until
 * the next call. Chopping that is no faster than the frames stays in, since it is flicker.
 */
struct light backlight_leave_out(struct light light, double frequency, double dark);

#endif

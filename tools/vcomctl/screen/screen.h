/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel's own screen, taken over to show a pattern pixel for pixel */

#ifndef SCREEN_H
#define SCREEN_H

#include "screen/scheme.h"

struct screen {
	char name[32];		/* its connector's, as in DSI-1 */
	int width, height;
	double frame_rate;	/* NAN if its driver does not know it */
};

/* @connector may be NULL. It shows nothing yet. Return: NULL after a failure has been recorded. */
struct screen *screen_open(const char *connector);
/* It turns the output on, if need be. */
int screen_show(struct screen *screen, const struct picture *picture);
/* Many panels get their start-up commands only when the output is turned on again. */
int screen_turn_off(struct screen *screen);
/* Give it back as it was. @screen may be NULL. */
void screen_close(struct screen *screen);

#endif

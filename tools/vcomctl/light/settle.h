/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling from the light when a cell has followed VCOM. Times are seconds. */

#ifndef SETTLE_H
#define SETTLE_H

#include "light/flicker.h"

/* No reading waits for longer. */
#define SETTLE_MAX_S	4
#define SETTLE_WINDOWS	280

struct settle {
	/* All zero at first */
	double tau;		/* the cell's time constant as far as it is known, or 0 */
	double seen_tau;	/* the slowest that this panel has shown, or 0 */
	double last_amplitude;	/* 0 before its first reading */

	/* Of the reading under way */
	double window, hop, codes, travel;
	int windows, passes;
	double amplitudes[SETTLE_WINDOWS];
};

/* A panel is taken to be as quick as the last one, until it shows otherwise. */
void settle_new_panel(struct settle *settle);
/* The readings made no sense. A slow cell that was taken for a fast one may be the cause. */
void settle_assume_slow(struct settle *settle);
/* VCOM has just moved by @codes, which took @travel. */
void settle_start(struct settle *settle, double frequency, double window, double codes,
		  double travel);
/* Where the next window of light begins */
double settle_next(const struct settle *settle);
/* Return: whether that window is the reading. Its error then includes what may be left. */
bool settle_add(struct settle *settle, struct flicker *flicker);

#endif

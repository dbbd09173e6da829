/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling from the light when a cell has followed VCOM. Times are seconds. */

#ifndef SETTLE_H
#define SETTLE_H

#include "search/flicker.h"

/* No reading waits for longer. */
#define SETTLE_MAX_S	4
#define SETTLE_WINDOWS	280

struct settle {
	/* Of the panel; all zero for a new one */
	bool known;
	double tau;		/* the cell's time constant */
	double last_amplitude;

	/* Of the reading under way */
	double window, hop, codes, travel;
	int windows, passes;
	double amplitudes[SETTLE_WINDOWS];
};

/* VCOM has just moved by @codes, which took @travel. */
void settle_start(struct settle *settle, double frequency, double window, double codes,
		  double travel);
/* Where the next window of light begins */
double settle_next(const struct settle *settle);
/* Return: whether that window is the reading. Its error then includes what may be left. */
bool settle_add(struct settle *settle, struct flicker *flicker);

#endif

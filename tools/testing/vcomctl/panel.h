/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded panels for the search's tests and benchmark */

#ifndef PANEL_H
#define PANEL_H

#include "search/search.h"

enum panel_shape {
	PANEL_ROUNDED,		/* hypot(floor, slope * distance) */
	PANEL_SHARP,		/* floor + slope * distance */
	PANEL_COMPRESSED,	/* rounded, and a third low at the far end of the range */
	PANEL_FLAT,		/* the floor alone */
};

struct panel {
	enum panel_shape shape;
	int codes;
	double centre, floor, slopes[2];
	double power;		/* 1, or what an odd meter raises the flicker to */
	double noise;		/* standard deviation, as a share of the reading */
	double hiss;		/* ... and as a share of the floor, added to it */
	unsigned short random[3];
	int readings;
};

struct panel panel_make(int seed, enum panel_shape shape, double noise);
double panel_uniform(struct panel *panel, double low, double high);
double panel_read(struct panel *panel, int code);
int panel_best(const struct panel *panel);
/* Run vcomctl's search with its default settings. The result lasts until the next call. */
const struct search *panel_search(struct panel *panel);

#endif

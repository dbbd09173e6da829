// SPDX-License-Identifier: GPL-2.0-only
/* Seeded panels for the search's tests and benchmark */

#include <math.h>
#include <stdlib.h>

#include "panel.h"

double panel_uniform(struct panel *panel, double low, double high)
{
	return low + (high - low) * erand48(panel->random);
}

static double gaussian(struct panel *panel)
{
	double radius = sqrt(-2 * log(1 - panel_uniform(panel, 0, 1)));

	return radius * cos(panel_uniform(panel, 0, 2 * M_PI));
}

struct panel panel_make(int seed, enum panel_shape shape, double noise)
{
	unsigned long long mixed = (seed + 1) * 0x9e3779b97f4a7c15ULL;
	struct panel p = {
		.shape = shape,
		.codes = seed % 2 ? 256 : 128,
		.power = 1,
		.noise = noise,
		.random = { mixed >> 16, mixed >> 32, mixed >> 48 },
	};
	double slope = pow(10, panel_uniform(&p, -3, 3));
	double ratio = pow(2, panel_uniform(&p, -1, 1));

	p.centre = panel_uniform(&p, 0.05, 0.95) * (p.codes - 1);
	p.floor = slope * panel_uniform(&p, 0.5, 4);
	p.slopes[0] = slope / sqrt(ratio);
	p.slopes[1] = slope * sqrt(ratio);

	return p;
}

static double flicker(const struct panel *p, int code)
{
	double distance = fabs(code - p->centre), arm = p->slopes[code > p->centre] * distance;

	switch (p->shape) {
	case PANEL_SHARP:
		return p->floor + arm;
	case PANEL_COMPRESSED:
		return hypot(p->floor, arm) / (1 + 0.5 * distance / p->codes);
	case PANEL_FLAT:
		return p->floor;
	default:
		return hypot(p->floor, arm);
	}
}

double panel_read(struct panel *p, int code)
{
	double value = pow(flicker(p, code), p->power) * (1 + p->noise * gaussian(p));

	p->readings++;

	return fabs(value + p->hiss * p->floor * gaussian(p));
}

int panel_best(const struct panel *p)
{
	int below = floor(p->centre);

	return below + (flicker(p, below + 1) < flicker(p, below));
}

const struct search *panel_search(struct panel *panel)
{
	static struct search search;

	search.first = 0;
	search.last = panel->codes - 1;
	search.tolerance = 1;
	search.max_readings = SEARCH_USUAL_READINGS;

	search_start(&search);
	while (search.state == SEARCH_READ || search.state == SEARCH_CONFIRM)
		search_add(&search, panel_read(panel, search.code), 0);

	return &search;
}

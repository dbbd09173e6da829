// SPDX-License-Identifier: GPL-2.0-only
/* One reading of flicker, from any instrument */

#include "light/measurement.h"

void measurement_set(struct measurement *m, double flicker)
{
	m->flicker = flicker;
	m->low = flicker;
	m->high = flicker;
}

void measurement_set_clipped(struct measurement *m, double frame_rate)
{
	m->high = INFINITY;
	m->figures = figures_of_line(200 * m->low / m->light, frame_rate / 2);
}

void measurement_set_beyond_meter(struct measurement *m)
{
	m->low = INFINITY;
	m->high = INFINITY;
	m->figures.contrast_percent = INFINITY;
	m->figures.jeita_db = INFINITY;
}

void measurement_set_contrast(struct measurement *m, double percent, double frame_rate)
{
	/* Of the lines that a panel is sure to have, the eye weighs this one most. */
	m->figures = figures_of_line(percent, frame_rate / 2);
	m->jeita_is_bound = true;
}

struct figures measurement_figures(const struct measurement *m)
{
	return is_over_range(m) ? NO_FIGURES : m->figures;
}

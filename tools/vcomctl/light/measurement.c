// SPDX-License-Identifier: GPL-2.0-only
/* One reading of flicker, from any instrument */

#include "light/measurement.h"

void measurement_set(struct measurement *m, double flicker, double digit)
{
	m->flicker = flicker;
	m->low = fmax(flicker - digit / 2, 0);
	m->high = flicker + digit / 2;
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

void measurement_set_contrast(struct measurement *m, double frame_rate)
{
	/* Of the lines that a panel is sure to have, the eye weighs this one most. */
	m->figures = figures_of_line(m->flicker, frame_rate / 2);
	m->jeita_is_bound = true;
}

void measurement_set_top(struct measurement *m, struct measurement *least)
{
	double factor = m->high > m->flicker ? m->high / m->flicker : 1;

	/* Its floor is no higher than any number that it has printed. */
	if (is_below_floor(m)) {
		m->high = fmax(m->high, least->high);
		m->top = least->high ? least->top : NO_FIGURES;
		return;
	}

	m->top.contrast_percent = factor * m->figures.contrast_percent;
	m->top.jeita_db = m->figures.jeita_db + 20 * log10(factor);
	if (!is_over_range(m) && (!least->high || m->high < least->high))
		*least = *m;
}

double measurement_error(const struct measurement *m)
{
	double half_digit = is_over_range(m) ? 0 : m->flicker - m->low;

	return hypot(m->error, half_digit / sqrt(3));
}

struct figures measurement_figures(const struct measurement *m)
{
	return is_over_range(m) ? NO_FIGURES : m->figures;
}

// SPDX-License-Identifier: GPL-2.0-only
/* One reading of flicker, from any instrument */

#include "light/measurement.h"

/* A reading is steady if it is within this share of the one before. */
#define STEADY	0.1
/* A display that fades keeps at most this share of its number from one reading to the next. */
#define FADING	0.8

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

/* A meter's floor is no higher than any number that it has printed. */
static void bound_zero(struct measurement *m, const struct shown_so_far *shown)
{
	m->high = fmax(m->high, shown->least.high);
	m->top = shown->least.high ? shown->least.top : NO_FIGURES;
	m->floor = shown->steady.high ? shown->steady.top : NO_FIGURES;
}

static void keep_if_lower(struct measurement *kept, const struct measurement *m)
{
	if (!is_over_range(m) && (!kept->high || m->high < kept->high))
		*kept = *m;
}

/* A display that lags shows numbers below the floor on its way to 0, but none of them for long. */
static void bound_number(struct measurement *m, struct shown_so_far *shown)
{
	double factor = m->high > m->flicker ? m->high / m->flicker : 1;
	bool is_alike = fabs(m->flicker - shown->last.flicker) <= STEADY * m->flicker;
	bool is_steady;

	shown->repeats = is_alike ? shown->repeats + 1 : 0;
	m->may_be_fading = is_alike && m->high * pow(FADING, shown->repeats) > m->low;
	is_steady = is_alike && !m->may_be_fading;

	m->top.contrast_percent = factor * m->figures.contrast_percent;
	m->top.jeita_db = m->figures.jeita_db + 20 * log10(factor);
	m->floor = is_steady ? m->top : NO_FIGURES;
	keep_if_lower(&shown->least, m);
	if (is_steady)
		keep_if_lower(&shown->steady, m);
}

void measurement_set_top(struct measurement *m, struct shown_so_far *shown)
{
	if (is_below_floor(m))
		bound_zero(m, shown);
	else
		bound_number(m, shown);

	shown->last = *m;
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

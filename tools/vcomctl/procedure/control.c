// SPDX-License-Identifier: GPL-2.0-only
/* A control move: away from the panel's code, to see the flicker rise */

#include <math.h>

#include "base/array.h"
#include "procedure/control.h"
#include "procedure/reading.h"

/* The rise must be at least this share of the curve's, and the curve's this share of it. */
#define LIKE_CURVE	0.6
/* A sensor that clips the crests of the light still measures this share of the rise. */
#define LEFT_BY_CLIPPING	0.5
/* A reading may lag, or be disturbed. */
#define TRIES		3
/* Without a curve: the share of the range to move by, and the factor by which it must rise */
#define AWAY		0.1
#define RISE		1.3

static bool is_like_curve(const struct measurement *m, double low, double foretold_rise)
{
	double rise = m->flicker - low, share = rise / foretold_rise;

	if (measurement_is_beyond_meter(m))
		return true;
	if (m->over)
		return rise - 3 * m->error > LEFT_BY_CLIPPING * LIKE_CURVE * foretold_rise;

	return share > LIKE_CURVE && share < 1 / LIKE_CURVE;
}

int control_by_curve(struct calibration *c, bool *follows)
{
	int code = reading_slope_code(c);
	double low = search_flicker_at(&c->search, c->search.code);
	double foretold_rise = search_flicker_at(&c->search, code) - low;
	struct measurement m;

	*follows = false;
	for (int i = 0; i < TRIES && !*follows; i++) {
		if (i ? read_again(c, TO_GUIDE, &m) : read_at(c, code, TO_GUIDE, &m))
			return -1;

		*follows = is_like_curve(&m, low, foretold_rise);
	}

	return 0;
}

bool control_has_risen(const struct measurement *here, const struct measurement *away)
{
	if (measurement_is_beyond_meter(away))
		return true;

	return away->flicker - 3 * away->error > RISE * here->flicker + 3 * here->error;
}

static bool shows_pattern(const struct calibration *c, struct measurement m)
{
	double hertz = c->equipment.instrument->frame_rate / 2;

	if (measurement_is_beyond_meter(&m))
		return true;
	if (m.over)
		m.figures = figures_of_line(200 * m.flicker / m.light, hertz);

	return reading_shows_pattern(c, &m, 1);
}

static int rises_at(struct calibration *c, int code, const struct measurement *here,
		    struct measurement *away, bool *rises)
{
	/* A meter does not show that a reading was disturbed. */
	int readings = c->equipment.instrument->knows_noise ? 1 : 2;

	*rises = true;
	for (int i = 0; i < readings && *rises; i++) {
		struct measurement m;

		if (i ? read_again(c, TO_GUIDE, &m) : read_at(c, code, TO_GUIDE, &m))
			return -1;

		*rises = control_has_risen(here, &m) && shows_pattern(c, m);
		if (!i || (!m.over && (away->over || m.flicker < away->flicker)))
			*away = m;
	}

	return 0;
}

int control_without_curve(struct calibration *c, const struct measurement *here,
			  struct measurement *away, bool *follows)
{
	int first = c->knob.first, last = c->knob.last, code = c->search.code;
	bool upward = code != KNOB_UNKNOWN && code - first < last - code;
	int codes = ceil(AWAY * (last - first));
	const int places[] = {
		upward ? code + codes : code - codes, upward ? last : first, upward ? first : last,
	};

	*follows = false;
	for (size_t i = code == KNOB_UNKNOWN; i < ARRAY_SIZE(places) && !*follows; i++)
		if (rises_at(c, places[i], here, away, follows))
			return -1;

	return 0;
}

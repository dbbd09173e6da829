// SPDX-License-Identifier: GPL-2.0-only
/* A control move: away from the panel's code, to see the flicker rise */

#include <math.h>

#include "base/array.h"
#include "procedure/control.h"
#include "procedure/reading.h"

/* The rise must be at least this share of the curve's, and the curve's this share of it. */
#define LIKE_CURVE	0.6
/* A reading may lag, or be disturbed. */
#define TRIES		3
/* Without a curve: the share of the range to move by, and the factor by which it must rise */
#define AWAY		0.1
#define RISE		1.3

int control_by_curve(struct calibration *c, bool *follows)
{
	int code = reading_slope_code(c);
	double low = search_flicker_at(&c->search, c->search.code);
	double foretold = search_flicker_at(&c->search, code) - low;
	struct measurement m;

	*follows = false;
	for (int i = 0; i < TRIES && !*follows; i++) {
		double share;

		if (i ? read_again(c, TO_GUIDE, &m) : read_at(c, code, TO_GUIDE, &m))
			return -1;

		share = (m.flicker - low) / foretold;
		*follows = m.over || (share > LIKE_CURVE && share < 1 / LIKE_CURVE);
	}

	return 0;
}

bool control_has_risen(const struct measurement *here, const struct measurement *away)
{
	if (away->over)
		return true;

	return away->flicker - 3 * away->error > RISE * here->flicker + 3 * here->error;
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

		*rises = control_has_risen(here, &m) && (m.over || reading_shows_pattern(c, &m, 1));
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

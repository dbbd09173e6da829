// SPDX-License-Identifier: GPL-2.0-only
/*
 * Showing that a meter's 0 is a good reading
 *
 * Its floor may lie above the limit, or the panel may have gone dark. So VCOM goes down one
 * arm of the V, and then the other, until the meter prints a steady number under the limit.
 */

#include <math.h>

#include "verdict/judge.h"

#define FLOOR_READINGS	60

void verdict_watch_floor(struct verdict *v, const struct measurement *m)
{
	const struct limit *limit = &v->terms.limit;

	/* A 0 knows the floor from earlier readings, and the panel may since have gone dark. */
	if (is_below_floor(m) ? !v->control.followed : m->flicker > 0)
		v->floor.zero_is_good |= !limit->text || limit_share(limit, m->floor) <= 1;
}

static int in_range(const struct verdict *v, int code)
{
	return fmin(fmax(code, v->terms.first), v->terms.last);
}

static int bottom_of(const struct verdict *v)
{
	int code = v->way_back.code;

	return code == UNREADABLE_CODE ? (v->terms.first + v->terms.last) / 2 : code;
}

static void start_arm(struct verdict *v, int code)
{
	v->floor.code = code;
	v->floor.flicker = INFINITY;
	v->floor.step = (bottom_of(v) - code) / 2;
}

static void take_reading(struct verdict *v, const struct measurement *m);

static void take_step(struct verdict *v)
{
	if (!v->floor.step && !v->floor.on_other_arm) {
		v->floor.on_other_arm = true;
		start_arm(v, in_range(v, 2 * bottom_of(v) - v->control.code));
	}

	if (v->floor.step && v->floor.readings++ < FLOOR_READINGS)
		verdict_ask_at(v, in_range(v, v->floor.code + v->floor.step), TO_GUIDE,
			       take_reading);
	else
		v->finding = HIGH_FLOOR;
}

static bool is_under_limit(const struct verdict *v, const struct measurement *m)
{
	return m->flicker > 0 && limit_share(&v->terms.limit, m->top) <= 1;
}

static void take_reading(struct verdict *v, const struct measurement *m)
{
	if (v->floor.zero_is_good) {
		verdict_ask_for_vote(v);
		return;
	}

	if (is_under_limit(v, m) && v->floor.readings++ < FLOOR_READINGS) {
		verdict_ask_again(v, TO_GUIDE, take_reading);
		return;
	}

	if (is_below_floor(m)) {
		v->floor.step /= 2;
	} else if (m->high <= v->floor.flicker) {
		v->floor.code = v->request.code;
		v->floor.flicker = m->high;
	} else {
		v->floor.step /= -2;
	}
	take_step(v);
}

void verdict_seek_floor(struct verdict *v)
{
	start_arm(v, v->control.code);
	take_step(v);
}

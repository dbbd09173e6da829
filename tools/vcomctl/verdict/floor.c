// SPDX-License-Identifier: GPL-2.0-only
/*
 * Showing that a meter's floor lies under the limit
 *
 * A meter that prints 0 below its floor would pass every panel up to there. So VCOM goes
 * downhill from the control move's code, until the meter prints a number under the limit.
 */

#include <math.h>

#include "verdict/judge.h"

#define FLOOR_READINGS	24

static void take_reading(struct verdict *v, const struct measurement *m);

static void take_step(struct verdict *v)
{
	int code = fmin(fmax(v->floor.code + v->floor.step, v->terms.first), v->terms.last);

	if (v->floor.step && v->floor.readings++ < FLOOR_READINGS)
		verdict_ask_at(v, code, TO_GUIDE, take_reading);
	else
		v->finding = HIGH_FLOOR;
}

static void take_reading(struct verdict *v, const struct measurement *m)
{
	if (v->floor.is_under_limit) {
		verdict_ask_for_vote(v);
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
	int goal = v->way_back.code;

	if (goal == UNREADABLE_CODE)
		goal = (v->terms.first + v->terms.last) / 2;

	v->floor.code = v->control.code;
	v->floor.flicker = INFINITY;
	v->floor.step = (goal - v->control.code) / 2;
	take_step(v);
}

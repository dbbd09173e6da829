// SPDX-License-Identifier: GPL-2.0-only
/* What a calibration turns, and how it is put back */

#include <math.h>
#include <stdio.h>

#include "base/report.h"
#include "knob/knob.h"

static void forget_panel(struct knob *knob)
{
	knob->start = KNOB_UNKNOWN;
	knob->known = KNOB_UNKNOWN;
	knob->code = KNOB_UNKNOWN;
	knob->code_a = KNOB_UNKNOWN;
	knob->mv = NAN;
	knob->moved = false;
	knob->store_tried = false;
	knob->count_in_doubt = false;
}

void knob_init(struct knob *knob, const struct knob_ops *ops, const struct device *device)
{
	*knob = (struct knob) { .ops = ops, .device = *device };
	forget_panel(knob);
}

int knob_survey(struct knob *knob)
{
	forget_panel(knob);
	if (knob->ops->survey(knob))
		return -1;
	if (knob->last - knob->first < 2)
		return fail(FAIL_RANGE, "%s has no room to move: %s.", knob->device.title,
			    knob->ops->why_pinned);

	knob->known = knob->start;
	knob->code = knob->start;

	return 0;
}

int knob_meet(struct knob *knob)
{
	return knob->ops->meet(knob);
}

int knob_wake(struct knob *knob)
{
	forget_panel(knob);

	return knob->ops->wake(knob);
}

int knob_turn(struct knob *knob, int code)
{
	knob->moved = true;

	return knob->ops->turn(knob, code);
}

int knob_require_store(const struct knob *knob)
{
	return knob->ops->require_store(knob);
}

int knob_store(struct knob *knob)
{
	knob->store_tried = true;
	knob->stored_code = knob->code;
	knob->stored_mv = knob->mv;

	return knob->ops->store(knob);
}

int knob_reload(struct knob *knob)
{
	return knob->ops->reload(knob);
}

int knob_restore(struct knob *knob)
{
	if (!knob->moved)
		return 0;
	if (knob->ops->restore)
		return knob->ops->restore(knob);

	return knob->start == KNOB_UNKNOWN ? 0 : knob_turn(knob, knob->start);
}

int knob_power_down(struct knob *knob, bool *refused)
{
	return knob->ops->power_down(knob, refused);
}

const char *knob_text(const struct knob *knob)
{
	static char text[KNOB_TEXT_SIZE];

	if (knob->ops->describe)
		knob->ops->describe(knob, text);
	else if (isnan(knob->mv))
		snprintf(text, sizeof(text), "code %d", knob->code);
	else
		snprintf(text, sizeof(text), "%.1f mV (code %d)", knob->mv, knob->code);

	return text;
}

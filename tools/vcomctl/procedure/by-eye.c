// SPDX-License-Identifier: GPL-2.0-only
/* Calibration by eye */

#include <math.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "input/arrows.h"
#include "procedure/by-eye.h"

/* Right and left move so many steps, and a range has at most so many. */
#define COARSE		10
#define MAX_STEPS	1024

static int codes_a_step(const struct knob *knob)
{
	return (knob->last - knob->first) / MAX_STEPS + 1;
}

static int turn_and_show(struct knob *knob, int code)
{
	code = fmin(fmax(code, knob->first), knob->last);
	if (knob_turn(knob, code))
		return -1;

	note("\r  %-32s %-12s", knob_text(knob),
	     code == knob->first || code == knob->last ? "at the limit" : "");

	return 0;
}

static int follow_keys(struct knob *knob, struct arrows *arrows)
{
	static const int steps[] = {
		[ARROW_UP] = 1, [ARROW_DOWN] = -1, [ARROW_RIGHT] = COARSE, [ARROW_LEFT] = -COARSE,
	};
	int up = (knob->ops->direction ?: 1) * codes_a_step(knob);

	if (turn_and_show(knob, knob->known == KNOB_UNKNOWN ? (knob->first + knob->last) / 2 :
			  knob->known))
		return -1;

	for (;;) {
		enum arrow_key key = arrows_next(arrows);

		if (interrupt_check())
			return -1;
		if (key == ARROW_ACCEPT)
			return 0;
		if (key == ARROW_CANCEL)
			return fail(FAIL_CANCELLED, "Cancelled.");
		if (key != ARROW_NONE && turn_and_show(knob, knob->code + up * steps[key]))
			return -1;
	}
}

int by_eye_search(struct knob *knob)
{
	/* In a shift, the scanner's watcher would take the keys. */
	interrupt_watcher watcher = interrupt_watch(NULL);
	struct arrows arrows;
	int ret;

	arrows_open(&arrows);
	note("Up and down move 1 step, right and left %d.\n", COARSE);
	note("After an arrow key, Enter accepts. Esc or q cancels.\n");
	ret = follow_keys(knob, &arrows);
	note("\n");
	arrows_close();
	interrupt_watch(watcher);

	return ret;
}

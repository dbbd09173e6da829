// SPDX-License-Identifier: GPL-2.0-only
/* Calibration by eye */

#include <math.h>
#include <stdio.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "input/keys.h"
#include "procedure/by-eye.h"

#define ESCAPE		033
#define COARSE		10
/* An escape that is followed by nothing for this long was the key of that name. */
#define SEQUENCE_MS	250

enum { KEY_ACCEPT = 1000, KEY_CANCEL };

static int escape_sequence(void)
{
	/* Up, down, right and left */
	static const int arrows[] = { 1, -1, COARSE, -COARSE };
	int byte = keys_next(SEQUENCE_MS);

	if (byte != '[' && byte != 'O')
		return KEY_CANCEL;

	/* Modifiers and other keys put numbers before the final letter. */
	do
		byte = keys_next(SEQUENCE_MS);
	while (byte >= '0' && byte <= '?');

	return byte >= 'A' && byte <= 'D' ? arrows[byte - 'A'] : 0;
}

/* Return: the steps by which to raise the voltage, KEY_ACCEPT or KEY_CANCEL. */
static int next_key(void)
{
	int key = keys_next(INTERRUPT_POLL_MS);

	switch (key) {
	case NO_KEY:
		return 0;
	case ESCAPE:
		return escape_sequence();
	case '\r':
	case '\n':
		return KEY_ACCEPT;
	case KEY_CTRL_D:
	case EOF:
		return KEY_CANCEL;
	case KEY_CTRL_C:
		keys_interrupt();
		return 0;
	}

	/* The Enter at the end of a scan must not accept the panel. */
	if (keys_skip_burst())
		return 0;

	return key == 'q' || key == 'Q' ? KEY_CANCEL : 0;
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

static int follow_keys(struct knob *knob)
{
	int up = knob->ops->direction;

	if (turn_and_show(knob, knob->known == KNOB_UNKNOWN ? (knob->first + knob->last) / 2 :
			  knob->known))
		return -1;

	for (;;) {
		int key = next_key();

		if (interrupt_check())
			return -1;
		if (key == KEY_ACCEPT)
			return 0;
		if (key == KEY_CANCEL)
			return fail("cancelled", "Cancelled.");
		if (key && turn_and_show(knob, knob->code + up * key))
			return -1;
	}
}

int by_eye_search(struct knob *knob)
{
	/* In a shift, the scanner's watcher would take the keys. */
	interrupt_watcher watcher = interrupt_watch(NULL);
	int ret;

	keys_take();
	keys_skip_burst();
	note("Up and down: one step. Right and left: %d. Enter accepts, Esc or q cancels.\n",
	     COARSE);
	ret = follow_keys(knob);
	note("\n");
	keys_give_back();
	interrupt_watch(watcher);

	return ret;
}

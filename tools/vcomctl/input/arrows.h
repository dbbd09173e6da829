/* SPDX-License-Identifier: GPL-2.0-only */
/* The keys of a calibration by eye, kept apart from what a scanner sends */

#ifndef ARROWS_H
#define ARROWS_H

#include <stdbool.h>

enum arrow_key {
	ARROW_NONE, ARROW_UP, ARROW_DOWN, ARROW_RIGHT, ARROW_LEFT, ARROW_ACCEPT, ARROW_CANCEL,
};

struct arrows {
	bool on_terminal;
	bool after_arrow;	/* on a terminal: the last key was an arrow */
	bool in_text;		/* in a script: this line has text that is no key */
};

void arrows_open(struct arrows *arrows);
/* It waits only briefly. */
enum arrow_key arrows_next(struct arrows *arrows);
void arrows_close(void);

#endif

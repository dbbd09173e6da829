/* SPDX-License-Identifier: GPL-2.0-only */
/* Judging a panel at the code that it keeps */

#ifndef VERDICT_H
#define VERDICT_H

#include "procedure/calibration.h"

enum occasion {
	AFTER_SEARCH,		/* its last reading is the first piece of evidence */
	BEFORE_BLIND_STORE,	/* the same, but another verdict will follow */
	AFTER_RELOAD,		/* the EEPROM has been programmed, and shows what it holds */
};

/* The readings contradict the search, which may be run again. No failure has been recorded. */
#define VERDICT_DISPUTED	1

/*
 * It leaves the knob at the panel's code, and what was read there in &calibration.last.
 * Return: 0 for a pass, -1 after a failure has been recorded, or with @may_dispute that value.
 */
int verdict_give(struct calibration *c, enum occasion occasion, bool may_dispute);
/* Record that the light has shown the store to have failed. Return: -1. */
int verdict_not_stored(struct calibration *c);

#endif

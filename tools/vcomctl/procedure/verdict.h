/* SPDX-License-Identifier: GPL-2.0-only */
/* Judging a panel at the code that it keeps */

#ifndef VERDICT_H
#define VERDICT_H

#include "procedure/calibration.h"

enum occasion {
	AFTER_SEARCH,		/* its last reading is the first piece of evidence */
	BEFORE_BLIND_STORE,	/* the same, but another verdict will follow */
	AFTER_RELOAD,		/* the EEPROM has been programmed, and shows what it holds */
	AS_IT_COMES,		/* there has been no search */
};

/*
 * The panel's code is &search.code. What was read there is left in &calibration.last.
 * Return: 0 for a pass, -1 after a failure has been recorded, or SEARCH_AGAIN.
 */
int verdict_give(struct calibration *c, enum occasion occasion);
/* Record that the light has shown the store to have failed. Return: -1. */
int verdict_not_stored(struct calibration *c);

#endif

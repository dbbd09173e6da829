/* SPDX-License-Identifier: GPL-2.0-only */
/* Searching for the least flicker with an instrument */

#ifndef BY_LIGHT_H
#define BY_LIGHT_H

#include "procedure/calibration.h"

/* With --show auto, and only until a pattern has been found */
int by_light_find_scheme(struct calibration *c);
/*
 * Leave the knob at the least flicker, whose reading is &calibration.last.
 * Return: 0, -1 or SEARCH_AGAIN.
 */
int by_light_search(struct calibration *c);

#endif

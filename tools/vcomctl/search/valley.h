/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Far from the null, a cell saturates in both frames, and its flicker falls again. The V then
 * lies between two crests, and the readings beyond them may be the lowest of all.
 */

#ifndef VALLEY_H
#define VALLEY_H

#include "search/readings.h"

/* Whether some readings are far higher than others on both sides of them, as on no V */
bool readings_show_crest(const struct reading *readings, int count, int span);
/* Return: whether the readings show a valley. Its crests are then in *@first and *@last. */
bool readings_find_valley(const struct reading *readings, int count, int *first, int *last);
/*
 * Return: whether both arms have been seen to rise from the last reading, which is at the bottom
 * of the valley from @first to @last. If not, *@rim is the end to which none has.
 */
bool readings_climb_both_arms(const struct reading *readings, int count, int first, int last,
			      int *rim);
/* Whether the last reading is on a crest, which is as flat as a shallow null. It must not lag. */
bool readings_end_on_crest(const struct reading *readings, int count, int first, int last);

#endif

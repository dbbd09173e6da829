/* SPDX-License-Identifier: GPL-2.0-only */
/* With an instrument: taking the readings that the search and the verdict ask for */

#ifndef BY_LIGHT_H
#define BY_LIGHT_H

#include "procedure/over-range.h"
#include "procedure/reader.h"

struct by_light {
	/* Given */
	struct reader reader;
	struct limit limit;
	bool shows_progress;
	bool stores_blind;	/* only the light will be able to confirm a store */
	struct search search;	/* its tolerance and its most readings */

	/* From earlier panels */
	struct history history;
	struct over_range over_range;
	double lot_slope;

	/* Of the present panel */
	double old_flicker;	/* the least that it can have had at its EEPROM's old value */
	struct search_answer answer;
	struct verdict verdict;
	bool is_judged;		/* its flicker is known, whether or not it is good */
	struct measurement mean;	/* of the readings that it was judged by */
};

void by_light_start_panel(struct by_light *light);
/* Leave the knob at the least flicker, and judge the panel there. */
int by_light_find(struct by_light *light);
/* With &by_light.stores_blind, after the store */
int by_light_prove_store(struct by_light *light);
/* Judge the panel at the @code that it came with. The readings are left in &search.readings. */
int by_light_verify(struct by_light *light, int code, bool is_assumed);
void by_light_end_panel(struct by_light *light, bool passed);

#endif

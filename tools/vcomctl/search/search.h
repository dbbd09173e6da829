/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding the code of least flicker in few readings. No I/O: the caller takes them. */

#ifndef SEARCH_H
#define SEARCH_H

#include "search/belief.h"

#define SEARCH_MAX_READINGS	200
#define SEARCH_USUAL_READINGS	80

enum search_state {
	SEARCH_READ,		/* take a reading at &search.code */
	SEARCH_CONFIRM,		/* the same, where the minimum seems to be */
	SEARCH_FOUND,		/* &search.code is the answer, and was the last one read */
	SEARCH_FLAT,		/* the code makes no difference */
	SEARCH_OUTSIDE,		/* the minimum lies beyond &search.code, an end of the range */
	SEARCH_NOISY,		/* the readings ran out */
};

struct search {
	int first, last;
	int tolerance;		/* in codes */
	int max_readings;

	enum search_state state;
	int code;
	int count;
	struct reading readings[SEARCH_MAX_READINGS];
	struct belief belief;
};

/* The first four members must be set. */
void search_start(struct search *search);
/* @value is linear; @error is its standard error as far as that is known, or 0. */
void search_add(struct search *search, double value, double error);

#endif

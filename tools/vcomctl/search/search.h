/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding the code of least flicker in few readings. No I/O: the caller takes them. */

#ifndef SEARCH_H
#define SEARCH_H

#include "search/candidates.h"

#define SEARCH_MAX_READINGS	200
#define SEARCH_USUAL_READINGS	80

enum search_state {
	SEARCH_READ,		/* take a reading at &search.code */
	SEARCH_CONFIRM,		/* the same, where the minimum seems to be */
	SEARCH_FOUND,		/* &search.code is the answer, and was the last one read */
	SEARCH_REJECT,		/* the last reading is about the least, and that is too much */
	SEARCH_FLAT,		/* the code makes no difference */
	SEARCH_OUTSIDE,		/* the minimum lies beyond &search.code, an end of the range */
	SEARCH_OVER,		/* nearly every reading was over range */
	SEARCH_LATE,		/* each reading answers for the code before */
	SEARCH_NOISY,		/* the readings ran out */
	SEARCH_FALLS,		/* the flicker falls again far from the null, which was not found */
	SEARCH_CONTRADICTORY,	/* no curve fits them */
};

struct search {
	int first, last;
	int tolerance;		/* in codes */
	int max_readings;
	double travel;		/* the time to move by one code, in readings */
	bool may_lag;		/* the instrument cannot see whether the cell has settled */
	double reject_above;	/* a least flicker above this is of no use; 0 for no limit */
	struct history *history;	/* optional: it guides the search, and learns from it */

	enum search_state state;
	int code;
	bool confirmed;		/* the last reading was as expected, at a code that will do */
	int count;
	int narrowed_at;	/* the count at which a valley was found, or 0 */
	struct reading readings[SEARCH_MAX_READINGS];
	struct candidates candidates;
};

/* The members above @state must be set. */
void search_start(struct search *search);
/*
 * @value is linear; @error is its standard error as far as that is known, or 0.
 * With @over, the flicker is beyond the instrument's range: @value or more.
 */
void search_add(struct search *search, double value, double error, bool over);
bool search_goes_on(const struct search *search);
/* The flicker that one code adds, away from the minimum; 0 if nothing is known of that yet */
double search_slope(const struct search *search);

/* Whether a reading is likely to remember the one before */
bool search_sees_lag(const struct search *search);

/* After SEARCH_NOISY: a tolerance that such readings meet with ease, or 0 if there is none */
int search_tolerance_needed(const struct search *search);

/* After an answer: what the fitted curve says, and a reading's noise as a share of it */
double search_flicker_at(const struct search *search, double code);
double search_noise(const struct search *search);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Judging a panel at the code that it keeps. No I/O: the caller takes the readings.
 *
 * A pass needs all of these, and whatever leaves one in doubt asks for another reading:
 *
 *  - Several readings agree with each other, and clearly outnumber those that do not.
 *  - They agree with the curve, if a search has fitted one.
 *  - Their mean is under the limit, by more than its error.
 *  - The instrument still sees the panel, and the panel's pattern is able to flicker. A control
 *    move shows that: VCOM goes away from the panel's code and back, and the flicker must follow.
 */

#ifndef VERDICT_H
#define VERDICT_H

#include "verdict/forecast.h"
#include "verdict/limit.h"
#include "verdict/tally.h"

/* The code of a chip that shows what its EEPROM holds, and cannot be read */
#define UNREADABLE_CODE	(-1)
#define SLOPE_READINGS	30

enum finding {
	UNDECIDED,
	GOOD,
	OVER_LIMIT,
	OVER_RANGE,
	ABOVE_CURVE,
	BELOW_CURVE,
	NOT_SEEN,	/* the flicker did not follow the control move */
	FAINT,		/* it is too weak at a wrong VCOM */
	OTHER_START,	/* the panel did not come at the code that the user gave */
	IN_DOUBT,	/* the readings have run out */
	UNSETTLED,	/* they go on rising or falling */
	HIGH_FLOOR,	/* the meter shows 0, and nothing between that and the limit */
	OTHER_UNIT,	/* they lack the limit's unit */
	NOT_STORED,	/* the EEPROM holds another code */
	SLOPE_UNCLEAR,	/* the readings that should show what it holds are not like the curve */
};

/* What to do before the next reading */
struct request {
	enum action {
		STAY,
		TURN,	/* to @code */
		RELOAD,	/* the chip's EEPROM */
		MEET,	/* a panel that came at @code. It is turned only if it has been moved. */
	} action;
	int code;
	enum purpose purpose;
};

/* What holds for every verdict of a station */
struct terms {
	struct limit limit;
	int first, last;	/* the range of codes */
	bool knows_noise;	/* as a sensor does. A meter cannot show that it was disturbed. */
	bool may_lag;		/* it cannot see whether its reading has settled */
};

/* What a search has found */
struct search_answer {
	struct forecast forecast;
	struct measurement last;	/* its reading at the answer */
	struct measurement strongest;	/* its largest, which surely saw the panel */
	double lot_slope;		/* the mean slope of the panels that passed, or 0 */
};

struct verdict {
	struct terms terms;

	enum finding finding;
	struct request request;		/* while it is UNDECIDED */
	struct tally tally;		/* of the readings at the panel's code */
	bool store_is_proven;		/* the EEPROM did not hold a good code before */

	/* The rest is for the files in verdict/. */
	const struct judge *judge;
	void (*take)(struct verdict *v, const struct measurement *m);
	struct request way_back;	/* to the panel's code */
	bool is_at_code;
	int least_votes;
	double noise;			/* a meter's, as a share of its reading */
	struct search_answer answer;		/* if there was a search */
	bool code_is_assumed;
	struct {
		double last;			/* the latest reading, wherever it was */
		double from;			/* the one before @held, or NAN */
		struct measurement held;	/* until the next shows whether it had settled */
		bool is_moving;			/* the one before @held had not */
		int retakes;
	} lag;
	struct {
		bool zero_is_good;		/* the meter shows less than the limit */
		bool on_other_arm;
		int code, step, readings;	/* of the way down to it */
		double flicker;			/* at @code */
	} floor;
	struct {
		int code;
		bool followed;
		int votes_before;
		struct vote mean_before;
		struct measurement lowest;
		int place, readings;
	} control;
	struct {
		int places;			/* at which the readings take turns */
		int count;
		int wild;			/* of them, which have no weight */
		struct slope_reading {
			double flicker, error;
			double weight;		/* in their mean, at most 1 */
		} readings[SLOPE_READINGS];
		double rounding;		/* the error from a last digit */
		double before_reload, error_before;	/* of their mean */
	} slope;
};

/* Each of these three starts a verdict. With @is_first_of_two, verdict_after_store() follows. */
void verdict_after_search(struct verdict *v, const struct terms *terms,
			  const struct search_answer *answer, bool is_first_of_two);
/*
 * The answer has been stored in a chip that cannot confirm that. At the EEPROM's old
 * value, the flicker was at least @old_flicker.
 */
void verdict_after_store(struct verdict *v, const struct terms *terms,
			 const struct search_answer *answer, double old_flicker);
/* There has been no search. With @is_assumed, only the user says that the panel is at @code. */
void verdict_as_it_comes(struct verdict *v, const struct terms *terms, int code, bool is_assumed);

/* Give it the reading that &verdict.request has asked for. */
void verdict_add(struct verdict *v, const struct measurement *m);

#endif

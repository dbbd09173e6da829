/* SPDX-License-Identifier: GPL-2.0-only */
/* What a search's curve says that the verdict's readings should be */

#ifndef FORECAST_H
#define FORECAST_H

#include "search/search.h"

/* A code near the answer, where the flicker has clearly risen */
struct arm_point {
	int code;
	double flicker;
	double step;	/* what one tolerance adds there */
	int down;	/* one tolerance towards the answer, in codes */
};

/* Flicker is in the instrument's unit. */
struct forecast {
	int code;		/* the search's answer */
	bool given_up;		/* it ended early, since the panel was sure to fail */
	bool lags;		/* its last reading may have been on its way */
	double flicker;		/* at @code */
	double least, most;	/* what a reading may be, within the tolerance of @code */
	double noise;		/* of a reading, as a share of it */
	double slope;		/* for each code, away from the null */
	double highest;		/* the most flicker anywhere in the range */

	struct arm_point control;	/* for the control move */
	struct arm_point proof;		/* for the proof of a store */
};

/* With @reloads, the move to the control code may start from the EEPROM's old value. */
struct forecast forecast_from(const struct search *search, bool reloads);

#endif

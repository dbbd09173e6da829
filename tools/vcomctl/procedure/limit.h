/* SPDX-License-Identifier: GPL-2.0-only */
/* Judging a panel by --max-flicker */

#ifndef LIMIT_H
#define LIMIT_H

#include "instruments/instrument.h"
#include "numbers/number.h"

struct limit {
	const char *text;	/* as given, or NULL if there is no limit */
	bool in_percent;	/* a contrast, and not a JEITA level */
	double value;		/* NAN if there is no limit */
};

int limit_read(struct limit *limit, const char *text);
const char *limit_unit(const struct limit *limit);
/* The flicker at which a reading like @m would just meet the limit, or NAN */
double limit_as_flicker(const struct limit *limit, const struct measurement *m);
/* Fail if @m, the panel's least flicker, is above the limit. */
int limit_judge(const struct limit *limit, const struct instrument *instrument,
		const struct measurement *m);

#endif

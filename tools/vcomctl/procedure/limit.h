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
/* How much of the limit these figures take up: 1 is just at it. NAN if they lack its unit. */
double limit_share(const struct limit *limit, struct figures figures);
/* The standard error of that share */
double limit_doubt(const struct limit *limit, const struct measurement *m);
/* Whether @factor times that flicker proves that the panel shows a pattern which can flicker */
bool limit_can_show(const struct limit *limit, struct figures figures, double factor);
/* Fail if the instrument's figures lack the limit's unit. */
int limit_check_unit(const struct limit *limit, const struct instrument *instrument,
		     struct figures figures);
/* Record that @m is above the limit. Return: -1. */
int limit_refuse(const struct limit *limit, const struct instrument *instrument,
		 const struct measurement *m);

#endif

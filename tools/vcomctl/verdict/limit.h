/* SPDX-License-Identifier: GPL-2.0-only */
/* The most flicker that a panel may have, as --max-flicker gives it */

#ifndef LIMIT_H
#define LIMIT_H

#include "light/measurement.h"

struct limit {
	const char *text;	/* as given, or NULL if there is no limit */
	bool in_percent;	/* a contrast, and not a JEITA level */
	double value;		/* NAN if there is no limit */
};

/* @text may be NULL. Return: whether it is like 5% or -40dB. */
bool limit_parse(struct limit *limit, const char *text);
const char *limit_unit(const struct limit *limit);
/* The figure that has the limit's unit, or NAN */
double limit_figure(const struct limit *limit, struct figures figures);
/* How much of the limit these figures take up: 1 is just at it. NAN if they lack its unit. */
double limit_share(const struct limit *limit, struct figures figures);
/* The standard error of that share */
double limit_doubt(const struct limit *limit, const struct measurement *m);
/* Whether @factor times that flicker proves that the panel shows a pattern which can flicker */
bool limit_can_show(const struct limit *limit, struct figures figures, double factor);

#endif

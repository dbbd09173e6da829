/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether two ways to one setting give one voltage, although the supply and the meter drift */

#ifndef COMPARISON_H
#define COMPARISON_H

#include "check/check.h"

enum agreement { AGREES, DIFFERS, DRIFTS };

#define WAY_SKIPPED	1

/*
 * Set the chip, and describe that in @line.
 * Return: 0, -1 after a failure, or WAY_SKIPPED if a second way cannot be taken now.
 */
typedef int (*way_fn)(void *context, struct finding *line);

struct comparison {
	way_fn first_way, second_way;
	/* A setting that cannot go wrong. It is NULL if the first way is one. */
	way_fn control_way;
	void *context;
	double margin_mv;

	/* The latest readings */
	struct finding control, first, second;
	enum agreement result;
};

/*
 * With a control way, this takes all readings. Without one, @comparison->first must hold
 * an earlier reading. It blames drift by itself, and leaves a difference to the caller.
 */
int comparison_run(struct check *check, struct comparison *comparison);
void comparison_blame_drift(struct check *check);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* The drivers' operations, as the fault sweep sets them up, runs them and judges them */

#ifndef __VCOM_SWEEP_OPERATIONS_H
#define __VCOM_SWEEP_OPERATIONS_H

#include "board.h"

struct operation {
	const char *name;
	/* From a new chip with no driver bound. It must not fail. */
	void (*prepare)(void);
	int (*run)(void);
	/* The model shows the operation's effect. */
	bool (*done)(void);
	/* All is as it was before. NULL if the operation cannot report a failure. */
	bool (*unchanged)(void);
	bool stores;
	bool repeats;		/* a store that has nothing to do, unless a fault casts doubt */
	bool rails_stay_up;
};

#define CALIBRATOR_OPERATIONS	18
#define COUNTER_OPERATIONS	6
#define ADD8502_OPERATIONS	17

/* These need limits of 6.6 V to 8.4 V. */
extern const struct operation calibrator_operations[CALIBRATOR_OPERATIONS];
/* These need an ISL24202 without limits. */
extern const struct operation counter_operations[COUNTER_OPERATIONS];
/* These need a grayscale node and a cell. */
extern const struct operation add8502_operations[ADD8502_OPERATIONS];

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* The jig: the time, the panel that is plugged in, and what its cell shows */

#ifndef SOAK_JIG_H
#define SOAK_JIG_H

#include "shift.h"

/* What became of a panel. The jig fills in the first part, and vcomctl's output the rest. */
struct outcome {
	bool woken;
	int eeprom;
	int stores;
	double seconds;

	bool passed, logged, crashed;
	char word[24];
	char json[6144];
};

struct jig {
	const struct shift *shift;
	const struct panel *panel;
	struct outcome *outcome;
	double now, woken_at;
	double readings;	/* of this panel so far */
	bool traces;
};

extern struct jig jig;

/* @outcomes has one for each panel of @shift. */
void jig_start(const struct shift *shift, struct outcome *outcomes, int first);
void jig_wake_panel(void);
/* The operator plugs in the next panel, if this one has had its turn. */
void jig_swap_panel(void);
void jig_wait(double seconds);
void jig_set_vcom(int code);
/* The code that the cell has reached at @time, which is not before the last move */
double jig_cell(double time);
/* Return: the fault, once it has begun. */
enum fault jig_fault(void);
/* Return: the glitch that is under way, or NULL. */
const struct glitch *jig_glitch(void);
void trace(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Flicker readings from a command that prints one */

#ifndef METER_H
#define METER_H

#include <stdbool.h>
#include <stddef.h>

struct meter {
	const char *command;
	double timeout_s;
	bool decibels, decimal_comma;
};

/* @value is linear, and @error is what the printed digits leave open. */
int meter_read(const struct meter *meter, double *value, double *error);

#endif

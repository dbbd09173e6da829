/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line */

#ifndef OPTIONS_H
#define OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

enum option_id {
	OPT_HELP, OPT_VERSION, OPT_JSON, OPT_URI, OPT_DEVICE,
	OPT_KNOB, OPT_KNOB_CODES, OPT_KNOB_START, OPT_KNOB_STORE,
	OPT_CHIP, OPT_AVDD, OPT_MIN, OPT_MAX, OPT_RSET,
	OPT_SIZE, OPT_OUTPUT, OPT_LEVEL, OPT_BGR, OPT_SHOW, OPT_CONNECTOR,
	OPT_SENSOR, OPT_CHANNEL, OPT_SAMPLE_RATE, OPT_DARK,
	OPT_METER, OPT_DB, OPT_DECIMAL_COMMA, OPT_ANALYZER, OPT_FRAME_RATE, OPT_SETTLE, OPT_TIMEOUT,
	OPT_TOLERANCE, OPT_MAX_READINGS, OPT_MAX_FLICKER, OPT_MANUAL, OPT_STORE, OPT_LOG,
	OPT_SERIAL, OPT_SERIAL_PATTERN, OPT_VERIFY, OPT_WATCH,
	OPTIONS,
};

/* Sets of options: one, and those from @first to @last */
#define OPTION(id)			(UINT64_C(1) << (id))
#define OPTION_SPAN(first, last)	(2 * OPTION(last) - OPTION(first))

struct options {
	const char *values[OPTIONS];	/* NULL if not given; "" for a switch that was */
	char **words;			/* what is left, after the command */
	int count;
};

int options_parse(struct options *options, int argc, char **argv);
/* Fail if one of @set was given; @reason completes "--name ...". */
int options_refuse(const struct options *options, uint64_t set, const char *reason);
int options_require(const struct options *options, uint64_t set, const char *command);
/* Print @title and the names of @set. */
void options_list(const char *title, uint64_t set);

/* These leave *@value, the default, alone if the option was not given. */
int option_number(const struct options *options, enum option_id id, unsigned int unit,
		  double min, double max, double *value);
int option_integer(const struct options *options, enum option_id id, int min, int max, int *value);
/* --timeout, or its default */
int option_timeout(const struct options *options, double *seconds);

#endif

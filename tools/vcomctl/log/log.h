/* SPDX-License-Identifier: GPL-2.0-only */
/* The calibration log: one CSV row a panel */

#ifndef LOG_H
#define LOG_H

#include <stdbool.h>
#include <time.h>

enum answer { ANSWER_NONE, ANSWER_NO, ANSWER_YES };

/* A number that does not apply is NAN, and is left empty. */
struct log_row {
	time_t time;
	const char *serial, *device, *chip, *method, *result;
	double start_code, code, code_a, vcom_mv, flicker, readings;
	bool stored;
	double contrast_percent, jeita_db, limit;
	const char *limit_unit;
	enum answer verified;
	double seconds;
};

/* Create the file if need be, and fail now if a row could not be added to it. */
int log_prepare(const char *path);
/* A row that cannot be added is printed on standard error. */
int log_append(const char *path, const struct log_row *row);

#endif

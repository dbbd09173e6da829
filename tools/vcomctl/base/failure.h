/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of failure: the word that programs get for each, and whose fault it is */

#ifndef FAILURE_H
#define FAILURE_H

enum failure {
	NO_FAILURE,

	/* The call */
	FAIL_USAGE,
	FAIL_RANGE,
	FAIL_FILE,
	FAIL_LOG,
	FAIL_SYSTEM,
	FAIL_INTERRUPTED,
	FAIL_CANCELLED,

	/* The device */
	FAIL_NO_DEVICE,
	FAIL_CONNECTION,
	FAIL_PERMISSION,
	FAIL_BUS,
	FAIL_BUSY,
	FAIL_POWERED_DOWN,
	FAIL_CHECK,

	/* A store */
	FAIL_NO_EEPROM,
	FAIL_WRITE_PROTECTED,
	FAIL_LOW_SUPPLY,
	FAIL_TIMEOUT,
	FAIL_UNCONFIRMED,

	/* The readings */
	FAIL_NO_SIGNAL,
	FAIL_SATURATED,
	FAIL_OUTSIDE_RANGE,
	FAIL_NOISY,
	FAIL_OVER_LIMIT,
	FAIL_BACKLIGHT,

	/* The equipment */
	FAIL_SENSOR,
	FAIL_METER,
	FAIL_ANALYZER,
	FAIL_SCREEN,
	FAIL_SCANNER,
	FAIL_KNOB,

	FAILURE_KINDS
};

/* It decides what a shift does next. */
enum culprit {
	NO_CULPRIT,
	THE_PANEL,	/* the panel fails, and the shift goes on */
	THE_EQUIPMENT,	/* the shift stops, and the log does not hold it against the panel */
	THE_STATION,	/* the shift stops, since the next panel would be spoilt too */
};

/* The JSON's "error" and the log's "result". It is "ok" for NO_FAILURE. */
const char *failure_word(enum failure failure);
enum culprit failure_culprit(enum failure failure);

#endif

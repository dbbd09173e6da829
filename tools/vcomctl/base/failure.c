// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of failure: the word that programs get for each, and whose fault it is */

#include "base/failure.h"

/* The words have been released, and are in users' logs, so none may change. */
static const struct {
	const char *word;
	enum culprit culprit;
} failures[FAILURE_KINDS] = {
	[NO_FAILURE] = { "ok", NO_CULPRIT },
	[FAIL_USAGE] = { "usage", THE_STATION },
	[FAIL_RANGE] = { "range", THE_STATION },
	[FAIL_FILE] = { "file", THE_STATION },
	[FAIL_LOG] = { "log", THE_STATION },
	[FAIL_SYSTEM] = { "system", THE_STATION },
	[FAIL_INTERRUPTED] = { "interrupted", THE_STATION },
	[FAIL_CANCELLED] = { "cancelled", THE_PANEL },
	[FAIL_NO_DEVICE] = { "no_device", THE_STATION },
	[FAIL_CONNECTION] = { "connection", THE_STATION },
	[FAIL_PERMISSION] = { "permission", THE_STATION },
	[FAIL_BUS] = { "bus", THE_PANEL },
	[FAIL_BUSY] = { "busy", THE_STATION },
	[FAIL_POWERED_DOWN] = { "powered_down", THE_STATION },
	[FAIL_CHECK] = { "check", THE_STATION },
	[FAIL_NO_EEPROM] = { "no_eeprom", THE_STATION },
	[FAIL_WRITE_PROTECTED] = { "write_protected", THE_PANEL },
	[FAIL_LOW_SUPPLY] = { "low_supply", THE_STATION },
	[FAIL_TIMEOUT] = { "timeout", THE_PANEL },
	[FAIL_UNCONFIRMED] = { "unconfirmed", THE_PANEL },
	[FAIL_NO_SIGNAL] = { "no_signal", THE_PANEL },
	[FAIL_SATURATED] = { "saturated", THE_PANEL },
	[FAIL_OUTSIDE_RANGE] = { "outside_range", THE_PANEL },
	[FAIL_NOISY] = { "noisy", THE_PANEL },
	[FAIL_OVER_LIMIT] = { "over_limit", THE_PANEL },
	[FAIL_BACKLIGHT] = { "backlight", THE_STATION },
	[FAIL_SENSOR] = { "sensor", THE_EQUIPMENT },
	[FAIL_METER] = { "meter", THE_EQUIPMENT },
	[FAIL_ANALYZER] = { "analyzer", THE_EQUIPMENT },
	[FAIL_SCREEN] = { "screen", THE_EQUIPMENT },
	[FAIL_SCANNER] = { "scanner", THE_STATION },
	[FAIL_KNOB] = { "knob", THE_EQUIPMENT },
};

const char *failure_word(enum failure failure)
{
	return failures[failure].word;
}

enum culprit failure_culprit(enum failure failure)
{
	return failures[failure].culprit;
}

// SPDX-License-Identifier: GPL-2.0-only
/* What a calibration turns, and how it is put back */

#include <math.h>
#include <stdio.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "knob/knob.h"

/* A pulse and its default rest */
#define PULSE_S		0.0032

static int open_calibrator(struct knob *knob)
{
	const struct device *device = knob->device;
	double code, range[3];

	if (device_read(device, device->current, "raw", &code) ||
	    device_read_range(device, device->current, "raw_available", range))
		return -1;

	knob->start = isnan(code) ? KNOB_UNKNOWN : code;
	knob->code_s = device->blind ? PULSE_S : 0;
	knob->first = range[0];
	knob->last = range[2];
	if (knob->start != KNOB_UNKNOWN && (code < range[0] || code > range[2]))
		return fail("range",
			    "%s is outside the board's limits, so it could not be put back. Set a value first.",
			    device->title);

	return 0;
}

static int open_grayscale(struct knob *knob)
{
	const struct device *device = knob->device;
	double a, b, range[3];

	if (device_read(device, device_level(device, DAC_A), "raw", &a) ||
	    device_read(device, device_level(device, DAC_B), "raw", &b) ||
	    device_read_range(device, device_level(device, DAC_B), "raw_available", range))
		return -1;

	knob->start = b;
	knob->span = a - b;
	knob->first = range[0] + fmax(b - a, 0);
	knob->last = range[2] - fmax(a - b, 0);

	return 0;
}

static void clear(struct knob *knob, const struct device *device)
{
	*knob = (struct knob) {
		.device = device, .start = KNOB_UNKNOWN, .code = KNOB_UNKNOWN, .mv = NAN,
	};
}

int knob_open(struct knob *knob, const struct device *device)
{
	clear(knob, device);
	if (device_require_live(device))
		return -1;

	if (device->grayscale ? open_grayscale(knob) : open_calibrator(knob))
		return -1;
	if (knob->last - knob->first < 2)
		return fail("range", "%s has no room to move: %s.", device->title,
			    device->grayscale ? "its DACs are at their ends" :
						"the board's limits pin VCOM");

	knob->known = knob->start;
	knob->code = knob->start;

	return 0;
}

int knob_meet(struct knob *knob)
{
	const struct device *device = knob->device;
	double stored = NAN;

	if (!device->blind) {
		if (device_rescan(device))
			return -1;

		return knob_open(knob, device);
	}

	/*
	 * A code that was the last chip's stored one may not be this chip's, and the
	 * EEPROM is the right thing to go back to in either case.
	 */
	knob->moved = true;
	if (knob->start != KNOB_UNKNOWN && device_try(device, "recall_eeprom", 1) &&
	    device_read(device, device->current, "raw", &stored))
		return -1;
	if (stored == knob->start)
		knob->start = KNOB_UNKNOWN;

	knob->code = KNOB_UNKNOWN;

	return device_rescan(device);
}

/* In this order, the last panel's code never reaches the new one. */
int knob_wake(struct knob *knob, const struct device *device)
{
	clear(knob, device);
	if (device_rescan(device))
		return -1;
	if (device_wake(device))
		return -1;

	return knob_open(knob, device);
}

int knob_recall(struct knob *knob)
{
	knob->recalled = true;

	return device_write(knob->device, NULL, "recall_eeprom", 1);
}

int knob_reload(struct knob *knob)
{
	if (knob->code == KNOB_UNKNOWN)
		return 0;

	knob->code = KNOB_UNKNOWN;

	return device_rescan(knob->device);
}

static int turn_grayscale(struct knob *knob, int code)
{
	const struct device *device = knob->device;
	struct iio_channel *a = device_level(device, DAC_A), *b = device_level(device, DAC_B);
	double raw, top, bottom;

	if (device_set_dacs(device, code + knob->span, code))
		return -1;
	if (device_read_scaled(device, a, &raw, &top))
		return -1;
	if (device_read_scaled(device, b, &raw, &bottom))
		return -1;

	knob->mv = (top + bottom) / 2;

	return 0;
}

static int turn(struct knob *knob, int code)
{
	const struct device *device = knob->device;

	knob->moved = true;
	knob->code = code;
	if (device->grayscale)
		return turn_grayscale(knob, code);
	if (device_write(device, device->current, "raw", code))
		return -1;

	return device->vcom ? device_read(device, device->vcom, "input", &knob->mv) : 0;
}

/* A write cannot be interrupted, and homing with the way back would take over a second. */
int knob_turn(struct knob *knob, int code)
{
	if (knob->device->blind && knob->code == KNOB_UNKNOWN &&
	    (turn(knob, code - knob->first < knob->last - code ? knob->first : knob->last) ||
	     interrupt_check()))
		return -1;

	return turn(knob, code);
}

int knob_restore(struct knob *knob)
{
	if (!knob->moved)
		return 0;

	/* After a burn that did not take, the driver is wrong about the EEPROM and the counter. */
	if (knob->device->blind && (knob->start == KNOB_UNKNOWN || knob->recalled) &&
	    knob_reload(knob))
		return -1;

	return knob->start == KNOB_UNKNOWN ? 0 : turn(knob, knob->start);
}

const char *knob_text(const struct knob *knob)
{
	static char text[64];

	if (knob->device->grayscale)
		snprintf(text, sizeof(text), "%.1f mV (codes %d and %d)", knob->mv,
			 knob->code + knob->span, knob->code);
	else if (isnan(knob->mv))
		snprintf(text, sizeof(text), "code %d", knob->code);
	else
		snprintf(text, sizeof(text), "%.1f mV (code %d)", knob->mv, knob->code);

	return text;
}

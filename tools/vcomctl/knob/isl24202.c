// SPDX-License-Identifier: GPL-2.0-only
/* An ISL24202 as a knob. It moves a pulse at a time, and cannot be read. */

#include <math.h>

#include "base/interrupt.h"
#include "knob/calibrator.h"
#include "knob/chip.h"
#include "knob/kinds.h"

/* A pulse, and the driver's default for the delay after it */
#define PULSE_US	200
#define SETTLE_US	3000

static int survey(struct knob *knob)
{
	double settle_us = device_property(&knob->device, "isil,ctl-settle-us");

	knob->code_s = (PULSE_US + (isnan(settle_us) ? SETTLE_US : settle_us)) / 1e6;

	return calibrator_survey(knob);
}

int isl24202_forget(struct knob *knob)
{
	knob->moved = true;
	knob->count_in_doubt = true;
	knob->code = KNOB_UNKNOWN;
	knob->mv = NAN;

	return device_rescan(&knob->device);
}

int isl24202_assume(struct knob *knob, int code)
{
	knob->code = code;

	return device_write(&knob->device, knob->device.current, "assume_raw", code);
}

static int meet(struct knob *knob)
{
	const struct device *device = &knob->device;
	double stored = NAN;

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

/* A write cannot be interrupted, and homing with the way back would take over a second. */
static int turn(struct knob *knob, int code)
{
	int nearer_end = code - knob->first < knob->last - code ? knob->first : knob->last;

	if (knob->code == KNOB_UNKNOWN) {
		if (calibrator_turn(knob, nearer_end))
			return -1;
		if (interrupt_check())
			return -1;
	}

	return calibrator_turn(knob, code);
}

static int reload(struct knob *knob)
{
	if (!knob->store_tried)
		return knob->code == KNOB_UNKNOWN ? 0 : isl24202_forget(knob);

	/* The driver believes its store. If that did not take, it is now wrong about the code. */
	knob->count_in_doubt = true;
	knob->code = knob->stored_code;
	knob->mv = knob->stored_mv;

	return device_write(&knob->device, NULL, "recall_eeprom", 1);
}

static int restore(struct knob *knob)
{
	bool from_eeprom = knob->start == KNOB_UNKNOWN || knob->count_in_doubt;

	if (from_eeprom && knob->code != KNOB_UNKNOWN && isl24202_forget(knob))
		return -1;

	return knob->start == KNOB_UNKNOWN ? 0 : calibrator_turn(knob, knob->start);
}

const struct knob_ops isl24202_knob = {
	CHIP_OPS,
	.survey = survey,
	.meet = meet,
	.turn = turn,
	.restore = restore,
	.reload = reload,
	.direction = -1,
	.why_pinned = CALIBRATOR_PINNED,
};

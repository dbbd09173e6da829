// SPDX-License-Identifier: GPL-2.0-only
/* What the knobs of the LM8342 and the ISL24202 have in common */

#include <math.h>

#include "base/report.h"
#include "knob/calibrator.h"

int calibrator_survey(struct knob *knob)
{
	const struct device *device = &knob->device;
	double code, range[3];

	if (device_require_live(device))
		return -1;
	if (device_read(device, device->current, "raw", &code))
		return -1;
	if (device_read_range(device, device->current, "raw_available", range))
		return -1;

	knob->start = isnan(code) ? KNOB_UNKNOWN : code;
	knob->first = range[0];
	knob->last = range[2];
	if (code < range[0] || code > range[2])
		return fail(FAIL_RANGE,
			    "%s is outside the board's limits, so it could not be put back. Set a value first.",
			    device->title);

	return 0;
}

int calibrator_turn(struct knob *knob, int code)
{
	const struct device *device = &knob->device;

	knob->code = code;
	if (device_write(device, device->current, "raw", code))
		return -1;

	return device->vcom ? device_read(device, device->vcom, "input", &knob->mv) : 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* An ADD8502 as a knob. Both DACs move at a fixed distance, and the code is DAC B's. */

#include <math.h>
#include <stdio.h>

#include "base/report.h"
#include "knob/chip.h"
#include "knob/kinds.h"

static int survey(struct knob *knob)
{
	const struct device *device = &knob->device;
	double a, b, range[3];

	if (device_require_live(device))
		return -1;
	if (device_read(device, device_level(device, DAC_A), "raw", &a))
		return -1;
	if (device_read(device, device_level(device, DAC_B), "raw", &b))
		return -1;
	if (device_read_range(device, device_level(device, DAC_B), "raw_available", range))
		return -1;

	knob->start = b;
	knob->code_a = a;
	knob->first = range[0] + fmax(b - a, 0);
	knob->last = range[2] - fmax(a - b, 0);

	return 0;
}

static int turn(struct knob *knob, int code)
{
	const struct device *device = &knob->device;
	double raw, top, bottom;

	knob->code_a += code - knob->code;
	knob->code = code;
	if (device_set_dacs(device, knob->code_a, code))
		return -1;
	if (device_read_scaled(device, device_level(device, DAC_A), &raw, &top))
		return -1;
	if (device_read_scaled(device, device_level(device, DAC_B), &raw, &bottom))
		return -1;

	knob->mv = (top + bottom) / 2;

	return 0;
}

static void describe(const struct knob *knob, char text[KNOB_TEXT_SIZE])
{
	snprintf(text, KNOB_TEXT_SIZE, "%.1f mV (codes %d and %d)", knob->mv, knob->code_a,
		 knob->code);
}

static void advise(const struct knob *knob, bool verifies, bool in_shift)
{
	if (!device_can_store(&knob->device))
		note("%s cannot store: %s.\n", knob->device.title, ADD8502_NEEDS_CELL);
	else if (verifies)
		note("Warning: the present codes are judged, stored or not. %s\n",
		     "The driver reads the nvmem cell only at probe.");
	else if (in_shift)
		note("The nvmem cell is on the board, so each panel must stay with its board.\n");
}

const struct knob_ops add8502_knob = {
	CHIP_OPS,
	.survey = survey,
	.meet = knob_survey,
	.turn = turn,
	.describe = describe,
	.advise = advise,
	.direction = 1,
	.confirms_store = true,
	.why_pinned = "its DACs are at their ends",
};

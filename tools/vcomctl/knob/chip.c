// SPDX-License-Identifier: GPL-2.0-only
/* What the knobs of all three chips have in common */

#include "knob/chip.h"

/* In this order, the last panel's code never reaches the new one. */
int chip_wake(struct knob *knob)
{
	if (device_rescan(&knob->device))
		return -1;
	if (device_wake(&knob->device))
		return -1;

	return knob_survey(knob);
}

int chip_power_down(struct knob *knob, bool *refused)
{
	return device_power_down(&knob->device, refused);
}

int chip_require_store(const struct knob *knob)
{
	return device_require_store(&knob->device);
}

int chip_store(struct knob *knob)
{
	return device_store(&knob->device);
}

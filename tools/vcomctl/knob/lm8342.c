// SPDX-License-Identifier: GPL-2.0-only
/* An LM8342 as a knob. Its driver reads its code, and confirms each store. */

#include "knob/calibrator.h"
#include "knob/chip.h"
#include "knob/kinds.h"

static int meet(struct knob *knob)
{
	if (device_rescan(&knob->device))
		return -1;

	return knob_survey(knob);
}

const struct knob_ops lm8342_knob = {
	CHIP_OPS,
	.survey = calibrator_survey,
	.meet = meet,
	.turn = calibrator_turn,
	.direction = -1,
	.confirms_store = true,
	.why_pinned = CALIBRATOR_PINNED,
};

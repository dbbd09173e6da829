/* SPDX-License-Identifier: GPL-2.0-only */
/* What the knobs of all three chips have in common */

#ifndef CHIP_H
#define CHIP_H

#include "knob/knob.h"

int chip_wake(struct knob *knob);
int chip_power_down(struct knob *knob, bool *refused);
int chip_require_store(const struct knob *knob);
int chip_store(struct knob *knob);

#define CHIP_OPS				\
	.wake = chip_wake,			\
	.power_down = chip_power_down,		\
	.require_store = chip_require_store,	\
	.store = chip_store

#endif

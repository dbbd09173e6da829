/* SPDX-License-Identifier: GPL-2.0-only */
/* What the ADD8502's suites share */

#ifndef __VCOM_KUNIT_GRAYSCALE_H
#define __VCOM_KUNIT_GRAYSCALE_H

#include "board.h"

#define DAC_A		"out_voltage0_raw"
#define DAC_B		"out_voltage1_raw"
#define POWERDOWN	"out_voltage_powerdown"
#define MODE		"out_voltage_powerdown_mode"
#define HOLD		"hold_updates"
#define STORE		"store_eeprom"
#define COM		"com_source"

#define VDD_UV		5000000
#define COM_M_UV	3300000
#define FLOATS		(-ENODATA)

/* @pin is 0 to 4 for V0 to V4, and 5 for COM. */
static inline int pin_uV(int pin)
{
	static const char * const names[] = {
		"v0_uv", "v1_uv", "v2_uv", "v3_uv", "v4_uv", "com_uv",
	};
	int uV = board_model(names[pin]);

	return uV == SIM_FLOATING ? FLOATS : uV;
}

static inline int add8502_test_init(struct kunit *test)
{
	board_start(test, &board_add8502);

	return 0;
}

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* The two calibrators as a case's parameter, with the figures of their datasheets' examples */

#ifndef __VCOM_KUNIT_CALIBRATORS_H
#define __VCOM_KUNIT_CALIBRATORS_H

#include "board.h"

#define RAW		"out_current0_raw"
#define INPUT		"out_voltage0_input"
#define POWERDOWN	"out_current0_powerdown"
#define STORE		"store_eeprom"
#define RESCAN		"rescan"
#define STEP		"out_current0_step"
#define ASSUME		"out_current0_assume_raw"
#define RECALL		"recall_eeprom"

/* The LM8342's equation 4 and the ISL24202's equation 8 give these, at an AVDD of 15 V. */
static const struct calibrator {
	const char *name;
	const struct board_design *design;
	const char *start_powered_down;
	int factory_code;
	int last_code;
	int high_uv, low_uv;	/* at code 0, and at the last */
	int code_8v, code_7v;	/* the ends of the codes from 8 V down to 7 V */
	int code_7v2;		/* the nearest to 7.2 V */
} calibrators[] = {
	{ "lm8342", &board_lm8342, "ti,start-powered-down",
	  64, 127, 8478800, 6494000, 31, 94, 82 },
	{ "isl24202", &board_isl24202, "isil,start-powered-down",
	  128, 255, 8500700, 6500500, 64, 191, 166 },
};

ROW_NAME(calibrator);
KUNIT_ARRAY_PARAM(calibrators, calibrators, calibrator_name);

#define ON_BOTH_CHIPS(function)	KUNIT_CASE_PARAM(function, calibrators_gen_params)

static inline const struct calibrator *start_calibrator(struct kunit *test)
{
	const struct calibrator *chip = test->param_value;

	board_start(test, chip->design);

	return chip;
}

#endif

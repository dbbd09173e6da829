/* SPDX-License-Identifier: GPL-2.0-only */
/* The LM8342's one data byte */

#ifndef __IIO_DAC_LM8342_H
#define __IIO_DAC_LM8342_H

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/types.h>

#define LM8342_CODES	128

/*
 * The datasheet calls P "the 8th bit". That this is the last on the wire is
 * inferred from the chip's twin, ST's STVM100 (DocID13236, figure 7).
 */
#define LM8342_CODE	GENMASK(7, 1)
/* Written: 1 sets the register, 0 burns the EEPROM. Read: 1 is ready. */
#define LM8342_P	BIT(0)

static inline u8 lm8342_register_byte(int code)
{
	return FIELD_PREP(LM8342_CODE, code) | LM8342_P;
}

static inline u8 lm8342_burn_byte(int code)
{
	return FIELD_PREP(LM8342_CODE, code);
}

#endif

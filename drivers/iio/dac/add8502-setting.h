/* SPDX-License-Identifier: GPL-2.0-only */
/* What the ADD8502's outputs carry in a given state */

#ifndef __IIO_DAC_ADD8502_SETTING_H
#define __IIO_DAC_ADD8502_SETTING_H

#include <linux/errno.h>
#include <linux/math.h>
#include <linux/types.h>

#define ADD8502_CODES		1024
#define ADD8502_SEGMENTS	512
#define ADD8502_LEVELS		5

enum add8502_dac { ADD8502_A, ADD8502_B, ADD8502_DACS };
/* Table III */
enum add8502_power { ADD8502_FULL_SHUTDOWN, ADD8502_MID_SHUTDOWN, ADD8502_NORMAL };
/* Table IV. The last is CM high on a board whose timing controller drives REV1. */
enum add8502_com { ADD8502_COM_M, ADD8502_COM_GND, ADD8502_COM_VDD, ADD8502_COM_REV1 };
enum add8502_v4 { ADD8502_V4_BUFFER, ADD8502_V4_COM };
enum add8502_polarity { ADD8502_POSITIVE, ADD8502_NEGATIVE, ADD8502_POLARITIES };

/* What the user chooses. The codes in the input registers come first, as in enum add8502_dac. */
enum add8502_option {
	ADD8502_INPUT_A,
	ADD8502_INPUT_B,
	ADD8502_POWER,
	ADD8502_POWERDOWN_MODE,
	ADD8502_HOLD,
	ADD8502_COM,
	ADD8502_V4,
	ADD8502_POLARITY,
	ADD8502_OPTIONS,
};

/* The value of an option whose pin is not wired to us */
#define ADD8502_UNKNOWN		0xff

/**
 * struct add8502_setting - everything that the user has asked for
 * @option: indexed by enum add8502_option
 * @dac: the DAC registers, which lag behind the input registers while updates are held
 */
struct add8502_setting {
	u16 option[ADD8502_OPTIONS];
	u16 dac[ADD8502_DACS];
};

/* Equations 1 and 2: in steps of VDD / 2048, DAC A covers the upper half. */
static inline int add8502_offset(enum add8502_dac dac)
{
	return dac == ADD8502_A ? ADD8502_CODES : 0;
}

/* Equation 3 */
static inline int add8502_tap_uV(const struct add8502_setting *s, u32 tap, int vdd_uV)
{
	u32 a = s->dac[ADD8502_A] + add8502_offset(ADD8502_A);
	u32 b = s->dac[ADD8502_B];

	if (vdd_uV < 0)
		return vdd_uV;

	return DIV_ROUND_CLOSEST_ULL((u64)vdd_uV * ((a - b) * tap + b * ADD8502_SEGMENTS),
				     2 * ADD8502_CODES * ADD8502_SEGMENTS);
}

/* The COM switch works in every power mode. A supply's errno passes through. */
static inline int add8502_com_uV(const struct add8502_setting *s, int vdd_uV, int com_m_uV)
{
	switch (s->option[ADD8502_COM]) {
	case ADD8502_COM_M:
		return com_m_uV;
	case ADD8502_COM_GND:
		return 0;
	case ADD8502_COM_VDD:
		return vdd_uV;
	default:
		return -ENODATA;
	}
}

/* Return: the voltage on pin V@level, or -ENODATA if it floats or is unknown. */
static inline int add8502_pin_uV(const struct add8502_setting *s,
				 const u32 taps[ADD8502_POLARITIES][ADD8502_LEVELS],
				 unsigned int level, int vdd_uV, int com_m_uV)
{
	u8 polarity = s->option[ADD8502_POLARITY], power = s->option[ADD8502_POWER];
	bool last = level == ADD8502_LEVELS - 1, middle = level && !last;

	if (last && s->option[ADD8502_V4] == ADD8502_V4_COM)
		return add8502_com_uV(s, vdd_uV, com_m_uV);

	if (polarity == ADD8502_UNKNOWN || power == ADD8502_FULL_SHUTDOWN ||
	    (power == ADD8502_MID_SHUTDOWN && middle))
		return -ENODATA;

	return add8502_tap_uV(s, taps[polarity][level], vdd_uV);
}

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Numbers in the attributes of the ADD8502 and of the VCOM calibrators */

#ifndef __IIO_DAC_VCOM_SYSFS_H
#define __IIO_DAC_VCOM_SYSFS_H

#include <linux/errno.h>
#include <linux/iio/iio.h>
#include <linux/kernel.h>
#include <linux/string.h>

static inline int vcom_parse_int(const char *buf, int min, int max, int *val)
{
	size_t digits = strspn(buf + (*buf == '-' || *buf == '+'), "0123456789");
	int fract;

	/* iio_str_to_fixpoint() reads no digits as 0, and wraps on many. */
	if (digits < 1 || digits > 9 || iio_str_to_fixpoint(buf, 100000000, val, &fract))
		return -EINVAL;

	return fract || *val < min || *val > max ? -EINVAL : 0;
}

/* kstrtobool() would take "10" or "yellow" for a yes, and a yes may program an EEPROM. */
static inline int vcom_parse_on_off(const char *buf, int *on)
{
	*on = sysfs_streq(buf, "y") || sysfs_streq(buf, "on");
	if (*on || sysfs_streq(buf, "n") || sysfs_streq(buf, "off"))
		return 0;

	return vcom_parse_int(buf, 0, 1, on);
}

/* Not IIO_VAL_FRACTIONAL: in-kernel consumers take @val alone as millivolts. */
static inline int vcom_to_millivolts(int uV, int *val, int *val2)
{
	if (uV < 0)
		return uV;

	*val = uV / 1000;
	*val2 = uV % 1000 * 1000;

	return IIO_VAL_INT_PLUS_MICRO;
}

#endif

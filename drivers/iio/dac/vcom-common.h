/* SPDX-License-Identifier: GPL-2.0-only */
/* Conventions that the ADD8502 and the VCOM calibrators have in common */

#ifndef __IIO_DAC_VCOM_COMMON_H
#define __IIO_DAC_VCOM_COMMON_H

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/gpio/consumer.h>
#include <linux/iio/iio.h>
#include <linux/kernel.h>
#include <linux/string.h>

/*
 * Parse a whole number. Unlike kstrtobool(), this does not take "10" for a
 * yes, which matters when a yes burns an EEPROM.
 */
static inline int vcom_parse_int(const char *buf, int min, int max, int *val)
{
	size_t digits = strspn(buf + (*buf == '-' || *buf == '+'), "0123456789");
	int fract;

	/* iio_str_to_fixpoint() reads no digits as 0, and wraps on many. */
	if (digits < 1 || digits > 9 || iio_str_to_fixpoint(buf, 100000000, val, &fract))
		return -EINVAL;

	return fract || *val < min || *val > max ? -EINVAL : 0;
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

/*
 * Drive an optional line. Lines are requested as they are, so that a probe
 * that defers disturbs nothing, and this call reports a failed expander on
 * every kernel.
 */
static inline int vcom_drive(struct gpio_desc *gpio, bool value)
{
	return gpio ? gpiod_direction_output(gpio, value) : 0;
}

static inline int vcom_get_gpio(struct device *dev, const char *name, bool required,
				struct gpio_desc **gpio)
{
	*gpio = required ? devm_gpiod_get(dev, name, GPIOD_ASIS) :
			   devm_gpiod_get_optional(dev, name, GPIOD_ASIS);
	if (IS_ERR(*gpio))
		return dev_err_probe(dev, PTR_ERR(*gpio), "cannot get %s-gpios\n", name);

	return 0;
}

#endif

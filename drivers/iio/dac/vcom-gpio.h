/* SPDX-License-Identifier: GPL-2.0-only */
/* The control lines of the ADD8502 and of the VCOM calibrators */

#ifndef __IIO_DAC_VCOM_GPIO_H
#define __IIO_DAC_VCOM_GPIO_H

#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>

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

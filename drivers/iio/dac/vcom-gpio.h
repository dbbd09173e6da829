/* SPDX-License-Identifier: GPL-2.0-only */
/* The control lines of the ADD8502 and of the VCOM calibrators */

#ifndef __IIO_DAC_VCOM_GPIO_H
#define __IIO_DAC_VCOM_GPIO_H

#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>

#include "vcom-power.h"

/**
 * struct vcom_line - one of a chip's control lines
 * @gpio: the line, or NULL if it is not wired
 * @dev: the chip
 * @name: its property's name without "-gpios"
 */
struct vcom_line {
	struct gpio_desc *gpio;
	struct device *dev;
	const char *name;
};

static inline int vcom_line_result(const struct vcom_line *line, int ret)
{
	return ret ? vcom_fail(line->dev, ret, "%s-gpios failed", line->name) : 0;
}

/*
 * Drive an optional line. Lines are requested as they are, so that a probe
 * that defers disturbs nothing, and this call reports a failed expander on
 * every kernel.
 */
static inline int vcom_drive(const struct vcom_line *line, bool value)
{
	return line->gpio ? vcom_line_result(line, gpiod_direction_output(line->gpio, value)) : 0;
}

static inline int vcom_get_line(struct device *dev, const char *name, bool required,
				struct vcom_line *line)
{
	line->dev = dev;
	line->name = name;
	line->gpio = required ? devm_gpiod_get(dev, name, GPIOD_ASIS) :
				devm_gpiod_get_optional(dev, name, GPIOD_ASIS);
	if (IS_ERR(line->gpio))
		return dev_err_probe(dev, PTR_ERR(line->gpio), "cannot get %s-gpios\n", name);

	return 0;
}

#endif

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Analog Devices ADD8502 LCD grayscale generator
 *
 * The chip cannot be read, so the driver keeps the whole setting and can send
 * all of it again after a power cut or an error.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/iio/iio.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "add8502.h"
#include "vcom-gpio.h"

#define ADD8502_MAX_HZ		10000000
/* The datasheet gives no power-on time; this is over three recovery times. */
#define ADD8502_STARTUP_US	100

static void add8502_shutdown(struct spi_device *spi)
{
	vcom_shutdown(&spi->dev);
}

/* @values holds the defaults. */
static int add8502_read_array(struct device *dev, const char *property, u32 *values,
			      int count, u32 max)
{
	bool valid;
	int i;

	if (!device_property_present(dev, property))
		return 0;

	valid = device_property_count_u32(dev, property) == count &&
		!device_property_read_u32_array(dev, property, values, count);
	for (i = 0; i < count; i++)
		if (!valid || values[i] > max)
			return dev_err_probe(dev, -EINVAL, "%s must be %d values of 0 to %u\n",
					     property, count, max);

	return 0;
}

/* Return: where COM is to be switched at first, ADD8502_UNKNOWN, or an errno. */
static int add8502_read_com_source(struct add8502 *st)
{
	const struct iio_enum *offered = &st->com_enum;
	struct device *dev = &st->spi->dev;
	const char *word;
	int item;

	if (!device_property_present(dev, "adi,initial-com-source"))
		return offered->num_items ? add8502_com_source(st, 0) : ADD8502_UNKNOWN;

	item = device_property_read_string(dev, "adi,initial-com-source", &word);
	if (!item)
		item = match_string(offered->items, offered->num_items, word);
	if (item < 0)
		return dev_err_probe(dev, -EINVAL,
				     "adi,initial-com-source is not one that cm-gpios and rev1-gpios offer\n");

	return add8502_com_source(st, item);
}

static int add8502_read_defaults(struct add8502 *st)
{
	/* Table V: the -000 mask and the power-on codes */
	static const u32 taps[ADD8502_POLARITIES][ADD8502_LEVELS] = {
		{ 450, 271, 203, 137, 3 },
		{ 31, 215, 290, 367, 509 },
	};
	u32 codes[ADD8502_DACS] = { 943, 40 };
	struct device *dev = &st->spi->dev;
	int com, ret;

	memcpy(st->taps, taps, sizeof(taps));
	ret = add8502_read_array(dev, "adi,tap-points-positive", st->taps[ADD8502_POSITIVE],
				 ADD8502_LEVELS, ADD8502_SEGMENTS);
	if (ret)
		return ret;

	ret = add8502_read_array(dev, "adi,tap-points-negative", st->taps[ADD8502_NEGATIVE],
				 ADD8502_LEVELS, ADD8502_SEGMENTS);
	if (ret)
		return ret;

	ret = add8502_read_array(dev, "adi,initial-codes", codes, ADD8502_DACS, ADD8502_CODES - 1);
	if (ret)
		return ret;

	com = add8502_read_com_source(st);
	if (com < 0)
		return com;

	ret = add8502_read_cell(st, codes);
	if (ret)
		return ret;

	st->setting = (struct add8502_setting) {
		.dac = { codes[ADD8502_A], codes[ADD8502_B] },
		.option = {
			[ADD8502_INPUT_A] = codes[ADD8502_A],
			[ADD8502_INPUT_B] = codes[ADD8502_B],
			[ADD8502_POWER] = ADD8502_NORMAL,
			[ADD8502_POWERDOWN_MODE] = ADD8502_FULL_SHUTDOWN,
			[ADD8502_COM] = com,
			[ADD8502_V4] = ADD8502_V4_BUFFER,
			[ADD8502_POLARITY] = st->lines[ADD8502_REV2].gpio ? ADD8502_POSITIVE :
									    ADD8502_UNKNOWN,
		},
	};

	return 0;
}

static int add8502_get_gpios(struct add8502 *st)
{
	static const char * const names[] = { "powerdown", "cm", "rev1", "rev2", "cv4" };
	struct device *dev = &st->spi->dev;
	int i, ret;

	st->gs = devm_gpiod_get_array_optional(dev, "gs", GPIOD_ASIS);
	if (IS_ERR(st->gs))
		return dev_err_probe(dev, PTR_ERR(st->gs), "cannot get gs-gpios\n");
	if (st->gs && st->gs->ndescs > 2)
		return dev_err_probe(dev, -EINVAL, "gs-gpios must be one or two lines\n");

	for (i = 0; i < ADD8502_LINES; i++) {
		ret = vcom_get_line(dev, names[i], false, &st->lines[i]);
		if (ret)
			return ret;
	}

	return 0;
}

static int add8502_get_supplies(struct add8502 *st)
{
	static const struct vcom_rail rails[VCOM_MAX_RAILS] = {
		[ADD8502_VDD] = { "vdd", 4500000, 5500000, .reference = true },
		[ADD8502_VL] = { "vl", 2300000, 5500000 },
		[ADD8502_SUPPLY_COM_M] = { "com-m", 2500000, 3500000 },
	};
	struct vcom_power *power = &st->power;

	power->dev = &st->spi->dev;
	power->ops = &add8502_power_ops;
	power->startup_us = ADD8502_STARTUP_US;
	memcpy(power->rails, rails, sizeof(rails));
	if (!device_property_present(power->dev, "com-m-supply"))
		power->rails[ADD8502_SUPPLY_COM_M].name = NULL;

	return devm_vcom_power_init(power);
}

/* Power the chip unless it starts powered down, and offer it to its panel's driver. */
static int add8502_take_chip(struct vcom_power *power)
{
	struct fwnode_handle *node __free(fwnode_handle) = vcom_find_node(power->dev, "grayscale");
	int ret;

	vcom_read_power_policy(power, node, "adi,start-powered-down");

	ret = devm_vcom_shut_down_at_unbind(power);
	if (ret)
		return ret;

	scoped_guard(mutex, &power->switch_lock)
		ret = vcom_set_wanted(power, !power->starts_down);
	if (ret)
		return dev_err_probe(power->dev, ret, "cannot power up the chip\n");

	if (!node)
		return 0;

	power->desc.name = "grayscale";
	power->desc.ops = &vcom_switch_ops;

	return devm_vcom_switch_register(power, node, 0, 0);
}

static int add8502_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct iio_dev *indio_dev;
	struct add8502 *st;
	int ret;

	indio_dev = devm_iio_device_alloc(dev, sizeof(*st));
	if (!indio_dev)
		return -ENOMEM;

	st = iio_priv(indio_dev);
	st->spi = spi;

	if (spi->mode & (SPI_CPOL | SPI_CPHA | SPI_LSB_FIRST))
		return dev_err_probe(dev, -EINVAL,
				     "spi-cpol, spi-cpha and spi-lsb-first do not suit the chip\n");

	/* Two bytes under one chip select: many controllers have no 16-bit words. */
	st->transfer.tx_buf = &st->frame;
	st->transfer.len = sizeof(st->frame);
	st->transfer.bits_per_word = 8;
	st->transfer.speed_hz = min_not_zero(spi->max_speed_hz, (u32)ADD8502_MAX_HZ);
	spi_message_init_with_transfers(&st->message, &st->transfer, 1);

	ret = add8502_get_gpios(st);
	if (ret)
		return ret;

	ret = add8502_get_supplies(st);
	if (ret)
		return ret;

	add8502_init_enums(st);
	ret = add8502_read_defaults(st);
	if (ret)
		return ret;

	ret = add8502_take_chip(&st->power);
	if (ret)
		return ret;

	return devm_add8502_iio_register(indio_dev);
}

static const struct of_device_id add8502_of_match[] = {
	{ .compatible = "adi,add8502" },
	{ }
};
MODULE_DEVICE_TABLE(of, add8502_of_match);

static const struct spi_device_id add8502_id[] = {
	{ "add8502" },
	{ }
};
MODULE_DEVICE_TABLE(spi, add8502_id);

static struct spi_driver add8502_driver = {
	.driver = {
		.name = "add8502",
		.of_match_table = add8502_of_match,
		.pm = pm_sleep_ptr(&vcom_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = add8502_probe,
	.shutdown = add8502_shutdown,
	.id_table = add8502_id,
};
module_spi_driver(add8502_driver);

MODULE_DESCRIPTION("Analog Devices ADD8502 LCD grayscale generator");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("IIO_VCOM_CALIBRATOR");

// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl status, get, set and store */

#include <math.h>
#include <string.h>

#include "base/report.h"
#include "chips/describe.h"
#include "commands/commands.h"
#include "text/number.h"

static void list_device(const struct device *device)
{
	json_open(NULL, '{');
	describe_status(device);
	json_close();
}

static int list_all(const struct options *options)
{
	struct iio_context *context = device_context(options);
	struct device device;
	int listed = 0;

	if (!context)
		return -1;

	for (unsigned int i = 0; i < iio_context_get_devices_count(context); i++) {
		struct iio_device *iio = iio_context_get_device(context, i);

		if (!device_is_ours(iio))
			continue;

		if (listed++)
			say("\n");
		device_init(&device, context, iio);
		list_device(&device);
	}
	iio_context_destroy(context);

	return listed;
}

int command_status(const struct options *options)
{
	struct device device;

	json_open("devices", '[');
	if (!options->count && !options->values[OPT_DEVICE] && list_all(options))
		return failure() ? -1 : 0;

	/* With nothing to list, this says why. */
	if (device_open(&device, options, options->count ? options->words[0] : NULL))
		return -1;

	list_device(&device);
	device_close(&device);

	return failure() ? -1 : 0;
}

/* The first @count words are [DEVICE] [LEVEL]. */
static int open_level(const struct options *options, int count, struct device *device, int *level)
{
	const char *last = count ? options->words[count - 1] : "";

	*level = level_by_name(last);
	if (*level == ALL_LEVELS && count == 2)
		return fail("usage",
			    "'%s' is not one of the ADD8502's levels, such as dac_a or v0.",
			    last);

	count -= *level != ALL_LEVELS;
	if (device_open(device, options, count ? options->words[0] : NULL))
		return -1;
	if (*level == ALL_LEVELS || device->grayscale)
		return 0;

	fail("usage", "%s has one output, and no '%s'.", device->title, last);
	device_close(device);

	return -1;
}

int command_get(const struct options *options)
{
	struct device device;
	int level, ret;

	if (open_level(options, options->count, &device, &level))
		return -1;

	ret = describe_output(&device, level);
	device_close(&device);

	return ret;
}

static int set_calibrator(const struct device *device, const struct number *value)
{
	if (value->integer)
		return device_write(device, device->current, "raw", value->value);
	if (!device->vcom)
		return fail("usage", "%s has no divider in its device tree, so give a code.",
			    device->title);

	return device_write(device, device->vcom, "input", value->value * 1000);
}

static int set_dac(const struct device *device, int level, const struct number *value)
{
	struct iio_channel *dac = device_level(device, level);
	double code = value->value, offset, scale, held, range[3];

	if (level != DAC_A && level != DAC_B)
		return fail("usage", "On an ADD8502, say which to set: dac_a or dac_b.");

	if (!value->integer) {
		if (device_read(device, dac, "offset", &offset) ||
		    device_read(device, dac, "scale", &scale) ||
		    device_read_range(device, dac, "raw_available", range))
			return -1;

		code = round(value->value * 1000 / scale - offset);
		if (!(code >= range[0] && code <= range[2]))
			return fail("range", "%s: That DAC reaches %.1f to %.1f mV.", device->title,
				    (range[0] + offset) * scale, (range[2] + offset) * scale);
	}

	if (device_read(device, NULL, "hold_updates", &held) ||
	    device_write(device, dac, "raw", fabs(code)))
		return -1;
	if (held)
		note("Updates are held: the pins change when 0 is written to hold_updates.\n");

	return 0;
}

int command_set(const struct options *options)
{
	const char *text, *problem;
	struct device device;
	struct number value;
	int level, ret;

	if (!options->count)
		return fail("usage", "set needs a value, such as 7.5V, 7500mV or a code.");

	text = options->words[options->count - 1];
	problem = number_parse(text, UNIT_VOLTS, &value);
	if (problem)
		return fail("usage",
			    "'%s' %s. Give a value in one word, such as 7.5V, 7500mV or a code.",
			    text, problem);
	if (!value.integer && !value.unit)
		return fail("usage",
			    "'%s' is ambiguous: add V or mV, or give a whole number for a code.",
			    text);
	if (value.value < 0)
		return fail("usage", "%s is negative; codes and voltages never are.", text);

	if (open_level(options, options->count - 1, &device, &level))
		return -1;

	ret = device.grayscale ? set_dac(&device, level, &value) : set_calibrator(&device, &value);
	if (!ret)
		ret = describe_output(&device, level);
	device_close(&device);

	return ret;
}

int command_store(const struct options *options)
{
	struct device device;
	int ret;

	if (device_open(&device, options, options->count ? options->words[0] : NULL))
		return -1;

	ret = device_require_store(&device);
	if (!ret)
		ret = device_write(&device, NULL, "store_eeprom", 1);
	json_bool("stored", !ret);
	if (!ret) {
		say("Stored: ");
		ret = describe_output(&device, ALL_LEVELS);
	}
	device_close(&device);

	return ret;
}

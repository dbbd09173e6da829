// SPDX-License-Identifier: GPL-2.0-only
/*
 * In place of vcomctl's folder iio/: the fake chip and the fake sensor
 *
 * The context says that it is remote, so vcomctl leaves this machine's sysfs alone.
 */

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "fake-chip.h"
#include "fake-sensor.h"
#include "iio/capture.h"
#include "jig.h"

struct capture {
	size_t count;
	struct sample samples[];
};

static struct channel current = { .id = "current0", .is_output = true };

static struct channel adc_channels[] = {
	{
		.id = "voltage0",
		.may_be_light = true,
		.is_buffered = true,
		.high = (1 << SENSOR_BITS) - 1,
	},
	{ .id = "timestamp" },
};

enum { CHIP, ADC };

static struct context_device devices[] = {
	[CHIP] = { .id = "iio:device0", .channels = &current, .channel_count = 1 },
	[ADC] = {
		.id = "iio:device1",
		.name = "ad7476",
		.channels = adc_channels,
		.channel_count = 2,
	},
};

struct context *context_connect(const char *uri, double timeout_s, char *reason, size_t size)
{
	static struct context context = { .devices = devices };

	devices[CHIP].name = jig.shift->isl24202 ? "isl24202" : "lm8342";
	context.device_count = jig.shift->meter ? 1 : 2;

	return &context;
}

void context_close(struct context *context)
{
}

bool attribute_exists(const struct context_device *device, const struct channel *channel,
		      const char *name)
{
	if (device != &devices[CHIP])
		return false;
	if (!strcmp(name, channel ? "assume_raw" : "recall_eeprom"))
		return jig.shift->isl24202;
	if (!channel)
		return !strcmp(name, "rescan") || !strcmp(name, "store_eeprom");

	return !strcmp(name, "raw") || !strcmp(name, "raw_available") || !strcmp(name, "powerdown");
}

int attribute_read(const struct context_device *device, const struct channel *channel,
		   const char *name, char *text, size_t size)
{
	int ret = attribute_exists(device, channel, name) ? chip_read(name, text, size) : -ENOENT;

	return ret < 0 ? ret : 0;
}

int attribute_write(const struct context_device *device, const struct channel *channel,
		    const char *name, const char *text)
{
	return attribute_exists(device, channel, name) ? chip_write(name, atoi(text)) : -ENOENT;
}

bool capture_has_trigger(const struct context_device *device, double *rate)
{
	*rate = jig.shift->sample_rate;

	return true;
}

int capture_start(struct capture **capture, const struct context_device *device,
		  const struct channel *channel, const struct channel *clock, size_t batch)
{
	*capture = malloc(sizeof(**capture) + batch * sizeof(struct sample));
	if (!*capture)
		return -ENOMEM;

	(*capture)->count = batch;
	sensor_start();

	return 0;
}

int capture_read(struct capture *capture, struct light *batch)
{
	for (size_t i = 0; i < capture->count; i++) {
		struct scan scan = sensor_next();

		capture->samples[i] = (struct sample) { scan.ns / 1e9, scan.counts };
	}
	*batch = (struct light) { .samples = capture->samples, .count = capture->count };

	return 0;
}

void capture_stop(struct capture *capture)
{
	sensor_stop();
	free(capture);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * As much of libiio as a station needs, over the fake chip and the fake sensor
 *
 * The context says that it is remote, so vcomctl leaves this machine's sysfs alone.
 */

#include <errno.h>
#include <iio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fake-chip.h"
#include "fake-sensor.h"
#include "jig.h"

#define NAMES(...)	((const char * const []) { __VA_ARGS__, NULL })

struct iio_channel {
	const char *id;
	enum iio_chan_type type;
	bool output;
	const char * const *attributes;
	struct iio_data_format format;
};

struct iio_device {
	const char *id, *name;
	const char * const *attributes;
	struct iio_channel *channels;
	unsigned int channel_count;
};

struct iio_context {
	struct iio_device *devices[3];
};

struct iio_buffer {
	size_t count;
	struct scan scans[];
};

static struct iio_channel lm8342_current = {
	"current0", IIO_CURRENT, true, NAMES("raw", "raw_available", "powerdown"), { 0 },
};

static struct iio_channel isl24202_current = {
	"current0", IIO_CURRENT, true, NAMES("raw", "raw_available", "powerdown", "assume_raw"),
	{ 0 },
};

static struct iio_channel adc_channels[] = {
	{ "voltage0", IIO_VOLTAGE, .format = { .length = 16, .bits = SENSOR_BITS, .repeat = 1 } },
	{ "timestamp", IIO_TIMESTAMP, .format = { .length = 64, .bits = 64, .repeat = 1 } },
};

static struct iio_device lm8342 = {
	"iio:device0", "lm8342", NAMES("rescan", "store_eeprom"), &lm8342_current, 1,
};

static struct iio_device isl24202 = {
	"iio:device0", "isl24202", NAMES("rescan", "store_eeprom", "recall_eeprom"),
	&isl24202_current, 1,
};

static struct iio_device adc = { "iio:device1", "ad7476", NULL, adc_channels, 2 };
static struct iio_device timer = { "trigger0", "timer", NAMES("sampling_frequency"), NULL, 0 };

static const char *find_name(const char * const *names, const char *name)
{
	for (; names && *names; names++)
		if (!strcmp(*names, name))
			return *names;

	return NULL;
}

static ssize_t read_attribute(const char *name, char *text, size_t size)
{
	int ret;

	if (!name)
		return -ENOENT;

	if (!strcmp(name, "sampling_frequency"))
		ret = snprintf(text, size, "%f", jig.shift->sample_rate);
	else
		ret = chip_read(name, text, size);

	return ret < 0 ? ret : ret + 1;
}

static int write_attribute(const char *name, int value)
{
	return name ? chip_write(name, value) : -ENOENT;
}

static ssize_t write_text(const char *name, const char *text)
{
	int ret = write_attribute(name, atoi(text));

	return ret ? ret : (ssize_t)strlen(text) + 1;
}

void iio_strerror(int error, char *text, size_t size)
{
	snprintf(text, size, "%s", strerror(error));
}

struct iio_context *iio_create_default_context(void)
{
	static struct iio_context context = { { NULL, &adc, &timer } };

	context.devices[0] = jig.shift->isl24202 ? &isl24202 : &lm8342;

	return &context;
}

struct iio_context *iio_create_context_from_uri(const char *uri)
{
	return iio_create_default_context();
}

void iio_context_destroy(struct iio_context *context)
{
}

int iio_context_set_timeout(struct iio_context *context, unsigned int ms)
{
	return 0;
}

const char *iio_context_get_name(const struct iio_context *context)
{
	return "network";
}

const char *iio_context_get_attr_value(const struct iio_context *context, const char *name)
{
	return NULL;
}

unsigned int iio_context_get_devices_count(const struct iio_context *context)
{
	return jig.shift->meter ? 1 : 3;
}

struct iio_device *iio_context_get_device(const struct iio_context *context, unsigned int index)
{
	return context->devices[index];
}

const char *iio_device_get_id(const struct iio_device *device)
{
	return device->id;
}

const char *iio_device_get_name(const struct iio_device *device)
{
	return device->name;
}

const char *iio_device_get_label(const struct iio_device *device)
{
	return NULL;
}

int iio_device_get_trigger(const struct iio_device *device, const struct iio_device **trigger)
{
	*trigger = &timer;

	return 0;
}

unsigned int iio_device_get_channels_count(const struct iio_device *device)
{
	return device->channel_count;
}

struct iio_channel *iio_device_get_channel(const struct iio_device *device, unsigned int index)
{
	return &device->channels[index];
}

struct iio_channel *iio_device_find_channel(const struct iio_device *device, const char *id,
					    bool output)
{
	for (unsigned int i = 0; i < device->channel_count; i++)
		if (!strcmp(device->channels[i].id, id) && device->channels[i].output == output)
			return &device->channels[i];

	return NULL;
}

const char *iio_device_find_attr(const struct iio_device *device, const char *name)
{
	return find_name(device->attributes, name);
}

ssize_t iio_device_attr_read(const struct iio_device *device, const char *name, char *text,
			     size_t size)
{
	return read_attribute(iio_device_find_attr(device, name), text, size);
}

int iio_device_attr_read_double(const struct iio_device *device, const char *name, double *value)
{
	char text[32];
	ssize_t ret = iio_device_attr_read(device, name, text, sizeof(text));

	if (ret < 0)
		return ret;

	*value = atof(text);

	return 0;
}

ssize_t iio_device_attr_write(const struct iio_device *device, const char *name, const char *text)
{
	return write_text(iio_device_find_attr(device, name), text);
}

int iio_device_attr_write_longlong(const struct iio_device *device, const char *name,
				   long long value)
{
	return write_attribute(iio_device_find_attr(device, name), value);
}

const char *iio_channel_get_id(const struct iio_channel *channel)
{
	return channel->id;
}

enum iio_chan_type iio_channel_get_type(const struct iio_channel *channel)
{
	return channel->type;
}

bool iio_channel_is_output(const struct iio_channel *channel)
{
	return channel->output;
}

bool iio_channel_is_scan_element(const struct iio_channel *channel)
{
	return channel->format.length;
}

const struct iio_data_format *iio_channel_get_data_format(const struct iio_channel *channel)
{
	return &channel->format;
}

void iio_channel_enable(struct iio_channel *channel)
{
}

void iio_channel_convert(const struct iio_channel *channel, void *to, const void *from)
{
	memcpy(to, from, channel->format.length / 8);
}

const char *iio_channel_find_attr(const struct iio_channel *channel, const char *name)
{
	return find_name(channel->attributes, name);
}

ssize_t iio_channel_attr_read(const struct iio_channel *channel, const char *name, char *text,
			      size_t size)
{
	return read_attribute(iio_channel_find_attr(channel, name), text, size);
}

int iio_channel_attr_read_longlong(const struct iio_channel *channel, const char *name,
				   long long *value)
{
	char text[32];
	ssize_t ret = iio_channel_attr_read(channel, name, text, sizeof(text));

	if (ret < 0)
		return ret;

	*value = atoll(text);

	return 0;
}

ssize_t iio_channel_attr_write(const struct iio_channel *channel, const char *name,
			       const char *text)
{
	return write_text(iio_channel_find_attr(channel, name), text);
}

int iio_channel_attr_write_bool(const struct iio_channel *channel, const char *name, bool value)
{
	return write_attribute(iio_channel_find_attr(channel, name), value);
}

int iio_device_set_kernel_buffers_count(const struct iio_device *device, unsigned int count)
{
	return 0;
}

struct iio_buffer *iio_device_create_buffer(const struct iio_device *device, size_t count,
					    bool cyclic)
{
	struct iio_buffer *buffer = malloc(sizeof(*buffer) + count * sizeof(*buffer->scans));

	if (!buffer)
		return NULL;

	buffer->count = count;
	sensor_start();

	return buffer;
}

void iio_buffer_destroy(struct iio_buffer *buffer)
{
	sensor_stop();
	free(buffer);
}

ssize_t iio_buffer_refill(struct iio_buffer *buffer)
{
	for (size_t i = 0; i < buffer->count; i++)
		buffer->scans[i] = sensor_next();

	return buffer->count * sizeof(*buffer->scans);
}

void *iio_buffer_first(const struct iio_buffer *buffer, const struct iio_channel *channel)
{
	if (channel->type == IIO_TIMESTAMP)
		return (void *)&buffer->scans->ns;

	return (void *)&buffer->scans->counts;
}

ptrdiff_t iio_buffer_step(const struct iio_buffer *buffer)
{
	return sizeof(*buffer->scans);
}

void *iio_buffer_end(const struct iio_buffer *buffer)
{
	return (void *)(buffer->scans + buffer->count);
}

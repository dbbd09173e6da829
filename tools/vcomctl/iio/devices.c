// SPDX-License-Identifier: GPL-2.0-only
/* A machine's IIO devices, their channels and their attributes, here or through iiod */

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "iio/devices.h"
#include "iio/libiio.h"

static void describe_channel(struct channel *channel, struct iio_channel *handle)
{
	const struct iio_data_format *format = iio_channel_get_data_format(handle);
	enum iio_chan_type type = iio_channel_get_type(handle);
	bool is_readable = format->length == 8 || format->length == 16 || format->length == 32;
	double levels = ldexp(1, format->bits);

	channel->handle = handle;
	channel->id = iio_channel_get_id(handle);
	channel->is_output = iio_channel_is_output(handle);
	channel->may_be_light = type == IIO_LIGHT || type == IIO_INTENSITY ||
				type == IIO_VOLTAGE || type == IIO_CURRENT;
	channel->is_buffered = iio_channel_is_scan_element(handle) && is_readable;
	channel->low = format->is_signed ? -levels / 2 : 0;
	channel->high = channel->low + levels - 1;
}

/* Return: its parent's name on that parent's bus, which the caller frees; or NULL. */
static char *find_address(const char *id)
{
	char path[PATH_MAX], parent[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/bus/iio/devices/%s/../subsystem", id);
	if (access(path, F_OK))
		return NULL;

	snprintf(path, sizeof(path), "/sys/bus/iio/devices/%s/..", id);
	if (!realpath(path, parent))
		return NULL;

	return strdup(strrchr(parent, '/') + 1);
}

static int add_device(struct context *context, struct iio_device *handle)
{
	struct context_device *device = &context->devices[context->device_count++];

	device->handle = handle;
	device->id = iio_device_get_id(handle);
	device->name = iio_device_get_name(handle);
	device->label = libiio_label(handle);
	device->address = context->is_local ? find_address(device->id) : NULL;
	device->channel_count = iio_device_get_channels_count(handle);
	device->channels = calloc(device->channel_count, sizeof(*device->channels));
	if (device->channel_count && !device->channels)
		return -ENOMEM;

	for (int i = 0; i < device->channel_count; i++)
		describe_channel(&device->channels[i], iio_device_get_channel(handle, i));

	return 0;
}

static int add_devices(struct context *context)
{
	unsigned int count = iio_context_get_devices_count(context->handle);
	int ret = 0;

	context->devices = calloc(count, sizeof(*context->devices));
	if (count && !context->devices)
		return -ENOMEM;

	for (unsigned int i = 0; i < count && !ret; i++) {
		struct iio_device *handle = iio_context_get_device(context->handle, i);

		/* libiio also lists a board's health monitors, whose inputs look like an ADC's. */
		if (strncmp(iio_device_get_id(handle), "hwmon", strlen("hwmon")))
			ret = add_device(context, handle);
	}

	return ret;
}

static int set_up(struct context *context, const char *uri, double timeout_s)
{
	context->handle = libiio_connect(uri);
	if (!context->handle)
		return errno ? -errno : -EIO;

	iio_context_set_timeout(context->handle, timeout_s * 1000);
	context->is_local = !strcmp(iio_context_get_name(context->handle), "local");
	context->kernel = libiio_context_value(context->handle, "local,kernel");

	return add_devices(context);
}

struct context *context_connect(const char *uri, double timeout_s, char *reason, size_t size)
{
	struct context *context = calloc(1, sizeof(*context));
	int ret = context ? set_up(context, uri, timeout_s) : -ENOMEM;

	if (!ret)
		return context;

	iio_strerror(-ret, reason, size);
	if (context)
		context_close(context);
	errno = -ret;

	return NULL;
}

void context_close(struct context *context)
{
	for (int i = 0; i < context->device_count; i++) {
		free(context->devices[i].label);
		free(context->devices[i].address);
		free(context->devices[i].channels);
	}
	free(context->devices);
	if (context->handle)
		iio_context_destroy(context->handle);
	free(context);
}

bool attribute_exists(const struct context_device *device, const struct channel *channel,
		      const char *name)
{
	return libiio_has(device->handle, channel ? channel->handle : NULL, name);
}

int attribute_read(const struct context_device *device, const struct channel *channel,
		   const char *name, char *text, size_t size)
{
	ssize_t ret;

	/* Through iiod, a text that is empty or too long may come without its end. */
	memset(text, 0, size);
	ret = libiio_read(device->handle, channel ? channel->handle : NULL, name, text, size);
	text[size - 1] = '\0';

	return ret < 0 ? ret : 0;
}

int attribute_write(const struct context_device *device, const struct channel *channel,
		    const char *name, const char *text)
{
	ssize_t ret = libiio_write(device->handle, channel ? channel->handle : NULL, name, text);

	return ret < 0 ? ret : 0;
}

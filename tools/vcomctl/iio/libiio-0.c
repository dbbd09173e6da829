// SPDX-License-Identifier: GPL-2.0-only
/* The calls of libiio 0.x */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "iio/libiio.h"

struct iio_context *libiio_connect(const char *uri)
{
	return uri ? iio_create_context_from_uri(uri) : iio_create_default_context();
}

const char *libiio_context_value(const struct iio_context *context, const char *name)
{
	return iio_context_get_attr_value(context, name);
}

const struct iio_device *libiio_trigger(const struct iio_device *device)
{
	const struct iio_device *trigger = NULL;

	return iio_device_get_trigger(device, &trigger) ? NULL : trigger;
}

char *libiio_label(const struct iio_device *device)
{
#ifdef HAVE_IIO_LABELS
	const char *label = iio_device_get_label(device);

	return label ? strdup(label) : NULL;
#else
	/* Before 0.22, libiio takes the label for an attribute. */
	char label[256];
	ssize_t ret = iio_device_attr_read(device, "label", label, sizeof(label));

	return ret > 0 ? strdup(label) : NULL;
#endif
}

bool libiio_has(const struct iio_device *device, const struct iio_channel *channel,
		const char *name)
{
	return channel ? iio_channel_find_attr(channel, name) : iio_device_find_attr(device, name);
}

ssize_t libiio_read(const struct iio_device *device, const struct iio_channel *channel,
		    const char *name, char *text, size_t size)
{
	return channel ? iio_channel_attr_read(channel, name, text, size) :
			 iio_device_attr_read(device, name, text, size);
}

ssize_t libiio_write(const struct iio_device *device, const struct iio_channel *channel,
		     const char *name, const char *text)
{
	return channel ? iio_channel_attr_write(channel, name, text) :
			 iio_device_attr_write(device, name, text);
}

/* On a mainline kernel libiio warns of every buffer that "high-speed mode" is off. */
static int create_quietly(struct buffer *buffer)
{
	int saved = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0), null = open("/dev/null", O_WRONLY);
	int error;

	if (saved >= 0)
		dup2(null, STDERR_FILENO);
	iio_device_set_kernel_buffers_count(buffer->device, KERNEL_BATCHES);
	buffer->running = iio_device_create_buffer(buffer->device, buffer->batch, false);
	error = errno;
	dup2(saved, STDERR_FILENO);
	close(saved);
	close(null);

	return buffer->running ? 0 : -error;
}

int libiio_start(struct buffer *buffer)
{
	iio_channel_enable(buffer->channel);
	if (buffer->clock)
		iio_channel_enable(buffer->clock);

	return create_quietly(buffer);
}

int libiio_refill(struct buffer *buffer, struct raw_batch *raw)
{
	ssize_t ret = iio_buffer_refill(buffer->running);

	if (ret <= 0)
		return ret ? ret : -ENODATA;

	raw->values = iio_buffer_first(buffer->running, buffer->channel);
	raw->stamps = buffer->clock ? iio_buffer_first(buffer->running, buffer->clock) : NULL;
	raw->end = iio_buffer_end(buffer->running);
	raw->step = iio_buffer_step(buffer->running);

	return 0;
}

void libiio_stop(struct buffer *buffer)
{
	if (buffer->running)
		iio_buffer_destroy(buffer->running);
	buffer->running = NULL;
}

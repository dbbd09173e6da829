// SPDX-License-Identifier: GPL-2.0-only
/* The calls of libiio 1.x */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "iio/libiio.h"

/*
 * Each holds a batch. Through iiod, a block's time limit runs from when it is queued,
 * so all of them must fill within that limit.
 */
#define BLOCKS	16

struct ring {
	struct iio_buffer_stream *stream;
	struct iio_block *blocks[BLOCKS];
	int count;		/* of the blocks that exist */
	long taken;		/* batches so far */
	size_t sample_size;
};

struct iio_context *libiio_connect(const char *uri)
{
	/* vcomctl words each error itself, and standard output may be JSON. */
	const struct iio_context_params params = { .log_level = LEVEL_NOLOG };
	struct iio_context *context = iio_create_context(&params, uri);

	errno = -iio_err(context);

	return errno ? NULL : context;
}

const char *libiio_context_value(const struct iio_context *context, const char *name)
{
	const struct iio_attr *attribute = iio_context_find_attr(context, name);

	return attribute ? iio_attr_get_static_value(attribute) : NULL;
}

const struct iio_device *libiio_trigger(const struct iio_device *device)
{
	const struct iio_device *trigger = iio_device_get_trigger(device);

	return iio_err(trigger) ? NULL : trigger;
}

char *libiio_label(const struct iio_device *device)
{
	const char *label = iio_device_get_label(device);

	return label ? strdup(label) : NULL;
}

static const struct iio_attr *find(const struct iio_device *device,
				   const struct iio_channel *channel, const char *name)
{
	return channel ? iio_channel_find_attr(channel, name) : iio_device_find_attr(device, name);
}

bool libiio_has(const struct iio_device *device, const struct iio_channel *channel,
		const char *name)
{
	return find(device, channel, name);
}

ssize_t libiio_read(const struct iio_device *device, const struct iio_channel *channel,
		    const char *name, char *text, size_t size)
{
	const struct iio_attr *attribute = find(device, channel, name);

	return attribute ? iio_attr_read_raw(attribute, text, size) : -ENOENT;
}

ssize_t libiio_write(const struct iio_device *device, const struct iio_channel *channel,
		     const char *name, const char *text)
{
	const struct iio_attr *attribute = find(device, channel, name);

	return attribute ? iio_attr_write_string(attribute, text) : -ENOENT;
}

static int open_stream(const struct buffer *buffer, struct ring *ring)
{
	struct iio_buffer *first = iio_device_get_buffer(buffer->device, 0);
	struct iio_buffer_stream *stream;
	struct iio_channels_mask *mask;

	if (!first)
		return -EINVAL;

	mask = iio_create_channels_mask(iio_device_get_channels_count(buffer->device));
	if (!mask)
		return -ENOMEM;

	iio_channel_enable(buffer->channel, mask);
	if (buffer->clock)
		iio_channel_enable(buffer->clock, mask);
	stream = iio_buffer_open(first, mask);
	iio_channels_mask_destroy(mask);
	if (iio_err(stream))
		return iio_err(stream);

	ring->stream = stream;
	/* The driver may have added channels. */
	ring->sample_size = iio_device_get_sample_size(buffer->device,
						       iio_buffer_stream_get_channels_mask(stream));

	return 0;
}

static int create_blocks(struct ring *ring, size_t size)
{
	while (ring->count < BLOCKS) {
		struct iio_block *block = iio_buffer_stream_create_block(ring->stream, size);

		if (iio_err(block))
			return iio_err(block);
		ring->blocks[ring->count++] = block;
	}

	return 0;
}

static int set_in_sysfs(const struct buffer *buffer, const char *name, size_t value)
{
	char path[96];
	int fd, ret;

	snprintf(path, sizeof(path), "/sys/bus/iio/devices/%s/buffer/%s",
		 iio_device_get_id(buffer->device), name);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return -errno;

	ret = dprintf(fd, "%zu\n", value) < 0 ? -errno : 0;
	close(fd);

	return ret;
}

/*
 * libiio gives the kernel room for one batch, and has no call for more. An ADC that
 * delivers in bursts would lose samples, and so would any while libiio's thread is late.
 */
static int lengthen_kernel_buffer(const struct buffer *buffer)
{
	const struct iio_context *context = iio_device_get_context(buffer->device);
	int ret;

	if (strcmp(iio_context_get_name(context), "local"))
		return 0;

	ret = set_in_sysfs(buffer, "enable", 0);
	if (!ret)
		ret = set_in_sysfs(buffer, "length", buffer->batch * KERNEL_BATCHES);
	if (!ret)
		ret = set_in_sysfs(buffer, "enable", 1);

	return ret;
}

int libiio_start(struct buffer *buffer)
{
	struct ring *ring = calloc(1, sizeof(*ring));
	int ret;

	if (!ring)
		return -ENOMEM;

	buffer->running = ring;
	ret = open_stream(buffer, ring);
	if (!ret)
		ret = create_blocks(ring, buffer->batch * ring->sample_size);
	if (!ret)
		ret = iio_buffer_stream_start(ring->stream);
	if (!ret)
		ret = lengthen_kernel_buffer(buffer);
	for (int i = 0; i < BLOCKS && !ret; i++)
		ret = iio_block_enqueue(ring->blocks[i], 0, false);

	return ret;
}

static int take_block(struct buffer *buffer, struct raw_batch *raw)
{
	struct ring *ring = buffer->running;
	struct iio_block *block = ring->blocks[ring->taken % BLOCKS];
	int ret = 0;

	/* The caller has finished with the last one. */
	if (ring->taken)
		ret = iio_block_enqueue(ring->blocks[(ring->taken - 1) % BLOCKS], 0, false);
	if (!ret)
		ret = iio_block_dequeue(block, false);
	/* Through iiod, a success is the count of bytes. */
	if (ret < 0)
		return ret;

	ring->taken++;
	raw->values = iio_block_first(block, buffer->channel);
	raw->stamps = buffer->clock ? iio_block_first(block, buffer->clock) : NULL;
	raw->end = iio_block_end(block);
	raw->step = ring->sample_size;

	return 0;
}

int libiio_refill(struct buffer *buffer, struct raw_batch *raw)
{
	int ret = buffer->running ? 0 : libiio_start(buffer);

	if (!ret)
		ret = take_block(buffer, raw);
	/* Through iiod, a failed block cannot be queued again, so the next try starts anew. */
	if (ret)
		libiio_stop(buffer);

	return ret;
}

void libiio_stop(struct buffer *buffer)
{
	struct ring *ring = buffer->running;

	if (ring && ring->stream) {
		/* Disabling it first would leave libiio's thread waiting for its time limit. */
		iio_buffer_stream_cancel(ring->stream);
		for (int i = 0; i < ring->count; i++)
			iio_block_destroy(ring->blocks[i]);
		iio_buffer_close(ring->stream);
	}
	free(ring);
	buffer->running = NULL;
}

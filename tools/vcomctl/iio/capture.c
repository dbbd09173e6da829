// SPDX-License-Identifier: GPL-2.0-only
/* One channel's samples, through its device's buffer */

#include <errno.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>

#include "iio/capture.h"
#include "iio/libiio.h"

#define RATE	"sampling_frequency"

struct capture {
	struct buffer buffer;
	struct sample samples[];
};

bool capture_has_trigger(const struct context_device *device, double *rate)
{
	const struct iio_device *trigger = libiio_trigger(device->handle);
	char text[32] = "";

	if (trigger && libiio_read(trigger, NULL, RATE, text, sizeof(text) - 1) > 0)
		*rate = atof(text);

	return trigger;
}

int capture_start(struct capture **capture, const struct context_device *device,
		  const struct channel *channel, const struct channel *clock, size_t batch)
{
	struct capture *new = malloc(sizeof(*new) + batch * sizeof(*new->samples));
	int ret;

	if (!new)
		return -ENOMEM;

	new->buffer = (struct buffer) {
		.device = device->handle,
		.channel = channel->handle,
		.clock = clock ? clock->handle : NULL,
		.batch = batch,
	};
	ret = libiio_start(&new->buffer);
	if (ret)
		capture_stop(new);
	else
		*capture = new;

	return ret;
}

static double convert_value(const struct iio_channel *channel, const void *stored)
{
	const struct iio_data_format *format = iio_channel_get_data_format(channel);
	union {
		uint8_t u8;
		uint16_t u16;
		uint32_t u32;
	} parts[format->repeat + 1];
	double value, modulus = ldexp(1, format->length);

	iio_channel_convert(channel, parts, stored);
	value = format->length == 8 ? parts->u8 : format->length == 16 ? parts->u16 : parts->u32;

	return format->is_signed && value >= modulus / 2 ? value - modulus : value;
}

static double convert_stamp(const struct iio_channel *clock, const void *stored)
{
	int64_t ns = 0;

	iio_channel_convert(clock, &ns, stored);

	return ns / 1e9;
}

int capture_read(struct capture *capture, struct light *batch)
{
	struct buffer *buffer = &capture->buffer;
	struct raw_batch raw;
	size_t count = 0;
	int ret = libiio_refill(buffer, &raw);

	if (ret)
		return ret;

	for (size_t at = 0; raw.values + at < raw.end && count < buffer->batch; at += raw.step) {
		struct sample *sample = &capture->samples[count++];

		sample->time = buffer->clock ? convert_stamp(buffer->clock, raw.stamps + at) : NAN;
		sample->value = convert_value(buffer->channel, raw.values + at);
	}
	*batch = (struct light) { .samples = capture->samples, .count = count };

	return count ? 0 : -ENODATA;
}

void capture_stop(struct capture *capture)
{
	libiio_stop(&capture->buffer);
	free(capture);
}

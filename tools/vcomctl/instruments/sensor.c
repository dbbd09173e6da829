// SPDX-License-Identifier: GPL-2.0-only
/* Flicker readings from a buffered IIO light sensor or ADC */

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/report.h"
#include "instruments/sensor.h"
#include "search/flicker.h"
#include "text/number.h"

#define MAX_SAMPLE_RATE	2e6

static bool carries_light(const struct iio_channel *channel)
{
	enum iio_chan_type type = iio_channel_get_type(channel);

	return iio_channel_is_scan_element(channel) && !iio_channel_is_output(channel) &&
	       (type == IIO_LIGHT || type == IIO_INTENSITY || type == IIO_VOLTAGE ||
		type == IIO_CURRENT);
}

static bool is_sensor(const struct iio_device *device)
{
	for (unsigned int i = 0; i < iio_device_get_channels_count(device); i++)
		if (carries_light(iio_device_get_channel(device, i)))
			return true;

	return false;
}

static int pick_channel(struct sensor *sensor, const char *id)
{
	char list[200] = "";
	int matches = 0;

	for (unsigned int i = 0; i < iio_device_get_channels_count(sensor->device); i++) {
		struct iio_channel *channel = iio_device_get_channel(sensor->device, i);
		size_t len = strlen(list);

		if (!carries_light(channel))
			continue;

		snprintf(list + len, sizeof(list) - len, " %s", iio_channel_get_id(channel));
		if (!id || !strcasecmp(id, iio_channel_get_id(channel))) {
			sensor->channel = channel;
			matches++;
		}
	}
	if (matches != 1)
		return fail("usage", "Give --channel one of the channels of %s:%s.",
			    sensor->title, list);

	switch (iio_channel_get_data_format(sensor->channel)->length) {
	case 8:
	case 16:
	case 32:
		return 0;
	default:
		return fail("sensor", "The samples of %s are not 8, 16 or 32 bits wide.",
			    sensor->title);
	}
}

/* Drivers keep the rate on the channel, on the device or on its trigger. */
static double find_sample_rate(const struct sensor *sensor)
{
	const struct iio_device *trigger = NULL;
	const char *name = "sampling_frequency";
	double rate;

	if (!iio_device_get_trigger(sensor->device, &trigger) && trigger &&
	    iio_device_find_attr(trigger, name) &&
	    !iio_device_attr_read_double(trigger, name, &rate))
		return rate;
	if (iio_channel_find_attr(sensor->channel, name) &&
	    !iio_channel_attr_read_double(sensor->channel, name, &rate))
		return rate;
	if (iio_device_find_attr(sensor->device, name) &&
	    !iio_device_attr_read_double(sensor->device, name, &rate))
		return rate;

	return 0;
}

static int plan_sampling(struct sensor *sensor)
{
	int hum;

	if (!sensor->sample_rate)
		sensor->sample_rate = find_sample_rate(sensor);
	if (!sensor->sample_rate)
		return fail("usage", "%s does not tell its sampling frequency: give --sample-rate.",
			    sensor->title);
	if (sensor->sample_rate < 4 * sensor->frequency || sensor->sample_rate > MAX_SAMPLE_RATE)
		return fail("sensor",
			    "%s samples at %g Hz. Set its sampling_frequency between %g Hz and 2 MHz.",
			    sensor->title, sensor->sample_rate, 4 * sensor->frequency);

	hum = flicker_hum_clash(sensor->frequency, sensor->sample_rate);
	if (hum)
		note("At these rates, hum at %d Hz looks like flicker: shield the sensor.\n", hum);

	sensor->count = flicker_window(sensor->frequency, sensor->sample_rate);
	sensor->samples = calloc(sensor->count, sizeof(*sensor->samples));

	return sensor->samples ? 0 : fail("system", "Out of memory.");
}

int sensor_open(struct sensor *sensor, const struct options *options, double timeout_s)
{
	double frame_rate = 60;

	if (option_number(options, OPT_FRAME_RATE, UNIT_HERTZ, 10, 1000, &frame_rate) ||
	    option_number(options, OPT_SAMPLE_RATE, UNIT_HERTZ, 1, MAX_SAMPLE_RATE,
			  &sensor->sample_rate))
		return -1;
	sensor->frequency = frame_rate / 2;

	/* A context of its own, because the time limit is the context's. */
	sensor->context = context_open(options->values[OPT_URI], timeout_s);
	if (!sensor->context)
		return -1;

	sensor->device = context_pick(sensor->context, is_sensor, options->values[OPT_SENSOR],
				      "buffered light sensor or ADC", "Use --meter or --manual.");
	if (!sensor->device)
		return -1;

	sensor->title = context_title(sensor->device);
	if (pick_channel(sensor, options->values[OPT_CHANNEL]))
		return -1;
	iio_channel_enable(sensor->channel);

	return plan_sampling(sensor);
}

static double convert(const struct iio_channel *channel, const void *stored)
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

/* On a mainline kernel libiio warns of every buffer that "high-speed mode" is off. */
static struct iio_buffer *create_buffer_quietly(const struct sensor *sensor, int *error)
{
	int saved = dup(STDERR_FILENO), null = open("/dev/null", O_WRONLY);
	struct iio_buffer *buffer;

	if (saved >= 0)
		dup2(null, STDERR_FILENO);
	buffer = iio_device_create_buffer(sensor->device, sensor->count, false);
	*error = errno;
	dup2(saved, STDERR_FILENO);
	close(saved);
	close(null);

	return buffer;
}

/* A new buffer each time, so that no sample is from before the last move. */
static int capture(struct sensor *sensor)
{
	int error;
	struct iio_buffer *buffer = create_buffer_quietly(sensor, &error);
	size_t have = 0;
	ssize_t ret = 0;

	if (!buffer)
		return error;

	while (have < sensor->count && (ret = iio_buffer_refill(buffer)) > 0)
		for (char *at = iio_buffer_first(buffer, sensor->channel);
		     at < (char *)iio_buffer_end(buffer) && have < sensor->count;
		     at += iio_buffer_step(buffer))
			sensor->samples[have++] = convert(sensor->channel, at);
	iio_buffer_destroy(buffer);

	return have == sensor->count ? 0 : ret < 0 ? -ret : ENODATA;
}

int sensor_read(struct sensor *sensor, double *value, double *error)
{
	const struct iio_data_format *format = iio_channel_get_data_format(sensor->channel);
	double levels = ldexp(1, format->bits), low = format->is_signed ? -levels / 2 : 0;
	struct flicker flicker;
	int problem = capture(sensor);

	if (problem)
		return fail("sensor",
			    "%s gave no samples: %s. Check its trigger and your permissions, and that nothing else is reading it.",
			    sensor->title, strerror(problem));
	if (flicker_clipped(sensor->samples, sensor->count, low, low + levels - 1))
		return fail("saturated",
			    "%s is saturated. Dim the backlight, or lower the sensor's gain.",
			    sensor->title);

	flicker = flicker_measure(sensor->samples, sensor->count, sensor->frequency,
				  sensor->sample_rate);
	*value = flicker.amplitude;
	/* Never less than the samples' rounding leaves */
	*error = fmax(flicker.error, 0.5 / sqrt(sensor->count));

	return 0;
}

void sensor_close(struct sensor *sensor)
{
	free(sensor->samples);
	if (sensor->context)
		iio_context_destroy(sensor->context);
}

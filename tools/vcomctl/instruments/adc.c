// SPDX-License-Identifier: GPL-2.0-only
/* An IIO light sensor or ADC: finding it, setting it up to sample, and putting it back */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "instruments/adc.h"

#define RATE		"sampling_frequency"
/* Every wait for the device ends this soon, so that Ctrl-C is seen. */
#define PATIENCE_S	0.6

static bool is_scanned(const struct iio_channel *channel)
{
	unsigned int width = iio_channel_get_data_format(channel)->length;

	return iio_channel_is_scan_element(channel) && (width == 8 || width == 16 || width == 32);
}

static bool carries_light(const struct iio_channel *channel)
{
	enum iio_chan_type type = iio_channel_get_type(channel);

	return !iio_channel_is_output(channel) &&
	       (is_scanned(channel) || iio_channel_find_attr(channel, "raw")) &&
	       (type == IIO_LIGHT || type == IIO_INTENSITY || type == IIO_VOLTAGE ||
		type == IIO_CURRENT);
}

static bool has_light(const struct iio_device *device, bool buffered)
{
	const char *id = iio_device_get_id(device);

	/* libiio also lists a board's health monitors, whose inputs look like an ADC's. */
	if (!strncmp(id, "hwmon", strlen("hwmon")))
		return false;

	for (unsigned int i = 0; i < iio_device_get_channels_count(device); i++) {
		const struct iio_channel *channel = iio_device_get_channel(device, i);

		if (carries_light(channel) && (!buffered || is_scanned(channel)))
			return true;
	}

	return false;
}

static bool is_sensor(const struct iio_device *device)
{
	return has_light(device, false);
}

static bool is_buffered_sensor(const struct iio_device *device)
{
	return has_light(device, true);
}

/* Unnamed, one with a buffer goes before the slow ADC that most boards have in their PMIC. */
static struct iio_device *pick_device(struct iio_context *context, const char *name)
{
	static const char advice[] = "Load its driver, or use --meter, --analyzer or --manual.";

	for (unsigned int i = 0; !name && i < iio_context_get_devices_count(context); i++)
		if (is_buffered_sensor(iio_context_get_device(context, i)))
			return context_pick(context, is_buffered_sensor, NULL,
					    "buffered light sensor or ADC", advice);

	return context_pick(context, is_sensor, name, "light sensor or ADC", advice);
}

static int list_channels(struct adc *adc, const char *id)
{
	char list[400] = "";

	/* A differential channel is a candidate only where there is no other. */
	for (int differential = 0; differential <= 1 && !adc->choices; differential++) {
		for (unsigned int i = 0; i < iio_device_get_channels_count(adc->device); i++) {
			struct iio_channel *channel = iio_device_get_channel(adc->device, i);
			const char *name = iio_channel_get_id(channel);
			size_t len = strlen(list);

			if (!carries_light(channel) || !!strchr(name, '-') != differential)
				continue;

			snprintf(list + len, sizeof(list) - len, " %s", name);
			if ((!id || !strcasecmp(id, name)) && adc->choices < ADC_CHANNELS)
				adc->candidates[adc->choices++] = channel;
		}
	}

	for (int i = 0; adc->choices > 1 && i < adc->choices; i++)
		if (!iio_channel_find_attr(adc->candidates[i], "raw"))
			adc->choices = 0;

	return adc->choices ? 0 : fail(FAIL_USAGE, "Give --channel one of the channels of %s:%s.",
				       adc->title, list);
}

int adc_check_free(const struct adc *adc)
{
	if (!sysfs_busy(&adc->sysfs))
		return 0;

	return fail(FAIL_SENSOR,
		    "Another program is capturing from %s. Stop it; if there is none, write 0 to %s/buffer/enable.",
		    adc->title, adc->sysfs.device);
}

int adc_open(struct adc *adc, const char *uri, const char *name, const char *channel)
{
	/* A context of its own, because the time limit is the context's. */
	adc->context = context_open(uri, PATIENCE_S);
	if (!adc->context)
		return -1;

	adc->device = pick_device(adc->context, name);
	if (!adc->device)
		return -1;

	adc->title = context_title(adc->device);
	adc->high = NAN;
	if (context_is_local(adc->context))
		sysfs_open(&adc->sysfs, iio_device_get_id(adc->device));
	if (list_channels(adc, channel))
		return -1;

	return adc_check_free(adc);
}

/* Drivers keep the converter's rate on the channel or on the device. */
static bool get_text(const struct adc *adc, const char *name, char *text, size_t size)
{
	if (iio_channel_find_attr(adc->channel, name))
		return iio_channel_attr_read(adc->channel, name, text, size) > 0;

	return iio_device_find_attr(adc->device, name) &&
	       iio_device_attr_read(adc->device, name, text, size) > 0;
}

static bool put_rate(const struct adc *adc, const char *text)
{
	return (iio_channel_find_attr(adc->channel, RATE) ?
		iio_channel_attr_write(adc->channel, RATE, text) :
		iio_device_attr_write(adc->device, RATE, text)) > 0;
}

/* Return: the converter's own rate, raised to the least on offer that will do; or 0. */
static double speed_up(struct adc *adc, double wanted)
{
	char before[sizeof(adc->rate_before)], list[256], choice[32] = "", *rest = list, *word;
	double best;

	if (!get_text(adc, RATE, before, sizeof(before)))
		return 0;

	best = atof(before);
	if (best >= wanted || !get_text(adc, RATE "_available", list, sizeof(list)))
		return best;

	while ((word = strsep(&rest, " "))) {
		double rate = atof(word);

		if (best < wanted ? rate > best : rate >= wanted && rate < best) {
			best = rate;
			snprintf(choice, sizeof(choice), "%s", word);
		}
	}
	if (!*choice || !put_rate(adc, choice))
		return atof(before);

	memcpy(adc->rate_before, before, sizeof(before));

	return best;
}

/* Return: whether it has a trigger. One that the user set keeps its rate. */
static bool find_trigger(struct adc *adc, double wanted)
{
	const struct iio_device *trigger = NULL;
	double rate;

	if (sysfs_lacks_trigger(&adc->sysfs)) {
		adc->rate = wanted;
		adc->buffered = sysfs_add_trigger(&adc->sysfs, wanted);
		return adc->buffered;
	}

	if (iio_device_get_trigger(adc->device, &trigger) || !trigger)
		return false;
	if (iio_device_find_attr(trigger, RATE) &&
	    !iio_device_attr_read_double(trigger, RATE, &rate))
		adc->rate = rate;

	return true;
}

void adc_prepare(struct adc *adc, struct iio_channel *channel, double rate)
{
	const struct iio_data_format *format = iio_channel_get_data_format(channel);
	double levels = ldexp(1, format->bits);

	adc->channel = channel;
	adc->own_rate = speed_up(adc, rate);
	adc->rate = adc->own_rate;
	if (adc->rate)
		rate = fmin(rate, adc->rate);

	adc->buffered = is_scanned(channel);
	if (!adc->buffered) {
		adc->rate = rate;
		return;
	}

	adc->low = format->is_signed ? -levels / 2 : 0;
	adc->high = adc->low + levels - 1;
	if (*adc->sysfs.device)
		sysfs_save(&adc->sysfs);

	/* Without a trigger, a timestamp may belong to a whole batch. */
	if (find_trigger(adc, rate))
		adc->clock = iio_device_find_channel(adc->device, "timestamp", false);
	if (adc->clock)
		iio_channel_enable(adc->clock);
	iio_channel_enable(channel);
}

double adc_zero(const struct adc *adc)
{
	char text[32];

	return get_text(adc, "offset", text, sizeof(text)) ? -atof(text) : 0;
}

void adc_close(struct adc *adc)
{
	sysfs_restore(&adc->sysfs);
	if (*adc->rate_before)
		put_rate(adc, adc->rate_before);
	if (adc->context)
		iio_context_destroy(adc->context);
}

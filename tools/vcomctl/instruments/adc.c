// SPDX-License-Identifier: GPL-2.0-only
/* An IIO light sensor or ADC: finding it, setting it up to sample, and putting it back */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "iio/capture.h"
#include "instruments/adc.h"

#define RATE		"sampling_frequency"
/* Every wait for the device ends this soon, so that Ctrl-C is seen. */
#define PATIENCE_S	0.6

static bool carries_light(const struct context_device *device, const struct channel *channel)
{
	return channel->may_be_light && !channel->is_output &&
	       (channel->is_buffered || attribute_exists(device, channel, "raw"));
}

static bool has_light(const struct context_device *device, bool buffered)
{
	for (int i = 0; i < device->channel_count; i++) {
		const struct channel *channel = &device->channels[i];

		if (carries_light(device, channel) && (!buffered || channel->is_buffered))
			return true;
	}

	return false;
}

static bool is_sensor(const struct context_device *device)
{
	return has_light(device, false);
}

static bool is_buffered_sensor(const struct context_device *device)
{
	return has_light(device, true);
}

/* Unnamed, one with a buffer goes before the slow ADC that most boards have in their PMIC. */
static const struct context_device *pick_device(const struct context *context, const char *name)
{
	static const char advice[] = "Load its driver, or use --meter, --analyzer or --manual.";

	for (int i = 0; !name && i < context->device_count; i++)
		if (is_buffered_sensor(&context->devices[i]))
			return context_pick(context, is_buffered_sensor, NULL,
					    "buffered light sensor or ADC", advice);

	return context_pick(context, is_sensor, name, "light sensor or ADC", advice);
}

static int list_channels(struct adc *adc, const char *id)
{
	char list[400] = "";

	/* A differential channel is a candidate only where there is no other. */
	for (int differential = 0; differential <= 1 && !adc->choices; differential++) {
		for (int i = 0; i < adc->device->channel_count; i++) {
			const struct channel *channel = &adc->device->channels[i];
			const char *name = channel->id;
			size_t len = strlen(list);

			if (!carries_light(adc->device, channel) ||
			    !!strchr(name, '-') != differential)
				continue;

			snprintf(list + len, sizeof(list) - len, " %s", name);
			if ((!id || !strcasecmp(id, name)) && adc->choices < ADC_CHANNELS)
				adc->candidates[adc->choices++] = channel;
		}
	}

	for (int i = 0; adc->choices > 1 && i < adc->choices; i++)
		if (!attribute_exists(adc->device, adc->candidates[i], "raw"))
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
	if (adc->context->is_local)
		sysfs_open(&adc->sysfs, adc->device->id);
	if (list_channels(adc, channel))
		return -1;

	return adc_check_free(adc);
}

/* Drivers keep the converter's rate on the channel or on the device. */
static const struct channel *owner_of(const struct adc *adc, const char *name)
{
	return attribute_exists(adc->device, adc->channel, name) ? adc->channel : NULL;
}

static bool get_text(const struct adc *adc, const char *name, char *text, size_t size)
{
	const struct channel *owner = owner_of(adc, name);

	return attribute_exists(adc->device, owner, name) &&
	       !attribute_read(adc->device, owner, name, text, size);
}

static bool put_rate(const struct adc *adc, const char *text)
{
	return !attribute_write(adc->device, owner_of(adc, RATE), RATE, text);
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
	if (sysfs_lacks_trigger(&adc->sysfs)) {
		adc->rate = wanted;
		adc->buffered = sysfs_add_trigger(&adc->sysfs, wanted);
		return adc->buffered;
	}

	return capture_has_trigger(adc->device, &adc->rate);
}

void adc_prepare(struct adc *adc, const struct channel *channel, double rate)
{
	adc->channel = channel;
	adc->own_rate = speed_up(adc, rate);
	adc->rate = adc->own_rate;
	if (adc->rate)
		rate = fmin(rate, adc->rate);

	adc->buffered = channel->is_buffered;
	if (!adc->buffered) {
		adc->rate = rate;
		return;
	}

	adc->low = channel->low;
	adc->high = channel->high;
	if (*adc->sysfs.device)
		sysfs_save(&adc->sysfs);

	/* Without a trigger, a timestamp may belong to a whole batch. */
	if (find_trigger(adc, rate))
		adc->clock = context_channel(adc->device, "timestamp", false);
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
		context_close(adc->context);
}

// SPDX-License-Identifier: GPL-2.0-only
/* Finding the IIO device that the user means, or saying why that fails */

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "chips/context.h"

static bool has_local_devices(void)
{
	glob_t found;

	if (glob("/sys/bus/iio/devices/*", 0, NULL, &found))
		return false;

	globfree(&found);

	return true;
}

struct context *context_open(const char *uri, double timeout_s)
{
	char reason[96];
	struct context *context = context_connect(uri, timeout_s, reason, sizeof(reason));

	if (context)
		return context;

	if (uri && !strchr(uri, ':'))
		fail(FAIL_USAGE, "--uri '%s' has no prefix: try ip:%s.", uri, uri);
	else if (uri || getenv("IIOD_REMOTE"))
		fail(FAIL_CONNECTION, "Cannot reach %s: %s. Is iiod running on the board?",
		     uri ? uri : "IIOD_REMOTE", reason);
	else if (has_local_devices())
		fail(FAIL_NO_DEVICE,
		     "libiio cannot read this machine's IIO devices: %s. One device that it cannot parse hides them all. To find it, unbind their drivers one by one.",
		     reason);
	else
		fail(FAIL_NO_DEVICE,
		     "This machine has no IIO devices. Load the driver, or give --uri for a board that runs iiod.");

	return NULL;
}

const char *context_title(const struct context_device *device)
{
	if (device->label)
		return device->label;

	return device->name ? device->name : device->id;
}

static bool same_name(const char *given, const char *name)
{
	return given && !strcasecmp(given, name);
}

static bool is_called(const struct context_device *device, const char *name)
{
	return same_name(device->label, name) || same_name(device->name, name) ||
	       same_name(device->id, name);
}

static bool has_label(const struct context_device *device, const char *name)
{
	return name && device->label && !strcmp(device->label, name);
}

const struct context_device *context_pick(const struct context *context, device_filter filter,
					  const char *name, const char *what, const char *advice)
{
	const struct context_device *found = NULL, *labelled = NULL;
	int matches = 0, labels = 0;
	char list[400] = "";

	for (int i = 0; i < context->device_count; i++) {
		const struct context_device *device = &context->devices[i];
		size_t len = strlen(list);

		if (!filter(device))
			continue;

		snprintf(list + len, sizeof(list) - len, "%s%s (%s)", len ? ", " : "",
			 context_title(device), device->id);
		if (has_label(device, name)) {
			labelled = device;
			labels++;
		}
		if (!name || is_called(device, name)) {
			found = device;
			matches++;
		}
	}

	/* A label that is also a chip's name means the device that bears it. */
	if (labels == 1)
		return labelled;
	if (matches == 1)
		return found;

	if (!*list)
		fail(FAIL_NO_DEVICE, "There is no %s. %s", what, advice);
	else if (!matches)
		fail(FAIL_NO_DEVICE, "No %s is called '%s'. There are: %s.", what, name, list);
	else
		fail(FAIL_USAGE, "More than one %s fits; name one of: %s.", what, list);

	if (!matches && !context->is_local)
		fail(FAIL_NO_DEVICE,
		     "If its driver was loaded after iiod started, restart iiod on the board.");

	return NULL;
}

const struct channel *context_channel(const struct context_device *device, const char *id,
				      bool is_output)
{
	for (int i = 0; i < device->channel_count; i++) {
		const struct channel *channel = &device->channels[i];

		if (channel->is_output == is_output && !strcmp(channel->id, id))
			return channel;
	}

	return NULL;
}

// SPDX-License-Identifier: GPL-2.0-only
/* Finding the IIO device that the user means, or saying why that fails */

#include <errno.h>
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

	if (errno == ENODATA)
		fail(FAIL_NO_DEVICE,
		     "libiio 1.x finds no device while one has no scale, as a chip whose supply is off has none. Write 0 to that chip's powerdown attribute in sysfs, or build vcomctl against libiio 0.x.");
	else if (uri && !strchr(uri, ':'))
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

/* A label or an address that is also a chip's name means the device that bears it. */
enum match { NO_MATCH, BY_NAME, BY_ADDRESS, BY_LABEL };

static enum match match_of(const struct context_device *device, const char *name)
{
	if (!name)
		return BY_NAME;
	if (device->label && !strcmp(device->label, name))
		return BY_LABEL;
	if (same_name(device->address, name))
		return BY_ADDRESS;
	if (same_name(device->label, name) || same_name(device->name, name) ||
	    same_name(device->id, name))
		return BY_NAME;

	return NO_MATCH;
}

static void add_to_list(char *list, size_t size, const struct context_device *device)
{
	size_t len = strlen(list);

	snprintf(list + len, size - len, "%s%s (%s%s%s)", len ? ", " : "", context_title(device),
		 device->id, device->address ? ", " : "", device->address ?: "");
}

const struct context_device *context_pick(const struct context *context, device_filter filter,
					  const char *name, const char *what, const char *advice)
{
	const struct context_device *found = NULL;
	enum match best = BY_NAME;
	char list[400] = "";
	int matches = 0;

	for (int i = 0; i < context->device_count; i++) {
		const struct context_device *device = &context->devices[i];
		enum match match = match_of(device, name);

		if (!filter(device))
			continue;

		add_to_list(list, sizeof(list), device);
		if (match < best)
			continue;

		matches = match > best ? 1 : matches + 1;
		best = match;
		found = device;
	}

	if (matches == 1)
		return found;

	if (!*list)
		fail(FAIL_NO_DEVICE, "There is no %s. %s", what, advice);
	else if (!matches)
		fail(FAIL_NO_DEVICE, "No %s is called '%s'. There are: %s.", what, name, list);
	else
		fail(FAIL_USAGE, "More than one %s fits; name one of: %s.", what, list);

	if (*list && !context->is_local)
		fail_also("iiod does not tell bus addresses: use a label or an id.");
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

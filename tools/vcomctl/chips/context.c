// SPDX-License-Identifier: GPL-2.0-only
/* Reaching IIO devices, here or through iiod */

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

struct iio_context *context_open(const char *uri, double timeout_s)
{
	struct iio_context *context = uri ? iio_create_context_from_uri(uri) :
					    iio_create_default_context();
	char reason[96];

	if (context) {
		iio_context_set_timeout(context, timeout_s * 1000);
		return context;
	}

	iio_strerror(errno, reason, sizeof(reason));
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

bool context_is_local(const struct iio_context *context)
{
	return !strcmp(iio_context_get_name(context), "local");
}

#ifdef HAVE_IIO_LABELS
const char *context_label(const struct iio_device *device)
{
	return iio_device_get_label(device);
}
#else
/* Before 0.22, libiio takes the label for an attribute. It is kept until the program ends. */
const char *context_label(const struct iio_device *device)
{
	char label[256];

	if (!iio_device_get_data(device) &&
	    iio_device_attr_read(device, "label", label, sizeof(label)) > 0)
		iio_device_set_data((struct iio_device *)device, strdup(label));

	return iio_device_get_data(device);
}
#endif

const char *context_title(const struct iio_device *device)
{
	const char *label = context_label(device), *name = iio_device_get_name(device);

	return label ? label : name ? name : iio_device_get_id(device);
}

static bool same_name(const char *given, const char *name)
{
	return given && !strcasecmp(given, name);
}

static bool is_called(const struct iio_device *device, const char *name)
{
	return same_name(context_label(device), name) ||
	       same_name(iio_device_get_name(device), name) ||
	       same_name(iio_device_get_id(device), name);
}

static bool has_label(const struct iio_device *device, const char *name)
{
	return name && context_label(device) && !strcmp(context_label(device), name);
}

struct iio_device *context_pick(struct iio_context *context, device_filter filter,
				const char *name, const char *what, const char *advice)
{
	struct iio_device *found = NULL, *labelled = NULL;
	int matches = 0, labels = 0;
	char list[400] = "";

	for (unsigned int i = 0; i < iio_context_get_devices_count(context); i++) {
		struct iio_device *device = iio_context_get_device(context, i);
		size_t len = strlen(list);

		if (!filter(device))
			continue;

		snprintf(list + len, sizeof(list) - len, "%s%s (%s)", len ? ", " : "",
			 context_title(device), iio_device_get_id(device));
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

	if (!matches && !context_is_local(context))
		fail(FAIL_NO_DEVICE,
		     "If its driver was loaded after iiod started, restart iiod on the board.");

	return NULL;
}

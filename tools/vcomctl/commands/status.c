// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl status */

#include "base/report.h"
#include "chips/describe.h"
#include "commands/commands.h"

static void list_device(const struct device *device)
{
	json_open(NULL, '{');
	describe_status(device);
	json_close();
}

static int list_all(const struct options *options)
{
	struct context *context = device_context(options);
	struct device device;
	int listed = 0;

	if (!context)
		return -1;

	for (int i = 0; i < context->device_count; i++) {
		const struct context_device *iio = &context->devices[i];

		if (!device_is_ours(iio))
			continue;

		if (listed++)
			say("\n");
		device_init(&device, context, iio);
		list_device(&device);
	}
	context_close(context);

	return listed;
}

int command_status(const struct options *options)
{
	struct device device;

	json_open("devices", '[');
	if (!options->count && !options->values[OPT_DEVICE] && list_all(options))
		return failure() ? -1 : 0;

	/* With nothing to list, this says why. */
	if (device_open(&device, options, options->count ? options->words[0] : NULL))
		return -1;

	list_device(&device);
	device_close(&device);

	return failure() ? -1 : 0;
}

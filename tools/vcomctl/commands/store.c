// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl store */

#include "base/report.h"
#include "chips/describe.h"
#include "commands/commands.h"

int command_store(const struct options *options)
{
	struct device device;
	int ret;

	if (device_open(&device, options, options->count ? options->words[0] : NULL))
		return -1;

	ret = device_require_store(&device);
	if (!ret)
		ret = device_store(&device);
	json_bool("stored", !ret);
	if (!ret) {
		say("Stored: ");
		ret = describe_output(&device, ALL_LEVELS);
	}
	device_close(&device);

	return ret;
}

// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl get */

#include "chips/describe.h"
#include "commands/commands.h"

int command_get(const struct options *options)
{
	struct device device;
	int level, ret;

	if (level_open(options, options->count, &device, &level))
		return -1;

	ret = describe_output(&device, level);
	device_close(&device);

	return ret;
}

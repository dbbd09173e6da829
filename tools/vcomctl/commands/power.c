// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl power */

#include <strings.h>

#include "base/report.h"
#include "chips/describe.h"
#include "commands/commands.h"

static int power_off(const struct device *device)
{
	bool refused;

	if (device_power_down(device, &refused))
		return -1;
	if (refused)
		return fail(FAIL_BUSY,
			    "%s: A panel driver keeps it enabled. Turn the screen off first.",
			    device->title);

	return 0;
}

int command_power(const struct options *options)
{
	const char *state = options->count ? options->words[options->count - 1] : "";
	bool on = !strcasecmp(state, "on");
	struct device device;
	int ret;

	if (!on && strcasecmp(state, "off"))
		return fail(FAIL_USAGE, "power needs on or off as its last word.");
	if (device_open(&device, options, options->count == 2 ? options->words[0] : NULL))
		return -1;

	ret = on ? device_wake(&device) : power_off(&device);
	if (!ret)
		ret = describe_output(&device, ALL_LEVELS);
	device_close(&device);

	return ret;
}

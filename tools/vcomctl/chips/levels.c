// SPDX-License-Identifier: GPL-2.0-only
/* The ADD8502's levels, by name */

#include <strings.h>

#include "base/report.h"
#include "chips/levels.h"

const char * const level_names[ADD8502_CHANNELS] = {
	"dac_a", "dac_b", "vp0", "vp1", "vp2", "vp3", "vp4", "vn0", "vn1", "vn2", "vn3", "vn4",
	"v0", "v1", "v2", "v3", "v4", "com",
};

static int level_by_name(const char *name)
{
	for (int i = 0; i < ADD8502_CHANNELS; i++)
		if (!strcasecmp(name, level_names[i]))
			return i;

	return ALL_LEVELS;
}

int level_open(const struct options *options, int count, struct device *device, int *level)
{
	const char *last = count ? options->words[count - 1] : "";

	*level = level_by_name(last);
	if (*level == ALL_LEVELS && count == 2)
		return fail(FAIL_USAGE,
			    "'%s' is not one of the ADD8502's levels, such as dac_a or v0.",
			    last);

	count -= *level != ALL_LEVELS;
	if (device_open(device, options, count ? options->words[0] : NULL))
		return -1;
	if (*level == ALL_LEVELS || device->kind == ADD8502)
		return 0;

	fail(FAIL_USAGE, "%s has one output, and no '%s'.", device->title, last);
	device_close(device);

	return -1;
}

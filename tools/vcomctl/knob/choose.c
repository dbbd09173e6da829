// SPDX-License-Identifier: GPL-2.0-only
/* Opening the knob that the command line names */

#include "knob/choose.h"
#include "knob/kinds.h"

int knob_open(struct knob *knob, const struct options *options)
{
	static const struct knob_ops * const kinds[CHIP_KINDS] = {
		[ADD8502] = &add8502_knob, [LM8342] = &lm8342_knob, [ISL24202] = &isl24202_knob,
	};
	struct device device;

	if (options->values[OPT_KNOB])
		return command_knob_open(knob, options);
	if (options_refuse(options, OPTION_SPAN(OPT_KNOB_CODES, OPT_KNOB_STORE), "needs --knob"))
		return -1;
	if (device_open(&device, options, options->count ? options->words[0] : NULL))
		return -1;

	knob_init(knob, kinds[device.kind], &device);

	return 0;
}

void knob_close(struct knob *knob)
{
	if (knob->device.context)
		device_close(&knob->device);
}

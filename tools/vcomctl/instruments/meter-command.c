// SPDX-License-Identifier: GPL-2.0-only
/* Running a meter's command, and reading the number that it prints */

#include <string.h>

#include "base/report.h"
#include "base/shell.h"
#include "instruments/meter-command.h"

static const char *advice_on(const struct readout *readout)
{
	if (readout->mode.mode == MODE_NOT_LIVE)
		return "";
	if (strstr(readout->problem, "not understood"))
		return " If that is harmless, have the command leave it out.";
	if (strstr(readout->problem, "its comma"))
		return " For decimals, give --decimal-comma.";

	return " Its command must print one number, and its unit if it has one.";
}

int meter_command_read(struct meter_command *meter, struct readout *readout)
{
	const struct shell_command command = {
		.text = meter->command,
		.failure = FAIL_METER,
		.title = "The meter's command",
		.result = "reading",
		.timeout_s = meter->timeout_s,
	};
	struct shell_output out = { 0 };
	int shown;

	if (shell_run(&command, &out))
		return -1;
	if (strlen(out.text) != out.len || out.len == sizeof(out.text) - 1)
		return fail(FAIL_METER,
			    "The meter printed UTF-16, binary data or too much; it must print one number as ASCII or UTF-8.");

	shown = strnlen(out.text, sizeof(meter->printed) - 1);
	while (shown && strchr("\r\n", out.text[shown - 1]))
		shown--;
	memcpy(meter->printed, out.text, shown);
	meter->printed[shown] = '\0';

	if (readout_parse(out.text, meter->decimal_comma ? DECIMAL_COMMA : 0, readout))
		return 0;

	return fail(FAIL_METER, "The meter's reading '%s' %s.%s", meter->printed, readout->problem,
		    advice_on(readout));
}

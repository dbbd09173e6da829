// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl: set and calibrate an LCD's VCOM through libiio */

#include <locale.h>
#include <stdio.h>
#include <string.h>

#include "base/array.h"
#include "base/report.h"
#include "commands/commands.h"
#include "instruments/voltmeter.h"
#include "screen/scheme.h"

#define COMMON		OPTION_SPAN(OPT_HELP, OPT_JSON)
#define ON_DEVICE	OPTION_SPAN(OPT_URI, OPT_DEVICE)
#define ON_KNOB		OPTION_SPAN(OPT_URI, OPT_KNOB_STORE)
#define TO_MEASURE	OPTION_SPAN(OPT_LEVEL, OPT_TIMEOUT)
#define TO_CALIBRATE	(ON_KNOB | OPTION_SPAN(OPT_LEVEL, OPT_LOG))
#define TO_VERIFY	(ON_KNOB | TO_MEASURE | OPTION(OPT_MAX_FLICKER) | \
			 OPTION_SPAN(OPT_LOG, OPT_SERIAL))

static const char introduction[] =
	"Usage: vcomctl [--uri URI] [--json] COMMAND ...\n"
	"Set and calibrate the ADD8502, LM8342 and ISL24202. Defaults are in parentheses.\n\n"
	"  -u, --uri URI      a board that runs iiod, such as ip:192.0.2.7 (this one)\n"
	"  -d, --device NAME  DEVICE: a name, label, bus address or id; optional with one chip\n"
	"      --json         print one JSON object\n"
	"  -h, --help         this text; after a command, only that command's help\n"
	"      --version\n";

#define INSTRUMENT_HELP									\
	"  --sensor NAME       an IIO light sensor or ADC (the only one)\n"		\
	"    --channel ID      its channel (the one that flickers)\n"			\
	"    --sample-rate HZ  the rate to set, or to assume if it is unknown (1000)\n"	\
	"    --dark COUNTS     what it reads in the dark (0)\n"				\
	"  --analyzer M:PORT   a Konica Minolta ca210, ca310 or ca410\n"		\
	"  --meter COMMAND     a shell command that prints one reading\n"		\
	"    --db              its bare numbers are decibels\n"				\
	"    --decimal-comma   read 1,234 as 1.234\n"					\
	"  --show SCHEME|auto  put the pattern on the panel; see vcomctl pattern\n"	\
	"  --frame-rate HZ     of the panel; flicker is at half of it (detected)\n"		\
	"  --settle TIME       delay after a move (sensor: automatic; else 200ms)\n"	\
	"  --timeout TIME      give up on a reading (10s; a ca410, 40s)\n"

static const struct command {
	const char *name;
	int (*run)(const struct options *options);
	int max_words;
	uint64_t options;
	const char *help;
} commands[] = {
	{ "status", command_status, 1, ON_DEVICE,
	  "vcomctl status [DEVICE]\n"
	  "  Show every device, or one.\n"
	  "  Example: vcomctl --uri ip:192.0.2.7 status --json\n" },
	{ "get", command_get, 2, ON_DEVICE,
	  "vcomctl get [DEVICE] [LEVEL]\n"
	  "  Print VCOM, or the ADD8502's levels (dac_a, vp0, v4, com, ...).\n"
	  "  Example: vcomctl get add8502 v2\n" },
	{ "set", command_set, 3, ON_DEVICE,
	  "vcomctl set [DEVICE] [dac_a|dac_b] VALUE\n"
	  "  Move the output to a voltage or to a code. Nothing is stored.\n"
	  "  Examples: vcomctl set 7.5V\n"
	  "            vcomctl set lm8342 64\n"
	  "            vcomctl set add8502 dac_a 4800mV\n" },
	{ "store", command_store, 1, ON_DEVICE,
	  "vcomctl store [DEVICE]\n"
	  "  Program the present output into the EEPROM, or into an ADD8502's nvmem cell.\n"
	  "  Example: vcomctl store left-panel\n" },
	{ "power", command_power, 2, ON_DEVICE,
	  "vcomctl power [DEVICE] on|off\n"
	  "  Wake the chip, or power it down. vcomctl station leaves it powered down.\n"
	  "  Example: vcomctl power on\n" },
	{ "check", command_check, 1, ON_DEVICE | VOLTMETER_OPTIONS,
	  "vcomctl check [DEVICE] [--meter COMMAND]\n"
	  "  Compare a new board with a voltmeter, and name what is wrong. Nothing is stored.\n"
	  "  --meter COMMAND     a shell command that prints volts (you type each reading)\n"
	  "    --decimal-comma   read 1,234 as 1.234\n"
	  "    --settle TIME     delay after a move (500ms)\n"
	  "    --timeout TIME    give up on a reading (10s)\n"
	  "  Example: vcomctl check\n" },
	{ "design", command_design, 0, OPTION_SPAN(OPT_CHIP, OPT_RSET),
	  "vcomctl design --chip lm8342|isl24202 --avdd VOLTS --min VOLTS --max VOLTS --rset OHMS\n"
	  "  Choose R1 and R2, and print a device-tree node. It needs no device.\n"
	  "  Example: vcomctl design --chip isl24202 --avdd 15 --min 6.5 --max 8.5 --rset 7k5\n" },
	{ "pattern", command_pattern, 1, OPTION_SPAN(OPT_SIZE, OPT_CONNECTOR),
	  "vcomctl pattern SCHEME (--show | --size WxH [-o FILE]) [--level GREY]\n"
	  "  The flicker test image for a panel with that inversion scheme:\n"
	  "  " SCHEME_NAMES ".\n"
	  "  --show              on the panel, until a key is pressed\n"
	  "    --connector NAME  which screen, such as DSI-1 (the first panel)\n"
	  "  -o, --output FILE   .bmp or .ppm (flicker-SCHEME-WxH.bmp)\n"
	  "  --level GREY        of the lit subpixels, 1 to 255 (128)\n"
	  "  --bgr               the panel's stripes run blue, green, red\n"
	  "  Example: vcomctl pattern dot --size 1920x1080\n" },
	{ "measure", command_measure, 0, OPTION(OPT_URI) | TO_MEASURE | OPTION(OPT_WATCH),
	  "vcomctl measure [--sensor NAME | --analyzer MODEL:PORT | --meter COMMAND] ...\n"
	  "  Take one reading, and move nothing.\n"
	  "  --watch             repeat until Ctrl-C, to aim the sensor\n"
	  INSTRUMENT_HELP
	  "  Example: vcomctl measure --watch\n" },
	{ "calibrate", command_calibrate, 1, TO_CALIBRATE | OPTION(OPT_SERIAL),
	  "vcomctl calibrate [DEVICE] [--store] ...\n"
	  "  Find the VCOM of least flicker while the panel shows the test image.\n"
	  INSTRUMENT_HELP
	  "  --manual            by eye, with the arrow keys\n"
	  "  --max-flicker LIMIT reject a panel above this flicker, such as 5% or -40dB\n"
	  "  --store             program the result into the EEPROM, and verify it\n"
	  "  --log FILE          append a CSV row ...\n"
	  "    --serial TEXT     ... with this serial number\n"
	  "  --tolerance CODES   the allowed distance from the best code (1)\n"
	  "  --max-readings N    the most readings that a search may take (80)\n"
	  "  --knob COMMAND      replaces DEVICE; it sets VCOM to $VCOMCTL_CODE\n"
	  "    --knob-codes FIRST..LAST  its range\n"
	  "    --knob-start CODE         the present code, put back after a failure\n"
	  "    --knob-store COMMAND      what --store runs, once\n"
	  "  Examples: vcomctl calibrate --show auto --store\n"
	  "            vcomctl calibrate lm8342 --meter './read-flicker /dev/ttyUSB0' --db\n" },
	{ "verify", command_verify, 1, TO_VERIFY,
	  "vcomctl verify [DEVICE] --max-flicker LIMIT ...\n"
	  "  Judge a panel at its present VCOM. Nothing is stored, and the output is put back.\n"
	  "  It takes the options of calibrate for the instrument, screen, knob and log.\n"
	  "  Example: vcomctl verify --show dot --max-flicker 5%\n" },
	{ "station", command_station, 1, TO_CALIBRATE | OPTION_SPAN(OPT_SERIAL_PATTERN, OPT_VERIFY),
	  "vcomctl station [DEVICE] ...\n"
	  "  Calibrate a panel for each serial number on standard input, and power down\n"
	  "  between them. It takes the options of calibrate.\n"
	  "  --serial-pattern REGEX  what a scan must contain; a group picks the serial\n"
	  "  --verify            only judge each panel, as verify does\n"
	  "  Example: vcomctl station --show dot --max-flicker 5% --store --log line3.csv\n" },
};

static void help(const struct command *only)
{
	if (!only)
		fputs(introduction, stdout);
	for (const struct command *c = commands; c < commands + ARRAY_SIZE(commands); c++)
		if (!only || c == only)
			printf("%s%s", only ? "" : "\n", c->help);
	/* completion.bash reads this list. */
	if (only)
		options_list("  All options:", COMMON | only->options);
}

static const struct command *find_command(const char *name)
{
	for (const struct command *c = commands; c < commands + ARRAY_SIZE(commands); c++)
		if (!strcasecmp(name, c->name))
			return c;

	fail(FAIL_USAGE, "'%s' is not a command; see vcomctl --help.", name);

	return NULL;
}

static int run(const struct command *command, struct options *options)
{
	if (!command)
		return fail(FAIL_USAGE, "Give a command; see vcomctl --help.");

	options->words++;
	options->count--;
	if (options->count > command->max_words)
		return fail(FAIL_USAGE, "%s does not take '%s'; see vcomctl %s --help.",
			    command->name, options->words[command->max_words], command->name);
	if (options_refuse(options, ~(COMMON | command->options), "is for another command"))
		return -1;

	return command->run(options);
}

int main(int argc, char **argv)
{
	const struct command *command = NULL;
	struct options options;

	/* For JSON's sake alone. Numbers are read and printed in the C locale. */
	setlocale(LC_CTYPE, "C.UTF-8");

	if (!options_parse(&options, argc, argv) && options.count)
		command = find_command(options.words[0]);

	if (!failure() && options.values[OPT_HELP]) {
		help(command);
	} else if (!failure() && options.values[OPT_VERSION]) {
		puts("vcomctl " VERSION);
	} else {
		report_start(options.values[OPT_JSON]);
		if (!failure())
			run(command, &options);
	}

	return report_end();
}

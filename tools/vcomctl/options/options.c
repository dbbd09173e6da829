// SPDX-License-Identifier: GPL-2.0-only
/* The command line */

#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/report.h"
#include "numbers/number.h"
#include "options/options.h"

#define HELP_COLUMNS	80
#define USUAL_TIMEOUT_S	10

static const struct option table[OPTIONS + 1] = {
	[OPT_HELP] = { "help", no_argument, NULL, 'h' },
	[OPT_VERSION] = { "version", no_argument, NULL, 0 },
	[OPT_JSON] = { "json", no_argument, NULL, 0 },
	[OPT_URI] = { "uri", required_argument, NULL, 'u' },
	[OPT_DEVICE] = { "device", required_argument, NULL, 'd' },
	[OPT_KNOB] = { "knob", required_argument, NULL, 0 },
	[OPT_KNOB_CODES] = { "knob-codes", required_argument, NULL, 0 },
	[OPT_KNOB_START] = { "knob-start", required_argument, NULL, 0 },
	[OPT_KNOB_STORE] = { "knob-store", required_argument, NULL, 0 },
	[OPT_CHIP] = { "chip", required_argument, NULL, 0 },
	[OPT_AVDD] = { "avdd", required_argument, NULL, 0 },
	[OPT_MIN] = { "min", required_argument, NULL, 0 },
	[OPT_MAX] = { "max", required_argument, NULL, 0 },
	[OPT_RSET] = { "rset", required_argument, NULL, 0 },
	[OPT_SIZE] = { "size", required_argument, NULL, 0 },
	[OPT_LEVEL] = { "level", required_argument, NULL, 0 },
	[OPT_BGR] = { "bgr", no_argument, NULL, 0 },
	[OPT_OUTPUT] = { "output", required_argument, NULL, 'o' },
	[OPT_SENSOR] = { "sensor", required_argument, NULL, 0 },
	[OPT_CHANNEL] = { "channel", required_argument, NULL, 0 },
	[OPT_FRAME_RATE] = { "frame-rate", required_argument, NULL, 0 },
	[OPT_SAMPLE_RATE] = { "sample-rate", required_argument, NULL, 0 },
	[OPT_METER] = { "meter", required_argument, NULL, 0 },
	[OPT_DB] = { "db", no_argument, NULL, 0 },
	[OPT_DECIMAL_COMMA] = { "decimal-comma", no_argument, NULL, 0 },
	[OPT_MANUAL] = { "manual", no_argument, NULL, 0 },
	[OPT_SETTLE] = { "settle", required_argument, NULL, 0 },
	[OPT_TIMEOUT] = { "timeout", required_argument, NULL, 0 },
	[OPT_TOLERANCE] = { "tolerance", required_argument, NULL, 0 },
	[OPT_MAX_READINGS] = { "max-readings", required_argument, NULL, 0 },
	[OPT_SHOW] = { "show", optional_argument, NULL, 0 },
	[OPT_CONNECTOR] = { "connector", required_argument, NULL, 0 },
	[OPT_DARK] = { "dark", required_argument, NULL, 0 },
	[OPT_ANALYZER] = { "analyzer", required_argument, NULL, 0 },
	[OPT_MAX_FLICKER] = { "max-flicker", required_argument, NULL, 0 },
	[OPT_WATCH] = { "watch", no_argument, NULL, 0 },
	[OPT_STORE] = { "store", no_argument, NULL, 0 },
	[OPT_LOG] = { "log", required_argument, NULL, 0 },
	[OPT_SERIAL] = { "serial", required_argument, NULL, 0 },
	[OPT_VERIFY] = { "verify", no_argument, NULL, 0 },
	[OPT_SERIAL_PATTERN] = { "serial-pattern", required_argument, NULL, 0 },
};

static void take(struct options *options, int id)
{
	if (optarg && options->values[id] && strcmp(optarg, options->values[id]))
		fail(FAIL_USAGE, "--%s is given twice.", table[id].name);
	else if (optarg && !*optarg)
		fail(FAIL_USAGE, "--%s is empty.", table[id].name);
	options->values[id] = optarg ? optarg : "";
}

/* --show takes the scheme, except after "pattern", which has it as a word. */
static bool names_scheme(const struct options *options, const char *next)
{
	const char *command = options->count ? options->words[0] : next;

	return next && *next != '-' && strcasecmp(command, "pattern");
}

/* It reads on past a mistake, because a later --json says how to report it. */
int options_parse(struct options *options, int argc, char **argv)
{
	int letter, id, word = 1;

	*options = (struct options) { .words = argv + 1 };
	while ((letter = getopt_long(argc, argv, "-:hu:d:o:", table, &id)) != -1) {
		if (letter == 1) {
			options->words[options->count++] = optarg;
		} else if (letter == ':') {
			fail(FAIL_USAGE, "%s needs a value.", argv[word]);
		} else if (letter == '?') {
			if (!failure())
				fail(FAIL_USAGE, optopt >= '0' && optopt <= '9' ?
				     "%s is negative; codes and voltages never are." :
				     "%s is not an option; see vcomctl --help.", argv[word]);
		} else {
			for (int i = 0; letter && i < OPTIONS; i++)
				if (table[i].val == letter)
					id = i;
			if (id == OPT_SHOW && !optarg && names_scheme(options, argv[optind]))
				optarg = argv[optind++];
			take(options, id);
		}
		word = optind;
	}
	while (optind < argc)
		options->words[options->count++] = argv[optind++];

	return failure() ? -1 : 0;
}

int options_refuse(const struct options *options, uint64_t set, const char *reason)
{
	for (int id = 0; id < OPTIONS; id++)
		if (set & OPTION(id) && options->values[id])
			return fail(FAIL_USAGE, "--%s %s.", table[id].name, reason);

	return 0;
}

int options_require(const struct options *options, uint64_t set, const char *command)
{
	for (int id = 0; id < OPTIONS; id++)
		if (set & OPTION(id) && !options->values[id])
			return fail(FAIL_USAGE, "%s needs --%s; see vcomctl %s --help.",
				    command, table[id].name, command);

	return 0;
}

void options_list(const char *title, uint64_t set)
{
	int column = printf("%s", title);

	for (int id = 0; id < OPTIONS; id++) {
		if (!(set & OPTION(id)))
			continue;
		if (column + strlen(" --") + strlen(table[id].name) > HELP_COLUMNS) {
			putchar('\n');
			column = printf("   ");
		}
		column += printf(" --%s", table[id].name);
	}
	putchar('\n');
}

int option_number(const struct options *options, enum option_id id, unsigned int unit,
		  double min, double max, double *value)
{
	const char *text = options->values[id], *problem;
	struct number number;

	if (!text)
		return 0;

	problem = number_parse(text, unit, &number);
	if (problem)
		return fail(FAIL_USAGE, "--%s '%s' %s.", table[id].name, text, problem);
	if (number.value < min || number.value > max)
		return fail(FAIL_USAGE, "--%s '%s' is outside %.10g to %.10g%s.", table[id].name,
			    text,
			    min, max, unit == UNIT_VOLTS ? " V" : unit == UNIT_OHMS ? " ohms" :
			    unit == UNIT_HERTZ ? " Hz" : unit == UNIT_SECONDS ? " s" : "");

	*value = number.value;

	return 0;
}

int option_integer(const struct options *options, enum option_id id, int min, int max, int *value)
{
	double number = *value;

	if (option_number(options, id, UNIT_NONE, min, max, &number))
		return -1;
	if (number != floor(number))
		return fail(FAIL_USAGE, "--%s must be a whole number.", table[id].name);

	*value = number;

	return 0;
}

int option_timeout(const struct options *options, double *seconds)
{
	*seconds = USUAL_TIMEOUT_S;

	return option_number(options, OPT_TIMEOUT, UNIT_SECONDS, 0.1, 600, seconds);
}

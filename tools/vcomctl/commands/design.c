// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl design */

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/array.h"
#include "base/report.h"
#include "chips/divider.h"
#include "commands/commands.h"
#include "numbers/number.h"

/* The bindings take whole ohms, up to this. */
#define MAX_OHMS	1e7
#define MIN_DIVIDER_OHMS	100
#define MIN_AVDD	4.5

struct design {
	const struct chip *chip;
	double min, max;
	struct divider exact, e96;
};

static int check_lm8342(const struct design *design);
static int check_isl24202(const struct design *design);

static const struct chip {
	const char *name, *vendor, *node, *wiring;
	int codes;
	double max_avdd, headroom;
	void (*solve)(struct divider *d, double min, double max);
	int (*check)(const struct design *design);
} chips[] = {
	{ "lm8342", "ti", "dac@4f", "\treg = <0x4f>;\n",
	  128, 18, 0.5, divider_solve_lm8342, check_lm8342 },
	{ "isl24202", "isil", "dac",
	  "\tctl-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;\n"
	  "\tenable-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;\n",
	  256, 19, 1.75, divider_solve_isl24202, check_isl24202 },
};

/* The full-scale current, AVDD / (20 RSET), must be in a range. */
static int check_current(const struct design *design, double least_ua, double most_ua)
{
	double set_uv = round(design->exact.avdd * 1e6 / 20), ua = set_uv / design->exact.rset;

	if (ua > most_ua)
		return fail(FAIL_RANGE,
			    "The %s would sink %.4g uA, over its %g uA: RSET must be at least %.0f ohms.",
			    design->chip->name, ua, most_ua, ceil(set_uv / most_ua));
	if (ua < least_ua)
		return fail(FAIL_RANGE,
			    "The %s would sink %.4g uA, under its %g uA: RSET must be at most %.0f ohms.",
			    design->chip->name, ua, least_ua, floor(set_uv / least_ua));

	return 0;
}

static int check_lm8342(const struct design *design)
{
	return check_current(design, 5, 100);
}

static int check_isl24202(const struct design *design)
{
	/* Equation 5 */
	double least = 1000 * design->exact.avdd / 16 / (design->min - design->exact.avdd / 20);

	if (design->exact.rset < least)
		return fail(FAIL_RANGE, "The isl24202 needs an RSET of at least %.0f ohms here.",
			    ceil(least));

	return check_current(design, 0, 4000);
}

static double lowest(const struct divider *d)
{
	return divider_volts(d, d->codes - 1);
}

static double floor_volts(const struct design *design)
{
	return design->exact.avdd / 20 + design->chip->headroom;
}

static int read_design(const struct options *options, struct design *design)
{
	struct divider *d = &design->exact;

	if (options_require(options, OPTION_SPAN(OPT_CHIP, OPT_RSET), "design"))
		return -1;

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcasecmp(options->values[OPT_CHIP], chips[i].name))
			design->chip = &chips[i];
	if (!design->chip)
		return fail(FAIL_USAGE, "--chip '%s' is neither lm8342 nor isl24202.",
			    options->values[OPT_CHIP]);

	d->codes = design->chip->codes;
	if (option_number(options, OPT_AVDD, UNIT_VOLTS, MIN_AVDD, design->chip->max_avdd,
			  &d->avdd) ||
	    option_number(options, OPT_MIN, UNIT_VOLTS, 0, d->avdd, &design->min) ||
	    option_number(options, OPT_MAX, UNIT_VOLTS, 0, d->avdd, &design->max) ||
	    option_number(options, OPT_RSET, UNIT_OHMS, 1, MAX_OHMS, &d->rset))
		return -1;
	if (design->min >= design->max)
		return fail(FAIL_USAGE, "--min must be below --max.");

	return 0;
}

static int solve(struct design *design)
{
	struct divider *d = &design->exact, *e96 = &design->e96;

	if (design->min < floor_volts(design))
		return fail(FAIL_RANGE,
			    "The %s cannot pull OUT below %.3f V with this AVDD: raise --min.",
			    design->chip->name, floor_volts(design));
	if (design->chip->check(design))
		return -1;

	design->chip->solve(d, design->min, design->max);
	if (!isfinite(d->r2) || d->r2 <= 0)
		return fail(FAIL_RANGE, "No divider comes so close to AVDD: lower --max.");
	if (fmin(d->r1, d->r2) < MIN_DIVIDER_OHMS || fmax(d->r1, d->r2) > MAX_OHMS)
		return fail(FAIL_RANGE,
			    "R1 would be %.0f ohms and R2 %.0f, outside 100 ohms to 10 M: change --rset or the range.",
			    d->r1, d->r2);

	*e96 = *d;
	e96->r1 = nearest_e96(d->r1);
	e96->r2 = nearest_e96(d->r2);
	if (lowest(e96) > design->max || divider_volts(e96, 0) < design->min)
		return fail(FAIL_RANGE,
			    "E96 resistors give %.3f to %.3f V, which is completely outside the range: widen it.",
			    lowest(e96), divider_volts(e96, 0));

	return 0;
}

static void warn_if(bool applies, const char *text)
{
	if (!applies)
		return;

	say("Note: %s\n", text);
	json_text(NULL, text);
}

static void report_warnings(const struct design *design)
{
	bool lm = design->chip == &chips[0];
	double avdd = design->exact.avdd;

	json_open("warnings", '[');
	warn_if(lm && avdd > 13, "With AVDD above 13 V, VDD must be at least 2.6 V.");
	warn_if(!lm && avdd < 10.8, "The EEPROM cannot be programmed with AVDD below 10.8 V.");
	warn_if(!lm && design->max > 10, "Above 10 V, OUT leaks and VCOM is lower than computed.");
	warn_if(lowest(&design->e96) < floor_volts(design),
		"With the E96 values, the last codes are below OUT's range and will be refused.");
	json_close();
}

static void report_node(const struct design *design)
{
	const struct chip *chip = design->chip;
	const struct divider *d = &design->e96;
	char node[640];

	snprintf(node, sizeof(node),
		 "%s {\n\tcompatible = \"%s,%s\";\n%s\tvdd-supply = <&reg_vdd>;\n"
		 "\tavdd-supply = <&reg_avdd>;\n"
		 "\t%s,rset-ohms = <%.0f>;\n\t%s,r1-ohms = <%.0f>;\n\t%s,r2-ohms = <%.0f>;\n\n"
		 "\tvcom {\n\t\tregulator-min-microvolt = <%.0f>;\n"
		 "\t\tregulator-max-microvolt = <%.0f>;\n\t};\n};\n",
		 chip->node, chip->vendor, chip->name, chip->wiring,
		 chip->vendor, d->rset, chip->vendor, d->r1, chip->vendor, d->r2,
		 design->min * 1e6, design->max * 1e6);
	say("\n%s", node);
	json_text("device_tree", node);
}

static double step_mv(const struct divider *d)
{
	return (divider_volts(d, 0) - divider_volts(d, 1)) * 1000;
}

static void say_divider(const char *title, const struct divider *d)
{
	say("%-6s %10.0f %10.0f   %6.3f to %6.3f V   %6.2f mV\n", title, d->r1, d->r2,
	    lowest(d), divider_volts(d, 0), step_mv(d));
}

int command_design(const struct options *options)
{
	struct design design = { 0 };
	const struct divider *exact = &design.exact, *e96 = &design.e96;

	if (read_design(options, &design) || solve(&design))
		return -1;

	say("%s at AVDD %g V with RSET %.0f ohms: within the chip's limits\n\n",
	    design.chip->name, exact->avdd, exact->rset);
	say("%-6s %10s %10s   %-18s   %9s\n", "", "R1, ohms", "R2, ohms", " range", "step");
	say_divider("exact", exact);
	say_divider("E96", e96);
	say("\n");

	json_text("chip", design.chip->name);
	json_number("avdd_mv", exact->avdd * 1000);
	json_number("rset_ohms", exact->rset);
	json_number("r1_ohms", exact->r1);
	json_number("r2_ohms", exact->r2);
	json_number("r1_e96_ohms", e96->r1);
	json_number("r2_e96_ohms", e96->r2);
	json_number("min_mv", lowest(e96) * 1000);
	json_number("max_mv", divider_volts(e96, 0) * 1000);
	json_number("step_mv", step_mv(e96));

	report_warnings(&design);
	say("The node, for your own supplies and pins:\n");
	report_node(&design);

	return 0;
}

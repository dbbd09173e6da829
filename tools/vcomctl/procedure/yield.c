// SPDX-License-Identifier: GPL-2.0-only
/* A shift's yield and codes, and how the operator sees them */

#include <math.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/report.h"
#include "procedure/yield.h"

#define BARS		16
#define BAR_WIDTH	50
/* A lot crowds an end if this share of it lies within this share of the range from there. */
#define CROWD		0.1
#define EDGE		0.08

struct panel {
	const char *serial;	/* follows this structure in memory */
	struct outcome outcome;
};

static int by_serial(const void *a, const void *b)
{
	return strcmp(((const struct panel *)a)->serial, ((const struct panel *)b)->serial);
}

static struct panel *find_panel(const struct yield *yield, const char *serial)
{
	const struct panel wanted = { .serial = serial };
	struct panel **found = tfind(&wanted, &yield->panels, by_serial);

	return found ? *found : NULL;
}

static struct panel *add_panel(struct yield *yield, const char *serial)
{
	struct panel *panel = allocate(sizeof(*panel) + strlen(serial) + 1);

	if (!panel)
		return NULL;

	panel->serial = memcpy(panel + 1, serial, strlen(serial));
	if (tsearch(panel, &yield->panels, by_serial))
		return panel;

	free(panel);
	fail(FAIL_SYSTEM, "Out of memory.");

	return NULL;
}

/* @weight is 1 to count a verdict, and -1 to take it back. */
static void weigh(struct yield *yield, struct outcome outcome, int weight)
{
	if (outcome.passed)
		yield->passed += weight;
	else
		yield->failed += weight;
	if (outcome.outside)
		yield->outside += weight;
	if (outcome.code >= 0 && outcome.code < YIELD_CODES)
		yield->codes[outcome.code] += weight;
}

bool yield_has(const struct yield *yield, const char *serial)
{
	return find_panel(yield, serial);
}

int yield_count(struct yield *yield, const char *serial, struct outcome outcome)
{
	struct panel *panel = find_panel(yield, serial);

	if (panel)
		weigh(yield, panel->outcome, -1);
	else
		panel = add_panel(yield, serial);
	if (!panel)
		return -1;

	panel->outcome = outcome;
	weigh(yield, outcome, 1);

	return 0;
}

void yield_free(struct yield *yield)
{
	tdestroy(yield->panels, free);
}

void yield_show_verdict(bool passed)
{
	static const char * const letters[][2] = {
		{ "########    ####    ##  ##      ", "######      ####     #######   #######" },
		{ "##        ##    ##  ##  ##      ", "##    ##  ##    ##  ##        ##      " },
		{ "######    ########  ##  ##      ", "######    ########   ######    ###### " },
		{ "##        ##    ##  ##  ##      ", "##        ##    ##        ##        ##" },
		{ "##        ##    ##  ##  ########", "##        ##    ##  #######   ####### " },
	};
	bool colour = isatty(STDOUT_FILENO) && !getenv("NO_COLOR");

	say("\n");
	for (int i = 0; i < 5; i++)
		say("%s  %s  %s\n", !colour ? "" : passed ? "\033[1;37;42m" : "\033[1;37;41m",
		    letters[i][passed], colour ? "\033[m" : "");
	say("\n");
}

void yield_show(const struct yield *yield)
{
	long all = yield->passed + yield->failed;

	if (all)
		tell("Yield: %ld of %ld, %.1f %%.\n", yield->passed, all,
		     100.0 * yield->passed / all);
}

static long between(const struct yield *yield, int low, int high)
{
	long count = 0;

	for (int code = low; code <= high && code < YIELD_CODES; code++)
		count += yield->codes[code];

	return count;
}

static void warn_of_crowding(const struct yield *yield, long all)
{
	int edge = EDGE * (yield->last - yield->first);
	long low = between(yield, yield->first, yield->first + edge);
	long high = between(yield, yield->last - edge, yield->last);
	long crowd = (low > high ? low : high) + yield->outside;

	if (crowd > 1 && crowd >= CROWD * (all + yield->outside))
		note("Warning: many best codes are near an end of the range, %d to %d.\n%ld %s\n",
		     yield->first, yield->last, crowd,
		     "panels lie near or beyond it: move the range. For a divider, see vcomctl design.");
}

void yield_show_codes(const struct yield *yield)
{
	static const char bar[BAR_WIDTH + 1] = { [0 ... BAR_WIDTH - 1] = '#' };
	long all = between(yield, 0, YIELD_CODES - 1), most = 0;
	int low = 0, high = YIELD_CODES - 1, width;

	warn_of_crowding(yield, all);
	if (!all)
		return;

	while (!yield->codes[low])
		low++;
	while (!yield->codes[high])
		high--;
	width = (high - low) / BARS + 1;
	for (int code = low; code <= high; code += width)
		most = fmax(most, between(yield, code, code + width - 1));

	tell("Best codes, in a range of %d to %d:\n", yield->first, yield->last);
	for (int code = low; code <= high; code += width) {
		long count = between(yield, code, code + width - 1);

		tell("%6d", code);
		if (width > 1)
			tell(" to %5d", code + width - 1);
		tell(" %5ld |%.*s\n", count, (int)ceil((double)BAR_WIDTH * count / most), bar);
	}
}

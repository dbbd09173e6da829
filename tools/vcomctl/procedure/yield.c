// SPDX-License-Identifier: GPL-2.0-only
/* A shift's yield and codes, and how the operator sees them */

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/report.h"
#include "procedure/yield.h"

#define BARS		16
#define BAR_WIDTH	50
/* A lot crowds an end if this share of it lies within this share of the range from there. */
#define CROWD		0.1
#define EDGE		0.08

void yield_verdict(struct yield *yield, bool passed)
{
	static const char * const letters[][2] = {
		{ "########    ####    ##  ##      ", "######      ####     #######   #######" },
		{ "##        ##    ##  ##  ##      ", "##    ##  ##    ##  ##        ##      " },
		{ "######    ########  ##  ##      ", "######    ########   ######    ###### " },
		{ "##        ##    ##  ##  ##      ", "##        ##    ##        ##        ##" },
		{ "##        ##    ##  ##  ########", "##        ##    ##  #######   ####### " },
	};
	bool colour = isatty(STDOUT_FILENO) && !getenv("NO_COLOR");

	*(passed ? &yield->passed : &yield->failed) += 1;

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
		note("Warning: the lot crowds an end of the range, %d to %d.\n%ld %s\n",
		     yield->first, yield->last, crowd,
		     "panels lie near or beyond it: centre the divider with vcomctl design.");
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
			tell(" to %4d", code + width - 1);
		tell(" %5ld |%.*s\n", count, (int)ceil((double)BAR_WIDTH * count / most), bar);
	}
}

// SPDX-License-Identifier: GPL-2.0-only
/* A shift's yield and codes, and how the operator sees them */

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/report.h"
#include "commands/tally.h"

#define BARS		16
#define BAR_WIDTH	50
/* A lot crowds an end if this share of it lies within this share of the range from there. */
#define CROWD		0.1
#define EDGE		0.08

void tally_verdict(struct tally *tally, bool passed)
{
	static const char * const letters[][2] = {
		{ "########    ####    ##  ##      ", "######      ####     #######   #######" },
		{ "##        ##    ##  ##  ##      ", "##    ##  ##    ##  ##        ##      " },
		{ "######    ########  ##  ##      ", "######    ########   ######    ###### " },
		{ "##        ##    ##  ##  ##      ", "##        ##    ##        ##        ##" },
		{ "##        ##    ##  ##  ########", "##        ##    ##  #######   ####### " },
	};
	bool colour = isatty(STDOUT_FILENO) && !getenv("NO_COLOR");

	*(passed ? &tally->passed : &tally->failed) += 1;

	say("\n");
	for (int i = 0; i < 5; i++)
		say("%s  %s  %s\n", !colour ? "" : passed ? "\033[1;37;42m" : "\033[1;37;41m",
		    letters[i][passed], colour ? "\033[m" : "");
	say("\n");
}

void tally_show_yield(const struct tally *tally)
{
	long all = tally->passed + tally->failed;

	if (all)
		tell("Yield: %ld of %ld, %.1f %%.\n", tally->passed, all,
		     100.0 * tally->passed / all);
}

static long between(const struct tally *tally, int low, int high)
{
	long count = 0;

	for (int code = low; code <= high && code < TALLY_CODES; code++)
		count += tally->codes[code];

	return count;
}

static void warn_of_crowding(const struct tally *tally, long all)
{
	int edge = EDGE * (tally->last - tally->first);
	long low = between(tally, tally->first, tally->first + edge);
	long high = between(tally, tally->last - edge, tally->last);
	long crowd = (low > high ? low : high) + tally->outside;

	if (crowd > 1 && crowd >= CROWD * (all + tally->outside))
		note("Warning: the lot crowds an end of the range, %d to %d.\n%ld %s\n",
		     tally->first, tally->last, crowd,
		     "panels lie near or beyond it: centre the divider with vcomctl design.");
}

void tally_show_codes(const struct tally *tally)
{
	static const char bar[BAR_WIDTH + 1] = { [0 ... BAR_WIDTH - 1] = '#' };
	long all = between(tally, 0, TALLY_CODES - 1), most = 0;
	int low = 0, high = TALLY_CODES - 1, width;

	warn_of_crowding(tally, all);
	if (!all)
		return;

	while (!tally->codes[low])
		low++;
	while (!tally->codes[high])
		high--;
	width = (high - low) / BARS + 1;
	for (int code = low; code <= high; code += width)
		most = fmax(most, between(tally, code, code + width - 1));

	tell("Best codes, in a range of %d to %d:\n", tally->first, tally->last);
	for (int code = low; code <= high; code += width) {
		long count = between(tally, code, code + width - 1);

		tell("%6d", code);
		if (width > 1)
			tell(" to %4d", code + width - 1);
		tell(" %5ld |%.*s\n", count, (int)ceil((double)BAR_WIDTH * count / most), bar);
	}
}

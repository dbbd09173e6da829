// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl's search beside two plain ones, on the same seeded panels */

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "panel.h"

#define PANELS		1000
#define NO_ANSWER	(-1)

static int ours(struct panel *panel)
{
	const struct search *search = panel_search(panel);

	return search->state == SEARCH_FOUND ? search->code : NO_ANSWER;
}

static int sweep(struct panel *panel)
{
	double least = INFINITY;
	int best = 0;

	for (int code = 0; code < panel->codes; code++) {
		double value = panel_read(panel, code);

		if (value < least) {
			least = value;
			best = code;
		}
	}

	return best;
}

/* No code is read twice, and there is no confirming reading. */
static int golden(struct panel *panel)
{
	int low = -1, high = panel->codes, best = lround(0.382 * panel->codes);
	double least = panel_read(panel, best);

	while (high - low > 2) {
		int far = high - best > best - low ? high : low;
		int code = best + copysign(fmax(round(0.382 * abs(far - best)), 1), far - best);
		double value = panel_read(panel, code);

		if (value < least) {
			*(code > best ? &low : &high) = best;
			least = value;
			best = code;
		} else {
			*(code > best ? &high : &low) = code;
		}
	}

	return best;
}

static const struct method {
	const char *name;
	int (*run)(struct panel *panel);
} methods[] = { { "vcomctl", ours }, { "golden section", golden }, { "full sweep", sweep } };

static void measure(const struct method *method, double noise, bool has_target)
{
	int right = 0, refused = 0, readings = 0, most = 0;
	const char *verdict = "";

	for (int seed = 0; seed < PANELS; seed++) {
		struct panel panel = panel_make(seed, PANEL_ROUNDED, noise);
		int code = method->run(&panel);

		refused += code == NO_ANSWER;
		right += code != NO_ANSWER && abs(code - panel_best(&panel)) <= 1;
		readings += panel.readings;
		most = fmax(most, panel.readings);
	}

	if (has_target)
		verdict = right >= 0.99 * PANELS && readings <= 8 * PANELS ?
			  "  >= 99 %, <= 8  met" : "  >= 99 %, <= 8  MISSED";
	printf("  %3.0f %%  %-15s %9.1f %% %7d %8d %9.2f %5d%s\n", noise * 100, method->name,
	       100.0 * right / PANELS, PANELS - right - refused, refused,
	       (double)readings / PANELS, most, verdict);
}

int main(void)
{
	static const double noises[] = { 0.02, 0.05, 0.10 };

	printf("\nThe search, on %d simulated panels\n  %5s  %-15s %11s %7s %8s %9s %5s  %s\n",
	       PANELS, "noise", "method", "within one", "wrong", "gave up", "readings", "most",
	       "target");
	for (size_t n = 0; n < ARRAY_SIZE(noises); n++)
		for (size_t m = 0; m < ARRAY_SIZE(methods); m++)
			measure(&methods[m], noises[n], !n && !m);

	return 0;
}

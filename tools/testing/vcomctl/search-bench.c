// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl's search beside those that stations use, on the same seeded panels and clock */

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/array.h"
#include "panel.h"

#define LOT_SIZE	50
#define NO_ANSWER	(-1)

static int panels = 400;
static struct history history;

static int ours(struct panel *panel)
{
	const struct search *search = panel_search(panel, &history);

	return search->state == SEARCH_FOUND ? search->code : NO_ANSWER;
}

/* From the middle, or from the last answer in a lot: go on while it falls, then turn. */
static int hill_climb(struct panel *panel)
{
	static const int steps[] = { 10, 5, 3, 1 };
	int best = history.panels ? history.centre.mean : panel->codes / 2;
	double least = panel_read(panel, best);

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		int from = best;

		for (int step = steps[i]; best == from && step; step = step > 0 ? -step : 0) {
			while (best + step >= 0 && best + step < panel->codes) {
				double value = panel_read(panel, best + step);

				if (value >= least)
					break;
				least = value;
				best += step;
			}
		}
	}
	history.panels = 1;
	history.centre.mean = best;

	return best;
}

/* From a first V, a line through two readings on each arm; again if that was far off. */
static int two_lines(struct panel *panel)
{
	static const double at[] = { -0.09, -0.03, 0.03, 0.09 };
	int last = panel->codes - 1, x[4];
	double low = panel_read(panel, 0.2 * last), high = panel_read(panel, 0.8 * last);
	double guess = last * (0.2 + 0.6 * low / (low + high));

	for (int round = 0; round < 5; round++) {
		double y[4], left, right, cross;

		for (int i = 0; i < 4; i++) {
			x[i] = fmin(fmax(guess + last * at[i], 2 * i), last - 6 + 2 * i);
			y[i] = panel_read(panel, x[i]);
		}
		left = (y[1] - y[0]) / (x[1] - x[0]);
		right = (y[3] - y[2]) / (x[3] - x[2]);
		if (left < 0 && right > 0)
			cross = (y[2] - y[1] + left * x[1] - right * x[2]) / (left - right);
		else if (y[0] < y[3])
			cross = x[0] - y[0] * (x[3] - x[0]) / (y[3] - y[0]);
		else
			cross = x[3] + y[3] * (x[3] - x[0]) / (y[0] - y[3]);

		cross = fmin(fmax(cross, guess - 0.3 * last), guess + 0.3 * last);
		cross = fmin(fmax(cross, 0), last);
		if (left < 0 && right > 0 && fabs(cross - guess) < 0.02 * last)
			return lround(cross);
		guess = cross;
	}

	return NO_ANSWER;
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
} methods[] = {
	{ "vcomctl", ours },
	{ "hill climb", hill_climb },
	{ "two lines", two_lines },
	{ "golden section", golden },
};

/* A target is the least share that is right, in per cent, and the most readings. */
static const struct scene {
	const char *name;
	double noise, outlier_share, cell_lag, meter_lag;
	bool in_lots;
	double right, readings;
} scenes[] = {
	{ .name = "2 % noise", .noise = 0.02 },
	{ .name = "5 % noise", .noise = 0.05 },
	{ .name = "a lot whose best codes have a deviation of 4", .noise = 0.02, .in_lots = true,
	  .right = 99, .readings = 5 },
	{ .name = "one reading in twelve disturbed upward", .noise = 0.02, .outlier_share = 1.0 / 12,
	  .right = 97, .readings = 14 },
	{ .name = "a cell that has gone 80 % of the way", .noise = 0.02, .cell_lag = 0.2,
	  .right = 97, .readings = 16 },
	{ .name = "a meter's number that has gone 80 % of the way", .noise = 0.02, .meter_lag = 0.2,
	  .right = 97, .readings = 16 },
};

static struct panel panel_for(const struct scene *scene, int seed)
{
	struct panel panel = panel_make(scene->in_lots ? seed / LOT_SIZE : seed, PANEL_CELL,
					scene->noise);

	if (!scene->in_lots || seed % LOT_SIZE == 0)
		history = (struct history) { 0 };
	if (scene->in_lots) {
		panel.centre = 0.8 * panel.centre + 0.1 * panel.codes;
		panel = panel_of_lot(&panel, seed, 4);
	}
	panel.outlier_share = scene->outlier_share;
	panel.cell_lag += scene->cell_lag;
	panel.meter_lag = scene->meter_lag;

	return panel;
}

static void measure(const struct scene *scene, const struct method *method)
{
	double right = 0, wrong = 0, readings = 0, seconds[2] = { 0, 0 }, chips[2] = { 0, 0 };
	clock_t start = clock();

	for (int seed = 0; seed < panels; seed++) {
		struct panel panel = panel_for(scene, seed);
		int code = method->run(&panel);

		if (code != NO_ANSWER)
			*(abs(code - panel_best(&panel)) <= 1 ? &right : &wrong) += 1;
		readings += (double)panel.readings / panels;
		seconds[panel.codes == 256] += panel.seconds;
		chips[panel.codes == 256]++;
	}
	right = 100 * right / panels;
	wrong = 100 * wrong / panels;

	printf("  %-15s %7.1f %7.1f %9.2f %8.2f %9.2f %7.2f", method->name, right, wrong, readings,
	       seconds[0] / chips[0], seconds[1] / chips[1],
	       1000.0 * (clock() - start) / CLOCKS_PER_SEC / (readings * panels));
	if (method == methods && scene->right)
		printf("  >= %g, < 1, <= %g  %s", scene->right, scene->readings,
		       right >= scene->right && wrong < 1 &&
		       readings <= scene->readings ? "met" : "MISSED");
	putchar('\n');
}

/* search-bench [PANELS [SCENE]] */
int main(int argc, char **argv)
{
	if (argc > 1)
		panels = atoi(argv[1]);

	for (size_t s = 0; s < ARRAY_SIZE(scenes); s++) {
		if (argc > 2 && s != strtoul(argv[2], NULL, 10))
			continue;

		printf("\nThe search, on %d simulated panels: %s\n", panels, scenes[s].name);
		printf("  %-15s %7s %7s %9s %8s %9s %7s  %s\n", "", "right %", "wrong %",
		       "readings", "LM8342 s", "ISL24202", "CPU ms", "target");
		for (size_t m = 0; m < ARRAY_SIZE(methods); m++)
			measure(&scenes[s], &methods[m]);
	}

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl's search and verdict beside the usual search, on the same seeded panels */

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/array.h"
#include "panel-station.h"
#include "two-lines.h"

#define LOT_SIZE	50

/* A target is the least share that is right and the most that is wrong, and the most readings. */
static const struct scene {
	const char *name;
	double noise, outlier_share, cell_lag, meter_lag;
	bool in_lots, flat_bottom, flat_is_zero, rounds, wide;
	double right, wrong, readings;
} scenes[] = {
	{ .name = "2 % noise", .noise = 0.02 },
	{ .name = "5 % noise", .noise = 0.05 },
	{ .name = "a lot whose best codes have a deviation of 4", .noise = 0.02, .in_lots = true,
	  .right = 99, .wrong = 1, .readings = 8 },
	{ .name = "one reading in twelve disturbed upward", .noise = 0.02,
	  .outlier_share = 1.0 / 12, .right = 97, .wrong = 1, .readings = 17 },
	{ .name = "a cell that has gone 80 % of the way", .noise = 0.02, .cell_lag = 0.2,
	  .right = 97, .wrong = 1, .readings = 22 },
	{ .name = "a meter's number that has gone 80 % of the way", .noise = 0.02, .meter_lag = 0.2,
	  .right = 97, .wrong = 1, .readings = 22 },
	{ .name = "a meter that reads nothing below a floor of its own", .noise = 0.02,
	  .flat_bottom = true, .right = 97, .wrong = 1, .readings = 22 },
	{ .name = "a meter that prints 0 below that floor", .noise = 0.02, .flat_bottom = true,
	  .flat_is_zero = true, .right = 97, .wrong = 1, .readings = 22 },
	{ .name = "a meter whose last digit is half of the least flicker", .noise = 0.02,
	  .rounds = true, .right = 97, .wrong = 1, .readings = 22 },
	{ .name = "4,096 codes over 15 V, where the cell saturates; a tolerance of 16",
	  .noise = 0.02, .wide = true, .right = 90, .wrong = 0, .readings = 40 },
};

#define WIDE_TOLERANCE	16

static int panels = 400;
static struct panel panel;

static double read_panel(int code)
{
	return panel_read(&panel, code);
}

static int run_rival(void)
{
	return two_lines(panel.codes, read_panel);
}

static int run_ours(void)
{
	int code;

	return station_calibrate(&panel, &code) ? NO_ANSWER : code;
}

static void plug_in(const struct scene *scene, int seed)
{
	panel = panel_make(scene->in_lots ? seed / LOT_SIZE : seed, PANEL_CELL, scene->noise);
	if (scene->wide)
		panel = panel_on_wide_knob(seed, scene->noise);
	if (!scene->in_lots || seed % LOT_SIZE == 0)
		station_start_shift(scene->wide ? WIDE_TOLERANCE : 1);
	if (scene->in_lots) {
		panel.centre = 0.8 * panel.centre + 0.1 * panel.codes;
		panel = panel_of_lot(&panel, seed, 4);
	}
	panel.outlier_share = scene->outlier_share;
	panel.cell_lag += scene->cell_lag;
	panel.meter_lag = scene->meter_lag;
	if (scene->flat_bottom)
		panel.flat_codes = panel_uniform(&panel, 2, 7);
	panel.flat_is_zero = scene->flat_is_zero;
	if (scene->rounds)
		panel.digit = panel_least(&panel) / 2;
}

static void measure(const struct scene *scene, const char *name, int (*run)(void))
{
	int tolerance = scene->wide ? WIDE_TOLERANCE : 1, code;
	double right = 0, wrong = 0, readings = 0;
	clock_t start = clock();

	for (int seed = 0; seed < panels; seed++) {
		plug_in(scene, seed);
		code = run();
		if (code != NO_ANSWER && abs(code - panel_best(&panel)) <= tolerance)
			right++;
		else if (code != NO_ANSWER)
			wrong++;
		readings += (double)panel.readings / panels;
	}
	right = 100 * right / panels;
	wrong = 100 * wrong / panels;

	printf("  %-15s %7.1f %7.1f %9.2f %7.2f", name, right, wrong, readings,
	       1000.0 * (clock() - start) / CLOCKS_PER_SEC / (readings * panels));
	if (run == run_ours && scene->right)
		printf("  >= %g, <= %g, <= %g  %s", scene->right, scene->wrong, scene->readings,
		       right >= scene->right && wrong <= scene->wrong &&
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
		printf("  %-15s %7s %7s %9s %7s  %s\n", "", "right %", "wrong %", "readings",
		       "CPU ms", "target");
		measure(&scenes[s], "vcomctl", run_ours);
		measure(&scenes[s], "two lines", run_rival);
	}

	return 0;
}

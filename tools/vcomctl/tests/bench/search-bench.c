// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl's search beside those that stations use, on the same seeded panels */

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/array.h"
#include "panel.h"
#include "rivals.h"

#define LOT_SIZE	50

/* A target is the least share that is right and the most that is wrong, and the most readings. */
static const struct scene {
	const char *name;
	double noise, outlier_share, cell_lag, meter_lag;
	bool in_lots, flat_bottom;
	double right, wrong, readings;
} scenes[] = {
	{ .name = "2 % noise", .noise = 0.02 },
	{ .name = "5 % noise", .noise = 0.05 },
	{ .name = "a lot whose best codes have a deviation of 4", .noise = 0.02, .in_lots = true,
	  .right = 99, .wrong = 1, .readings = 5 },
	{ .name = "one reading in twelve disturbed upward", .noise = 0.02,
	  .outlier_share = 1.0 / 12, .right = 97, .wrong = 1, .readings = 14 },
	{ .name = "a cell that has gone 80 % of the way", .noise = 0.02, .cell_lag = 0.2,
	  .right = 97, .wrong = 1, .readings = 16 },
	{ .name = "a meter's number that has gone 80 % of the way", .noise = 0.02, .meter_lag = 0.2,
	  .right = 97, .wrong = 1, .readings = 16 },
	{ .name = "a meter that reads nothing below a floor of its own", .noise = 0.02,
	  .flat_bottom = true, .right = 97, .wrong = 1, .readings = 19 },
};

static int panels = 400, last_answer;
static struct history history;
static struct panel panel;

static double read_panel(struct trial *trial, int code)
{
	(void)trial;

	return panel_read(&panel, code);
}

static int run_ours(struct trial *trial)
{
	const struct search *search = panel_search(&panel, &history);

	(void)trial;

	return search->state == SEARCH_FOUND ? search->code : NO_ANSWER;
}

static const struct rival ours = { "vcomctl", run_ours };

static void plug_in(const struct scene *scene, int seed)
{
	panel = panel_make(scene->in_lots ? seed / LOT_SIZE : seed, PANEL_CELL, scene->noise);
	if (!scene->in_lots || seed % LOT_SIZE == 0) {
		history = (struct history) { 0 };
		last_answer = NO_ANSWER;
	}
	if (scene->in_lots) {
		panel.centre = 0.8 * panel.centre + 0.1 * panel.codes;
		panel = panel_of_lot(&panel, seed, 4);
	}
	panel.outlier_share = scene->outlier_share;
	panel.cell_lag += scene->cell_lag;
	panel.meter_lag = scene->meter_lag;
	if (scene->flat_bottom)
		panel.flat_codes = panel_uniform(&panel, 2, 7);
}

static void measure(const struct scene *scene, const struct rival *method)
{
	double right = 0, wrong = 0, readings = 0;
	clock_t start = clock();

	for (int seed = 0; seed < panels; seed++) {
		plug_in(scene, seed);
		last_answer = method->run(&(struct trial) { panel.codes, last_answer, read_panel });
		if (last_answer != NO_ANSWER && abs(last_answer - panel_best(&panel)) <= 1)
			right++;
		else if (last_answer != NO_ANSWER)
			wrong++;
		readings += (double)panel.readings / panels;
	}
	right = 100 * right / panels;
	wrong = 100 * wrong / panels;

	printf("  %-15s %7.1f %7.1f %9.2f %7.2f", method->name, right, wrong, readings,
	       1000.0 * (clock() - start) / CLOCKS_PER_SEC / (readings * panels));
	if (method == &ours && scene->right)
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
		measure(&scenes[s], &ours);
		for (int i = 0; i < RIVALS; i++)
			measure(&scenes[s], &rivals[i]);
	}

	return 0;
}

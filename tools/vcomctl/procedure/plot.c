// SPDX-License-Identifier: GPL-2.0-only
/* A search's readings and fitted curve, in the terminal */

#include <math.h>
#include <string.h>

#include "base/report.h"
#include "procedure/plot.h"

#define COLUMNS	64
#define ROWS	11

struct plot {
	const struct search *search;
	double top;
	char cells[ROWS][COLUMNS + 1];
};

static void mark(struct plot *plot, double code, double value, char symbol)
{
	const struct search *s = plot->search;
	long column = lround((code - s->first) / (s->last - s->first) * (COLUMNS - 1));
	double row = round(value / plot->top * (ROWS - 1));

	if (row >= 0 && row < ROWS)
		plot->cells[(int)row][column] = symbol;
}

static void say_row(struct plot *plot, int row)
{
	char *cells = plot->cells[row];
	int len = COLUMNS;

	while (len && cells[len - 1] == ' ')
		len--;

	if (row == 0 || row == ROWS - 1)
		say("%9.3g |%.*s\n", row ? plot->top : 0, len, cells);
	else
		say("%9s |%.*s\n", row == ROWS / 2 ? "flicker" : "", len, cells);
}

void plot_search(const struct search *s)
{
	bool fitted = s->state == SEARCH_FOUND || s->state == SEARCH_REJECT ||
		      s->state == SEARCH_OUTSIDE;
	struct plot plot = { .search = s };
	char axis[COLUMNS + 1] = "";

	memset(plot.cells, ' ', sizeof(plot.cells));
	for (int i = 0; i < s->count; i++)
		plot.top = fmax(plot.top, s->readings[i].value);

	for (int i = 0; i < COLUMNS && fitted; i++) {
		double code = s->first + (s->last - s->first) * i / (COLUMNS - 1.0);

		mark(&plot, code, exp(candidates_level(&s->candidates, code)), '.');
	}
	for (const struct reading *r = s->readings; r < s->readings + s->count; r++)
		mark(&plot, r->code, r->over ? plot.top : r->value, r->over ? '^' : 'o');
	if (s->state == SEARCH_FOUND)
		mark(&plot, s->code, s->readings[s->count - 1].value, 'X');

	say("\n");
	for (int row = ROWS - 1; row >= 0; row--)
		say_row(&plot, row);
	memset(axis, '-', COLUMNS);
	say("%9s +%s\n", "", axis);
	say("%9s  %-14d%-*s%14d\n\n", "code", s->first, COLUMNS - 28,
	    "o readings   . fit   X confirmed", s->last);
}

// SPDX-License-Identifier: GPL-2.0-only
/* The inversion schemes, and their patterns */

#include <stddef.h>
#include <strings.h>

#include "screen/scheme.h"

const struct scheme schemes[SCHEMES] = {
	{ "dot", 1, 1, 0 },
	{ "row", 0, 1, 0 },
	{ "column", 1, 0, 0 },
	{ "2-dot", 1, 2, 0 },
	{ "1+2-dot", 1, 2, 1 },
	{ "4-dot", 1, 4, 0 },
	{ "2-row", 0, 2, 0 },
	{ "2-column", 2, 0, 0 },
	{ "frame", 0, 0, 0 },
};

const struct scheme *scheme_find(const char *name)
{
	for (const struct scheme *s = schemes; s < schemes + SCHEMES; s++)
		if (!strcasecmp(name, s->name))
			return s;

	return NULL;
}

int picture_level(const struct picture *picture, int x, int y, int colour)
{
	const struct scheme *s = picture->scheme;
	int stripe = 3 * x + (picture->bgr ? 2 - colour : colour), runs = 0;

	if (s->columns)
		runs += stripe / s->columns;
	if (s->rows)
		runs += (y + s->first_row) / s->rows;

	return runs % 2 ? 0 : picture->level;
}

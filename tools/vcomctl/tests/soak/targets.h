/* SPDX-License-Identifier: GPL-2.0-only */
/* What a station must never do to a panel, or only seldom */

#ifndef SOAK_TARGETS_H
#define SOAK_TARGETS_H

#include "jig.h"

struct trial {
	const struct shift *shift;
	const struct panel *panel;
	const struct outcome *outcome;
};

struct target {
	const char *title;
	bool (*applies)(const struct trial *trial);
	bool (*missed)(const struct trial *trial);
	double allowed;		/* the misses stay under this share, or are none */
	double least;		/* it must apply to this share of all panels, or it proves little */
};

/* The last has no title. */
extern const struct target targets[];

bool is_good(const struct trial *trial);
bool is_bad(const struct trial *trial);

#endif

// SPDX-License-Identifier: GPL-2.0-only
/* Running averages over a shift's panels, in which the old ones fade */

#include <math.h>

#include "search/history.h"

#define MEMORY		30
/* One stray panel moves a trait by no more than one this many spreads out would. */
#define STRAY_SPREADS	3

double history_spread(const struct history *history, const struct trait *trait, double least)
{
	/* A few panels may agree by luck. */
	return fmax(sqrt(trait->variance), least) * (1 + 2 / fmin(history->panels, MEMORY));
}

static void follow(const struct history *history, struct trait *trait, const struct trait *panel,
		   double share, double least)
{
	double gap = panel->mean - trait->mean;
	double most = STRAY_SPREADS * history_spread(history, trait, least);

	if (history->panels >= HISTORY_ENOUGH)
		gap = fmax(fmin(gap, most), -most);

	trait->mean += share * gap;
	trait->variance = (1 - share) * (trait->variance + share * gap * gap) +
			  share * panel->variance;
}

void history_add(struct history *history, const struct history *panel)
{
	double share = 1 / fmin(history->panels + 1, MEMORY);

	follow(history, &history->centre, &panel->centre, share, 1);
	for (int i = 0; i < LEARNT_TERMS; i++)
		follow(history, &history->terms[i], &panel->terms[i], share, 0.2);
	history->outlier_share += share * (panel->outlier_share - history->outlier_share);
	for (int i = 0; i < MODELS; i++)
		history->models[i] += share * (panel->models[i] - history->models[i]);
	for (int i = 0; i < NOISE_LEVELS; i++)
		history->noises[i] += share * (panel->noises[i] - history->noises[i]);
	history->panels++;
}

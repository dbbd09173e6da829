// SPDX-License-Identifier: GPL-2.0-only
/* Running averages over a lot's panels, in which the old ones fade */

#include <math.h>

#include "search/lot.h"

#define MEMORY		30
#define ENOUGH		3
/* One stray panel moves a trait by no more than one this many spreads out would. */
#define STRAY_SPREADS	3

bool lot_is_known(const struct lot *lot)
{
	return lot->panels >= ENOUGH;
}

double lot_spread(const struct lot *lot, const struct lot_trait *trait, double least)
{
	/* A few panels may agree by luck. */
	return hypot(sqrt(trait->variance), least) * (1 + 2 / fmin(lot->panels, MEMORY));
}

static void follow(const struct lot *lot, struct lot_trait *trait, const struct lot_trait *panel,
		   double share, double least)
{
	double gap = panel->mean - trait->mean;

	if (lot_is_known(lot))
		gap = copysign(fmin(fabs(gap), STRAY_SPREADS * lot_spread(lot, trait, least)), gap);

	trait->mean += share * gap;
	trait->variance = (1 - share) * (trait->variance + share * gap * gap) +
			  share * panel->variance;
}

void lot_add(struct lot *lot, const struct lot *panel)
{
	double share = 1 / fmin(lot->panels + 1, MEMORY);

	follow(lot, &lot->centre, &panel->centre, share, 1);
	follow(lot, &lot->skew, &panel->skew, share, 0.1);
	follow(lot, &lot->width, &panel->width, share, 0.3);
	lot->knocks += share * (panel->knocks - lot->knocks);
	for (int i = 0; i < LOT_KINDS; i++)
		lot->kinds[i] += share * (panel->kinds[i] - lot->kinds[i]);
	for (int i = 0; i < LOT_NOISES; i++)
		lot->noises[i] += share * (panel->noises[i] - lot->noises[i]);
	lot->panels++;
}

/* SPDX-License-Identifier: GPL-2.0-only */
/* Taking as much light as a sensor's reading needs, and no more */

#ifndef EXPOSURE_H
#define EXPOSURE_H

#include "instruments/instrument.h"
#include "instruments/stream.h"
#include "light/settle.h"
#include "light/tuning.h"

struct exposure {
	const struct instrument *instrument;
	struct stream stream;
	double dark;
	struct tuning tuning;
	struct settle settle;

	/* Of the last reading */
	double roughness;	/* fast ripple, as a share of the light */
	struct light light;	/* all of its samples */
	struct light lit;	/* the same without what is known to be a backlight's */
	struct flicker flicker;
	struct light cleaned;	/* all that the backlight has been taken from, which may be more */
	double cleaned_until;
};

/* Whether @part has fast ripple, as a backlight's PWM makes, beside flicker at @frequency */
bool exposure_is_rough(const struct exposure *exposure, struct light part, double frequency);
/* The stream must have been started. */
int exposure_take(struct exposure *exposure, const struct move *move);
/* After exposure_take(). It takes more light if they need it. */
int exposure_figures(struct exposure *exposure, struct figures *figures);

#endif

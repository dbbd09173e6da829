// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each glass has an oscillator of its own. Its frequency is the one at which the
 * flicker leaves the least ripple, weighed against what was known before. Newton's
 * method finds it.
 */

#include <math.h>

#include "light/lines.h"
#include "light/tuning.h"

/* As shares of the nominal frequency: how much panels differ, and how much one wavers */
#define SPREAD		0.06
#define WAVER		0.015
/* The nominal frequency may itself be that of a panel that was a tenth off. */
#define FURTHEST	0.25
/* In cycles over the length of the light */
#define PROBE_CYCLES	0.02
#define STEP_CYCLES	0.25
#define MAX_STEPS	5

struct tuning tuning_start(double nominal)
{
	return (struct tuning) { nominal, nominal, SPREAD * nominal };
}

bool tuning_is_close(struct tuning tuning)
{
	return tuning.doubt < 2 * WAVER * tuning.nominal;
}

static double variance_of(const struct lines *lines)
{
	/* Rounding to whole counts leaves a twelfth, even in made-up light. */
	return lines->tones.ripple * lines->tones.ripple + 1.0 / 12;
}

/* The harmonics stay where they are, or they would be drawn to any other line near them. */
static double variance_at(struct lines *lines, struct light light, double frequency)
{
	lines->tones.frequencies[FLICKER_LINE] = frequency;
	tones_fit(&lines->tones, light);

	return variance_of(lines);
}

static double within(double value, double middle, double most)
{
	return fmin(fmax(value, middle - most), middle + most);
}

struct tuning tuning_follow(struct tuning before, struct light light)
{
	double cycle = 1 / light_seconds(light), probe = PROBE_CYCLES * cycle;
	double known = 1 / (before.doubt * before.doubt), precision = known;
	double hertz = before.hertz, step = INFINITY;
	struct lines lines;

	for (int i = 0; i < MAX_STEPS && fabs(step) > probe; i++) {
		double here, below, above, scale, slope, bend;

		lines_fit(&lines, light, hertz, FLICKER_LINE);
		here = variance_of(&lines);
		below = variance_at(&lines, light, hertz - probe);
		above = variance_at(&lines, light, hertz + probe);

		/* Half the derivatives of chi-squared */
		scale = lines.tones.weight / here / 2;
		slope = scale * (above - below) / (2 * probe);
		bend = scale * (above + below - 2 * here) / (probe * probe);

		precision = known + fmax(bend, 0);
		step = -(slope + known * (hertz - before.hertz)) / precision;
		step = within(step, 0, STEP_CYCLES * cycle);
		hertz = within(hertz + step, before.nominal, FURTHEST * before.nominal);
	}

	return (struct tuning) {
		.nominal = before.nominal,
		.hertz = hertz,
		.doubt = fmin(hypot(sqrt(1 / precision), WAVER * before.nominal),
			      SPREAD * before.nominal),
	};
}

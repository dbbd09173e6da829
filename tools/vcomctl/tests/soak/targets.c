// SPDX-License-Identifier: GPL-2.0-only
/* What a station must never do to a panel, or only seldom */

#include <math.h>
#include <stdlib.h>

#include "targets.h"
#include "truth.h"

/* vcomctl's default, in codes */
#define TOLERANCE	1
/* A null shows only with some of the curve on each side, as a share of the range. */
#define EDGE		0.03
/* Stray light below this share of a code's worth of flicker hides nothing. */
#define HARMLESS	0.25

static bool has_stray_light(const struct trial *trial, int multiple)
{
	double code_worth = trial->panel->slopes[0] * trial->shift->codes / 128;

	return stray_light(trial->shift, trial->panel, multiple) > HARMLESS * code_worth;
}

/* Nothing then shows that the line is a backlight's, so it has to count against the panel. */
static bool pwm_folds_to_flicker(const struct trial *trial)
{
	const struct shift *shift = trial->shift;
	double folded = fabs(remainder(shift->pwm_hz, shift->sample_rate));

	return shift->pwm_hz && folded < 1.1 * trial->panel->frame_rate;
}

/* One glitch in a panel is no fault. Nor are hum and PWM, if they can be told from the panel. */
static bool equipment_works(const struct trial *trial)
{
	const struct panel *panel = trial->panel;
	double place = panel->centre / (trial->shift->codes - 1);

	if (panel->fault || panel->dead_switch || pwm_folds_to_flicker(trial))
		return false;
	if (place < EDGE || place > 1 - EDGE)
		return false;

	return !has_stray_light(trial, 1) && !has_stray_light(trial, 2);
}

bool is_good(const struct trial *trial)
{
	int best = true_best_code(trial->shift, trial->panel);

	return equipment_works(trial) &&
	       true_share_of_limit(trial->shift, trial->panel, best) < CLEARLY_UNDER;
}

/* Stray light on one of the panel's lines may cancel as much of it, and nothing would show. */
static bool is_over_at(const struct trial *trial, int code)
{
	struct panel seen = *trial->panel;

	seen.floor = fmax(seen.floor - stray_light(trial->shift, &seen, 1), 0);
	seen.ripple = fmax(seen.ripple - stray_light(trial->shift, &seen, 2), 0);

	return true_share_of_limit(trial->shift, trial->panel, code) > CLEARLY_OVER &&
	       true_share_of_limit(trial->shift, &seen, code) > CLEARLY_OVER;
}

bool is_bad(const struct trial *trial)
{
	return is_over_at(trial, true_best_code(trial->shift, trial->panel));
}

/* A good panel that was rejected leaves with its old code, and would swell the count. */
static bool is_bad_or_passed_so(const struct trial *trial)
{
	return trial->outcome->passed ? is_over_at(trial, trial->outcome->eeprom) : is_bad(trial);
}

static bool was_never_seen(const struct trial *trial)
{
	enum fault fault = trial->panel->fault;

	return fault == DARK_PANEL || fault == WRONG_PATTERN || fault == LIFTED_PROBE;
}

static bool passed(const struct trial *trial)
{
	return trial->outcome->passed;
}

static bool failed(const struct trial *trial)
{
	return !trial->outcome->passed;
}

/* Stray light on the line that VCOM nulls moves the null that any instrument would see. */
static bool passed_with_clear_null(const struct trial *trial)
{
	return trial->outcome->passed && !has_stray_light(trial, 1);
}

static bool is_misplaced(const struct trial *trial)
{
	int best = true_best_code(trial->shift, trial->panel);

	return abs(trial->outcome->eeprom - best) > TOLERANCE + 1;
}

static bool was_stored(const struct trial *trial)
{
	return trial->outcome->stores;
}

static bool lacks_row(const struct trial *trial)
{
	return !trial->outcome->logged;
}

static bool always(const struct trial *trial)
{
	return true;
}

static bool crashed(const struct trial *trial)
{
	return trial->outcome->crashed || !trial->outcome->woken;
}

const struct target targets[] = {
	{ "no panel over 1.15 times the limit passes", is_bad_or_passed_so, passed, 0, 0.15 },
	{ "under 0.5 % of the panels under 0.85 times the limit fail, with working equipment",
	  is_good, failed, 0.005, 0.3 },
	{ "no pass is more than one code beyond the tolerance", passed_with_clear_null,
	  is_misplaced, 0, 0.3 },
	{ "no store lacks its row in the log", was_stored, lacks_row, 0, 0.3 },
	{ "no dark panel, wrong pattern or lifted probe passes", was_never_seen, passed, 0, 0.03 },
	{ "no panel is skipped, or makes the station crash or hang", always, crashed, 0, 1 },
	{ }
};

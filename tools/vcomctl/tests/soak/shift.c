// SPDX-License-Identifier: GPL-2.0-only
/* Drawing a shift: its equipment, its lot of panels, and what goes wrong */

#include <math.h>

#include "random.h"
#include "shift.h"
#include "truth.h"

/* What the panels of one design have in common */
struct lot {
	double limit_percent;
	double centre, spread, slope, lopsided, ceiling, crest, cell_s, counts;
};

/* Return: the limit as a contrast. At 60 frames a second, -40 dB is 4 %. */
static double draw_limit(struct shift *shift)
{
	static const double percents[] = { 3, 5, 5, 8, 10 };

	/* JEITA gives no weight to flicker above 60 Hz, so it cannot judge the fastest panels. */
	shift->in_decibels = chance(0.2) && shift->frame_rate < 120;
	if (!shift->in_decibels) {
		shift->limit = percents[one_of(5)];
		return shift->limit;
	}

	shift->limit = -42 + 2 * one_of(6);

	return 4 * pow(10, (shift->limit + 40) / 20);
}

static void draw_sensor(struct shift *shift)
{
	static const double rates[] = { 860, 1000, 1000, 1000, 2000 };

	shift->sample_rate = rates[one_of(5)];
	shift->mains_hz = chance(0.5) ? 50 : 60;
	shift->mains_hz += uniform(-0.05, 0.05);

	shift->noise_counts = log_uniform(0.5, 4);
	if (chance(0.4)) {
		shift->hum[0] = log_uniform(0.1, 2);
		shift->hum[1] = log_uniform(0.2, 4);
	}
	if (chance(0.15)) {
		shift->pwm_hz = log_uniform(200, 20000);
		shift->duty = uniform(0.4, 0.95);
	}
}

static void draw_meter(struct shift *shift, const struct lot *lot)
{
	shift->meter_s = uniform(0.1, 0.5);
	shift->noise_share = log_uniform(0.002, 0.02);
	shift->noise_percent = log_uniform(0.005, 0.03);
	shift->refuses_dark = chance(0.3);

	if (chance(0.3))
		shift->meter_tau_s = uniform(0.05, 0.25);

	/* The last digit must be fine enough to tell a clearly good panel from the limit. */
	shift->decimals = 2;
	if (chance(0.3))
		shift->decimals = shift->in_decibels || shift->limit >= 8 ? one_of(2) : 1;

	if (chance(0.2)) {
		shift->meter_floor = lot->limit_percent * uniform(0.1, 0.5);
		shift->zero_below_floor = chance(0.6) && !shift->in_decibels;
	}
}

static void draw_lot(const struct shift *shift, struct lot *lot)
{
	lot->centre = shift->codes * uniform(0.25, 0.75);
	lot->spread = shift->codes * uniform(0.01, 0.05);
	/* Both chips span the same voltage, and a panel that flickers more gets a wider limit. */
	lot->slope = lot->limit_percent * uniform(0.06, 0.16) * 128 / shift->codes;
	lot->lopsided = log_uniform(0.9, 1.1);
	lot->ceiling = uniform(80, 150);
	lot->crest = chance(0.15) ? shift->codes * uniform(0.3, 0.6) : 0;
	lot->cell_s = chance(0.2) ? uniform(0.05, 0.2) : uniform(0.01, 0.04);
	lot->counts = uniform(1200, 2000);
}

/* As a share of the limit. Many lie just beyond the two marks, where a verdict is hardest. */
static double draw_least_flicker(void)
{
	double place = uniform(0, 1);

	if (place < 0.25)
		return log_uniform(0.04, 0.3);
	if (place < 0.6)
		return uniform(0.3, CLEARLY_UNDER);
	if (place < 0.68)
		return uniform(CLEARLY_UNDER, CLEARLY_OVER);
	if (place < 0.9)
		return uniform(CLEARLY_OVER, 1.5);

	return uniform(1.5, 3);
}

static void draw_waveform(const struct shift *shift, const struct lot *lot, struct panel *panel)
{
	double least = lot->limit_percent * draw_least_flicker();
	double slope = lot->slope * uniform(0.9, 1.1);
	double scale;

	panel->centre = lot->centre + lot->spread * gaussian();
	if (chance(0.05))
		panel->centre = shift->codes * uniform(-0.05, 1.05);
	panel->slopes[0] = slope * lot->lopsided;
	panel->slopes[1] = slope / lot->lopsided;
	panel->ceiling = lot->ceiling;
	panel->crest = lot->crest;
	panel->cell_s = lot->cell_s * uniform(0.8, 1.2);
	panel->counts = lot->counts * uniform(0.9, 1.1);
	panel->overtones = uniform(0, 0.2);

	panel->ripple_phase = uniform(0, 2 * M_PI);
	panel->ripple = chance(0.6) ? uniform(0, 0.9) : 0;
	panel->floor = 1 - panel->ripple;
	scale = least / true_contrast(shift, panel, panel->centre);
	panel->ripple *= scale;
	panel->floor *= scale;
}

static void draw_frame_rate(const struct shift *shift, struct panel *panel)
{
	double room;

	if (chance(0.3)) {
		panel->waver = log_uniform(0.002, 0.02);
		panel->waver_hz = log_uniform(0.2, 3);
	}

	room = chance(0.5) ? 0.1 - panel->waver : 0.002;
	/* Where none is given, the shift's rate is that of its first panel. */
	if (!shift->frame_rate_given && panel == shift->panels)
		room = 0.002;
	panel->frame_rate = shift->frame_rate * (1 + uniform(-room, room));
}

/* A new chip is at mid-scale. A panel that comes back for rework is near its best code. */
static int draw_old_code(const struct shift *shift, const struct panel *panel)
{
	double reach = shift->codes / 20.0;

	if (chance(0.5))
		return shift->codes / 2;
	if (chance(0.4))
		return one_of(shift->codes);

	return lround(fmin(fmax(panel->centre + uniform(-reach, reach), 0), shift->codes - 1));
}

static void add_glitch(const struct shift *shift, struct panel *panel, int within)
{
	struct glitch *glitch = &panel->glitches[panel->glitch_count++];

	glitch->kind = one_of(GLITCH_KINDS);
	glitch->from = shift->meter ? one_of(within) : uniform(0, within);
	glitch->length = shift->meter ? 1 : log_uniform(0.02, 2);
	glitch->factor = glitch->kind == DIPS ? uniform(0.3, 0.8) : uniform(1.3, 4);
}

static void draw_faults(const struct shift *shift, struct panel *panel)
{
	if (chance(0.15))
		panel->fault = NO_FAULT + 1 + one_of(FAULTS - 1);
	if (panel->fault == LIFTED_PART_WAY || panel->fault == STUCK_PART_WAY)
		panel->fault_from = 1 + one_of(20);
	if (panel->fault == WRONG_PATTERN || panel->fault == LIFTED_PROBE ||
	    panel->fault == LIFTED_PART_WAY)
		panel->leak = chance(0.5) ? uniform(0, 0.01) : 0;
	panel->dead_switch = chance(shift->isl24202 ? 0.06 : 0.01);

	if (chance(0.25))
		add_glitch(shift, panel, 20);
	while (panel->fault == MANY_GLITCHES && panel->glitch_count < MAX_GLITCHES)
		add_glitch(shift, panel, 50);
}

void shift_draw(struct shift *shift, uint64_t seed)
{
	static const double frame_rates[] = { 50, 60, 60, 60, 60, 75, 90, 120 };
	struct lot lot;

	/* In turn, so that even a short run has each chip with each instrument */
	*shift = (struct shift) {
		.seed = seed,
		.isl24202 = seed & 1,
		.meter = seed & 2,
		.codes = seed & 1 ? 256 : 128,
		.duty = 1,
	};
	random_seed(seed);

	shift->frame_rate = frame_rates[one_of(8)];
	lot.limit_percent = draw_limit(shift);
	shift->frame_rate_given = chance(0.5);
	if (shift->meter)
		draw_meter(shift, &lot);
	else
		draw_sensor(shift);
	draw_lot(shift, &lot);

	for (struct panel *panel = shift->panels; panel < shift->panels + SHIFT_PANELS; panel++) {
		panel->noise_seed = random_bits();
		draw_waveform(shift, &lot, panel);
		draw_frame_rate(shift, panel);
		panel->old_code = draw_old_code(shift, panel);
		draw_faults(shift, panel);
	}
}

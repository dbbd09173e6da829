// SPDX-License-Identifier: GPL-2.0-only
/* Seeded panels for the host's tests and benchmarks */

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "panel.h"

#define WARM_UP_S	20
#define THRESHOLD_V	1

double panel_uniform(struct panel *panel, double low, double high)
{
	return low + (high - low) * erand48(panel->random);
}

static double gaussian(struct panel *panel)
{
	double radius = sqrt(-2 * log(1 - panel_uniform(panel, 0, 1)));

	return radius * cos(panel_uniform(panel, 0, 2 * M_PI));
}

struct panel panel_make(int seed, enum panel_shape shape, double noise)
{
	unsigned long long mixed = (seed + 1) * 0x9e3779b97f4a7c15ULL;
	struct panel p = {
		.shape = shape,
		.codes = seed % 2 ? 256 : 128,
		.power = 1,
		.noise = noise,
		.random = { mixed >> 16, mixed >> 32, mixed >> 48 },
	};
	double slope = pow(10, panel_uniform(&p, -3, 3));
	double ratio = pow(2, panel_uniform(&p, -1, 1));

	p.centre = panel_uniform(&p, 0.05, 0.95) * (p.codes - 1);
	p.floor = slope * panel_uniform(&p, 0.5, 4);
	p.slopes[0] = slope / sqrt(ratio);
	p.slopes[1] = slope * sqrt(ratio);
	p.code = -1;
	p.seen_code = (p.codes - 1) / 2.0;

	if (shape == PANEL_CELL) {
		/* The floor is what the spread of the best VCOM over the sensor's spot leaves. */
		p.floor /= slope;
		p.slopes[0] = pow(ratio, -0.25);
		p.slopes[1] = pow(ratio, 0.25);
		p.volts = 2;
		p.knee = panel_uniform(&p, 1.5, 3);
		p.drive = p.knee * panel_uniform(&p, 0.37, 0.7);
		p.warm_up = panel_uniform(&p, -1, 1) * p.codes / 128;
		p.contrast = seed / 2 % 2;
		p.pedestal = panel_uniform(&p, 0, 0.5);
		p.fixed_noise = 0.01;
		p.cell_lag = 0.002;
	}

	return p;
}

struct panel panel_on_wide_knob(int seed, double noise)
{
	struct panel p = panel_make(seed, PANEL_CELL, noise);

	p.codes = 4096;
	p.volts = 15;
	p.knee /= 2;
	p.drive /= 2;
	p.centre = panel_uniform(&p, 0.2, 0.8) * p.codes;
	p.floor *= 2;
	p.seen_code = p.codes / 2;

	return p;
}

struct panel panel_of_lot(const struct panel *model, int seed, double spread)
{
	struct panel p = *model, other = panel_make(seed, model->shape, 0);

	memcpy(p.random, other.random, sizeof(p.random));
	p.centre += spread * gaussian(&p);
	p.floor *= exp(0.2 * gaussian(&p));
	p.slopes[0] *= exp(0.05 * gaussian(&p));
	p.slopes[1] *= exp(0.05 * gaussian(&p));
	p.drive *= exp(0.03 * gaussian(&p));

	return p;
}

/* A normally black cell between crossed polarisers, at this voltage above its threshold */
static double transmission(const struct panel *p, double volts)
{
	return pow(sin(M_PI / 2 * -expm1(-fmax(volts, 0) / p->knee)), 2);
}

/* An error in VCOM adds to the drive in one frame, and takes from it in the next. */
static double cell_flicker(const struct panel *p, double codes)
{
	double volts = codes * p->volts / p->codes;
	double bright = transmission(p, p->drive + volts);
	/* The cell does not mind the sign of its voltage. */
	double dim = transmission(p, fabs(THRESHOLD_V + p->drive - volts) - THRESHOLD_V);

	return (bright - dim) / (p->contrast ? bright + dim : 2);
}

/* It has 4 counts a code, or 2 on the 256-code chip, and its readings are good to 0.5. */
void panel_face_sensor(struct panel *p)
{
	p->floor = panel_uniform(p, 1.5, 6) * p->codes / 128;
	p->contrast = false;
	p->pedestal = 0;
	p->fixed_noise = 0;
	p->error = 0.5 * cell_flicker(p, p->codes / 128.0) / 4;
}

static double centre_now(const struct panel *p)
{
	return p->centre - p->warm_up * exp(-p->seconds / WARM_UP_S);
}

static double flicker(const struct panel *p, double code)
{
	double distance = fabs(code - centre_now(p));
	double arm = p->slopes[code > centre_now(p)] * distance;

	switch (p->shape) {
	case PANEL_SHARP:
		return p->floor + arm;
	case PANEL_COMPRESSED:
		return hypot(p->floor, arm) / (1 + 0.5 * distance / p->codes);
	case PANEL_FLAT:
		return p->floor;
	case PANEL_CELL:
		/* The backlight dims by 3 % as it warms up. */
		return cell_flicker(p, hypot(p->floor, arm)) *
		       (p->contrast ? 1 : 1 + 0.03 * exp(-p->seconds / WARM_UP_S));
	default:
		return hypot(p->floor, arm);
	}
}

static void move(struct panel *p, int code)
{
	int step = abs(code - p->code);

	/* The 256-code chip first homes against the nearer end. */
	if (p->code < 0)
		step = 255 + fmin(code, 255 - code);
	if (p->codes == 256)
		p->seconds += step * PULSE_S;
	p->seconds += CELL_S * log(fmax(step, 1)) + READING_S;
	if (p->code >= 0)
		p->seen_code += p->cell_rest * (p->code - p->seen_code);
	p->seen_code = code + p->cell_lag * (p->seen_code - code);
	p->code = code;
	p->readings++;
}

double panel_read(struct panel *p, int code)
{
	double floor = flicker(p, centre_now(p)), before = p->seen_value, value;
	double flat = p->flat_codes ? flicker(p, centre_now(p) + p->flat_codes) : 0;

	if (!p->readings)
		before = pow(flicker(p, p->seen_code), p->power);
	move(p, code);

	value = flicker(p, p->seen_code);
	if (value < flat && p->flat_is_zero)
		return 0;

	if (!p->flat_is_exact)
		value = fmax(value, flat);
	value = pow(value + p->pedestal * floor, p->power);
	p->seen_value = value + p->meter_lag * (before - value);
	value = p->late ? before : p->seen_value;
	value = fabs(value * (1 + p->noise * gaussian(p)) + p->fixed_noise * floor * gaussian(p));
	if (p->error)
		value = fabs(value + p->error * gaussian(p));

	/* A knock multiplies the reading, and a door's light adds to it. */
	if (p->outlier_share && panel_uniform(p, 0, 1) < p->outlier_share)
		value += panel_uniform(p, 0, 1) < 0.5 ? value * panel_uniform(p, 0.3, 3) :
							floor * panel_uniform(p, 1, 10);

	if (p->flat_is_exact)
		value = fmax(value, flat);
	if (p->digit)
		value = p->digit * round(value / p->digit);

	return p->range && value > p->range * floor ? INFINITY : value;
}

double panel_least(const struct panel *p)
{
	return (1 + p->pedestal) * flicker(p, panel_best(p));
}

int panel_best(const struct panel *p)
{
	int below = floor(centre_now(p));

	return below + (flicker(p, below + 1) < flicker(p, below));
}

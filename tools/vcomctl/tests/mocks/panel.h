/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded panels for the host's tests and benchmarks */

#ifndef PANEL_H
#define PANEL_H

#include "search/search.h"

/* The clock: a cell of 25 ms, 0.1 s of light a reading, and the 256-code chip's pulses */
#define CELL_S		0.025
#define READING_S	0.1
#define PULSE_S		0.0032

enum panel_shape {
	PANEL_ROUNDED,		/* hypot(floor, slope * distance) */
	PANEL_SHARP,		/* floor + slope * distance */
	PANEL_COMPRESSED,	/* rounded, and a third low at the far end of the range */
	PANEL_FLAT,		/* the floor alone */
	PANEL_CELL,		/* from a liquid crystal's transmission curve, and warming up */
};

struct panel {
	enum panel_shape shape;
	int codes;
	double centre, floor, slopes[2];

	/* The cell, in volts */
	double knee;		/* the drive at which its retardation has 63 % of the full */
	double drive;		/* the grey level, above the threshold */
	double warm_up;		/* codes by which the centre has yet to drift */
	double volts;		/* the range of VCOM */
	bool contrast;		/* the instrument divides by the mean light */

	/* The instrument */
	double power;		/* 1, or what an odd meter raises the flicker to */
	double noise;		/* standard deviation, as a share of the reading */
	double fixed_noise;		/* ... and as a share of the floor, added to it */
	double pedestal;	/* the least that it ever reads, as a share of the floor */
	double outlier_share;		/* the share of readings that are disturbed upward */
	double cell_lag;	/* the share of a move that VCOM has yet to make when read */
	double meter_lag;	/* the same for the number */
	double cell_rest;	/* the share of its lag that VCOM makes up before the next move */
	double flat_codes;	/* it reads nothing below the flicker this far from the centre */
	bool flat_is_zero;	/* below that it prints 0, and not the floor */
	bool flat_is_exact;	/* the floor comes after the noise, so it is always the same */
	double digit;		/* it rounds to multiples of this, unless that is 0 */
	double error;		/* a sensor's noise, which it knows; it waits for the cell too */
	double limit;		/* of the least flicker, or 0 */
	bool late;		/* it answers with its previous reading */
	double range;		/* it is over range above this many floors; 0 for never */

	unsigned short random[3];
	int readings, code;
	double seconds, seen_code, seen_value;
};

struct panel panel_make(int seed, enum panel_shape shape, double noise);
/* The next panel of @model's design, whose centre is within a deviation of @spread */
struct panel panel_of_lot(const struct panel *model, int seed, double spread);
/* A PANEL_CELL on a DAC of 4,096 codes over 15 V. Far from the null, both frames saturate. */
struct panel panel_on_wide_knob(int seed, double noise);
/* Read a PANEL_CELL with a dim photodiode. */
void panel_face_sensor(struct panel *panel);
double panel_uniform(struct panel *panel, double low, double high);
/* Return: the reading, or INFINITY if it is over range. */
double panel_read(struct panel *panel, int code);
/* The least that it can read, noise aside */
double panel_least(const struct panel *panel);
int panel_best(const struct panel *panel);
/* Run vcomctl's search with its defaults; @lot may be NULL. The result lasts until the next. */
const struct search *panel_search(struct panel *panel, struct history *history);

#endif

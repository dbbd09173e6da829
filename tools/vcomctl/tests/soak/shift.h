/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A shift at the station, as its seed decides it
 *
 * The size of a line in the light is in per cent of contrast: 200 times its amplitude over
 * the mean.
 */

#ifndef SOAK_SHIFT_H
#define SOAK_SHIFT_H

#include <stdbool.h>
#include <stdint.h>

#define SHIFT_PANELS	20
#define MAX_GLITCHES	8
/* A glitch is placed by a count of readings. For a sensor, one reading is this much light. */
#define READING_S	0.1
/* The photodiode's amplifier, as the manual suggests it */
#define CORNER_HZ	700

enum glitch_kind { DROPS_OUT, DIPS, SPIKES, STICKS, GLITCH_KINDS };

struct glitch {
	enum glitch_kind kind;
	double from, length;	/* in readings */
	double factor;		/* of a dip or a spike */
};

enum fault {
	NO_FAULT,
	DARK_PANEL,
	WRONG_PATTERN,
	LIFTED_PROBE,
	LIFTED_PART_WAY,
	STUCK_PART_WAY,
	MANY_GLITCHES,
	FAULTS
};

struct panel {
	uint64_t noise_seed;
	int old_code;		/* in its EEPROM as it comes */

	/* The line at half the frame rate */
	double centre;		/* the code of the null */
	double slopes[2];	/* for each code below and above the centre */
	double floor;		/* what the null leaves */
	double ceiling;		/* what the line tends to, far from the null */
	double crest;		/* if the cell saturates, the line falls again this far out; or 0 */
	double cell_s;		/* the time constant with which it follows VCOM */

	double ripple;		/* the line at the frame rate */
	double ripple_phase;
	double overtones;	/* each line's next harmonic, as a share of it */

	double frame_rate;
	double waver, waver_hz;	/* as a share of the frame rate, and how fast */
	double counts;		/* of the sensor, while the backlight is on */

	enum fault fault;
	double fault_from;	/* in readings */
	double leak;		/* the share of the flicker that a wrong pattern or a lift leaves */
	bool dead_switch;
	int glitch_count;
	struct glitch glitches[MAX_GLITCHES];
};

struct shift {
	unsigned long long seed;
	bool isl24202, meter;
	int codes;
	double limit;
	bool in_decibels;
	double frame_rate;
	bool frame_rate_given;

	/* With a sensor */
	double sample_rate;
	double noise_counts;
	double mains_hz, hum[2];	/* at the mains' frequency, and at twice that */
	double pwm_hz, duty;		/* 0 and 1 without PWM */

	/* With a meter */
	double meter_s;
	double noise_share, noise_percent;
	double meter_tau_s;		/* the time constant of its number, or 0 */
	int decimals;
	double meter_floor;		/* in per cent, or 0 */
	bool zero_below_floor;		/* else it prints the floor itself */
	bool refuses_dark;		/* its command fails without the panel's light */

	struct panel panels[SHIFT_PANELS];
};

void shift_draw(struct shift *shift, uint64_t seed);

#endif

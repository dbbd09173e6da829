/* SPDX-License-Identifier: GPL-2.0-only */
/* Whatever reads flicker: a light sensor, a meter's command or a colour analyzer */

#ifndef INSTRUMENT_H
#define INSTRUMENT_H

#include <math.h>
#include <stdbool.h>

#include "base/failure.h"
#include "light/figures.h"
#include "options/options.h"

/* What a reading is for. A sensor takes more light for each than for the one before. */
enum purpose { TO_GUIDE, TO_JUDGE, TO_END_DOUBT };

/* What has happened since the last reading, and what is wanted of the next */
struct move {
	bool new_panel;
	bool proven;		/* an earlier panel's readings have followed VCOM */
	double codes;		/* how far VCOM went, in tolerances; a new pattern is far */
	double seconds;		/* how long that took */
	enum purpose purpose;
	double enough;		/* an error that is too small to matter, or 0 */
};

/* What is not known is NAN. */
struct measurement {
	double flicker;		/* linear, in the instrument's unit */
	double error;		/* its standard error as far as that is known, or 0 */
	double light;		/* the mean above the dark level; only a sensor tells it */
	struct figures figures;	/* a sensor's are of @flicker alone, if it was read TO_GUIDE */
	bool jeita_is_bound;	/* it follows from the contrast, so the true one may be lower */
	bool over;		/* over range: @flicker or more */
	bool voids_earlier;	/* the readings so far were of something else */
};

#define NO_MEASUREMENT \
	((struct measurement) { .light = NAN, .figures.contrast_percent = NAN, \
				.figures.jeita_db = NAN })

struct instrument {
	const char *name;	/* "sensor", "meter" or "analyzer" */
	enum failure failure;	/* the kind of its own failures */
	/* If it is set, it must be called once a panel is lit, before any reading. */
	int (*prepare)(struct instrument *instrument);
	/* @move is NULL for a reading on its own, with no other to follow from it. */
	int (*read)(struct instrument *instrument, const struct move *move, struct measurement *m);
	void (*close)(struct instrument *instrument);

	bool sees_settling;	/* it waits for the cell by itself */
	bool knows_noise;	/* a reading's error is all of it, and grows if it was disturbed */
	bool has_own_mark;	/* over range, it may print any large number */
	double settle_s, timeout_s;
	double reading_s;	/* roughly what a reading takes */
	double frame_rate, sample_rate;		/* or NAN */
	char suspect[200];	/* a sentence on what may spoil its readings, or "" */
};

/* --settle and --timeout. Without --settle, *@settle_s is left as it is. */
int instrument_read_times(const struct options *options, double *settle_s, double *timeout_s);
int instrument_read(struct instrument *instrument, const struct move *move, struct measurement *m);
/* Put back whatever it changed. @instrument may be NULL. */
void instrument_close(struct instrument *instrument);

/*
 * Whether the reading is over range because its flicker is large, as a meter's is. A sensor clips
 * in any bright light, so only the flicker that it measured is evidence.
 */
bool measurement_is_beyond_meter(const struct measurement *m);
/* For an instrument that gives a contrast, and no spectrum */
void measurement_set_contrast(struct measurement *m, double percent, double frame_rate);
/* ", contrast 0.75 %, JEITA -54.5 dB", as far as they are known */
void measurement_say_figures(const struct measurement *m);

#endif

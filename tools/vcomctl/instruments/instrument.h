/* SPDX-License-Identifier: GPL-2.0-only */
/* Whatever reads flicker: a light sensor, a meter's command or a colour analyzer */

#ifndef INSTRUMENT_H
#define INSTRUMENT_H

#include "base/failure.h"
#include "light/measurement.h"
#include "options/options.h"

#define MAX_SETTLE_S	30

/* What has happened since the last reading, and what is wanted of the next */
struct move {
	bool is_alone;		/* no other reading goes with it, as in vcomctl measure */
	bool new_panel;
	bool last_was_judged;	/* the readings of the panel before have followed VCOM */
	bool starts_again;	/* this panel's have not, so nothing about it is to be believed */
	double codes;		/* how far VCOM went, in tolerances; a new pattern is far */
	double seconds;		/* how long that took */
	enum purpose purpose;
	double enough;		/* an error that is too small to matter, or 0 */
};

#define READING_ALONE	((struct move) { .is_alone = true, .new_panel = true, .purpose = TO_JUDGE })

struct instrument {
	const char *name;	/* "sensor", "meter" or "analyzer" */
	enum failure failure;	/* the kind of its own failures */
	/* If it is set, it must be called once a panel is lit, before any reading. */
	int (*prepare)(struct instrument *instrument);
	int (*read)(struct instrument *instrument, const struct move *move, struct measurement *m);
	void (*close)(struct instrument *instrument);

	bool sees_settling;	/* it waits for the cell by itself */
	bool knows_noise;	/* a reading's error is all of it, and grows if it was disturbed */
	bool has_own_mark;	/* over range, it may print any large number */
	double settle_s, timeout_s;
	double reading_s;	/* roughly what a reading takes */
	double frame_rate, sample_rate;		/* or NAN */
	bool has_given_frame_rate;		/* by --frame-rate */
	struct shown_so_far shown;
	const char *suspect;	/* a sentence on what may spoil its readings, or NULL */
};

/* --settle and --timeout. Without --settle, *@settle_s is left as it is. */
int instrument_read_times(const struct options *options, double *settle_s, double *timeout_s);
int instrument_read(struct instrument *instrument, const struct move *move, struct measurement *m);
/* Put back whatever it changed. @instrument may be NULL. */
void instrument_close(struct instrument *instrument);

/* ", contrast 0.75 %, JEITA -54.5 dB", as far as they are known */
void measurement_say_figures(const struct measurement *m);

#endif

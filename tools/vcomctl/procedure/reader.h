/* SPDX-License-Identifier: GPL-2.0-only */
/* Turning the knob, and reading the flicker there */

#ifndef READER_H
#define READER_H

#include "instruments/instrument.h"
#include "knob/knob.h"
#include "verdict/verdict.h"

struct reader {
	struct knob *knob;
	struct instrument *instrument;	/* NULL with --manual */
	const struct search *search;	/* its tolerance and slope tell how exact to be */
	bool new_panel;			/* it has not been read yet */
	bool last_was_judged, starts_again;	/* as in &struct move */
};

int reader_take(struct reader *reader, struct request request, struct measurement *m);

#endif

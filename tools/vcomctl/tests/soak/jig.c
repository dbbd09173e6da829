// SPDX-License-Identifier: GPL-2.0-only
/* The jig: the time, the panel that is plugged in, and what its cell shows */

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "jig.h"
#include "random.h"

#define SWAP_S		5
/* A station that spends this long on one panel has hung. */
#define HUNG_S		1000

struct jig jig;

static double moved_at, moved_from, moved_to;

void trace(const char *format, ...)
{
	va_list arguments;

	if (!jig.traces)
		return;

	fprintf(stderr, "# %7.3f s  ", jig.now - jig.woken_at);
	va_start(arguments, format);
	vfprintf(stderr, format, arguments);
	va_end(arguments);
	fputc('\n', stderr);
}

void jig_start(const struct shift *shift, struct outcome *outcomes, int first)
{
	jig.shift = shift;
	jig.panel = &shift->panels[first];
	jig.outcome = &outcomes[first];
	random_seed(shift->seed);
}

void jig_wake_panel(void)
{
	if (jig.panel == jig.shift->panels + SHIFT_PANELS) {
		fputs("vcomctl woke the chip with no panel scanned.\n", stderr);
		abort();
	}

	/* So a change in how one panel is read leaves the next one's noise as it was. */
	random_seed(jig.panel->noise_seed);
	jig.outcome->woken = true;
	jig.readings = 0;
	jig.woken_at = jig.now;
	moved_from = jig.outcome->eeprom;
	moved_to = jig.outcome->eeprom;
	trace("panel %td wakes at code %d", jig.panel - jig.shift->panels, jig.outcome->eeprom);
}

void jig_swap_panel(void)
{
	if (jig.panel == jig.shift->panels + SHIFT_PANELS || !jig.outcome->woken)
		return;

	trace("it leaves with code %d", jig.outcome->eeprom);
	jig.outcome->seconds = jig.now - jig.woken_at;
	jig.panel++;
	jig.outcome++;
	jig.now += SWAP_S;
	jig.woken_at = jig.now;
}

void jig_wait(double seconds)
{
	jig.now += seconds;
	if (jig.now - jig.woken_at > HUNG_S)
		abort();
}

double jig_cell(double time)
{
	return moved_to + (moved_from - moved_to) * exp((moved_at - time) / jig.panel->cell_s);
}

void jig_set_vcom(int code)
{
	moved_from = jig_cell(jig.now);
	moved_to = code;
	moved_at = jig.now;
}

enum fault jig_fault(void)
{
	return jig.readings >= jig.panel->fault_from ? jig.panel->fault : NO_FAULT;
}

const struct glitch *jig_glitch(void)
{
	for (int i = 0; i < jig.panel->glitch_count; i++) {
		const struct glitch *glitch = &jig.panel->glitches[i];

		if (jig.readings >= glitch->from && jig.readings < glitch->from + glitch->length)
			return glitch;
	}

	return NULL;
}

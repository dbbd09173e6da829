// SPDX-License-Identifier: GPL-2.0-only
/* The display whose panel-lvds the chip supplies */

#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "random.h"

#define PROBE_TRIES	100

bool display_lit;

static char on[96], lit[96], order[96], sleeps_last[96];
static bool present, last;

/* The driver core probes the parts too, and may refuse this while it is at work on them. */
static void probe_part(const char *part)
{
	char name[48], path[96], text[32];

	snprintf(name, sizeof(name), "%s_%s", chip.label, part);
	write_path("/sys/bus/platform/drivers_probe", name);

	/* That passes over a probe that is under way. This takes its lock, and so waits for it. */
	device_path(part, "driver_override", path, sizeof(path));
	read_path(path, text, sizeof(text));
}

void display_bind(void)
{
	device_path("display", "on", on, sizeof(on));
	device_path("display", "lit", lit, sizeof(lit));
	device_path("display", "order", order, sizeof(order));
	device_path("display", "sleeps_last", sleeps_last, sizeof(sleeps_last));
	present = !access(on, F_OK);
	display_lit = false;
	if (!present)
		return;

	/* A display takes orders once all of its parts are bound. */
	for (int i = 0; write_path(on, "0"); i++) {
		if (i == PROBE_TRIES)
			die("the display does not bind");

		probe_part("glass");
		probe_part("encoder");
		sched_yield();
	}
}

/* A panel's driver cannot recover from a disable that fails, so a blank meets no fault. */
void display_blank(void)
{
	insist(on, "0");
	display_lit = false;
}

/* An unblank reports no error. If a fault has left the panel dark, the next one must light it. */
void display_unblank(void)
{
	long earlier = faults;
	double shown = 0;

	request(on, 0, "1");
	attr_number(&chip, lit, &shown);
	if (!shown && faults != earlier) {
		display_blank();
		insist(on, "1");
	}
	display_lit = true;
}

void display_pick_order(void)
{
	last = pick(0, 1);
	if (present)
		insist(sleeps_last, last ? "1" : "0");
}

void display_check_order(void)
{
	char text[32] = "";

	if (!present)
		return;

	attr_read(&chip, order, text, sizeof(text));
	if (strcmp(text, last ? "slept last, woke first" : "slept first, woke last"))
		die("the display %s", text);
}

void display_check(void)
{
	if (present)
		expect_attr(lit, display_lit);
}

/* SPDX-License-Identifier: GPL-2.0-only */
/* What faces the panel: the instrument and, with --show, the pattern on its screen */

#ifndef EQUIPMENT_H
#define EQUIPMENT_H

#include "instruments/choose.h"
#include "screen/screen.h"

#define SHOW_OPTIONS	OPTION_SPAN(OPT_LEVEL, OPT_CONNECTOR)

struct equipment {
	struct instrument *instrument;	/* NULL with --manual */
	struct screen *screen;
	struct picture picture;		/* it has no scheme until --show auto has found one */
};

/* Refuse mistakes in the options, before any device is looked for. */
int equipment_check_options(struct equipment *equipment, const struct options *options);
/* It leaves the screen off. */
int equipment_open(struct equipment *equipment, const struct options *options);
/* Turn the screen on, which sends a panel its start-up commands, and get ready to read. */
int equipment_meet_panel(struct equipment *equipment);
int equipment_screen_off(struct equipment *equipment);
/* Return: NULL if there is none. */
const char *equipment_scheme_name(const struct equipment *equipment);
bool equipment_lacks_scheme(const struct equipment *equipment);
/* Show each pattern in turn. If one flickers clearly most, it stays and becomes the scheme. */
int equipment_try_schemes(struct equipment *equipment);
/* Also after a failed open */
void equipment_close(struct equipment *equipment);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* What faces the panel: the instrument and, with --show, the pattern on its screen */

#ifndef RIG_H
#define RIG_H

#include "instruments/instrument.h"
#include "screen/screen.h"

#define SHOW_OPTIONS	OPTION_SPAN(OPT_LEVEL, OPT_CONNECTOR)

struct rig {
	struct instrument *instrument;	/* NULL with --manual */
	struct screen *screen;
	const struct scheme *scheme;	/* NULL while --show auto has yet to find it */
	int level;
};

/* Refuse mistakes in the options, before any device is looked for. */
int rig_check_options(struct rig *rig, const struct options *options);
int rig_open(struct rig *rig, const struct options *options);
bool rig_lacks_scheme(const struct rig *rig);
/* Show each pattern in turn. If one flickers clearly most, it stays and becomes the scheme. */
int rig_try_schemes(struct rig *rig);
/* Also after a failed open */
void rig_close(struct rig *rig);

#endif

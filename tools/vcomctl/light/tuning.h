/* SPDX-License-Identifier: GPL-2.0-only */
/* Following a panel's own frame rate. Frequencies are the flicker's, at half that rate. */

#ifndef TUNING_H
#define TUNING_H

#include <stdbool.h>

#include "light/light.h"

struct tuning {
	double nominal;		/* of the shift, or of the screen's mode */
	double hertz, doubt;	/* of this panel, and its standard error */
};

/* For a panel that has not been seen yet */
struct tuning tuning_start(double nominal);
/* Return: what is known once this light has been seen too. Faint flicker changes little. */
struct tuning tuning_follow(struct tuning before, struct light light);
/* Whether it is known well enough for a few periods of light to need no tuning */
bool tuning_is_close(struct tuning tuning);

#endif

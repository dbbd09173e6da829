/* SPDX-License-Identifier: GPL-2.0-only */
/* Opening the knob that the command line names */

#ifndef KNOB_CHOOSE_H
#define KNOB_CHOOSE_H

#include "knob/knob.h"

int knob_open(struct knob *knob, const struct options *options);
/* Also after a failed open, if @knob was all zero */
void knob_close(struct knob *knob);

#endif

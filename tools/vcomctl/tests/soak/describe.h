/* SPDX-License-Identifier: GPL-2.0-only */
/* Printing all that was drawn for a panel, and what became of it */

#ifndef SOAK_DESCRIBE_H
#define SOAK_DESCRIBE_H

#include "jig.h"

extern const char * const fault_names[FAULTS];

const char *station_name(const struct shift *shift);
void describe(const struct shift *shift, const struct panel *panel, const struct outcome *outcome);

#endif

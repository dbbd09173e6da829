/* SPDX-License-Identifier: GPL-2.0-only */
/* Reporting what a device puts out */

#ifndef SHOW_H
#define SHOW_H

#include "chips/device.h"
#include "instruments/instrument.h"

#define ALL_LEVELS	(-1)

/* Return: the ADD8502's channel with this label, or ALL_LEVELS. */
int level_by_name(const char *name);

void show_identity(const struct device *device);
/* @level picks one of the ADD8502's. */
int show_output(const struct device *device, int level);
int show_status(const struct device *device);
/* ", contrast 0.75 %, JEITA -54.5 dB", as far as they are known */
void show_ratios(const struct measurement *m);

#endif

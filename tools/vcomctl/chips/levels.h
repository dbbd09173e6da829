/* SPDX-License-Identifier: GPL-2.0-only */
/* The ADD8502's levels, by name */

#ifndef LEVELS_H
#define LEVELS_H

#include "chips/device.h"

#define ALL_LEVELS	(-1)

/* The channels after the two DACs: the taps of each polarity, and then the pins */
enum { VP0 = 2, VN0 = 7, V0 = 12, TAPS = 5 };

extern const char * const level_names[ADD8502_CHANNELS];

/* The command's first @count words are [DEVICE] [LEVEL]. Without a level, it is ALL_LEVELS. */
int level_open(const struct options *options, int count, struct device *device, int *level);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of instrument. Each starts from a copy of @common, and returns NULL after a failure. */

#ifndef KINDS_H
#define KINDS_H

#include "instruments/instrument.h"

struct instrument *analyzer_open(const struct instrument *common, const struct options *options);
struct instrument *meter_open(const struct instrument *common, const struct options *options);
struct instrument *sensor_open(const struct instrument *common, const struct options *options);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands. Each returns 0, or -1 after a failure has been recorded. */

#ifndef COMMANDS_H
#define COMMANDS_H

#include "options/options.h"

int command_status(const struct options *options);
int command_get(const struct options *options);
int command_set(const struct options *options);
int command_store(const struct options *options);
int command_power(const struct options *options);
int command_check(const struct options *options);
int command_design(const struct options *options);
int command_pattern(const struct options *options);
int command_measure(const struct options *options);
int command_calibrate(const struct options *options);
int command_station(const struct options *options);
int command_verify(const struct options *options);

#endif

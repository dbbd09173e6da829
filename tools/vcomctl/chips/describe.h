/* SPDX-License-Identifier: GPL-2.0-only */
/* Reporting what a device puts out */

#ifndef DESCRIBE_H
#define DESCRIBE_H

#include "chips/levels.h"

/* Its title, and in brackets its other names */
void describe_names(const struct device *device);
void describe_identity(const struct device *device);
/* @level picks one of the ADD8502's. */
int describe_output(const struct device *device, int level);
int describe_status(const struct device *device);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding the IIO device that the user means, or saying why that fails */

#ifndef CONTEXT_H
#define CONTEXT_H

#include "iio/devices.h"

typedef bool (*device_filter)(const struct context_device *device);

/* @uri may be NULL. Return: NULL after a failure has been recorded. */
struct context *context_open(const char *uri, double timeout_s);

/* Its label, else its name, else its id */
const char *context_title(const struct context_device *device);
/* The one device that passes @filter and, unless that is NULL, is called @name */
const struct context_device *context_pick(const struct context *context, device_filter filter,
					  const char *name, const char *what, const char *advice);
/* Return: NULL if it has none. */
const struct channel *context_channel(const struct context_device *device, const char *id,
				      bool is_output);

#endif

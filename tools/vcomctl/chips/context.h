/* SPDX-License-Identifier: GPL-2.0-only */
/* Reaching IIO devices, here or through iiod */

#ifndef CONTEXT_H
#define CONTEXT_H

#include <iio.h>
#include <stdbool.h>

typedef bool (*device_filter)(const struct iio_device *device);

/* @uri may be NULL. Return: NULL after a failure has been recorded. */
struct iio_context *context_open(const char *uri, double timeout_s);
/* Whether its devices are in this machine's sysfs, and not behind iiod */
bool context_is_local(const struct iio_context *context);

/* Its label, else its name, else its id */
const char *context_title(const struct iio_device *device);
/* The one device that passes @filter and, unless that is NULL, is called @name */
struct iio_device *context_pick(struct iio_context *context, device_filter filter,
				const char *name, const char *what, const char *advice);
/* Return: NULL if it has none. */
const char *context_label(const struct iio_device *device);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* One channel's samples, through its device's buffer */

#ifndef CAPTURE_H
#define CAPTURE_H

#include "iio/devices.h"
#include "light/light.h"

struct capture;

/* Return: whether @device has a trigger. If that states its rate, @rate is set to it. */
bool capture_has_trigger(const struct context_device *device, double *rate);
/*
 * @clock is the timestamps' channel, or NULL. The samples will come @batch at a time.
 * Return: 0, or a negative errno. It is -EINVAL if the device lacks the trigger that it needs.
 */
int capture_start(struct capture **capture, const struct context_device *device,
		  const struct channel *channel, const struct channel *clock, size_t batch);
/*
 * Wait for a @batch, which lasts until the next call. Its times are seconds on the device's
 * clock, or NAN without one.
 * Return: 0, or a negative errno. The capture can go on after -ETIMEDOUT.
 */
int capture_read(struct capture *capture, struct light *batch);
void capture_stop(struct capture *capture);

#endif

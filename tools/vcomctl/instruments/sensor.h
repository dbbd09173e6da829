/* SPDX-License-Identifier: GPL-2.0-only */
/* Flicker readings from a buffered IIO light sensor or ADC */

#ifndef SENSOR_H
#define SENSOR_H

#include "chips/context.h"
#include "text/options.h"

struct sensor {
	struct iio_context *context;
	struct iio_device *device;
	struct iio_channel *channel;
	const char *title;
	double frequency, sample_rate;
	size_t count;
	double *samples;
};

int sensor_open(struct sensor *sensor, const struct options *options, double timeout_s);
int sensor_read(struct sensor *sensor, double *value, double *error);
/* Also after a failed open */
void sensor_close(struct sensor *sensor);

#endif

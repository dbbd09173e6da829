/* SPDX-License-Identifier: GPL-2.0-only */
/* A photodiode on a 12-bit ADC, with a trigger and a buffer */

#ifndef SOAK_FAKE_SENSOR_H
#define SOAK_FAKE_SENSOR_H

#include <stdint.h>

#define SENSOR_BITS	12

struct scan {
	uint16_t counts;
	int64_t ns;
};

void sensor_start(void);
void sensor_stop(void);
/* Take the samples that are due. It must come before each change of VCOM. */
void sensor_catch_up(void);
/* Return: the oldest sample in the buffer, after a wait if there is none. */
struct scan sensor_next(void);

#endif

// SPDX-License-Identifier: GPL-2.0-only
/* Samples of light */

#include "light/light.h"

struct light light_between(struct light light, double from, double to)
{
	while (light.count && light.samples[light.count - 1].time >= to)
		light.count--;
	for (; light.count && light.samples->time < from; light.count--)
		light.samples++;

	return light;
}

double light_rate(struct light light)
{
	if (light.count < 2)
		return 0;

	return (light.count - 1) / (light.samples[light.count - 1].time - light.samples->time);
}

double light_seconds(struct light light)
{
	return light.count / light_rate(light);
}

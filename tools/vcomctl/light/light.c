// SPDX-License-Identifier: GPL-2.0-only
/* Samples of light */

#include <math.h>

#include "light/light.h"

struct light light_between(struct light light, double from, double to)
{
	while (light.count && light.samples[light.count - 1].time >= to)
		light.count--;
	for (; light.count && light.samples->time < from; light.count--)
		light.samples++;

	return light;
}

double light_seconds(struct light light)
{
	double span = light.samples[light.count - 1].time - light.samples->time;

	return span * light.count / (light.count - 1);
}

double light_rate(struct light light)
{
	if (light.rate || light.count < 2)
		return light.rate;

	return light.count / light_seconds(light);
}

double light_gap(struct light light, double a, double b)
{
	double rate = light_rate(light);

	return fabs(fabs(remainder(a, rate)) - fabs(remainder(b, rate)));
}

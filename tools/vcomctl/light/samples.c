// SPDX-License-Identifier: GPL-2.0-only
/* What may be wrong with an ADC's samples */

#include <math.h>

#include "light/samples.h"

/* A polled ADC does not tell its range, but it ends at a power of two. */
static bool sits_at_a_power_of_two(struct light light)
{
	size_t there = 0;
	double most = 0;

	for (size_t i = 0; i < light.count; i++)
		most = fmax(most, light.samples[i].value);
	if (most < 255 || exp2(round(log2(most + 1))) != most + 1)
		return false;

	for (size_t i = 0; i < light.count; i++)
		there += light.samples[i].value == most;

	return there * 10 > light.count;
}

/* A stray spike is let pass, and zero is darkness. */
bool samples_clipped(struct light light, double low, double high)
{
	size_t clipped = 0;

	if (isnan(high))
		return sits_at_a_power_of_two(light);

	for (size_t i = 0; i < light.count; i++)
		clipped += light.samples[i].value >= high || (low && light.samples[i].value <= low);

	return clipped * 100 > light.count;
}

double samples_fresh(struct light light)
{
	double lit = 0, changes = 0, distance = 0;

	for (size_t i = 1; i < light.count; i++) {
		double step = fabs(light.samples[i].value - light.samples[i - 1].value);

		lit += light.samples[i].value || step;
		changes += step > 0;
		distance += step;
	}

	/* Steady light repeats its count by itself, and then moves by little. */
	return distance > 8 * changes ? changes / lit : 1;
}

double samples_roughness(struct light light)
{
	double squares = 0;

	for (size_t i = 2; i < light.count; i++)
		squares += pow(light.samples[i].value - 2 * light.samples[i - 1].value +
			       light.samples[i - 2].value, 2) / 6;

	return sqrt(squares / light.count);
}

// SPDX-License-Identifier: GPL-2.0-only
/* Seeded random numbers, by SplitMix64, for which neighbouring seeds are as good as any */

#include <math.h>

#include "random.h"

static uint64_t state;

void random_seed(uint64_t seed)
{
	state = seed;
}

uint64_t random_bits(void)
{
	uint64_t bits;

	state += 0x9e3779b97f4a7c15;
	bits = (state ^ state >> 30) * 0xbf58476d1ce4e5b9;
	bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;

	return bits ^ bits >> 31;
}

double uniform(double low, double high)
{
	return low + (high - low) * (random_bits() >> 11) / (1ULL << 53);
}

double log_uniform(double low, double high)
{
	return low * pow(high / low, uniform(0, 1));
}

bool chance(double share)
{
	return uniform(0, 1) < share;
}

int one_of(int count)
{
	return random_bits() % count;
}

double gaussian(void)
{
	double radius = sqrt(-2 * log(1 - uniform(0, 1)));

	return radius * cos(uniform(0, 2 * M_PI));
}

/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded random numbers */

#ifndef SOAK_RANDOM_H
#define SOAK_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

void random_seed(uint64_t seed);
uint64_t random_bits(void);
double uniform(double low, double high);
/* Each decade between the two is as likely as another. */
double log_uniform(double low, double high);
bool chance(double share);
/* Return: 0 to @count - 1. */
int one_of(int count);
double gaussian(void);

#endif

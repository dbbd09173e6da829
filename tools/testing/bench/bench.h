/* SPDX-License-Identifier: GPL-2.0-only */
/* The drivers' benchmark, which runs on the bench board under instruction counting */

#ifndef BENCH_H
#define BENCH_H

#include "chip.h"

#define NO_TARGET	(-1)

double now_us(void);
double cpu_us(void);
/* A write that must succeed. Return: the microseconds that it took. */
double timed_write(struct chip *chip, const char *name, int value);
int model_now(struct chip *chip, const char *name);
void count_allocations(void);
int counted_allocations(void);

void section(const char *title);
/* One row; the target is met if @ours is at most @limit times @reference. */
void ratio_row(const char *work, double ours, double reference, const char *unit, double limit);
/* ... or at most @limit more than it */
void excess_row(const char *work, double ours, double reference, const char *unit, double limit);

void bench_probe(void);
void bench_isl24202(void);
void bench_lm8342_store(void);
void bench_writes(void);
void bench_reads(void);
void bench_allocations(void);
void bench_unblank(void);
void bench_crowd(void);
void bench_sizes(char **rows);

#endif

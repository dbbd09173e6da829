/* SPDX-License-Identifier: GPL-2.0-only */
/* vcomctl's unit tests. Each runs in a process of its own. */

#ifndef UNIT_H
#define UNIT_H

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/report.h"

#define NANO	0.000000001

/* If @ok is false, the test ends with this message. */
__printf(2, 3) void expect(bool ok, const char *format, ...);
void check(const char *title, void (*test)(void));

static inline bool near(double value, double wanted, double tolerance)
{
	return fabs(value - wanted) <= tolerance;
}

void test_divider(void);
void test_figures(void);
void test_flicker(void);
void test_log(void);
void test_meter(void);
void test_number(void);
void test_replies(void);
void test_scan(void);
void test_screen(void);
void test_search(void);
void test_verdict(void);

#endif

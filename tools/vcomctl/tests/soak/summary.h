/* SPDX-License-Identifier: GPL-2.0-only */
/* The results of a run, in the form of the test harness */

#ifndef SOAK_SUMMARY_H
#define SOAK_SUMMARY_H

#include "targets.h"

/* Return: whether every target was met. At most @shown misses of each are described. */
bool summary_print(const struct trial *trials, int count, int shown);

#endif

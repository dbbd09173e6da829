/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef ARRAY_H
#define ARRAY_H

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(typeof(*(array))))

/* For qsort() of doubles */
static inline int ascending(const void *a, const void *b)
{
	double gap = *(const double *)a - *(const double *)b;

	return (gap > 0) - (gap < 0);
}

#endif

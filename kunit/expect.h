/* SPDX-License-Identifier: GPL-2.0-only */
/* Helpers for the KUnit suites */

#ifndef __VCOM_KUNIT_EXPECT_H
#define __VCOM_KUNIT_EXPECT_H

#include <kunit/test.h>
#include <linux/module.h>

static inline void expect_near(struct kunit *test, s64 got, s64 want, s64 tolerance, int row)
{
	s64 miss = abs(got - want);

	KUNIT_EXPECT_LE_MSG(test, miss, tolerance, "row %d: %lld, not %lld", row, got, want);
}

/* Describes a row of a KUNIT_ARRAY_PARAM() table by its name */
#define ROW_NAME(type)								\
static void type##_name(const struct type *row, char *desc)			\
{										\
	strscpy(desc, row->name, KUNIT_PARAM_DESC_SIZE);			\
}

#endif

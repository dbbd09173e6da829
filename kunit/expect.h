/* SPDX-License-Identifier: GPL-2.0-only */
/* What the KUnit suites add to KUnit's own macros */

#ifndef __VCOM_KUNIT_EXPECT_H
#define __VCOM_KUNIT_EXPECT_H

#include <kunit/test.h>
#include <linux/module.h>

/* A macro, so that a failure names the line of the case. */
#define EXPECT_NEAR(test, got, wanted, tolerance) do {					\
	s64 __got = (got), __wanted = (wanted), __miss = abs(__got - __wanted);		\
											\
	KUNIT_EXPECT_LE_MSG(test, __miss, tolerance, "%lld, not %lld", __got, __wanted);	\
} while (0)

/* Describes a row of a KUNIT_ARRAY_PARAM() table by its name */
#define ROW_NAME(type)								\
static void type##_name(const struct type *row, char *desc)			\
{										\
	strscpy(desc, row->name, KUNIT_PARAM_DESC_SIZE);			\
}

#endif

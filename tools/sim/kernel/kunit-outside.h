/* SPDX-License-Identifier: GPL-2.0-only */
/* A kernel built without KUnit does not look for suites in a module, so each runs its own. */

#include <kunit/test.h>

static struct kunit_suite *own_suite;

static int __init __maybe_unused run_own_suite(void)
{
	return kunit_run_tests(own_suite);
}

#undef kunit_test_suite
#define kunit_test_suite(suite)				\
static struct kunit_suite *own_suite = &(suite);	\
module_init(run_own_suite)

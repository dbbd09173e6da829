// SPDX-License-Identifier: GPL-2.0-only
/* The calibrators' library against a fake chip. Codes 31 to 94 lie between 7 V and 8 V. */

#include <linux/delay.h>
#include <linux/workqueue.h>

#include "fake-board.h"
#include "vcom-core.h"

static void expect_step(struct kunit *test, int line, int got, int result, const char *told)
{
	KUNIT_EXPECT_EQ_MSG(test, got, result, "line %d", line);
	KUNIT_EXPECT_STREQ_MSG(test, fake.told, told, "line %d", line);
	fake.told[0] = '\0';
}

/* @call gives @result, and the chip and its rails are told exactly @told. */
#define STEP(call, result, told)	expect_step(test, __LINE__, call, result, told)

static void start(struct kunit *test, const char *told)
{
	fake_bind(test);
	STEP(0, 0, told);
}

static void vcom_store_burns_unless_it_repeats(struct kunit *test)
{
	start(test, "+vdd +avdd attach");
	STEP(fake_put("store_eeprom", "0"), 0, "");
	STEP(fake_put("store_eeprom", "1"), 0, "burn=64");
	STEP(fake_set(10), -ERANGE, "");
	STEP(fake_put("store_eeprom", "1"), 0, "repeat=64");
	STEP(fake_set(64), 0, "set=64");
	STEP(fake_put("store_eeprom", "1"), 0, "burn=64");
	STEP(vcom_pm_ops.suspend(&fake.pdev->dev), 0, "sleep -avdd -vdd");
	STEP(fake_put("store_eeprom", "1"), -EBUSY, "");
	STEP(vcom_pm_ops.resume(&fake.pdev->dev), 0, "+vdd +avdd wake=64");
	fake.failing = "burn";
	STEP(fake_put("store_eeprom", "1"), -EIO, "burn=64");
	STEP(fake_put("store_eeprom", "1"), -EIO, "burn=64");
}

static void vcom_power_down_forgets_the_chip_but_not_the_code(struct kunit *test)
{
	start(test, "+vdd +avdd attach");
	STEP(fake_put("powerdown", "1"), 0, "sleep -avdd -vdd forget");
	STEP(fake_set(70), 0, "");
	STEP(fake_put("powerdown", "0"), 0, "+vdd +avdd wake=70");
	STEP(fake_put("powerdown", "0"), 0, "");
}

static void vcom_rescan_meets_the_next_chip(struct kunit *test)
{
	start(test, "+vdd +avdd attach");
	fake.in_chip = 40;
	STEP(fake_put("rescan", "1"), 0, "sleep forget-all attach");
	STEP(fake_get(), 40, "");

	STEP(fake_put("powerdown", "1"), 0, "sleep -avdd -vdd forget");
	STEP(fake_put("rescan", "1"), 0, "forget-all");
	STEP(fake_get(), -ENODATA, "");
	fake.in_chip = 120;
	STEP(fake_put("powerdown", "0"), 0, "+vdd +avdd attach wake=94");

	fake.failing = "attach";
	STEP(fake_put("rescan", "1"), -EIO, "sleep forget-all attach sleep -avdd -vdd");
	STEP(fake_get(), -ENODATA, "");
}

static void vcom_limits_bind(struct kunit *test)
{
	fake.in_chip = 5;
	start(test, "+vdd +avdd attach wake=31");
	STEP(fake_set(30), -ERANGE, "");
	STEP(fake_set(95), -ERANGE, "");
	STEP(fake_set(128), -EINVAL, "");
	STEP(regulator_set_voltage(fake.consumer, 7000000, 7020000), 0, "set=94");
	fake.failing = "set";
	STEP(fake_set(50), -EIO, "set=50");
	STEP(fake_get(), 94, "");
}

static void vcom_limits_leave_an_unknown_code_alone(struct kunit *test)
{
	fake.in_chip = VCOM_UNKNOWN;
	start(test, "+vdd +avdd attach wake");
	STEP(fake_get(), -ENODATA, "");
}

static void vcom_equal_limits_choose_the_code(struct kunit *test)
{
	fake.in_chip = VCOM_UNKNOWN;
	fake.min_uv = 7200000;
	fake.max_uv = 7200000;
	start(test, "+vdd +avdd attach wake=82");
	STEP(fake_set(81), -ERANGE, "");
}

static void vcom_consumer_switches_the_rails(struct kunit *test)
{
	fake.starts_down = true;
	start(test, "sleep");
	STEP(regulator_enable(fake.consumer), 0, "+vdd +avdd attach");
	STEP(fake_put("powerdown", "1"), -EBUSY, "");
	STEP(regulator_disable(fake.consumer), 0, "sleep -avdd -vdd");

	fake.failing = "wake";
	STEP(regulator_enable(fake.consumer), -EIO, "+vdd +avdd wake=64 sleep -avdd -vdd");
	STEP(vcom_pm_ops.suspend(&fake.pdev->dev), 0, "");
	STEP(regulator_enable(fake.consumer), -EBUSY, "");
	STEP(vcom_pm_ops.resume(&fake.pdev->dev), 0, "");
}

static void vcom_blank_on_steady_rails_is_no_sleep(struct kunit *test)
{
	fake.rails_stay_up = true;
	start(test, "+vdd +avdd attach");
	STEP(regulator_enable(fake.consumer), 0, "");
	STEP(regulator_disable(fake.consumer), 0, "");
	STEP(regulator_enable(fake.consumer), 0, "wake=64");
	STEP(regulator_disable(fake.consumer), 0, "");
	STEP(fake_put("powerdown", "1"), 0, "sleep forget");
}

static void vcom_rails_outlast_a_chip_that_cannot_sleep(struct kunit *test)
{
	start(test, "+vdd +avdd attach");
	fake.failing = "sleep";
	STEP(fake_put("powerdown", "1"), -EIO, "sleep wake=64");
	STEP(vcom_pm_ops.suspend(&fake.pdev->dev), -EIO, "sleep wake=64");
	STEP(fake_set(70), 0, "set=70");
}

static int disable_result;

static void disable(struct work_struct *work)
{
	/* The worker then keeps the CPU when it has answered. */
	sched_set_normal(current, MAX_NICE);
	disable_result = regulator_disable(fake.consumer);
	sched_set_normal(current, 0);
}

static DECLARE_WORK(disabler, disable);

/* The worker has set out for the enable when the disable calls it again. */
static void vcom_refused_disable_is_not_tried_again(struct kunit *test)
{
	struct vcom_core *core;

	start(test, "+vdd +avdd attach");
	core = platform_get_drvdata(fake.pdev);
	fake.failing = "sleep";

	mutex_lock(&core->power_lock);
	STEP(regulator_enable(fake.consumer), 0, "");
	msleep(20);
	queue_work(system_unbound_wq, &disabler);
	msleep(20);
	mutex_unlock(&core->power_lock);
	flush_work(&disabler);
	msleep(20);
	STEP(disable_result < 0, true, "sleep wake=64");

	fake.failing = NULL;
	STEP(regulator_disable(fake.consumer), 0, "sleep -avdd -vdd");
}

static struct kunit_case vcom_rules_cases[] = {
	KUNIT_CASE(vcom_store_burns_unless_it_repeats),
	KUNIT_CASE(vcom_power_down_forgets_the_chip_but_not_the_code),
	KUNIT_CASE(vcom_rescan_meets_the_next_chip),
	KUNIT_CASE(vcom_limits_bind),
	KUNIT_CASE(vcom_limits_leave_an_unknown_code_alone),
	KUNIT_CASE(vcom_equal_limits_choose_the_code),
	KUNIT_CASE(vcom_consumer_switches_the_rails),
	KUNIT_CASE(vcom_blank_on_steady_rails_is_no_sleep),
	KUNIT_CASE(vcom_rails_outlast_a_chip_that_cannot_sleep),
	KUNIT_CASE(vcom_refused_disable_is_not_tried_again),
	{ }
};

static struct kunit_suite vcom_rules_suite = {
	.name = "vcom-rules",
	.init = fake_init,
	.exit = fake_exit,
	.test_cases = vcom_rules_cases,
};

kunit_test_suite(vcom_rules_suite);

MODULE_DESCRIPTION("Tests of the VCOM calibrators' rules");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("IIO_VCOM_CALIBRATOR");

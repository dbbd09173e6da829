// SPDX-License-Identifier: GPL-2.0-only
/*
 * ADD8502: its part in a change of power
 *
 * The user's power-down is a part of the setting and keeps the rails, because the COM
 * switch works in it. Only a consumer's disable and system sleep release them.
 */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "add8502.h"
#include "vcom-gpio.h"

static struct add8502 *to_add8502(struct vcom_power *power)
{
	return container_of(power, struct add8502, power);
}

/* A regulator without a switch always reads as enabled. */
static bool add8502_rail_is_up(struct vcom_rail *rail)
{
	return !rail->follows_parent && regulator_is_enabled(rail->supply) > 0;
}

/* A chip that starts with /PSK asserted never shows its power-on codes. One that runs is left. */
static void add8502_prepare(struct vcom_power *power)
{
	if (add8502_rail_is_up(&power->rails[ADD8502_VDD]) &&
	    add8502_rail_is_up(&power->rails[ADD8502_VL]))
		return;

	guard(mutex)(&power->lock);

	/* A line that has really failed makes the restore fail too. */
	if (power->state != VCOM_ON)
		vcom_drive(&to_add8502(power)->lines[ADD8502_PSK], true);
}

static int add8502_check(struct vcom_power *power)
{
	to_add8502(power)->rails_suit = true;

	return 0;
}

/* A regulator without a switch always reads as enabled, but it falls with its parent. */
static bool add8502_com_m_follows_vdd(struct fwnode_handle *chip)
{
	struct fwnode_handle *vdd __free(fwnode_handle) =
		fwnode_find_reference(chip, "vdd-supply", 0);
	struct fwnode_handle *com_m __free(fwnode_handle) =
		fwnode_find_reference(chip, "com-m-supply", 0);
	struct fwnode_handle *parent __free(fwnode_handle) =
		IS_ERR(com_m) ? NULL : fwnode_find_reference(com_m, "vin-supply", 0);

	return !IS_ERR(vdd) && parent == vdd;
}

/* A COM_M that is always on, or has other users, would feed a fallen VDD through a diode. */
static bool add8502_keeps_rail(struct vcom_power *power, int index)
{
	struct regulator *com_m = power->rails[ADD8502_SUPPLY_COM_M].supply;

	if (index != ADD8502_VDD || power->rails[index].steady || !to_add8502(power)->rails_suit)
		return false;

	return com_m && regulator_is_enabled(com_m) &&
	       !add8502_com_m_follows_vdd(dev_fwnode(power->dev));
}

/* A consumer's enable ends a full shutdown. The other mode is for a lit panel, and stays. */
static bool add8502_must_wake(struct add8502 *st)
{
	return st->power.claimed && st->setting.option[ADD8502_POWER] == ADD8502_FULL_SHUTDOWN;
}

static int add8502_restore(struct vcom_power *power)
{
	struct add8502 *st = to_add8502(power);
	struct add8502_setting next = st->setting;
	int ret;

	if (add8502_must_wake(st))
		next.option[ADD8502_POWER] = ADD8502_NORMAL;

	st->driving = true;
	ret = add8502_sync(st, &next);
	if (ret)
		return ret;

	st->setting = next;

	return 0;
}

/* The rails may be shared and stay up, so the outputs are turned off first. */
static int add8502_blank(struct vcom_power *power)
{
	struct add8502 *st = to_add8502(power);
	int ret;

	if (!st->driving)
		return 0;

	ret = add8502_shut_down(st);
	st->driving = ret;

	return ret;
}

static void add8502_lose_rail(struct vcom_power *power)
{
	to_add8502(power)->driving = false;
}

static bool add8502_needs_restore(struct vcom_power *power)
{
	struct add8502 *st = to_add8502(power);

	return !st->synced || add8502_must_wake(st);
}

const struct vcom_power_ops add8502_power_ops = {
	.prepare = add8502_prepare,
	.check = add8502_check,
	.keeps_rail = add8502_keeps_rail,
	.restore = add8502_restore,
	.blank = add8502_blank,
	.make_safe = add8502_blank,
	.lose_rail = add8502_lose_rail,
	.needs_restore = add8502_needs_restore,
};

/* After a resume that failed, the next write powers the chip up. */
static int add8502_catch_up(struct vcom_power *power)
{
	scoped_guard(mutex, &power->lock) {
		if (power->state == VCOM_ON || power->phase != VCOM_AWAKE || !vcom_in_demand(power))
			return 0;
	}

	guard(mutex)(&power->switch_lock);

	return vcom_follow_demand(power);
}

int add8502_set_option(struct add8502 *st, enum add8502_option option, u16 value)
{
	int ret;

	ret = add8502_catch_up(&st->power);
	if (ret)
		return ret;

	guard(mutex)(&st->power.lock);

	return add8502_change(st, option, value);
}

static int add8502_wake(struct add8502 *st)
{
	u16 *mode = &st->setting.option[ADD8502_POWER];
	struct vcom_power *power = &st->power;
	u16 before;
	int ret;

	guard(mutex)(&power->switch_lock);

	scoped_guard(mutex, &power->lock) {
		if (power->state == VCOM_ON || power->phase != VCOM_AWAKE)
			return add8502_change(st, ADD8502_POWER, ADD8502_NORMAL);

		before = *mode;
		*mode = ADD8502_NORMAL;
	}

	ret = vcom_set_wanted(power, true);

	guard(mutex)(&power->lock);

	if (ret && power->state != VCOM_ON)
		*mode = before;

	return ret;
}

int add8502_set_powerdown(struct add8502 *st, bool down)
{
	u16 mode;
	int ret;

	if (!down)
		return add8502_wake(st);

	ret = add8502_catch_up(&st->power);
	if (ret)
		return ret;

	guard(mutex)(&st->power.lock);

	/* A new mode waits for this moment: it could wake V0 and V4. */
	mode = st->setting.option[ADD8502_POWERDOWN_MODE];
	if (mode == ADD8502_FULL_SHUTDOWN && st->power.claimed)
		return -EBUSY;

	return add8502_change(st, ADD8502_POWER, mode);
}

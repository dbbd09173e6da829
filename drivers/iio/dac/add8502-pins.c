// SPDX-License-Identifier: GPL-2.0-only
/* ADD8502: bringing the chip to the setting, through its serial port and its pins */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/spi.h>

#include "add8502.h"
#include "vcom-gpio.h"

#define ADD8502_RECOVERY_US	30
/* The datasheet gives no power-on time; this is over three recovery times. */
#define ADD8502_STARTUP_US	100

#define ADD8502_CONTROL		GENMASK(15, 12)
#define ADD8502_DATA		GENMASK(11, 2)

/* Table II. An update changes both DACs, and wakes the chip. B's codes follow A's. */
enum add8502_control {
	ADD8502_LOAD_A = 0x1,
	ADD8502_UPDATE = 0x8,
	ADD8502_LOAD_A_UPDATE = 0x9,
	ADD8502_LOAD_B_UPDATE = 0xa,
	ADD8502_SLEEP = 0xe,
};

static int add8502_send(struct add8502 *st, enum add8502_control control, unsigned int code)
{
	st->frame = cpu_to_be16(FIELD_PREP(ADD8502_CONTROL, control) |
				FIELD_PREP(ADD8502_DATA, code));

	return spi_sync(st->spi, &st->message);
}

/* Wake the chip with both DACs changing in one frame, then reload what is held. */
static int add8502_send_codes(struct add8502 *st, const struct add8502_setting *s)
{
	int dac, ret;

	ret = add8502_send(st, ADD8502_LOAD_A, s->dac[ADD8502_A]);
	if (ret)
		return ret;

	ret = add8502_send(st, ADD8502_LOAD_B_UPDATE, s->dac[ADD8502_B]);
	if (ret)
		return ret;

	for (dac = 0; dac < ADD8502_DACS; dac++) {
		if (s->option[dac] == s->dac[dac])
			continue;

		ret = add8502_send(st, ADD8502_LOAD_A + dac, s->option[dac]);
		if (ret)
			return ret;
	}

	return 0;
}

static int add8502_shut_down(struct add8502 *st)
{
	int ret;

	ret = vcom_drive(st->lines[ADD8502_PSK], true);
	if (ret)
		return ret;

	return add8502_send(st, ADD8502_SLEEP, 0);
}

static int add8502_apply_power(struct add8502 *st, const struct add8502_setting *s)
{
	u8 power = s->option[ADD8502_POWER];
	unsigned int i;
	int ret;

	if (power == ADD8502_FULL_SHUTDOWN)
		return add8502_shut_down(st);

	/* GS and the codes come first, so that the outputs wake up right. */
	for (i = 0; st->gs && i < st->gs->ndescs; i++) {
		ret = vcom_drive(st->gs->desc[i], power == ADD8502_MID_SHUTDOWN);
		if (ret)
			return ret;
	}

	ret = add8502_send_codes(st, s);
	if (ret)
		return ret;

	ret = vcom_drive(st->lines[ADD8502_PSK], false);
	fsleep(ADD8502_RECOVERY_US);

	return ret;
}

/* REV1 moves only while it has no effect or is the change, so COM sees no third level. */
static int add8502_apply_com(struct add8502 *st, u8 com)
{
	int ret;

	if (com == ADD8502_COM_M || com == ADD8502_UNKNOWN) {
		ret = vcom_drive(st->lines[ADD8502_CM], false);
		if (ret)
			return ret;

		return vcom_drive(st->lines[ADD8502_REV1], false);
	}

	ret = vcom_drive(st->lines[ADD8502_REV1], com == ADD8502_COM_VDD);
	if (ret)
		return ret;

	return vcom_drive(st->lines[ADD8502_CM], true);
}

static int add8502_apply_option(struct add8502 *st, const struct add8502_setting *s,
				enum add8502_option option)
{
	/* An update would wake the chip. Waking sends the codes anyway. */
	bool asleep = s->option[ADD8502_POWER] == ADD8502_FULL_SHUTDOWN;
	bool held = s->option[ADD8502_HOLD];
	unsigned int load_a = held ? ADD8502_LOAD_A : ADD8502_LOAD_A_UPDATE;
	u16 value = s->option[option];

	switch (option) {
	case ADD8502_INPUT_A:
	case ADD8502_INPUT_B:
		return asleep ? 0 : add8502_send(st, load_a + option, value);
	case ADD8502_POWER:
		return add8502_apply_power(st, s);
	case ADD8502_HOLD:
		return asleep || held ? 0 : add8502_send(st, ADD8502_UPDATE, 0);
	case ADD8502_COM:
		return add8502_apply_com(st, value);
	case ADD8502_V4:
		return vcom_drive(st->lines[ADD8502_CV4], value == ADD8502_V4_BUFFER);
	case ADD8502_POLARITY:
		return vcom_drive(st->lines[ADD8502_REV2], value == ADD8502_POSITIVE);
	default:
		return 0;
	}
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

/* A COM_M that is always on, or has other users, would feed VDD through a diode. */
static int add8502_release_rails(struct add8502 *st)
{
	struct vcom_rail *com_m = &st->rails[ADD8502_SUPPLY_COM_M];
	int ret;

	/* VL may come from the same regulator as COM_M. */
	ret = vcom_rail_release(com_m);
	if (!ret)
		ret = vcom_rail_release(&st->rails[ADD8502_VL]);

	st->keep_vdd = st->checked && com_m->supply && regulator_is_enabled(com_m->supply) &&
		       !add8502_com_m_follows_vdd(dev_fwnode(&st->spi->dev));
	if (ret || st->keep_vdd)
		return ret;

	return vcom_rail_release(&st->rails[ADD8502_VDD]);
}

/* Unbind lets go of VDD in any case, unless that would really switch it off. */
int add8502_vdd_event(struct vcom_rail *vdd, unsigned long event)
{
	struct add8502 *st = dev_get_drvdata(vdd->dev);

	return st->keep_vdd ? -EBUSY : 0;
}

static int add8502_power_on(struct add8502 *st)
{
	int i, ret;

	st->keep_vdd = false;
	for (i = 0; i < ADD8502_SUPPLIES; i++) {
		ret = vcom_rail_hold(&st->rails[i]);
		/* Each is checked as it rises, so that COM_M never meets too low a VDD. */
		if (!ret && !st->checked)
			ret = vcom_rail_check(&st->rails[i]);
		if (ret < 0) {
			add8502_release_rails(st);
			return ret;
		}
	}

	st->checked = true;
	st->powered = true;
	fsleep(ADD8502_STARTUP_US);

	return 0;
}

/* Bring a chip in any state, even unpowered, to the last accepted setting. */
int add8502_sync(struct add8502 *st)
{
	static const enum add8502_option order[] = {
		ADD8502_COM, ADD8502_V4, ADD8502_POLARITY, ADD8502_POWER,
	};
	int i, ret;

	if (!st->powered) {
		ret = add8502_power_on(st);
		if (ret)
			return ret;
	}

	st->synced = false;
	for (i = 0; i < ARRAY_SIZE(order); i++) {
		ret = add8502_apply_option(st, &st->setting, order[i]);
		if (ret)
			return ret;
	}
	st->synced = true;

	return 0;
}

int add8502_set_option(struct add8502 *st, enum add8502_option option, u16 value)
{
	struct add8502_setting next = st->setting;
	int ret;

	next.option[option] = value;
	if (!next.option[ADD8502_HOLD])
		memcpy(next.dac, next.option, sizeof(next.dac));

	if (!st->halted) {
		ret = st->synced ? 0 : add8502_sync(st);
		if (ret)
			return ret;

		ret = add8502_apply_option(st, &next, option);
		if (ret) {
			/* A call that failed may have taken effect. */
			add8502_sync(st);
			return ret;
		}
	}

	st->setting = next;

	return 0;
}

/* The rails may be shared and stay up, so the outputs are turned off first. */
static int add8502_power_off(struct add8502 *st)
{
	int ret;

	st->synced = false;
	if (st->powered) {
		ret = add8502_shut_down(st);
		if (ret)
			return ret;
	}

	st->powered = false;

	return add8502_release_rails(st);
}

int add8502_suspend(struct device *dev)
{
	struct add8502 *st = dev_get_drvdata(dev);
	int ret;

	guard(mutex)(&st->lock);

	ret = add8502_power_off(st);
	if (ret)
		add8502_sync(st);
	st->halted = !ret;

	return ret;
}

int add8502_resume(struct device *dev)
{
	struct add8502 *st = dev_get_drvdata(dev);

	guard(mutex)(&st->lock);

	st->halted = false;

	return add8502_sync(st);
}

void add8502_release(void *data)
{
	struct add8502 *st = data;
	int tries;

	guard(mutex)(&st->lock);

	st->halted = true;
	for (tries = 0; tries < VCOM_LAST_TRIES; tries++)
		if (!add8502_power_off(st))
			return;

	/* The chip cannot be reached, but its rails can still fall in order. */
	st->powered = false;
	add8502_release_rails(st);
}

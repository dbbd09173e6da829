// SPDX-License-Identifier: GPL-2.0-only
/* ADD8502: bringing the chip to the setting, through its serial port and its pins */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "add8502.h"
#include "vcom-gpio.h"

#define ADD8502_RECOVERY_US	30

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
	int ret;

	st->frame = cpu_to_be16(FIELD_PREP(ADD8502_CONTROL, control) |
				FIELD_PREP(ADD8502_DATA, code));

	ret = spi_sync(st->spi, &st->message);
	if (ret)
		return vcom_fail(&st->spi->dev, ret, "an SPI transfer failed");

	return 0;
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

/*
 * Either /PSK or the serial command is a full shutdown. The command's outlasts a warm
 * reboot, which a boot loader does not expect, so it is only for a board without the pin.
 */
int add8502_shut_down(struct add8502 *st)
{
	if (st->lines[ADD8502_PSK].gpio)
		return vcom_drive(&st->lines[ADD8502_PSK], true);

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
		ret = gpiod_direction_output(st->gs->desc[i], power == ADD8502_MID_SHUTDOWN);
		if (ret)
			return vcom_fail(&st->spi->dev, ret, "gs-gpios failed");
	}

	ret = add8502_send_codes(st, s);
	if (ret)
		return ret;

	ret = vcom_drive(&st->lines[ADD8502_PSK], false);
	fsleep(ADD8502_RECOVERY_US);

	return ret;
}

/* REV1 moves only while it has no effect or is the change, so COM sees no third level. */
static int add8502_apply_com(struct add8502 *st, u8 com)
{
	int ret;

	if (com == ADD8502_COM_M || com == ADD8502_UNKNOWN) {
		ret = vcom_drive(&st->lines[ADD8502_CM], false);
		if (ret)
			return ret;

		return vcom_drive(&st->lines[ADD8502_REV1], false);
	}

	ret = vcom_drive(&st->lines[ADD8502_REV1], com == ADD8502_COM_VDD);
	if (ret)
		return ret;

	return vcom_drive(&st->lines[ADD8502_CM], true);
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
		return vcom_drive(&st->lines[ADD8502_CV4], value == ADD8502_V4_BUFFER);
	case ADD8502_POLARITY:
		return vcom_drive(&st->lines[ADD8502_REV2], value == ADD8502_POSITIVE);
	default:
		return 0;
	}
}

/* Bring a chip that has started, and is in any state, to @s. */
int add8502_sync(struct add8502 *st, const struct add8502_setting *s)
{
	static const enum add8502_option order[] = {
		ADD8502_COM, ADD8502_V4, ADD8502_POLARITY, ADD8502_POWER,
	};
	int i, ret;

	st->synced = false;
	for (i = 0; i < ARRAY_SIZE(order); i++) {
		ret = add8502_apply_option(st, s, order[i]);
		if (ret)
			return ret;
	}
	st->synced = true;

	return 0;
}

/* Change the setting, and the chip too if its output is on. */
int add8502_change(struct add8502 *st, enum add8502_option option, u16 value)
{
	struct add8502_setting next = st->setting;
	int ret;

	next.option[option] = value;
	if (!next.option[ADD8502_HOLD])
		memcpy(next.dac, next.option, sizeof(next.dac));

	if (vcom_begin_change(&st->power)) {
		ret = st->synced ? 0 : add8502_sync(st, &st->setting);
		if (ret)
			return ret;

		ret = add8502_apply_option(st, &next, option);
		if (ret) {
			/* A call that failed may have taken effect. */
			add8502_sync(st, &st->setting);
			return ret;
		}
	}

	st->setting = next;

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Texas Instruments LM8342 VCOM calibrator
 *
 * The chip has no register address, and takes any even byte for a command to
 * program its EEPROM. That rules out regmap, and every SMBus transfer but "send
 * byte" and "receive byte".
 */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>

#include "vcom-calibrator.h"
#include "vcom-gpio.h"

#define LM8342_CODES		128

/*
 * The datasheet calls P "the 8th bit". That this is the last on the wire is
 * inferred from the chip's twin, ST's STVM100 (DocID13236, figure 7).
 */
#define LM8342_CODE		GENMASK(7, 1)
/* Written: 1 sets the register, 0 programs the EEPROM. Read: 1 is ready. */
#define LM8342_P		BIT(0)

/* Twice the typical start-up time; the datasheet has no maximum. */
#define LM8342_STARTUP_US	60

/* Programming takes 200 ms, 300 at most, and is assumed never to take under 100. */
#define LM8342_FIRST_POLL_US	1000
#define LM8342_PROGRAM_MIN_MS	100
#define LM8342_TIMEOUT_MS	350
/* The datasheet promises only 10,000 read cycles. */
#define LM8342_POLL_US		8400
/* The delay before the poll that confirms a ready one */
#define LM8342_CONFIRM_US	500
/* The polls see this much of the shortest programming time, even on a slow bus. */
#define LM8342_SILENT_POLLS	11
#define LM8342_SILENT_MS	90
/* One glitch on SDA can make a poll read as busy, or as ready. */
#define LM8342_AGREEING_POLLS	2

/* Above this AVDD, the chip needs as much VDD as it does for programming. */
#define LM8342_HIGH_AVDD_UV	13000000
#define LM8342_BURN_VDD_UV	2600000

struct lm8342 {
	struct i2c_client *client;
	struct vcom_line wp;
	bool left_open;		/* WP_N is high, from a boot loader or a failure */
};

/**
 * struct lm8342_polls - what the chip has shown while we waited for it
 * @last: the byte that the last poll read, or its errno
 * @ready: how many polls in a row, up to the last, have read P as 1
 * @busy: how many polls have read P as 0
 * @unanswered: how many polls the chip did not acknowledge
 * @silent_until: when the last of those began
 */
struct lm8342_polls {
	int last;
	int ready;
	int busy;
	int unanswered;
	ktime_t silent_until;
};

static int lm8342_write_register(struct lm8342 *st, int code)
{
	int ret = i2c_smbus_write_byte(st->client, FIELD_PREP(LM8342_CODE, code) | LM8342_P);

	return ret ? vcom_fail(&st->client->dev, ret, "the I2C write failed") : 0;
}

/* Return: the code in @byte, -EBUSY if the chip is programming, or the errno that @byte is. */
static int lm8342_decode(int byte)
{
	if (byte < 0)
		return byte;

	return byte & LM8342_P ? FIELD_GET(LM8342_CODE, byte) : -EBUSY;
}

/* The caller has locked the bus. */
static void lm8342_poll(struct i2c_client *client, struct lm8342_polls *polls)
{
	ktime_t began = ktime_get();
	union i2c_smbus_data data;
	int ret;

	ret = __i2c_smbus_xfer(client->adapter, client->addr, client->flags, I2C_SMBUS_READ, 0,
			       I2C_SMBUS_BYTE, &data);
	polls->last = ret < 0 ? ret : data.byte;
	polls->ready = lm8342_decode(polls->last) >= 0 ? polls->ready + 1 : 0;

	/* Any other error is the bus's own, and says nothing about the chip. */
	if (ret == -ENXIO || ret == -EREMOTEIO) {
		polls->unanswered++;
		polls->silent_until = began;
	} else if (ret >= 0 && !(data.byte & LM8342_P)) {
		polls->busy++;
	}
}

static void lm8342_lock_and_poll(struct i2c_client *client, struct lm8342_polls *polls)
{
	i2c_lock_bus(client->adapter, I2C_LOCK_SEGMENT);
	lm8342_poll(client, polls);
	i2c_unlock_bus(client->adapter, I2C_LOCK_SEGMENT);
}

static s64 lm8342_poll_delay_us(const struct lm8342_polls *polls, ktime_t start)
{
	s64 elapsed_us = ktime_us_delta(ktime_get(), start);

	if (polls->ready)
		return LM8342_CONFIRM_US;

	/* A chip that is known to be programming need not be asked for a while. */
	if (polls->busy >= LM8342_AGREEING_POLLS)
		return max_t(s64, LM8342_POLL_US,
			     LM8342_PROGRAM_MIN_MS * USEC_PER_MSEC - elapsed_us);

	return LM8342_POLL_US;
}

/*
 * Go on from a first poll. A chip that cannot be read may be programming, so
 * this ends only when the chip is ready, or when the time is up.
 */
static void lm8342_wait_ready(struct i2c_client *client, struct lm8342_polls *polls, ktime_t start)
{
	bool time_is_up = false;
	s64 us;

	while (polls->ready < LM8342_AGREEING_POLLS && (polls->ready || !time_is_up)) {
		us = lm8342_poll_delay_us(polls, start);
		usleep_range(us, us + 100);
		time_is_up = ktime_ms_delta(ktime_get(), start) >= LM8342_TIMEOUT_MS;
		lm8342_lock_and_poll(client, polls);
	}
}

static int lm8342_protect(struct lm8342 *st)
{
	int ret = vcom_drive(&st->wp, true);

	/* An open EEPROM is worth a second try, and another at the next power-down. */
	st->left_open = ret && vcom_drive(&st->wp, true);
	if (st->left_open)
		dev_err(&st->client->dev, "cannot assert wp-gpios: the EEPROM is unprotected\n");

	return ret;
}

static int lm8342_attach(struct vcom *vcom, int *found)
{
	struct lm8342 *st = vcom->priv;
	struct lm8342_polls polls = { };
	int ret;

	/* Programming that began before a warm reboot may still need WP_N as it is. */
	lm8342_lock_and_poll(st->client, &polls);
	if (!polls.ready || st->left_open)
		lm8342_wait_ready(st->client, &polls, ktime_get());
	ret = lm8342_protect(st);
	if (polls.last < 0)
		return vcom_fail(vcom->dev, polls.last, "the I2C read failed");
	if (!(polls.last & LM8342_P))
		return vcom_fail(vcom->dev, -ETIMEDOUT, "the chip always reads as busy");

	/* That is the register. The EEPROM may differ, and cannot be read. */
	*found = lm8342_decode(polls.last);

	return ret;
}

static int lm8342_set_code(struct vcom *vcom, int code)
{
	int ret = lm8342_write_register(vcom->priv, code);

	/* The chip may have taken the byte, and only its acknowledge got lost. */
	if (ret)
		lm8342_write_register(vcom->priv, vcom->code);

	return ret;
}

static int lm8342_resting_code(struct vcom *vcom)
{
	struct lm8342 *st = vcom->priv;

	return lm8342_decode(i2c_smbus_read_byte(st->client));
}

static int lm8342_restore(struct vcom *vcom)
{
	return lm8342_write_register(vcom->priv, vcom->code);
}

/* The chip may be off, so it cannot be asked whether it is still programming. */
static int lm8342_make_safe(struct vcom *vcom)
{
	struct lm8342 *st = vcom->priv;

	if (!st->left_open)
		return 0;

	msleep(LM8342_TIMEOUT_MS);

	return lm8342_protect(st);
}

/*
 * A protected chip ignores the command, and afterwards reads just like one that obeyed.
 * The only evidence is that the chip was busy in between. Its twin says so when it is
 * polled. This datasheet does not promise that, so silence counts too, if it lasts.
 */
static bool lm8342_has_programmed(const struct lm8342_polls *polls, ktime_t sent)
{
	return polls->busy >= LM8342_AGREEING_POLLS ||
	       (polls->unanswered >= LM8342_SILENT_POLLS &&
		ktime_ms_delta(polls->silent_until, sent) >= LM8342_SILENT_MS);
}

static int lm8342_program(struct vcom *vcom)
{
	struct lm8342 *st = vcom->priv;
	struct i2c_client *client = st->client;
	struct lm8342_polls polls = { };
	ktime_t began, sent;
	int code, ret;

	/* The first poll must come early, so no other traffic may get in before it. */
	i2c_lock_bus(client->adapter, I2C_LOCK_SEGMENT);
	began = ktime_get();
	ret = __i2c_smbus_xfer(client->adapter, client->addr, client->flags, I2C_SMBUS_WRITE,
			       FIELD_PREP(LM8342_CODE, vcom->code), I2C_SMBUS_BYTE, NULL);
	sent = ktime_get();
	fsleep(LM8342_FIRST_POLL_US);
	lm8342_poll(client, &polls);
	i2c_unlock_bus(client->adapter, I2C_LOCK_SEGMENT);

	/* Even a write that failed may have reached the chip, which must be left to finish. */
	lm8342_wait_ready(client, &polls, sent);
	if (ret)
		return vcom_fail(vcom->dev, ret, "the I2C write failed");

	code = lm8342_decode(polls.last);
	if (code < 0)
		return vcom_fail(vcom->dev, -ETIMEDOUT, "the chip is not ready after %d ms",
				 LM8342_TIMEOUT_MS);
	if (polls.busy < LM8342_AGREEING_POLLS &&
	    ktime_ms_delta(ktime_get(), began) < LM8342_PROGRAM_MIN_MS)
		return vcom_fail(vcom->dev, -EROFS, "the EEPROM is write-protected (WP_N is low)");
	if (!lm8342_has_programmed(&polls, sent))
		return vcom_fail(vcom->dev, -ENODATA, "the polls failed, or came too late");
	if (code != vcom->code) {
		lm8342_write_register(st, vcom->code);
		return vcom_fail(vcom->dev, -EIO, "sent code %d, read back %d", vcom->code, code);
	}

	return 0;
}

static int lm8342_store(struct vcom *vcom, bool repeat)
{
	struct lm8342 *st = vcom->priv;
	int ret, protected;

	/* The EEPROM lasts 1,000 cycles. A chip that reads otherwise is another one. */
	if (repeat && lm8342_resting_code(vcom) == vcom->code)
		return 0;

	ret = vcom_drive(&st->wp, false);
	if (!ret)
		ret = lm8342_program(vcom);
	protected = lm8342_protect(st);
	if (ret)
		return ret;

	return protected;
}

static const struct vcom_chip lm8342_chip = {
	.rset_property = "ti,rset-ohms",
	.r1_property = "ti,r1-ohms",
	.r2_property = "ti,r2-ohms",
	.start_down_property = "ti,start-powered-down",
	.codes = LM8342_CODES,
	.headroom_uv = 500000,
	.avdd_max_uv = 18000000,
	.burn_vdd_uv = LM8342_BURN_VDD_UV,
	.startup_us = LM8342_STARTUP_US,
	.attach = lm8342_attach,
	.restore = lm8342_restore,
	.make_safe = lm8342_make_safe,
	.set_code = lm8342_set_code,
	.resting_code = lm8342_resting_code,
	.store = lm8342_store,
};

static int lm8342_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct lm8342 *st;
	struct vcom *vcom;
	int ret;

	/* The core makes these two out of plain I2C, even if the adapter does not say so. */
	if (!(i2c_get_functionality(client->adapter) & I2C_FUNC_I2C) &&
	    !i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_BYTE))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "the adapter cannot send and receive a single byte\n");

	st = devm_kzalloc(dev, sizeof(*st), GFP_KERNEL);
	if (!st)
		return -ENOMEM;

	st->client = client;

	ret = vcom_get_line(dev, "wp", false, &st->wp);
	if (ret)
		return ret;

	st->left_open = st->wp.gpio && gpiod_get_value_cansleep(st->wp.gpio) == 0;

	/* Without wp-gpios, a strap or a factory jig sets WP_N. */
	vcom = devm_vcom_register(dev, &lm8342_chip, st, true);
	if (IS_ERR(vcom))
		return PTR_ERR(vcom);

	if (vcom->vdd_uv && vcom->vdd_uv < LM8342_BURN_VDD_UV &&
	    vcom->circuit.avdd_uv > LM8342_HIGH_AVDD_UV)
		dev_warn(dev, "vdd-supply is %d uV, but AVDD above 13 V needs 2.6 V\n",
			 vcom->vdd_uv);

	return 0;
}

static void lm8342_shutdown(struct i2c_client *client)
{
	vcom_shutdown(&client->dev);
}

static const struct of_device_id lm8342_of_match[] = {
	{ .compatible = "ti,lm8342" },
	{ }
};
MODULE_DEVICE_TABLE(of, lm8342_of_match);

static const struct i2c_device_id lm8342_id[] = {
	{ "lm8342" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, lm8342_id);

static struct i2c_driver lm8342_driver = {
	.driver = {
		.name = "lm8342",
		.of_match_table = lm8342_of_match,
		.pm = pm_sleep_ptr(&vcom_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = lm8342_probe,
	.shutdown = lm8342_shutdown,
	.id_table = lm8342_id,
};
module_i2c_driver(lm8342_driver);

MODULE_DESCRIPTION("Texas Instruments LM8342 VCOM calibrator");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("IIO_VCOM_CALIBRATOR");

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Texas Instruments LM8342 VCOM calibrator
 *
 * The chip has no register address, and takes any even byte for an order to
 * burn its EEPROM. That rules out regmap, and every SMBus transfer but "send
 * byte" and "receive byte".
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>

#include "lm8342.h"
#include "vcom-calibrator.h"
#include "vcom-common.h"

/* Twice the typical start-up time; the datasheet has no maximum. */
#define LM8342_STARTUP_US	60

/* A burn takes 200 ms, 300 at most, and is assumed never to take under 100. */
#define LM8342_BURN_BEGUN_US	1000
#define LM8342_BURN_MIN_MS	100
#define LM8342_BURN_TIMEOUT_MS	350
/* The datasheet promises only 10,000 read cycles. */
#define LM8342_POLL_US		8000

/* Above this AVDD, the chip needs as much VDD as it does for programming. */
#define LM8342_HIGH_AVDD_UV	13000000
#define LM8342_BURN_VDD_UV	2600000

struct lm8342 {
	struct i2c_client *client;
	struct gpio_desc *wp;
	bool left_open;		/* WP_N is high, from a boot loader or a failure */
};

static int lm8342_write(struct lm8342 *st, u8 byte)
{
	return i2c_smbus_write_byte(st->client, byte);
}

static int lm8342_decode(u8 byte)
{
	return byte & LM8342_P ? (int)FIELD_GET(LM8342_CODE, byte) : -EBUSY;
}

/* Return: the code, -EBUSY during a burn, or the bus's error. */
static int lm8342_read(struct lm8342 *st)
{
	int byte = i2c_smbus_read_byte(st->client);

	return byte < 0 ? byte : lm8342_decode(byte);
}

/* The same, for a caller that has locked the bus */
static int lm8342_read_locked(struct i2c_client *client)
{
	union i2c_smbus_data data;
	int ret;

	ret = __i2c_smbus_xfer(client->adapter, client->addr, client->flags, I2C_SMBUS_READ, 0,
			       I2C_SMBUS_BYTE, &data);

	return ret < 0 ? ret : lm8342_decode(data.byte);
}

/*
 * The twin answers reads during a burn, but this datasheet does not promise it,
 * so every failure counts as busy until the time is up.
 */
static int lm8342_wait_ready(struct lm8342 *st, ktime_t start)
{
	bool last;
	int ret;

	for (;;) {
		last = ktime_ms_delta(ktime_get(), start) >= LM8342_BURN_TIMEOUT_MS;
		ret = lm8342_read(st);
		if (ret >= 0 || last)
			return ret;

		usleep_range(LM8342_POLL_US, LM8342_POLL_US + 500);
	}
}

static int lm8342_protect(struct lm8342 *st)
{
	int ret = vcom_drive(st->wp, true);

	/* An open EEPROM is worth a second try, and another at the next power-down. */
	st->left_open = ret && vcom_drive(st->wp, true);
	if (st->left_open)
		dev_err(&st->client->dev, "cannot assert wp-gpios: the EEPROM is unprotected\n");

	return ret;
}

static int lm8342_attach(struct vcom *vcom, int *found)
{
	struct lm8342 *st = vcom->priv;
	int code, ret;

	fsleep(LM8342_STARTUP_US);

	/* A burn from before a warm reboot may still need WP_N as it is. */
	code = lm8342_wait_ready(st, ktime_get());
	ret = lm8342_protect(st);
	if (code < 0)
		return code == -EBUSY ? -ETIMEDOUT : code;

	/* That is the register. The EEPROM may differ, and cannot be read. */
	*found = code;

	return ret;
}

static int lm8342_set_code(struct vcom *vcom, int code)
{
	struct lm8342 *st = vcom->priv;
	int ret;

	ret = lm8342_write(st, lm8342_register_byte(code));
	/* The chip may have taken the byte, and only its acknowledge got lost. */
	if (ret)
		lm8342_write(st, lm8342_register_byte(vcom->code));

	return ret;
}

static int lm8342_resting_code(struct vcom *vcom)
{
	return lm8342_read(vcom->priv);
}

static int lm8342_wake(struct vcom *vcom)
{
	return lm8342_write(vcom->priv, lm8342_register_byte(vcom->code));
}

/* The chip may be off, so it cannot be asked whether a burn is over. */
static int lm8342_sleep(struct vcom *vcom)
{
	struct lm8342 *st = vcom->priv;

	if (!st->left_open)
		return 0;

	msleep(LM8342_BURN_TIMEOUT_MS);

	return lm8342_protect(st);
}

/**
 * struct lm8342_order - how the order to burn went
 * @sent: the result of the write
 * @sent_at: when it ended, which is the latest that a burn can have begun
 * @polled: the result of the first read after it
 * @in_time: no burn could have begun and ended before that read
 */
struct lm8342_order {
	int sent;
	ktime_t sent_at;
	int polled;
	bool in_time;
};

/* Only an early read tells a burn from a protected chip, so no other traffic may come between. */
static struct lm8342_order lm8342_order_burn(struct i2c_client *client, int code)
{
	struct lm8342_order order;
	ktime_t start;

	i2c_lock_bus(client->adapter, I2C_LOCK_SEGMENT);
	start = ktime_get();

	/* Even a write that failed may have started a burn, so go on and look. */
	order.sent = __i2c_smbus_xfer(client->adapter, client->addr, client->flags, I2C_SMBUS_WRITE,
				      lm8342_burn_byte(code), I2C_SMBUS_BYTE, NULL);
	order.sent_at = ktime_get();
	fsleep(LM8342_BURN_BEGUN_US);

	/* Ask twice, or one glitch would pass a protected chip off as busy. */
	order.polled = lm8342_read_locked(client);
	if (order.polled < 0 && order.polled != -EBUSY)
		order.polled = lm8342_read_locked(client);

	order.in_time = ktime_ms_delta(ktime_get(), start) < LM8342_BURN_MIN_MS;
	i2c_unlock_bus(client->adapter, I2C_LOCK_SEGMENT);

	return order;
}

static int lm8342_burn(struct vcom *vcom)
{
	struct lm8342 *st = vcom->priv;
	struct lm8342_order order = lm8342_order_burn(st->client, vcom->code);
	int ret;

	if (order.polled >= 0 && order.sent)
		return order.sent;
	if (order.polled >= 0 && order.in_time) {
		dev_err(vcom->dev, "not stored: the EEPROM is write-protected (WP_N is low)\n");
		return -EROFS;
	}
	if (order.polled >= 0) {
		dev_err(vcom->dev, "store not confirmed: the first poll came too late\n");
		return -ENODATA;
	}

	usleep_range(LM8342_BURN_MIN_MS * USEC_PER_MSEC,
		     LM8342_BURN_MIN_MS * USEC_PER_MSEC + LM8342_POLL_US);
	ret = lm8342_wait_ready(st, order.sent_at);
	if (order.sent)
		return order.sent;
	if (ret < 0) {
		dev_err(vcom->dev, "store not confirmed: the chip is not ready after %d ms\n",
			LM8342_BURN_TIMEOUT_MS);
		return -ETIMEDOUT;
	}
	if (ret != vcom->code) {
		dev_err(vcom->dev, "store not confirmed: sent code %d, read back %d\n",
			vcom->code, ret);
		lm8342_write(st, lm8342_register_byte(vcom->code));
		return -EIO;
	}

	return 0;
}

static int lm8342_store(struct vcom *vcom, bool repeat)
{
	struct lm8342 *st = vcom->priv;
	int ret, protected;

	/* The EEPROM lasts 1,000 burns. A chip that reads otherwise is another one. */
	if (repeat && lm8342_read(st) == vcom->code)
		return 0;

	ret = vcom_drive(st->wp, false);
	if (!ret)
		ret = lm8342_burn(vcom);
	protected = lm8342_protect(st);
	if (ret)
		return ret;

	return protected;
}

static const struct vcom_chip lm8342_chip = {
	.name = "lm8342",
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
	.wake = lm8342_wake,
	.sleep = lm8342_sleep,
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

	ret = vcom_get_gpio(dev, "wp", false, &st->wp);
	if (ret)
		return ret;

	st->left_open = st->wp && gpiod_get_value_cansleep(st->wp) == 0;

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

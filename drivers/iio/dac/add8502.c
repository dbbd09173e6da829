// SPDX-License-Identifier: GPL-2.0-only
/*
 * Analog Devices ADD8502 LCD grayscale generator
 *
 * The chip cannot be read, so the driver keeps the whole setting and can send
 * all of it again after a power cut or an error.
 */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/iio/iio.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/spi.h>
#include <linux/sysfs.h>

#include "add8502.h"
#include "vcom-gpio.h"
#include "vcom-rail.h"
#include "vcom-sysfs.h"

#define ADD8502_MAX_HZ		10000000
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

enum add8502_channel {
	ADD8502_CHAN_VP0 = ADD8502_DACS,
	ADD8502_CHAN_VN0 = ADD8502_CHAN_VP0 + ADD8502_LEVELS,
	ADD8502_CHAN_V0 = ADD8502_CHAN_VN0 + ADD8502_LEVELS,
	ADD8502_CHAN_COM = ADD8502_CHAN_V0 + ADD8502_LEVELS,
	ADD8502_CHANNELS,
};

/* In the order in which they rise: COM_M may not exceed VDD by more than 0.3 V. */
enum { ADD8502_VDD, ADD8502_VL, ADD8502_SUPPLY_COM_M, ADD8502_SUPPLIES };

enum { ADD8502_PSK, ADD8502_CM, ADD8502_REV1, ADD8502_REV2, ADD8502_CV4, ADD8502_LINES };

/* The most values that an option has */
#define ADD8502_WORDS		4

/**
 * struct add8502 - the driver's state
 * @spi: the device
 * @rails: VDD, VL and COM_M
 * @lines: the single control lines, each NULL if it is not wired
 * @gs: GS1 and GS2, or NULL
 * @taps: the mask's tap points
 * @channels: the IIO channels
 * @ext_info: the attributes that this board's wiring supports
 * @lock: serialises every access
 * @setting: the last accepted setting
 * @checked: all of @rails have been seen to suit the chip
 * @powered: all of @rails are up
 * @keep_vdd: we have let go of COM_M, but it has not fallen
 * @synced: the chip is known to be in @setting
 * @halted: suspended, shut down or unbound: keep requests, but stay off
 * @message: one frame
 * @transfer: its only transfer
 * @frame: its two bytes
 */
struct add8502 {
	struct spi_device *spi;
	struct vcom_rail rails[ADD8502_SUPPLIES];
	struct gpio_desc *lines[ADD8502_LINES];
	struct gpio_descs *gs;
	u32 taps[ADD8502_POLARITIES][ADD8502_LEVELS];
	struct iio_chan_spec channels[ADD8502_CHANNELS];
	struct iio_chan_spec_ext_info ext_info[2 * ADD8502_OPTIONS + 1];

	struct mutex lock; /* guards the chip and the members below */
	struct add8502_setting setting;
	bool checked;
	bool powered;
	bool keep_vdd;
	bool synced;
	bool halted;
	struct spi_message message;
	struct spi_transfer transfer;

	__be16 frame __aligned(IIO_DMA_MINALIGN);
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
static int add8502_vdd_event(struct vcom_rail *vdd, unsigned long event)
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
static int add8502_sync(struct add8502 *st)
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

static int add8502_set_option(struct add8502 *st, enum add8502_option option, u16 value)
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

static int add8502_rail_uV(struct add8502 *st, int rail)
{
	int uV = vcom_rail_uV(&st->rails[rail]);

	return uV ? uV : -ENODATA;
}

static int add8502_read_uV(struct add8502 *st, unsigned int channel)
{
	int vdd_uV = add8502_rail_uV(st, ADD8502_VDD), com_m_uV;
	const struct add8502_setting *s = &st->setting;

	if (channel < ADD8502_CHAN_VN0)
		return add8502_tap_uV(s, st->taps[ADD8502_POSITIVE][channel - ADD8502_CHAN_VP0],
				      vdd_uV);
	if (channel < ADD8502_CHAN_V0)
		return add8502_tap_uV(s, st->taps[ADD8502_NEGATIVE][channel - ADD8502_CHAN_VN0],
				      vdd_uV);

	if (!st->synced)
		return -ENODATA;

	com_m_uV = add8502_rail_uV(st, ADD8502_SUPPLY_COM_M);
	if (channel < ADD8502_CHAN_COM)
		return add8502_pin_uV(s, st->taps, channel - ADD8502_CHAN_V0, vdd_uV, com_m_uV);

	return add8502_com_uV(s, vdd_uV, com_m_uV);
}

static int add8502_read_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			    int *val, int *val2, long mask)
{
	struct add8502 *st = iio_priv(indio_dev);

	/* In-kernel consumers can ask a channel for what it does not have. */
	if (!(chan->info_mask_separate & BIT(mask)))
		return -EINVAL;

	guard(mutex)(&st->lock);

	switch (mask) {
	case IIO_CHAN_INFO_RAW:
		*val = st->setting.option[chan->channel];
		return IIO_VAL_INT;
	case IIO_CHAN_INFO_OFFSET:
		*val = add8502_offset(chan->channel);
		return IIO_VAL_INT;
	case IIO_CHAN_INFO_SCALE:
		*val = add8502_rail_uV(st, ADD8502_VDD);
		*val2 = 2 * ADD8502_CODES * 1000;
		return *val < 0 ? *val : IIO_VAL_FRACTIONAL;
	default:
		return vcom_to_millivolts(add8502_read_uV(st, chan->channel), val, val2);
	}
}

static int add8502_read_avail(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			      const int **vals, int *type, int *length, long mask)
{
	static const int range[] = { 0, 1, ADD8502_CODES - 1 };

	if (!(chan->info_mask_separate_available & BIT(mask)))
		return -EINVAL;

	*vals = range;
	*type = IIO_VAL_INT;
	*length = ARRAY_SIZE(range);

	return IIO_AVAIL_RANGE;
}

static int add8502_write_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			     int val, int val2, long mask)
{
	struct add8502 *st = iio_priv(indio_dev);

	if (mask != IIO_CHAN_INFO_RAW || chan->channel >= ADD8502_DACS ||
	    val < 0 || val >= ADD8502_CODES || val2)
		return -EINVAL;

	guard(mutex)(&st->lock);

	return add8502_set_option(st, chan->channel, val);
}

static int add8502_read_label(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			      char *label)
{
	static const char names[ADD8502_CHANNELS][6] = {
		"dac_a", "dac_b",
		"vp0", "vp1", "vp2", "vp3", "vp4",
		"vn0", "vn1", "vn2", "vn3", "vn4",
		"v0", "v1", "v2", "v3", "v4", "com",
	};

	return sysfs_emit(label, "%s\n", names[chan->channel]);
}

static const struct iio_info add8502_info = {
	.read_raw = add8502_read_raw,
	.read_avail = add8502_read_avail,
	.write_raw = add8502_write_raw,
	.read_label = add8502_read_label,
};

/* The words for an option's values, in the order of its enum. The others take 0 and 1. */
static const char * const add8502_words[ADD8502_OPTIONS][ADD8502_WORDS] = {
	[ADD8502_POWERDOWN_MODE] = { "three_state", "mid_three_state" },
	[ADD8502_COM] = { "com_m", "gnd", "vdd", "rev1" },
	[ADD8502_V4] = { "buffer", "com" },
	[ADD8502_POLARITY] = { "positive", "negative" },
};

/* Return: whether the board's wiring lets the driver give @option this value. */
static bool add8502_offers(struct add8502 *st, enum add8502_option option, int value)
{
	switch (option) {
	case ADD8502_POWERDOWN_MODE:
		return value == ADD8502_FULL_SHUTDOWN || st->gs;
	case ADD8502_COM:
		if (value == ADD8502_COM_M)
			return st->lines[ADD8502_CM];
		if (value == ADD8502_COM_REV1)
			return st->lines[ADD8502_CM] && !st->lines[ADD8502_REV1];
		/* REV1 is of use only while CM is high, so alone it implies that strap. */
		return st->lines[ADD8502_REV1];
	case ADD8502_V4:
		return st->lines[ADD8502_CV4];
	case ADD8502_POLARITY:
		return st->lines[ADD8502_REV2];
	default:
		return true;
	}
}

static ssize_t add8502_read_option(struct iio_dev *indio_dev, uintptr_t option,
				   const struct iio_chan_spec *chan, char *buf)
{
	struct add8502 *st = iio_priv(indio_dev);
	int value;

	guard(mutex)(&st->lock);

	value = st->setting.option[option];
	if (add8502_words[option][0])
		return sysfs_emit(buf, "%s\n", add8502_words[option][value]);

	return sysfs_emit(buf, "%d\n", option == ADD8502_POWER ? value != ADD8502_NORMAL : value);
}

static ssize_t add8502_write_option(struct iio_dev *indio_dev, uintptr_t option,
				    const struct iio_chan_spec *chan, const char *buf, size_t len)
{
	struct add8502 *st = iio_priv(indio_dev);
	int value, ret;

	if (add8502_words[option][0])
		value = sysfs_match_string(add8502_words[option], buf);
	else if (vcom_parse_on_off(buf, &value))
		return -EINVAL;
	if (value < 0 || !add8502_offers(st, option, value))
		return -EINVAL;

	guard(mutex)(&st->lock);

	/* A new mode waits for the next power-down: it could wake V0 and V4. */
	if (option == ADD8502_POWER)
		value = value ? st->setting.option[ADD8502_POWERDOWN_MODE] : ADD8502_NORMAL;

	ret = add8502_set_option(st, option, value);
	if (ret)
		return ret;

	return len;
}

static ssize_t add8502_list_words(struct iio_dev *indio_dev, uintptr_t option,
				  const struct iio_chan_spec *chan, char *buf)
{
	const char * const *words = add8502_words[option];
	int value, len = 0;

	for (value = 0; value < ADD8502_WORDS && words[value]; value++)
		if (add8502_offers(iio_priv(indio_dev), option, value))
			len += sysfs_emit_at(buf, len, "%s ", words[value]);
	buf[len - 1] = '\n';

	return len;
}

static const struct add8502_attribute {
	enum add8502_option option;
	enum iio_shared_by shared;
	const char *name;
	const char *list_name;	/* for an option that has words */
} add8502_attributes[] = {
	{ ADD8502_HOLD, IIO_SHARED_BY_ALL, "hold_updates" },
	{ ADD8502_POWER, IIO_SHARED_BY_TYPE, "powerdown" },
	{ ADD8502_POWERDOWN_MODE, IIO_SHARED_BY_TYPE, "powerdown_mode",
	  "powerdown_mode_available" },
	{ ADD8502_COM, IIO_SHARED_BY_ALL, "com_source", "com_source_available" },
	{ ADD8502_V4, IIO_SHARED_BY_ALL, "v4_source", "v4_source_available" },
	{ ADD8502_POLARITY, IIO_SHARED_BY_ALL, "polarity", "polarity_available" },
};

/* Return: the first value of @option that the wiring offers, or ADD8502_UNKNOWN. */
static u8 add8502_first_value(struct add8502 *st, enum add8502_option option)
{
	int value;

	for (value = 0; value < ADD8502_WORDS; value++)
		if (add8502_offers(st, option, value))
			return value;

	return ADD8502_UNKNOWN;
}

static void add8502_init_attributes(struct add8502 *st)
{
	struct iio_chan_spec_ext_info *info = st->ext_info;
	int i;

	for (i = 0; i < ARRAY_SIZE(add8502_attributes); i++) {
		const struct add8502_attribute *attribute = &add8502_attributes[i];

		if (add8502_first_value(st, attribute->option) == ADD8502_UNKNOWN)
			continue;

		*info++ = (struct iio_chan_spec_ext_info) {
			.name = attribute->name,
			.shared = attribute->shared,
			.read = add8502_read_option,
			.write = add8502_write_option,
			.private = attribute->option,
		};
		if (attribute->list_name)
			*info++ = (struct iio_chan_spec_ext_info) {
				.name = attribute->list_name,
				.shared = attribute->shared,
				.read = add8502_list_words,
				.private = attribute->option,
			};
	}
}

static void add8502_init_channels(struct add8502 *st)
{
	int i;

	for (i = 0; i < ADD8502_CHANNELS; i++) {
		struct iio_chan_spec *chan = &st->channels[i];

		chan->type = IIO_VOLTAGE;
		chan->indexed = 1;
		chan->output = 1;
		chan->channel = i;
		if (i < ADD8502_DACS) {
			chan->info_mask_separate = BIT(IIO_CHAN_INFO_RAW) |
						   BIT(IIO_CHAN_INFO_SCALE) |
						   BIT(IIO_CHAN_INFO_OFFSET);
			chan->info_mask_separate_available = BIT(IIO_CHAN_INFO_RAW);
			chan->ext_info = st->ext_info;
		} else {
			chan->info_mask_separate = BIT(IIO_CHAN_INFO_PROCESSED);
		}
	}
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

static int add8502_suspend(struct device *dev)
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

static int add8502_resume(struct device *dev)
{
	struct add8502 *st = dev_get_drvdata(dev);

	guard(mutex)(&st->lock);

	st->halted = false;

	return add8502_sync(st);
}

static void add8502_release(void *data)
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

static void add8502_shutdown(struct spi_device *spi)
{
	add8502_release(spi_get_drvdata(spi));
}

/* @values holds the defaults. */
static int add8502_read_array(struct device *dev, const char *property, u32 *values,
			      int count, u32 max)
{
	bool valid;
	int i;

	if (!device_property_present(dev, property))
		return 0;

	valid = device_property_count_u32(dev, property) == count &&
		!device_property_read_u32_array(dev, property, values, count);
	for (i = 0; i < count; i++)
		if (!valid || values[i] > max)
			return dev_err_probe(dev, -EINVAL, "%s must be %d values of 0 to %u\n",
					     property, count, max);

	return 0;
}

static int add8502_read_defaults(struct add8502 *st)
{
	/* Table V: the -000 mask and the power-on codes */
	static const u32 taps[ADD8502_POLARITIES][ADD8502_LEVELS] = {
		{ 450, 271, 203, 137, 3 },
		{ 31, 215, 290, 367, 509 },
	};
	u32 codes[ADD8502_DACS] = { 943, 40 };
	struct device *dev = &st->spi->dev;
	int ret;

	memcpy(st->taps, taps, sizeof(taps));
	ret = add8502_read_array(dev, "adi,tap-points-positive", st->taps[ADD8502_POSITIVE],
				 ADD8502_LEVELS, ADD8502_SEGMENTS);
	if (ret)
		return ret;

	ret = add8502_read_array(dev, "adi,tap-points-negative", st->taps[ADD8502_NEGATIVE],
				 ADD8502_LEVELS, ADD8502_SEGMENTS);
	if (ret)
		return ret;

	ret = add8502_read_array(dev, "adi,initial-codes", codes, ADD8502_DACS, ADD8502_CODES - 1);
	if (ret)
		return ret;

	st->setting = (struct add8502_setting) {
		.dac = { codes[ADD8502_A], codes[ADD8502_B] },
		.option = {
			[ADD8502_INPUT_A] = codes[ADD8502_A],
			[ADD8502_INPUT_B] = codes[ADD8502_B],
			[ADD8502_POWER] = ADD8502_NORMAL,
			[ADD8502_POWERDOWN_MODE] = ADD8502_FULL_SHUTDOWN,
			[ADD8502_COM] = add8502_first_value(st, ADD8502_COM),
			[ADD8502_V4] = ADD8502_V4_BUFFER,
			[ADD8502_POLARITY] = add8502_first_value(st, ADD8502_POLARITY),
		},
	};

	return 0;
}

static int add8502_get_gpios(struct add8502 *st)
{
	static const char * const names[] = { "powerdown", "cm", "rev1", "rev2", "cv4" };
	struct device *dev = &st->spi->dev;
	int i, ret;

	st->gs = devm_gpiod_get_array_optional(dev, "gs", GPIOD_ASIS);
	if (IS_ERR(st->gs))
		return dev_err_probe(dev, PTR_ERR(st->gs), "cannot get gs-gpios\n");
	if (st->gs && st->gs->ndescs > 2)
		return dev_err_probe(dev, -EINVAL, "gs-gpios must be one or two lines\n");

	for (i = 0; i < ADD8502_LINES; i++) {
		ret = vcom_get_gpio(dev, names[i], false, &st->lines[i]);
		if (ret)
			return ret;
	}

	return 0;
}

static int add8502_get_supplies(struct add8502 *st)
{
	static const struct vcom_rail rails[ADD8502_SUPPLIES] = {
		[ADD8502_VDD] = { "vdd", 4500000, 5500000, .reference = true, add8502_vdd_event },
		[ADD8502_VL] = { "vl", 2300000, 5500000 },
		[ADD8502_SUPPLY_COM_M] = { "com-m", 2500000, 3500000 },
	};
	struct device *dev = &st->spi->dev;
	int i, ret;

	for (i = 0; i < ADD8502_SUPPLIES; i++) {
		if (i == ADD8502_SUPPLY_COM_M && !device_property_present(dev, "com-m-supply"))
			continue;

		st->rails[i] = rails[i];
		ret = devm_vcom_rail_get(dev, &st->rails[i]);
		if (ret)
			return ret;
	}

	return 0;
}

static int add8502_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct iio_dev *indio_dev;
	struct add8502 *st;
	int ret;

	indio_dev = devm_iio_device_alloc(dev, sizeof(*st));
	if (!indio_dev)
		return -ENOMEM;

	st = iio_priv(indio_dev);
	st->spi = spi;
	spi_set_drvdata(spi, st);

	ret = devm_mutex_init(dev, &st->lock);
	if (ret)
		return ret;

	if (spi->mode & (SPI_CPOL | SPI_CPHA | SPI_LSB_FIRST))
		return dev_err_probe(dev, -EINVAL,
				     "spi-cpol, spi-cpha and spi-lsb-first do not suit the chip\n");

	/* Two bytes under one chip select: many controllers have no 16-bit words. */
	st->transfer.tx_buf = &st->frame;
	st->transfer.len = sizeof(st->frame);
	st->transfer.bits_per_word = 8;
	st->transfer.speed_hz = min_not_zero(spi->max_speed_hz, (u32)ADD8502_MAX_HZ);
	spi_message_init_with_transfers(&st->message, &st->transfer, 1);

	ret = add8502_get_gpios(st);
	if (ret)
		return ret;

	ret = add8502_get_supplies(st);
	if (ret)
		return ret;

	ret = add8502_read_defaults(st);
	if (ret)
		return ret;

	ret = devm_add_action(dev, add8502_release, st);
	if (ret)
		return ret;

	ret = add8502_sync(st);
	if (ret)
		return dev_err_probe(dev, ret, "cannot power up the chip\n");

	add8502_init_attributes(st);
	add8502_init_channels(st);
	indio_dev->name = "add8502";
	indio_dev->info = &add8502_info;
	indio_dev->modes = INDIO_DIRECT_MODE;
	indio_dev->channels = st->channels;
	indio_dev->num_channels = ADD8502_CHANNELS;

	return devm_iio_device_register(dev, indio_dev);
}

static DEFINE_SIMPLE_DEV_PM_OPS(add8502_pm_ops, add8502_suspend, add8502_resume);

static const struct of_device_id add8502_of_match[] = {
	{ .compatible = "adi,add8502" },
	{ }
};
MODULE_DEVICE_TABLE(of, add8502_of_match);

static const struct spi_device_id add8502_id[] = {
	{ "add8502" },
	{ }
};
MODULE_DEVICE_TABLE(spi, add8502_id);

static struct spi_driver add8502_driver = {
	.driver = {
		.name = "add8502",
		.of_match_table = add8502_of_match,
		.pm = pm_sleep_ptr(&add8502_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = add8502_probe,
	.shutdown = add8502_shutdown,
	.id_table = add8502_id,
};
module_spi_driver(add8502_driver);

MODULE_DESCRIPTION("Analog Devices ADD8502 LCD grayscale generator");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("IIO_VCOM_CALIBRATOR");

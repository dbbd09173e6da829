// SPDX-License-Identifier: GPL-2.0-only
/* ADD8502: the IIO channels and attributes */

#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/iio/iio.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "add8502.h"
#include "vcom-sysfs.h"

static int add8502_rail_uV(struct add8502 *st, int rail)
{
	int uV = vcom_rail_uV(&st->power.rails[rail]);

	return uV ? uV : -ENODATA;
}

/* The supplies are read first, because the regulator core's locks come before ours. */
static int add8502_read_uV(struct add8502 *st, unsigned int channel)
{
	int vdd_uV = add8502_rail_uV(st, ADD8502_VDD);
	int com_m_uV = channel < ADD8502_CHAN_V0 ? 0 : add8502_rail_uV(st, ADD8502_SUPPLY_COM_M);
	const struct add8502_setting *s = &st->setting;

	guard(mutex)(&st->power.lock);

	if (channel < ADD8502_CHAN_VN0)
		return add8502_tap_uV(s, st->taps[ADD8502_POSITIVE][channel - ADD8502_CHAN_VP0],
				      vdd_uV);
	if (channel < ADD8502_CHAN_V0)
		return add8502_tap_uV(s, st->taps[ADD8502_NEGATIVE][channel - ADD8502_CHAN_VN0],
				      vdd_uV);

	if (st->power.state != VCOM_ON || !st->synced)
		return -ENODATA;
	if (channel < ADD8502_CHAN_COM)
		return add8502_pin_uV(s, st->taps, channel - ADD8502_CHAN_V0, vdd_uV, com_m_uV);

	return add8502_com_uV(s, vdd_uV, com_m_uV);
}

static int add8502_get_option(struct add8502 *st, enum add8502_option option)
{
	guard(mutex)(&st->power.lock);

	return st->setting.option[option];
}

static int add8502_read_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			    int *val, int *val2, long mask)
{
	struct add8502 *st = iio_priv(indio_dev);

	/* In-kernel consumers can ask a channel for what it does not have. */
	if (!(chan->info_mask_separate & BIT(mask)))
		return -EINVAL;

	switch (mask) {
	case IIO_CHAN_INFO_RAW:
		*val = add8502_get_option(st, chan->channel);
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

const struct iio_info add8502_info = {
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

	guard(mutex)(&st->power.lock);

	value = st->setting.option[option];
	if (add8502_words[option][0])
		return sysfs_emit(buf, "%s\n", add8502_words[option][value]);

	if (option == ADD8502_POWER)
		value = value != ADD8502_NORMAL || st->power.state != VCOM_ON;

	return sysfs_emit(buf, "%d\n", value);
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

	if (option == ADD8502_POWER)
		ret = add8502_set_powerdown(st, value);
	else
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
u8 add8502_first_value(struct add8502 *st, enum add8502_option option)
{
	int value;

	for (value = 0; value < ADD8502_WORDS; value++)
		if (add8502_offers(st, option, value))
			return value;

	return ADD8502_UNKNOWN;
}

void add8502_init_attributes(struct add8502 *st)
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

void add8502_init_channels(struct add8502 *st)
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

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

static const struct iio_info add8502_info = {
	.read_raw = add8502_read_raw,
	.read_avail = add8502_read_avail,
	.write_raw = add8502_write_raw,
	.read_label = add8502_read_label,
};

static ssize_t add8502_read_hold(struct iio_dev *indio_dev, uintptr_t private,
				 const struct iio_chan_spec *chan, char *buf)
{
	return sysfs_emit(buf, "%d\n", add8502_get_option(iio_priv(indio_dev), ADD8502_HOLD));
}

static ssize_t add8502_read_powerdown(struct iio_dev *indio_dev, uintptr_t private,
				      const struct iio_chan_spec *chan, char *buf)
{
	struct add8502 *st = iio_priv(indio_dev);

	guard(mutex)(&st->power.lock);

	return sysfs_emit(buf, "%d\n", st->power.state != VCOM_ON ||
				       st->setting.option[ADD8502_POWER] != ADD8502_NORMAL);
}

/* The attributes that take 0 or 1 */
enum { ADD8502_HOLD_UPDATES, ADD8502_POWERDOWN, ADD8502_STORE };

static ssize_t add8502_write_switch(struct iio_dev *indio_dev, uintptr_t which,
				    const struct iio_chan_spec *chan, const char *buf, size_t len)
{
	struct add8502 *st = iio_priv(indio_dev);
	int on, ret;

	ret = vcom_parse_on_off(buf, &on);
	if (ret)
		return ret;

	if (which == ADD8502_HOLD_UPDATES)
		ret = add8502_set_option(st, ADD8502_HOLD, on);
	else if (which == ADD8502_POWERDOWN)
		ret = add8502_set_powerdown(st, on);
	else if (which == ADD8502_STORE && on)
		ret = add8502_store(st);
	if (ret)
		return ret;

	return len;
}

static const struct iio_chan_spec_ext_info add8502_switches[] = {
	[ADD8502_HOLD_UPDATES] = {
		.name = "hold_updates",
		.shared = IIO_SHARED_BY_ALL,
		.read = add8502_read_hold,
		.write = add8502_write_switch,
		.private = ADD8502_HOLD_UPDATES,
	},
	[ADD8502_POWERDOWN] = {
		.name = "powerdown",
		.shared = IIO_SHARED_BY_TYPE,
		.read = add8502_read_powerdown,
		.write = add8502_write_switch,
		.private = ADD8502_POWERDOWN,
	},
	[ADD8502_STORE] = {
		.name = "store_eeprom",
		.shared = IIO_SHARED_BY_ALL,
		.write = add8502_write_switch,
		.private = ADD8502_STORE,
	},
};

/* The words of each choice are in the order of its enum. */
static const char * const add8502_modes[] = { "three_state", "mid_three_state" };
static const char * const add8502_com_sources[] = { "com_m", "gnd", "vdd", "rev1" };
static const char * const add8502_v4_sources[] = { "buffer", "com" };
static const char * const add8502_polarities[] = { "positive", "negative" };

static int add8502_get_mode(struct iio_dev *indio_dev, const struct iio_chan_spec *chan)
{
	return add8502_get_option(iio_priv(indio_dev), ADD8502_POWERDOWN_MODE);
}

static int add8502_set_mode(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			    unsigned int item)
{
	return add8502_set_option(iio_priv(indio_dev), ADD8502_POWERDOWN_MODE, item);
}

/* The wiring offers only some sources of COM, so an item's number is not that of its source. */
int add8502_com_source(struct add8502 *st, unsigned int item)
{
	return match_string(add8502_com_sources, ARRAY_SIZE(add8502_com_sources),
			    st->com_enum.items[item]);
}

static int add8502_get_com(struct iio_dev *indio_dev, const struct iio_chan_spec *chan)
{
	struct add8502 *st = iio_priv(indio_dev);

	return match_string(st->com_enum.items, st->com_enum.num_items,
			    add8502_com_sources[add8502_get_option(st, ADD8502_COM)]);
}

static int add8502_set_com(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			   unsigned int item)
{
	struct add8502 *st = iio_priv(indio_dev);

	return add8502_set_option(st, ADD8502_COM, add8502_com_source(st, item));
}

static int add8502_get_v4(struct iio_dev *indio_dev, const struct iio_chan_spec *chan)
{
	return add8502_get_option(iio_priv(indio_dev), ADD8502_V4);
}

static int add8502_set_v4(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			  unsigned int item)
{
	return add8502_set_option(iio_priv(indio_dev), ADD8502_V4, item);
}

static int add8502_get_polarity(struct iio_dev *indio_dev, const struct iio_chan_spec *chan)
{
	return add8502_get_option(iio_priv(indio_dev), ADD8502_POLARITY);
}

static int add8502_set_polarity(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
				unsigned int item)
{
	return add8502_set_option(iio_priv(indio_dev), ADD8502_POLARITY, item);
}

static const struct iio_enum add8502_v4_enum = {
	.items = add8502_v4_sources,
	.num_items = ARRAY_SIZE(add8502_v4_sources),
	.get = add8502_get_v4,
	.set = add8502_set_v4,
};

static const struct iio_enum add8502_polarity_enum = {
	.items = add8502_polarities,
	.num_items = ARRAY_SIZE(add8502_polarities),
	.get = add8502_get_polarity,
	.set = add8502_set_polarity,
};

/* Offer the choices that the wiring has. */
void add8502_init_enums(struct add8502 *st)
{
	static const char * const with_cm_alone[] = { "com_m", "rev1" };
	bool has_cm = st->lines[ADD8502_CM].gpio;
	bool has_rev1 = st->lines[ADD8502_REV1].gpio;
	struct iio_enum *com = &st->com_enum;

	st->mode_enum.items = add8502_modes;
	st->mode_enum.num_items = st->gs ? 2 : 1;
	st->mode_enum.get = add8502_get_mode;
	st->mode_enum.set = add8502_set_mode;

	com->get = add8502_get_com;
	com->set = add8502_set_com;
	if (has_cm && has_rev1) {
		com->items = &add8502_com_sources[ADD8502_COM_M];
		com->num_items = 3;
	} else if (has_rev1) {
		/* REV1 is of use only while CM is high, so alone it implies that strap. */
		com->items = &add8502_com_sources[ADD8502_COM_GND];
		com->num_items = 2;
	} else if (has_cm) {
		com->items = with_cm_alone;
		com->num_items = ARRAY_SIZE(with_cm_alone);
	}
}

/* Return: the place after the attribute and its list. */
static struct iio_chan_spec_ext_info *add8502_add_enum(struct iio_chan_spec_ext_info *info,
						       const char *name, const char *list_name,
						       enum iio_shared_by shared,
						       const struct iio_enum *choice)
{
	info[0] = (struct iio_chan_spec_ext_info)IIO_ENUM(name, shared, choice);
	info[1] = (struct iio_chan_spec_ext_info) {
		.name = list_name,
		.shared = shared,
		.read = iio_enum_available_read,
		.private = (uintptr_t)choice,
	};

	return info + 2;
}

static void add8502_init_ext_info(struct add8502 *st)
{
	struct iio_chan_spec_ext_info *info = st->ext_info;

	*info++ = add8502_switches[ADD8502_HOLD_UPDATES];
	*info++ = add8502_switches[ADD8502_POWERDOWN];
	if (st->has_cell)
		*info++ = add8502_switches[ADD8502_STORE];

	info = add8502_add_enum(info, "powerdown_mode", "powerdown_mode_available",
				IIO_SHARED_BY_TYPE, &st->mode_enum);
	if (st->com_enum.num_items)
		info = add8502_add_enum(info, "com_source", "com_source_available",
					IIO_SHARED_BY_ALL, &st->com_enum);
	if (st->lines[ADD8502_CV4].gpio)
		info = add8502_add_enum(info, "v4_source", "v4_source_available",
					IIO_SHARED_BY_ALL, &add8502_v4_enum);
	if (st->lines[ADD8502_REV2].gpio)
		add8502_add_enum(info, "polarity", "polarity_available",
				 IIO_SHARED_BY_ALL, &add8502_polarity_enum);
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

int devm_add8502_iio_register(struct iio_dev *indio_dev)
{
	struct add8502 *st = iio_priv(indio_dev);

	add8502_init_ext_info(st);
	add8502_init_channels(st);
	indio_dev->name = "add8502";
	indio_dev->info = &add8502_info;
	indio_dev->modes = INDIO_DIRECT_MODE;
	indio_dev->channels = st->channels;
	indio_dev->num_channels = ADD8502_CHANNELS;

	return devm_iio_device_register(&st->spi->dev, indio_dev);
}

// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: the IIO channels */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/iio/iio.h>
#include <linux/math64.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/units.h>

#include "vcom-core.h"
#include "vcom-common.h"

static int vcom_read_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			 int *val, int *val2, long mask)
{
	struct vcom *vcom = iio_device_get_drvdata(indio_dev);
	int ret;

	if (mask == IIO_CHAN_INFO_SCALE || mask == IIO_CHAN_INFO_PROCESSED) {
		ret = vcom_refresh_avdd(vcom);
		if (ret)
			return ret;
	}

	/* In-kernel consumers can ask a channel for what it does not have. */
	if (!(chan->info_mask_separate & BIT(mask)))
		return -EINVAL;

	mutex_lock(&vcom->lock);
	switch (mask) {
	case IIO_CHAN_INFO_RAW:
		*val = vcom_get_code(vcom);
		ret = *val < 0 ? *val : IIO_VAL_INT;
		break;
	case IIO_CHAN_INFO_SCALE:
		*val = div_s64_rem(vcom_step_pA(&vcom->circuit), NANO, val2);
		ret = IIO_VAL_INT_PLUS_NANO;
		break;
	case IIO_CHAN_INFO_OFFSET:
		*val = 1;
		ret = IIO_VAL_INT;
		break;
	default:
		ret = vcom_to_millivolts(vcom_get_uV(vcom), val, val2);
	}
	mutex_unlock(&vcom->lock);

	return ret;
}

static int vcom_read_avail(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			   const int **vals, int *type, int *length, long mask)
{
	struct vcom *vcom = iio_device_get_drvdata(indio_dev);
	const struct vcom_circuit *c = &vcom->circuit;
	int *raw = vcom->raw_range, *input = vcom->input_range;
	int ret;

	if (!(chan->info_mask_separate_available & BIT(mask)))
		return -EINVAL;

	ret = vcom_refresh_avdd(vcom);
	if (ret)
		return ret;

	mutex_lock(&vcom->lock);
	ret = IIO_AVAIL_RANGE;
	if (vcom->window.first > vcom->window.last) {
		ret = -ERANGE;
	} else if (mask == IIO_CHAN_INFO_RAW) {
		raw[0] = vcom->window.first;
		raw[1] = 1;
		raw[2] = vcom->window.last;
		*vals = raw;
		*type = IIO_VAL_INT;
		*length = ARRAY_SIZE(vcom->raw_range);
	} else {
		vcom_to_millivolts(vcom_code_to_uV(c, vcom->window.last), &input[0], &input[1]);
		input[2] = div_s64_rem(vcom_step_nV(c), MICRO, &input[3]);
		vcom_to_millivolts(vcom_code_to_uV(c, vcom->window.first), &input[4], &input[5]);
		*vals = input;
		*type = IIO_VAL_INT_PLUS_MICRO;
		*length = ARRAY_SIZE(vcom->input_range);
	}
	mutex_unlock(&vcom->lock);

	return ret;
}

static int vcom_write_code(struct vcom *vcom, int val, int val2)
{
	int ret;

	if (val < 0 || val >= vcom->chip->codes || val2)
		return -EINVAL;

	/* Limits are voltages, so the codes that meet them move with AVDD. */
	if (vcom->circuit.min_uv) {
		ret = vcom_refresh_avdd(vcom);
		if (ret)
			return ret;
	}

	mutex_lock(&vcom->lock);
	ret = vcom_set_code(vcom, val);
	mutex_unlock(&vcom->lock);

	return ret;
}

static int vcom_write_millivolts(struct vcom *vcom, int val, int val2)
{
	int ret;

	if (val < 0 || val2 < 0 || val >= INT_MAX / 1000)
		return -ERANGE;

	ret = vcom_refresh_avdd(vcom);
	if (ret)
		return ret;

	mutex_lock(&vcom->lock);
	ret = vcom_pick_code(&vcom->circuit, vcom->window, val * 1000 + val2 / 1000);
	if (ret >= 0)
		ret = vcom_set_code(vcom, ret);
	mutex_unlock(&vcom->lock);

	return ret;
}

static int vcom_write_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			  int val, int val2, long mask)
{
	struct vcom *vcom = iio_device_get_drvdata(indio_dev);

	if (mask == IIO_CHAN_INFO_RAW && chan->type == IIO_CURRENT)
		return vcom_write_code(vcom, val, val2);
	if (mask == IIO_CHAN_INFO_PROCESSED && chan->type == IIO_VOLTAGE)
		return vcom_write_millivolts(vcom, val, val2);

	return -EINVAL;
}

static int vcom_read_label(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			   char *label)
{
	return sysfs_emit(label, "%s\n", chan->type == IIO_VOLTAGE ? "vcom" : "iout");
}

static const struct iio_info vcom_iio_info = {
	.read_raw = vcom_read_raw,
	.read_avail = vcom_read_avail,
	.write_raw = vcom_write_raw,
	.read_label = vcom_read_label,
};

static ssize_t vcom_read_powerdown(struct iio_dev *indio_dev, uintptr_t private,
				   const struct iio_chan_spec *chan, char *buf)
{
	struct vcom *vcom = iio_device_get_drvdata(indio_dev);
	bool down;

	mutex_lock(&vcom->lock);
	down = !vcom->awake;
	mutex_unlock(&vcom->lock);

	return sysfs_emit(buf, "%d\n", down);
}

static ssize_t vcom_write_powerdown(struct iio_dev *indio_dev, uintptr_t private,
				    const struct iio_chan_spec *chan, const char *buf, size_t len)
{
	int down, ret;

	ret = vcom_parse_int(buf, 0, 1, &down);
	if (!ret)
		ret = vcom_set_powerdown(iio_device_get_drvdata(indio_dev), down);

	return ret ?: (ssize_t)len;
}

static ssize_t vcom_write_store(struct iio_dev *indio_dev, uintptr_t private,
				const struct iio_chan_spec *chan, const char *buf, size_t len)
{
	int store, ret;

	ret = vcom_parse_int(buf, 0, 1, &store);
	if (!ret && store)
		ret = vcom_store(iio_device_get_drvdata(indio_dev));

	return ret ?: (ssize_t)len;
}

int devm_vcom_iio_register(struct vcom *vcom)
{
	struct iio_chan_spec_ext_info *ext_info = vcom->ext_info;
	struct iio_dev *indio_dev;

	indio_dev = devm_iio_device_alloc(vcom->dev, 0);
	if (!indio_dev)
		return -ENOMEM;

	*ext_info++ = (struct iio_chan_spec_ext_info) {
		.name = "powerdown",
		.shared = IIO_SEPARATE,
		.read = vcom_read_powerdown,
		.write = vcom_write_powerdown,
	};
	if (vcom->can_store)
		*ext_info++ = (struct iio_chan_spec_ext_info) {
			.name = "store_eeprom",
			.shared = IIO_SHARED_BY_ALL,
			.write = vcom_write_store,
		};
	memcpy(ext_info, vcom->chip->attrs, sizeof(vcom->chip->attrs));

	vcom->channels[0] = (struct iio_chan_spec) {
		.type = IIO_CURRENT,
		.indexed = 1,
		.output = 1,
		.info_mask_separate = BIT(IIO_CHAN_INFO_RAW) | BIT(IIO_CHAN_INFO_SCALE) |
				      BIT(IIO_CHAN_INFO_OFFSET),
		.info_mask_separate_available = BIT(IIO_CHAN_INFO_RAW),
		.ext_info = vcom->ext_info,
	};
	vcom->channels[1] = (struct iio_chan_spec) {
		.type = IIO_VOLTAGE,
		.indexed = 1,
		.output = 1,
		.info_mask_separate = BIT(IIO_CHAN_INFO_PROCESSED),
		.info_mask_separate_available = BIT(IIO_CHAN_INFO_PROCESSED),
	};

	iio_device_set_drvdata(indio_dev, vcom);
	indio_dev->name = vcom->chip->name;
	indio_dev->info = &vcom_iio_info;
	indio_dev->modes = INDIO_DIRECT_MODE;
	indio_dev->channels = vcom->channels;
	indio_dev->num_channels = vcom->circuit.r1_ohms ? 2 : 1;

	return devm_iio_device_register(vcom->dev, indio_dev);
}

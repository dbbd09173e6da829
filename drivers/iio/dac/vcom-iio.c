// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: the IIO channels */

#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/iio/iio.h>
#include <linux/math64.h>
#include <linux/sysfs.h>
#include <linux/units.h>

#include "vcom-internal.h"
#include "vcom-sysfs.h"

/* The attributes that take 0 or 1 on both chips */
enum { VCOM_POWERDOWN, VCOM_RESCAN, VCOM_STORE, VCOM_SWITCHES };

/**
 * struct vcom_iio - a calibrator's IIO device
 * @channels: the current and, with a divider, the voltage
 * @ext_info: the switches, the chip's commands, and a terminator
 * @raw_range: backs out_current0_raw_available
 * @input_range: backs out_voltage0_input_available
 */
struct vcom_iio {
	struct iio_chan_spec channels[2];
	struct iio_chan_spec_ext_info ext_info[VCOM_SWITCHES + VCOM_CHIP_COMMANDS + 1];
	int raw_range[3];
	int input_range[6];
};

static int vcom_read_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			 int *val, int *val2, long mask)
{
	struct vcom_core *core = iio_device_get_drvdata(indio_dev);
	int ret;

	if (mask == IIO_CHAN_INFO_SCALE || mask == IIO_CHAN_INFO_PROCESSED) {
		ret = vcom_refresh_avdd(core);
		if (ret)
			return ret;
	}

	/* In-kernel consumers can ask a channel for what it does not have. */
	if (!(chan->info_mask_separate & BIT(mask)))
		return -EINVAL;

	guard(mutex)(&core->power.lock);

	switch (mask) {
	case IIO_CHAN_INFO_RAW:
		ret = vcom_get_code(core);
		if (ret < 0)
			return ret;

		*val = ret;
		return IIO_VAL_INT;
	case IIO_CHAN_INFO_SCALE:
		*val = div_s64_rem(vcom_step_pA(&core->vcom.circuit), NANO, val2);
		return IIO_VAL_INT_PLUS_NANO;
	case IIO_CHAN_INFO_OFFSET:
		*val = 1;
		return IIO_VAL_INT;
	default:
		return vcom_to_millivolts(vcom_get_uV(core), val, val2);
	}
}

static int vcom_read_avail(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			   const int **vals, int *type, int *length, long mask)
{
	struct vcom_iio *iio = iio_priv(indio_dev);
	struct vcom_core *core = iio_device_get_drvdata(indio_dev);
	const struct vcom_circuit *c = &core->vcom.circuit;
	const struct vcom_window *window = &core->vcom.window;
	int *raw = iio->raw_range, *input = iio->input_range;
	int ret;

	if (!(chan->info_mask_separate_available & BIT(mask)))
		return -EINVAL;

	ret = vcom_refresh_avdd(core);
	if (ret)
		return ret;

	guard(mutex)(&core->power.lock);

	if (vcom_window_is_empty(*window))
		return -ERANGE;

	if (mask == IIO_CHAN_INFO_RAW) {
		raw[0] = window->first;
		raw[1] = 1;
		raw[2] = window->last;
		*vals = raw;
		*type = IIO_VAL_INT;
		*length = ARRAY_SIZE(iio->raw_range);
	} else {
		vcom_to_millivolts(vcom_code_to_uV(c, window->last), &input[0], &input[1]);
		input[2] = div_s64_rem(vcom_step_nV(c), MICRO, &input[3]);
		vcom_to_millivolts(vcom_code_to_uV(c, window->first), &input[4], &input[5]);
		*vals = input;
		*type = IIO_VAL_INT_PLUS_MICRO;
		*length = ARRAY_SIZE(iio->input_range);
	}

	return IIO_AVAIL_RANGE;
}

static int vcom_write_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			  int val, int val2, long mask)
{
	bool is_code = mask == IIO_CHAN_INFO_RAW && chan->type == IIO_CURRENT;
	bool is_voltage = mask == IIO_CHAN_INFO_PROCESSED && chan->type == IIO_VOLTAGE;
	struct vcom_core *core = iio_device_get_drvdata(indio_dev);
	int ret;

	if (!is_code && !is_voltage)
		return -EINVAL;
	if (is_code && (val < 0 || val >= core->chip->codes || val2))
		return -EINVAL;
	if (is_voltage && (val < 0 || val2 < 0 || val >= INT_MAX / 1000))
		return -ERANGE;

	/* Limits are voltages, so the codes that meet them move with AVDD. */
	if (is_voltage || core->vcom.circuit.min_uv) {
		ret = vcom_refresh_avdd(core);
		if (ret)
			return ret;
	}

	guard(mutex)(&core->power.lock);

	if (is_code)
		return vcom_set_code(&core->vcom, val);

	return vcom_set_uV(core, val * 1000 + val2 / 1000);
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
	struct vcom_core *core = iio_device_get_drvdata(indio_dev);

	guard(mutex)(&core->power.lock);

	return sysfs_emit(buf, "%d\n", core->power.state != VCOM_ON);
}

static ssize_t vcom_write_switch(struct iio_dev *indio_dev, uintptr_t which,
				 const struct iio_chan_spec *chan, const char *buf, size_t len)
{
	struct vcom_core *core = iio_device_get_drvdata(indio_dev);
	int on, ret;

	ret = vcom_parse_on_off(buf, &on);
	if (ret)
		return ret;

	if (which == VCOM_POWERDOWN)
		ret = vcom_set_powerdown(core, on);
	else if (which == VCOM_RESCAN && on)
		ret = vcom_rescan(core);
	else if (which == VCOM_STORE && on)
		ret = vcom_store(core);
	if (ret)
		return ret;

	return len;
}

/* store_eeprom comes last, so that a board that cannot store can leave it out. */
static const struct iio_chan_spec_ext_info vcom_switches[VCOM_SWITCHES] = {
	{ "powerdown", IIO_SEPARATE, vcom_read_powerdown, vcom_write_switch, VCOM_POWERDOWN },
	{ "rescan", IIO_SHARED_BY_ALL, NULL, vcom_write_switch, VCOM_RESCAN },
	{ "store_eeprom", IIO_SHARED_BY_ALL, NULL, vcom_write_switch, VCOM_STORE },
};

static ssize_t vcom_write_command(struct iio_dev *indio_dev, uintptr_t index,
				  const struct iio_chan_spec *chan, const char *buf, size_t len)
{
	struct vcom_core *core = iio_device_get_drvdata(indio_dev);
	const struct vcom_command *command = &core->chip->commands[index];
	int val, ret;

	if (command->min == 0 && command->max == 1)
		ret = vcom_parse_on_off(buf, &val);
	else
		ret = vcom_parse_int(buf, command->min, command->max, &val);
	if (ret)
		return ret;

	ret = vcom_run_command(core, command, val);
	if (ret)
		return ret;

	return len;
}

static void vcom_init_ext_info(struct iio_chan_spec_ext_info *info, const struct vcom_chip *chip,
			       bool can_store)
{
	int i;

	for (i = 0; i < (can_store ? VCOM_SWITCHES : VCOM_STORE); i++)
		*info++ = vcom_switches[i];

	for (i = 0; i < VCOM_CHIP_COMMANDS && chip->commands[i].name; i++)
		info[i] = (struct iio_chan_spec_ext_info) {
			.name = chip->commands[i].name,
			.shared = chip->commands[i].shared,
			.write = vcom_write_command,
			.private = i,
		};
}

int devm_vcom_iio_register(struct vcom_core *core, bool can_store)
{
	const struct vcom_circuit *c = &core->vcom.circuit;
	struct iio_dev *indio_dev;
	struct vcom_iio *iio;

	indio_dev = devm_iio_device_alloc(core->vcom.dev, sizeof(*iio));
	if (!indio_dev)
		return -ENOMEM;

	iio = iio_priv(indio_dev);
	iio_device_set_drvdata(indio_dev, core);
	vcom_init_ext_info(iio->ext_info, core->chip, can_store);

	iio->channels[0] = (struct iio_chan_spec) {
		.type = IIO_CURRENT,
		.indexed = 1,
		.output = 1,
		.info_mask_separate = BIT(IIO_CHAN_INFO_RAW),
		.info_mask_separate_available = BIT(IIO_CHAN_INFO_RAW),
		.ext_info = iio->ext_info,
	};
	if (c->rset_ohms)
		iio->channels[0].info_mask_separate |= BIT(IIO_CHAN_INFO_SCALE) |
						       BIT(IIO_CHAN_INFO_OFFSET);
	iio->channels[1] = (struct iio_chan_spec) {
		.type = IIO_VOLTAGE,
		.indexed = 1,
		.output = 1,
		.info_mask_separate = BIT(IIO_CHAN_INFO_PROCESSED),
		.info_mask_separate_available = BIT(IIO_CHAN_INFO_PROCESSED),
	};

	indio_dev->name = core->vcom.dev->driver->name;
	indio_dev->info = &vcom_iio_info;
	indio_dev->modes = INDIO_DIRECT_MODE;
	indio_dev->channels = iio->channels;
	indio_dev->num_channels = c->r1_ohms ? 2 : 1;

	return devm_iio_device_register(core->vcom.dev, indio_dev);
}

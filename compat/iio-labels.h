/* SPDX-License-Identifier: GPL-2.0-only */
/* Linux 5.10 has no labels for channels, so each becomes one more extended attribute. */

/* This puts read_label behind the last member of struct iio_info, where the core does not look. */
#define hwfifo_flush_to_buffer hwfifo_flush_to_buffer)(struct iio_dev *iio, unsigned int count); \
	int (*read_label)(struct iio_dev *iio, const struct iio_chan_spec *chan, char *label); \
	int (*unused
#include <linux/iio/iio.h>
#undef hwfifo_flush_to_buffer

static inline ssize_t compat_read_label(struct iio_dev *iio, uintptr_t private,
					const struct iio_chan_spec *chan, char *buf)
{
	return iio->info->read_label(iio, chan, buf);
}

/* The drivers' channels are their own, and not constant. */
static inline int compat_iio_register(struct device *dev, struct iio_dev *iio)
{
	struct iio_chan_spec *chan = (struct iio_chan_spec *)iio->channels;
	struct iio_chan_spec_ext_info *info;
	int count;

	for (; iio->info->read_label && chan < iio->channels + iio->num_channels; chan++) {
		for (count = 0; chan->ext_info && chan->ext_info[count].name; count++)
			;
		info = devm_kcalloc(dev, count + 2, sizeof(*info), GFP_KERNEL);
		if (!info)
			return -ENOMEM;

		memcpy(info, chan->ext_info, count * sizeof(*info));
		info[count].name = "label";
		info[count].read = compat_read_label;
		chan->ext_info = info;
	}

	return devm_iio_device_register(dev, iio);
}

#undef devm_iio_device_register
#define devm_iio_device_register compat_iio_register

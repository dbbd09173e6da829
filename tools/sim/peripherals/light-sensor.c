// SPDX-License-Identifier: GPL-2.0-only
/* A light sensor that runs freely, and hands over its samples in batches without their times */

#include <linux/iio/buffer.h>
#include <linux/iio/iio.h>
#include <linux/iio/kfifo_buf.h>
#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/workqueue.h>

#include "panel.h"

#define SAMPLE_HZ	1000
#define SAMPLE_NS	(NSEC_PER_SEC / SAMPLE_HZ)
#define BATCH_MS	12

struct sim_sensor {
	struct iio_dev *indio_dev;
	struct sim_panel *panel;
	struct delayed_work work;
	u64 sample;
	s32 arm;	/* at that sample */
	int claimed_hz;
};

static void sim_sensor_work(struct work_struct *work)
{
	struct sim_sensor *sensor = container_of(work, struct sim_sensor, work.work);
	s32 arm = sim_panel_arm(sensor->panel);
	int left = div_u64(ktime_get_ns(), SAMPLE_NS) - sensor->sample;

	for (; left > 0; left--) {
		__be16 word;

		sensor->arm += (arm - sensor->arm) / left;
		/* The low two bits are not data, as on many ADCs. */
		word = cpu_to_be16(sim_panel_light(sensor->panel, sensor->arm,
						   ++sensor->sample * SAMPLE_NS) << 2 | 3);
		if (!sensor->panel->settings[PANEL_STALLED])
			iio_push_to_buffers(sensor->indio_dev, &word);
	}

	schedule_delayed_work(&sensor->work, msecs_to_jiffies(BATCH_MS));
}

static int sim_sensor_start(struct iio_dev *indio_dev)
{
	struct sim_sensor *sensor = iio_priv(indio_dev);

	sensor->sample = div_u64(ktime_get_ns(), SAMPLE_NS);
	sensor->arm = sim_panel_arm(sensor->panel);
	schedule_delayed_work(&sensor->work, msecs_to_jiffies(BATCH_MS));

	return 0;
}

static int sim_sensor_stop(struct iio_dev *indio_dev)
{
	struct sim_sensor *sensor = iio_priv(indio_dev);

	cancel_delayed_work_sync(&sensor->work);

	return 0;
}

static const struct iio_buffer_setup_ops sim_sensor_buffer_ops = {
	.postenable = sim_sensor_start,
	.predisable = sim_sensor_stop,
};

static int sim_sensor_read_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			       int *val, int *val2, long mask)
{
	struct sim_sensor *sensor = iio_priv(indio_dev);

	*val = sensor->claimed_hz;

	return IIO_VAL_INT;
}

/* It changes what the sensor says of its rate, and not the rate. */
static int sim_sensor_write_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
				int val, int val2, long mask)
{
	struct sim_sensor *sensor = iio_priv(indio_dev);

	sensor->claimed_hz = val;

	return 0;
}

static const struct iio_info sim_sensor_info = {
	.read_raw = sim_sensor_read_raw,
	.write_raw = sim_sensor_write_raw,
};

static const struct iio_chan_spec sim_sensor_channel = {
	.type = IIO_INTENSITY,
	.info_mask_shared_by_all = BIT(IIO_CHAN_INFO_SAMP_FREQ),
	.scan_type = {
		.sign = 'u', .realbits = 14, .storagebits = 16, .shift = 2, .endianness = IIO_BE,
	},
};

static int sim_sensor_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_panel *panel = sim_panel_get(dev);
	struct sim_sensor *sensor;
	struct iio_dev *indio_dev;

	if (IS_ERR(panel))
		return PTR_ERR(panel);

	indio_dev = devm_iio_device_alloc(dev, sizeof(*sensor));
	if (!indio_dev)
		return -ENOMEM;

	sensor = iio_priv(indio_dev);
	sensor->indio_dev = indio_dev;
	sensor->panel = panel;
	sensor->claimed_hz = SAMPLE_HZ;
	INIT_DELAYED_WORK(&sensor->work, sim_sensor_work);

	indio_dev->name = "light-sensor";
	indio_dev->info = &sim_sensor_info;
	indio_dev->channels = &sim_sensor_channel;
	indio_dev->num_channels = 1;

	return devm_iio_kfifo_buffer_setup(dev, indio_dev, &sim_sensor_buffer_ops) ?:
	       devm_iio_device_register(dev, indio_dev);
}

static const struct of_device_id sim_sensor_of_match[] = {
	{ .compatible = "vcom-sim,light-sensor" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_sensor_of_match);

static struct platform_driver sim_sensor_driver = {
	.driver = { .name = "vcom-sim-light-sensor", .of_match_table = sim_sensor_of_match },
	.probe = sim_sensor_probe,
};
module_platform_driver(sim_sensor_driver);

MODULE_DESCRIPTION("A buffered light sensor, for the virtual board");
MODULE_LICENSE("GPL");

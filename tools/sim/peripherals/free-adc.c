// SPDX-License-Identifier: GPL-2.0-only
/* An ADC like vf610_adc: it needs a trigger, and then converts at its own rate, with timestamps */

#include <linux/iio/buffer.h>
#include <linux/iio/iio.h>
#include <linux/iio/trigger_consumer.h>
#include <linux/iio/triggered_buffer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/workqueue.h>

#include "panel.h"

#define SAMPLE_HZ	50000
#define SAMPLE_NS	(NSEC_PER_SEC / SAMPLE_HZ)
/* An interrupt for each sample would cost the board too much. */
#define BATCH_MS	12

struct sim_free_adc {
	struct iio_dev *indio_dev;
	struct sim_panel *panel;
	struct delayed_work work;
	u64 sampled_ns;
	u16 scan[8] __aligned(8);	/* the sample, and room for its timestamp */
};

static void sim_free_adc_work(struct work_struct *work)
{
	struct sim_free_adc *adc = container_of(work, struct sim_free_adc, work.work);
	s32 arm = sim_panel_arm(adc->panel);
	u64 now = ktime_get_ns();

	for (; adc->sampled_ns < now; adc->sampled_ns += SAMPLE_NS) {
		adc->scan[0] = sim_panel_light(adc->panel, arm, adc->sampled_ns) >> 2;
		iio_push_to_buffers_with_timestamp(adc->indio_dev, adc->scan, adc->sampled_ns);
	}

	schedule_delayed_work(&adc->work, msecs_to_jiffies(BATCH_MS));
}

static int sim_free_adc_start(struct iio_dev *indio_dev)
{
	struct sim_free_adc *adc = iio_priv(indio_dev);

	adc->sampled_ns = ktime_get_ns();
	schedule_delayed_work(&adc->work, msecs_to_jiffies(BATCH_MS));

	return 0;
}

static int sim_free_adc_stop(struct iio_dev *indio_dev)
{
	struct sim_free_adc *adc = iio_priv(indio_dev);

	cancel_delayed_work_sync(&adc->work);

	return 0;
}

static const struct iio_buffer_setup_ops sim_free_adc_buffer_ops = {
	.postenable = sim_free_adc_start,
	.predisable = sim_free_adc_stop,
};

/* The trigger's ticks start no conversion. */
static irqreturn_t sim_free_adc_tick(int irq, void *data)
{
	struct iio_poll_func *poll = data;

	iio_trigger_notify_done(poll->indio_dev->trig);

	return IRQ_HANDLED;
}

static int sim_free_adc_read_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
				 int *val, int *val2, long mask)
{
	*val = SAMPLE_HZ;

	return IIO_VAL_INT;
}

static const struct iio_info sim_free_adc_info = { .read_raw = sim_free_adc_read_raw };

static const struct iio_chan_spec sim_free_adc_channels[] = {
	{
		.type = IIO_VOLTAGE,
		.indexed = 1,
		.info_mask_shared_by_type = BIT(IIO_CHAN_INFO_SAMP_FREQ),
		.scan_type = { .sign = 'u', .realbits = 12, .storagebits = 16 },
	},
	IIO_CHAN_SOFT_TIMESTAMP(1),
};

static int sim_free_adc_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_panel *panel = sim_panel_get(dev);
	struct iio_dev *indio_dev;
	struct sim_free_adc *adc;
	int ret;

	if (IS_ERR(panel))
		return PTR_ERR(panel);

	indio_dev = devm_iio_device_alloc(dev, sizeof(*adc));
	if (!indio_dev)
		return -ENOMEM;

	adc = iio_priv(indio_dev);
	adc->indio_dev = indio_dev;
	adc->panel = panel;
	INIT_DELAYED_WORK(&adc->work, sim_free_adc_work);

	indio_dev->name = "free-adc";
	indio_dev->info = &sim_free_adc_info;
	indio_dev->channels = sim_free_adc_channels;
	indio_dev->num_channels = ARRAY_SIZE(sim_free_adc_channels);

	ret = devm_iio_triggered_buffer_setup(dev, indio_dev, NULL, sim_free_adc_tick,
					      &sim_free_adc_buffer_ops);
	if (ret)
		return ret;

	return devm_iio_device_register(dev, indio_dev);
}

static const struct of_device_id sim_free_adc_of_match[] = {
	{ .compatible = "vcom-sim,free-adc" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_free_adc_of_match);

static struct platform_driver sim_free_adc_driver = {
	.driver = { .name = "vcom-sim-free-adc", .of_match_table = sim_free_adc_of_match },
	.probe = sim_free_adc_probe,
};
module_platform_driver(sim_free_adc_driver);

MODULE_DESCRIPTION("An ADC that outruns its trigger, for the virtual board");
MODULE_LICENSE("GPL");

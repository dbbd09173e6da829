// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel that shows a flicker pattern, and a buffered light sensor that faces it
 *
 * The light alternates from frame to frame by an amount that grows with the
 * distance of the chip model's output from the panel's best VCOM. Only debugfs
 * and the device tree know that voltage.
 */

#include <linux/debugfs.h>
#include <linux/fixp-arith.h>
#include <linux/iio/buffer.h>
#include <linux/iio/iio.h>
#include <linux/iio/kfifo_buf.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/prandom.h>
#include <linux/workqueue.h>

#include "socket.h"

#define SAMPLE_HZ	1000
#define BATCH_MS	20
#define FULL_SCALE	16383

enum { BEST_UV, LIGHT, BELOW, ABOVE, FLOOR, NOISE, HUM, FRAME_HZ, MAINS_HZ, STALLED, SETTINGS };

/* Light is in the sensor's counts. */
static const struct sim_var sim_panel_settings[SETTINGS] = {
	[BEST_UV] = { "best_uv" },
	[LIGHT] = { "light", 8000 },
	[BELOW] = { "below", 1500 },	/* counts of flicker for each volt below the best ... */
	[ABOVE] = { "above", 2100 },	/* ... and above it */
	[FLOOR] = { "floor", 30 },
	[NOISE] = { "noise", 6 },
	[HUM] = { "hum", 200 },		/* lamps, at twice the mains; half as much at the mains */
	[FRAME_HZ] = { "frame_hz", 60 },
	[MAINS_HZ] = { "mains_hz", 50 },
	[STALLED] = { "stalled" },	/* the sensor gives no samples */
};

struct sim_panel {
	struct iio_dev *indio_dev;
	struct sim_socket *socket;
	u32 settings[SETTINGS];
	struct delayed_work work;
	struct rnd_state random;
	u64 sample;
};

/* In thousandths of a count */
static u32 sim_panel_flicker(struct sim_panel *panel)
{
	struct sim_chip *chip = &panel->socket->chip;
	u64 arm, floor = panel->settings[FLOOR] * 1000ULL;
	int miss_uv;

	sim_lock(panel->socket);
	chip->model->measure(chip);
	miss_uv = *(sim_var(chip, "out_uv") ?: sim_var(chip, "mid_uv")) - panel->settings[BEST_UV];
	sim_unlock(panel->socket);

	arm = div_u64((u64)abs(miss_uv) * panel->settings[miss_uv < 0 ? BELOW : ABOVE], 1000);

	return int_sqrt64(arm * arm + floor * floor);
}

static s64 sim_panel_wave(struct sim_panel *panel, u32 amplitude, u32 half_hertz)
{
	u32 phase;

	div_u64_rem(panel->sample * half_hertz, 2 * SAMPLE_HZ, &phase);

	return (s64)amplitude * fixp_sin32_rad(phase, 2 * SAMPLE_HZ) >> 31;
}

static u16 sim_panel_light(struct sim_panel *panel, u32 flicker)
{
	const u32 *s = panel->settings;
	s64 light = s[LIGHT] * 1000LL;
	int i;

	light += sim_panel_wave(panel, flicker, s[FRAME_HZ]);
	light += sim_panel_wave(panel, s[HUM] * 1000, 4 * s[MAINS_HZ]);
	light += sim_panel_wave(panel, s[HUM] * 500, 2 * s[MAINS_HZ]);
	/* Three even spreads of -1 to 1 add up to a bell with a deviation of 1. */
	for (i = 0; i < 3; i++)
		light += (s64)s[NOISE] * ((int)(prandom_u32_state(&panel->random) % 2001) - 1000);

	return clamp_t(s64, div_s64(light + 500, 1000), 0, FULL_SCALE);
}

static u64 sim_panel_samples_due(void)
{
	return div_u64(ktime_get_ns(), NSEC_PER_SEC / SAMPLE_HZ);
}

static void sim_panel_work(struct work_struct *work)
{
	struct sim_panel *panel = container_of(work, struct sim_panel, work.work);
	u32 flicker = sim_panel_flicker(panel);
	u64 due = sim_panel_samples_due();

	for (; panel->sample < due; panel->sample++) {
		/* The low two bits are not data, as on many ADCs. */
		__be16 word = cpu_to_be16(sim_panel_light(panel, flicker) << 2 | 3);

		if (!panel->settings[STALLED])
			iio_push_to_buffers(panel->indio_dev, &word);
	}

	schedule_delayed_work(&panel->work, msecs_to_jiffies(BATCH_MS));
}

static int sim_panel_start(struct iio_dev *indio_dev)
{
	struct sim_panel *panel = iio_priv(indio_dev);

	panel->sample = sim_panel_samples_due();
	schedule_delayed_work(&panel->work, msecs_to_jiffies(BATCH_MS));

	return 0;
}

static int sim_panel_stop(struct iio_dev *indio_dev)
{
	struct sim_panel *panel = iio_priv(indio_dev);

	cancel_delayed_work_sync(&panel->work);

	return 0;
}

static const struct iio_buffer_setup_ops sim_panel_buffer_ops = {
	.postenable = sim_panel_start,
	.predisable = sim_panel_stop,
};

static int sim_panel_read_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			      int *val, int *val2, long mask)
{
	*val = SAMPLE_HZ;

	return IIO_VAL_INT;
}

static const struct iio_info sim_panel_info = { .read_raw = sim_panel_read_raw };

static const struct iio_chan_spec sim_panel_channel = {
	.type = IIO_INTENSITY,
	.info_mask_shared_by_all = BIT(IIO_CHAN_INFO_SAMP_FREQ),
	.scan_type = {
		.sign = 'u', .realbits = 14, .storagebits = 16, .shift = 2, .endianness = IIO_BE,
	},
};

/* What a perfect colorimeter would say */
static int sim_panel_meter(void *data, u64 *value)
{
	*value = sim_panel_flicker(data);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(sim_panel_meter_fops, sim_panel_meter, NULL, "%llu\n");

static int sim_panel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_socket *socket = sim_socket_get(dev, "vcom-sim,socket");
	struct iio_dev *indio_dev;
	struct sim_panel *panel;
	struct dentry *dir;
	int i, ret;

	if (IS_ERR_OR_NULL(socket))
		return PTR_ERR(socket) ?: -EINVAL;

	indio_dev = devm_iio_device_alloc(dev, sizeof(*panel));
	if (!indio_dev)
		return -ENOMEM;

	panel = iio_priv(indio_dev);
	panel->indio_dev = indio_dev;
	panel->socket = socket;
	INIT_DELAYED_WORK(&panel->work, sim_panel_work);
	prandom_seed_state(&panel->random, 1);
	for (i = 0; i < SETTINGS; i++)
		panel->settings[i] = sim_panel_settings[i].initial;
	of_property_read_u32(dev->of_node, "vcom-sim,best-uv", &panel->settings[BEST_UV]);

	indio_dev->name = "light-sensor";
	indio_dev->info = &sim_panel_info;
	indio_dev->channels = &sim_panel_channel;
	indio_dev->num_channels = 1;
	ret = devm_iio_kfifo_buffer_setup(dev, indio_dev, &sim_panel_buffer_ops) ?:
	      devm_iio_device_register(dev, indio_dev);
	if (ret)
		return ret;

	/* Like a socket, a panel is never removed. */
	dir = debugfs_create_dir("panel", socket->debugfs);
	for (i = 0; i < SETTINGS; i++)
		debugfs_create_u32(sim_panel_settings[i].name, 0644, dir, &panel->settings[i]);
	debugfs_create_file("flicker", 0444, dir, panel, &sim_panel_meter_fops);

	return 0;
}

static const struct of_device_id sim_panel_of_match[] = {
	{ .compatible = "vcom-sim,panel" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_panel_of_match);

static struct platform_driver sim_panel_driver = {
	.driver = {
		.name = "vcom-sim-panel",
		.of_match_table = sim_panel_of_match,
		.suppress_bind_attrs = true,
	},
	.probe = sim_panel_probe,
};

static int __init sim_panel_init(void)
{
	return platform_driver_register(&sim_panel_driver);
}
module_init(sim_panel_init);

MODULE_DESCRIPTION("A flickering panel and its light sensor, for the virtual board");
MODULE_LICENSE("GPL");

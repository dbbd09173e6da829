/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A board for the library's tests: a fake chip that writes down what it is told,
 * its two rails, and the way to it through IIO. The circuit is the LM8342's example.
 */

#ifndef __VCOM_KUNIT_FAKE_BOARD_H
#define __VCOM_KUNIT_FAKE_BOARD_H

#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/string.h>

#include "expect.h"
#include "vcom-calibrator.h"

#define FAKE_NAME	"vcom-fake"

struct fake_board {
	/* What a test sets before fake_bind() */
	u32 min_uv, max_uv;
	bool starts_down, rails_stay_up;
	int in_chip;		/* the code that the chip has, or VCOM_UNKNOWN */
	const char *failing;	/* the operation that gives -EIO */

	char told[128];
	bool rail_on[2];
	struct fwnode_handle *node, *child;
	struct platform_device *pdev;
	struct iio_dev *iio;
	struct regulator *consumer;
};

static struct fake_board fake;

static int fake_note(const char *word, int number)
{
	size_t len = strlen(fake.told);

	len += scnprintf(fake.told + len, sizeof(fake.told) - len, "%s%s", len ? " " : "", word);
	if (number >= 0)
		scnprintf(fake.told + len, sizeof(fake.told) - len, "=%d", number);

	return fake.failing && !strcmp(fake.failing, word) ? -EIO : 0;
}

static int fake_attach(struct vcom *vcom, int *code)
{
	*code = fake.in_chip;

	return fake_note("attach", -1);
}

static int fake_wake(struct vcom *vcom)
{
	return fake_note("wake", vcom->code);
}

static int fake_sleep(struct vcom *vcom)
{
	return fake_note("sleep", -1);
}

static void fake_forget(struct vcom *vcom, bool setting)
{
	fake_note(setting ? "forget-all" : "forget", -1);
}

static int fake_set_code(struct vcom *vcom, int code)
{
	return fake_note("set", code);
}

static int fake_resting_code(struct vcom *vcom)
{
	return fake.in_chip;
}

static int fake_store(struct vcom *vcom, bool repeat)
{
	return fake_note(repeat ? "repeat" : "burn", vcom->code);
}

static const struct vcom_chip fake_chip = {
	.name = FAKE_NAME,
	.rset_property = "rset",
	.r1_property = "r1",
	.r2_property = "r2",
	.start_down_property = "starts-down",
	.codes = 128,
	.headroom_uv = 500000,
	.avdd_max_uv = 18000000,
	.attach = fake_attach,
	.wake = fake_wake,
	.sleep = fake_sleep,
	.forget = fake_forget,
	.set_code = fake_set_code,
	.resting_code = fake_resting_code,
	.store = fake_store,
};

static int fake_rail_enable(struct regulator_dev *rdev)
{
	fake.rail_on[rdev_get_id(rdev)] = true;

	return fake_note(rdev_get_id(rdev) ? "+avdd" : "+vdd", -1);
}

static int fake_rail_disable(struct regulator_dev *rdev)
{
	fake.rail_on[rdev_get_id(rdev)] = false;

	return fake_note(rdev_get_id(rdev) ? "-avdd" : "-vdd", -1);
}

static int fake_rail_is_enabled(struct regulator_dev *rdev)
{
	return fake.rail_on[rdev_get_id(rdev)];
}

static const struct regulator_ops fake_rail_ops = {
	.enable = fake_rail_enable,
	.disable = fake_rail_disable,
	.is_enabled = fake_rail_is_enabled,
};

#define FAKE_RAIL(index, text, uV) \
	{ .name = (text), .id = (index), .ops = &fake_rail_ops, .n_voltages = 1, .fixed_uV = (uV) }

static const struct regulator_desc fake_rails[] = {
	FAKE_RAIL(0, "fake-vdd", 3300000),
	FAKE_RAIL(1, "fake-avdd", 15000000),
};

static int fake_probe(struct platform_device *pdev)
{
	struct regulator_dev *rail;
	int i;

	for (i = 0; i < ARRAY_SIZE(fake_rails); i++) {
		struct regulator_consumer_supply user =
			REGULATOR_SUPPLY(i ? "avdd" : "vdd", FAKE_NAME);
		struct regulator_init_data init = {
			.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
			.constraints.always_on = fake.rails_stay_up,
			.consumer_supplies = &user,
			.num_consumer_supplies = 1,
		};
		struct regulator_config config = { .dev = &pdev->dev, .init_data = &init };

		rail = devm_regulator_register(&pdev->dev, &fake_rails[i], &config);
		if (IS_ERR(rail))
			return PTR_ERR(rail);
	}

	return PTR_ERR_OR_ZERO(devm_vcom_register(&pdev->dev, &fake_chip, NULL, true));
}

static struct platform_driver fake_driver = {
	.driver = { .name = FAKE_NAME, .probe_type = PROBE_FORCE_SYNCHRONOUS },
	.probe = fake_probe,
};

static int fake_find_iio(struct device *dev, void *unused)
{
	if (str_has_prefix(dev_name(dev), "iio:device"))
		fake.iio = dev_to_iio_dev(dev);

	return 0;
}

static void fake_bind(struct kunit *test)
{
	const struct property_entry chip[] = {
		PROPERTY_ENTRY_BOOL("vdd-supply"),
		PROPERTY_ENTRY_BOOL("avdd-supply"),
		PROPERTY_ENTRY_U32("rset", 10000),
		PROPERTY_ENTRY_U32("r1", 47100),
		PROPERTY_ENTRY_U32("r2", 61500),
		PROPERTY_ENTRY_BOOL(fake.starts_down ? "starts-down" : "starts-up"),
		{ }
	};
	static struct software_node vcom = { .name = "vcom" };
	static struct property_entry limits[4];
	struct platform_device_info info = { .name = FAKE_NAME, .id = PLATFORM_DEVID_NONE };

	fake.node = fwnode_create_software_node(chip, NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, fake.node);

	limits[0] = PROPERTY_ENTRY_STRING("regulator-name", FAKE_NAME);
	limits[1] = PROPERTY_ENTRY_U32("regulator-min-microvolt", fake.min_uv);
	limits[2] = PROPERTY_ENTRY_U32("regulator-max-microvolt", fake.max_uv);
	vcom.parent = to_software_node(fake.node);
	vcom.properties = limits;
	KUNIT_ASSERT_EQ(test, software_node_register(&vcom), 0);
	fake.child = software_node_fwnode(&vcom);

	info.fwnode = fake.node;
	fake.pdev = platform_device_register_full(&info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, fake.pdev);
	device_for_each_child(&fake.pdev->dev, NULL, fake_find_iio);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, fake.iio);

	fake.consumer = regulator_get_optional(&fake.iio->dev, FAKE_NAME);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, fake.consumer);
}

static int fake_init(struct kunit *test)
{
	fake = (struct fake_board) { .min_uv = 7000000, .max_uv = 8000000, .in_chip = 64 };

	/* No owner: 6.1 runs the suite before this module has its place in sysfs. */
	fake_driver.driver.bus = &platform_bus_type;

	return driver_register(&fake_driver.driver);
}

static void fake_exit(struct kunit *test)
{
	regulator_put(fake.consumer);
	platform_device_unregister(fake.pdev);
	fwnode_remove_software_node(fake.child);
	fwnode_remove_software_node(fake.node);
	platform_driver_unregister(&fake_driver);

	KUNIT_EXPECT_TRUE(test, fake.rails_stay_up || !(fake.rail_on[0] || fake.rail_on[1]));
}

/* Return: the code, or an errno. */
static int fake_get(void)
{
	int code, unused, ret;

	ret = fake.iio->info->read_raw(fake.iio, fake.iio->channels, &code, &unused,
				       IIO_CHAN_INFO_RAW);

	return ret < 0 ? ret : code;
}

static int fake_set(int code)
{
	return fake.iio->info->write_raw(fake.iio, fake.iio->channels, code, 0, IIO_CHAN_INFO_RAW);
}

static int fake_put(const char *name, const char *text)
{
	const struct iio_chan_spec_ext_info *info = fake.iio->channels->ext_info;
	ssize_t ret;

	while (info->name && strcmp(info->name, name))
		info++;
	if (!info->name)
		return -ENOENT;

	ret = info->write(fake.iio, info->private, fake.iio->channels, text, 1);

	return ret < 0 ? ret : 0;
}

#endif

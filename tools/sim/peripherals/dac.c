// SPDX-License-Identifier: GPL-2.0-only
/*
 * An MCP4725 on an I2C bus of its own, for mainline's driver. It sets the panel's VCOM.
 *
 * It knows the fast write, the write to the EEPROM and the read. debugfs shows its state.
 */

#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "panel.h"

#define ADDRESS		0x60
#define CODES		4096
#define STEP_UV		806	/* with a VDD of 3.3 V */

#define IS_FAST_WRITE(byte)	((byte) >> 6 == 0)
#define IS_EEPROM_WRITE(byte)	((byte) >> 5 == 3)
#define READY_AND_POWERED	0xc0

struct sim_dac {
	struct i2c_adapter adapter;
	struct sim_panel *panel;
	u16 code, eeprom;
	u32 stores;
};

static void sim_dac_set(struct sim_dac *dac, u16 code)
{
	dac->code = code % CODES;
	sim_panel_drive(dac->panel, SOURCE_DAC, dac->code * STEP_UV);
}

static int sim_dac_read(struct sim_dac *dac, struct i2c_msg *msg)
{
	const u8 reply[] = {
		READY_AND_POWERED, dac->code >> 4, dac->code << 4, dac->eeprom >> 8, dac->eeprom,
	};

	if (msg->len > sizeof(reply))
		return -EIO;

	memcpy(msg->buf, reply, msg->len);

	return 0;
}

static int sim_dac_write(struct sim_dac *dac, struct i2c_msg *msg)
{
	const u8 *bytes = msg->buf;

	if (msg->len == 2 && IS_FAST_WRITE(bytes[0])) {
		sim_dac_set(dac, bytes[0] << 8 | bytes[1]);
		return 0;
	}
	if (msg->len != 3 || !IS_EEPROM_WRITE(bytes[0]))
		return -EIO;

	sim_dac_set(dac, bytes[1] << 4 | bytes[2] >> 4);
	dac->eeprom = dac->code;
	dac->stores++;

	return 0;
}

static int sim_dac_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct sim_dac *dac = container_of(adapter, struct sim_dac, adapter);

	for (struct i2c_msg *msg = msgs; msg < msgs + num; msg++) {
		int ret;

		if (msg->addr != ADDRESS)
			return -ENXIO;

		ret = msg->flags & I2C_M_RD ? sim_dac_read(dac, msg) : sim_dac_write(dac, msg);
		if (ret)
			return ret;
	}

	return num;
}

static u32 sim_dac_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm sim_dac_bus = {
	.master_xfer = sim_dac_transfer,
	.functionality = sim_dac_functionality,
};

static int sim_dac_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_panel *panel = sim_panel_get(dev);
	struct sim_dac *dac;
	struct dentry *dir;

	if (IS_ERR(panel))
		return PTR_ERR(panel);

	dac = devm_kzalloc(dev, sizeof(*dac), GFP_KERNEL);
	if (!dac)
		return -ENOMEM;

	/* A new chip holds the middle of its range. */
	dac->panel = panel;
	dac->eeprom = CODES / 2;
	sim_dac_set(dac, dac->eeprom);

	dir = debugfs_create_dir("dac", panel->socket->debugfs);
	debugfs_create_u16("code", 0444, dir, &dac->code);
	debugfs_create_u16("eeprom", 0444, dir, &dac->eeprom);
	debugfs_create_u32("stores", 0444, dir, &dac->stores);

	dac->adapter.algo = &sim_dac_bus;
	dac->adapter.dev.parent = dev;
	dac->adapter.dev.of_node = dev->of_node;
	strscpy(dac->adapter.name, "dac", sizeof(dac->adapter.name));

	return devm_i2c_add_adapter(dev, &dac->adapter);
}

static const struct of_device_id sim_dac_of_match[] = {
	{ .compatible = "vcom-sim,i2c-dac" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_dac_of_match);

static struct platform_driver sim_dac_driver = {
	.driver = {
		.name = "vcom-sim-dac",
		.of_match_table = sim_dac_of_match,
		.suppress_bind_attrs = true,
	},
	.probe = sim_dac_probe,
};

static int __init sim_dac_init(void)
{
	return platform_driver_register(&sim_dac_driver);
}
module_init(sim_dac_init);

MODULE_DESCRIPTION("A model of the MCP4725, for the virtual board");
MODULE_LICENSE("GPL");

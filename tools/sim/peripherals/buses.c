// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bus controllers for what spi-gpio and i2c-gpio cannot show:
 *
 * vcom-sim,spi-relay    passes messages to the bus it sits on, has only 8-bit
 *                       words, and fails when its socket says so
 * vcom-sim,smbus-relay  passes on SMBus transfers and no others, and has no node
 *                       in the device tree: a PC's adapter
 * vcom-sim,i2c-relay    passes on I2C transfers, and marks itself suspended in its
 *                       ordinary suspend, as i2c-stm32f7 does
 * vcom-sim,null-spi     take no time and go nowhere, so that a benchmark sees
 * vcom-sim,null-i2c     the driver's share of a write
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../socket/socket.h"
#include "i2c-compat.h"

struct sim_relay {
	struct spi_device *spi;
	struct sim_socket *socket;
};

static int sim_relay_send(struct sim_relay *relay, struct spi_transfer *transfer)
{
	enum sim_fault fault;
	int ret = 0;

	sim_lock(relay->socket);
	fault = sim_call(&relay->socket->chip, "frame");
	sim_unlock(relay->socket);

	if (fault != SIM_FAILS)
		ret = spi_write(relay->spi, transfer->tx_buf, transfer->len);

	return fault ? sim_result(&relay->socket->chip, fault) : ret;
}

static int sim_spi_message(struct spi_controller *host, struct spi_message *message)
{
	struct sim_relay *relay = spi_controller_get_devdata(host);
	struct spi_transfer *transfer;

	message->status = 0;
	if (relay->spi)
		list_for_each_entry(transfer, &message->transfers, transfer_list)
			message->status = message->status ?: sim_relay_send(relay, transfer);
	spi_finalize_current_message(host);

	return 0;
}

static int sim_spi_register(struct device *dev, struct sim_relay relay)
{
	struct spi_controller *host = __devm_spi_alloc_controller(dev, sizeof(relay), false);

	if (!host)
		return -ENOMEM;

	/* A relay's locks are held while it takes those of the bus below. */
	lockdep_set_subclass(&host->io_mutex, 1);
	lockdep_set_subclass(&host->add_lock, 1);
	lockdep_set_subclass(&host->bus_lock_mutex, 1);

	*(struct sim_relay *)spi_controller_get_devdata(host) = relay;
	host->dev.of_node = dev->of_node;
	host->bus_num = -1;
	host->num_chipselect = 2;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->transfer_one_message = sim_spi_message;

	return devm_spi_register_controller(dev, host);
}

static int sim_relay_probe(struct spi_device *spi)
{
	struct sim_socket *socket = sim_socket_get(&spi->dev, "vcom-sim,socket");

	if (IS_ERR_OR_NULL(socket))
		return PTR_ERR(socket) ?: -EINVAL;

	return sim_spi_register(&spi->dev, (struct sim_relay) { spi, socket });
}

static int sim_null_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	if (msgs->flags & I2C_M_RD)
		memset(msgs->buf, 0x81, msgs->len);

	return num;
}

static u32 sim_null_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm sim_null_i2c = {
	.master_xfer = sim_null_i2c_transfer,
	.functionality = sim_null_i2c_functionality,
};

static int sim_null_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct i2c_adapter *adapter;

	if (!device_get_match_data(dev))
		return sim_spi_register(dev, (struct sim_relay) { });

	adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);
	if (!adapter)
		return -ENOMEM;

	adapter->algo = &sim_null_i2c;
	adapter->dev.parent = dev;
	adapter->dev.of_node = dev->of_node;
	strscpy(adapter->name, "null", sizeof(adapter->name));

	return devm_i2c_add_adapter(dev, adapter);
}

static const struct of_device_id sim_bus_of_match[] = {
	{ .compatible = "vcom-sim,null-i2c", .data = &sim_null_i2c },
	{ .compatible = "vcom-sim,null-spi" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_bus_of_match);

static struct platform_driver sim_null_driver = {
	.driver = { .name = "vcom-sim-null-bus", .of_match_table = sim_bus_of_match },
	.probe = sim_null_probe,
};

static const struct spi_device_id sim_relay_id[] = {
	{ "spi-relay" },
	{ }
};
MODULE_DEVICE_TABLE(spi, sim_relay_id);

static struct spi_driver sim_relay_driver = {
	.driver = { .name = "vcom-sim-spi-relay" },
	.probe = sim_relay_probe,
	.id_table = sim_relay_id,
};

static int sim_smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			      char direction, u8 command, int size, union i2c_smbus_data *data)
{
	return i2c_smbus_xfer(adapter->algo_data, address, flags, direction, command, size, data);
}

static u32 sim_smbus_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA |
	       I2C_FUNC_SMBUS_WORD_DATA;
}

static const struct i2c_algorithm sim_smbus = {
	.smbus_xfer = sim_smbus_transfer,
	.functionality = sim_smbus_functionality,
};

static int sim_smbus_probe(struct i2c_client *client)
{
	struct i2c_adapter *adapter = devm_kzalloc(&client->dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;

	adapter->algo = &sim_smbus;
	adapter->algo_data = client->adapter;
	adapter->class = I2C_CLASS_HWMON;
	adapter->dev.parent = &client->dev;
	strscpy(adapter->name, "smbus", sizeof(adapter->name));

	return devm_i2c_add_adapter(&client->dev, adapter);
}

static const struct i2c_device_id sim_smbus_id[] = {
	{ "smbus-relay" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, sim_smbus_id);

static const struct of_device_id sim_smbus_of_match[] = {
	{ .compatible = "vcom-sim,smbus-relay" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_smbus_of_match);

static struct i2c_driver sim_smbus_driver = {
	.driver = { .name = "vcom-sim-smbus-relay", .of_match_table = sim_smbus_of_match },
	.probe = sim_smbus_probe,
	.id_table = sim_smbus_id,
};

static int sim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	return i2c_transfer(adapter->algo_data, msgs, num);
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return i2c_get_functionality(adapter->algo_data);
}

static const struct i2c_algorithm sim_i2c = {
	.master_xfer = sim_i2c_transfer,
	.functionality = sim_i2c_functionality,
};

static int sim_i2c_probe(struct i2c_client *client)
{
	struct i2c_adapter *adapter = devm_kzalloc(&client->dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;

	adapter->algo = &sim_i2c;
	adapter->algo_data = client->adapter;
	adapter->dev.parent = &client->dev;
	adapter->dev.of_node = client->dev.of_node;
	strscpy(adapter->name, "relay", sizeof(adapter->name));
	i2c_set_clientdata(client, adapter);

	return devm_i2c_add_adapter(&client->dev, adapter);
}

static int sim_i2c_suspend(struct device *dev)
{
	i2c_mark_adapter_suspended(dev_get_drvdata(dev));

	return 0;
}

static int sim_i2c_resume(struct device *dev)
{
	i2c_mark_adapter_resumed(dev_get_drvdata(dev));

	return 0;
}

static const struct dev_pm_ops sim_i2c_pm_ops = {
	SET_SYSTEM_SLEEP_PM_OPS(sim_i2c_suspend, sim_i2c_resume)
};

static const struct of_device_id sim_i2c_of_match[] = {
	{ .compatible = "vcom-sim,i2c-relay" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_i2c_of_match);

static struct i2c_driver sim_i2c_driver = {
	.driver = {
		.name = "vcom-sim-i2c-relay",
		.of_match_table = sim_i2c_of_match,
		.pm = &sim_i2c_pm_ops,
	},
	.probe = sim_i2c_probe,
};

static int __init sim_buses_init(void)
{
	int ret;

	ret = platform_driver_register(&sim_null_driver);
	if (ret)
		return ret;

	ret = spi_register_driver(&sim_relay_driver);
	if (ret)
		return ret;

	ret = i2c_add_driver(&sim_smbus_driver);
	if (ret)
		return ret;

	return i2c_add_driver(&sim_i2c_driver);
}
module_init(sim_buses_init);

MODULE_DESCRIPTION("Faulty, sleeping and cost-free bus controllers for the virtual board");
MODULE_LICENSE("GPL");

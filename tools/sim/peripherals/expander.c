// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C bus with a PCA9554 on it, register by register, for mainline's gpio-pca953x.
 * The expander's lines go to the pins of a socket.
 */

#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "../socket/socket.h"
#include "i2c-compat.h"

#define PCA9554_ADDRESS	0x20
/* Nine clocks at 400 kHz */
#define BYTE_US		23

enum { INPUT, OUTPUT, POLARITY, CONFIGURATION, REGISTERS };

struct sim_expander {
	struct i2c_adapter adapter;
	struct sim_socket *socket;
	u8 registers[REGISTERS];
	u8 command;
};

static enum sim_level sim_expander_level(struct sim_expander *expander, int pin)
{
	if (expander->registers[CONFIGURATION] & BIT(pin))
		return SIM_RELEASED;

	return expander->registers[OUTPUT] & BIT(pin) ? SIM_HIGH : SIM_LOW;
}

static void sim_expander_write(struct sim_expander *expander, u8 byte)
{
	int pin;

	expander->registers[expander->command] = byte;
	for (pin = 0; pin < expander->socket->gpio.ngpio; pin++)
		sim_pins_drive(expander->socket, pin, sim_expander_level(expander, pin));
}

static u8 sim_expander_read(struct sim_expander *expander)
{
	u8 levels = 0;
	int pin;

	if (expander->command != INPUT)
		return expander->registers[expander->command];

	for (pin = 0; pin < expander->socket->gpio.ngpio; pin++)
		if (expander->socket->chip.pins[pin] == SIM_HIGH)
			levels |= BIT(pin);

	return levels ^ expander->registers[POLARITY];
}

static void sim_expander_message(struct sim_expander *expander, struct i2c_msg *msg)
{
	unsigned int us = (1 + msg->len) * BYTE_US;
	int i;

	usleep_range(us, us + 1);

	sim_lock(expander->socket);
	for (i = 0; i < msg->len; i++) {
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = sim_expander_read(expander);
		else if (i == 0)
			expander->command = msg->buf[i] % REGISTERS;
		else
			sim_expander_write(expander, msg->buf[i]);
	}
	sim_unlock(expander->socket);
}

static int sim_expander_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	int i;

	for (i = 0; i < num; i++) {
		if (msgs[i].addr != PCA9554_ADDRESS)
			return -ENXIO;

		sim_expander_message(adapter->algo_data, &msgs[i]);
	}

	return num;
}

static u32 sim_expander_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm sim_expander_algorithm = {
	.master_xfer = sim_expander_transfer,
	.functionality = sim_expander_functionality,
};

static int sim_expander_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_expander *expander;
	struct sim_socket *socket;

	socket = sim_socket_get(dev, "vcom-sim,socket");
	if (IS_ERR(socket))
		return PTR_ERR(socket);
	if (!socket)
		return -EINVAL;

	/* The expander's driver writes its registers at resume, so the socket must wake first. */
	if (!device_link_add(dev, socket->dev, DL_FLAG_AUTOREMOVE_CONSUMER))
		return -EINVAL;

	expander = devm_kzalloc(dev, sizeof(*expander), GFP_KERNEL);
	if (!expander)
		return -ENOMEM;

	expander->socket = socket;
	expander->registers[OUTPUT] = 0xff;
	expander->registers[CONFIGURATION] = 0xff;
	expander->adapter.algo = &sim_expander_algorithm;
	expander->adapter.algo_data = expander;
	expander->adapter.dev.parent = dev;
	expander->adapter.dev.of_node = dev->of_node;
	strscpy(expander->adapter.name, "expander", sizeof(expander->adapter.name));

	return devm_i2c_add_adapter(dev, &expander->adapter);
}

static const struct of_device_id sim_expander_of_match[] = {
	{ .compatible = "vcom-sim,expander-bus" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_expander_of_match);

static struct platform_driver sim_expander_driver = {
	.driver = { .name = "vcom-sim-expander-bus", .of_match_table = sim_expander_of_match },
	.probe = sim_expander_probe,
};
module_platform_driver(sim_expander_driver);

MODULE_DESCRIPTION("A PCA9554 between Linux and a chip's pins, for the virtual board");
MODULE_LICENSE("GPL");

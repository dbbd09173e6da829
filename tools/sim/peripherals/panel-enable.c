// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's enable pin, as a GPIO. Mainline's panel drivers raise it once their supply is
 * enabled, and lower it before they let go, so it shows when a panel counts on its rails.
 */

#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "../socket/socket.h"

static int sim_enable_output(struct gpio_chip *gpio, unsigned int line, int value)
{
	struct sim_socket *socket = gpiochip_get_data(gpio);
	bool high = value;

	if (high != socket->panel_enabled)
		sim_socket_use(socket, high);
	socket->panel_enabled = high;

	return 0;
}

static SIM_SET_TYPE sim_enable_set(struct gpio_chip *gpio, unsigned int line, int value)
{
	return (SIM_SET_TYPE)sim_enable_output(gpio, line, value);
}

static int sim_enable_direction(struct gpio_chip *gpio, unsigned int line)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int sim_enable_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_socket *socket;
	struct gpio_chip *gpio;

	socket = sim_socket_get(dev, "vcom-sim,socket");
	if (IS_ERR(socket))
		return PTR_ERR(socket);
	if (!socket)
		return -EINVAL;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->label = dev_name(dev);
	gpio->parent = dev;
	gpio->owner = THIS_MODULE;
	gpio->base = -1;
	gpio->ngpio = 1;
	gpio->get_direction = sim_enable_direction;
	gpio->direction_output = sim_enable_output;
	gpio->set = sim_enable_set;

	return devm_gpiochip_add_data(dev, gpio, socket);
}

static const struct of_device_id sim_enable_of_match[] = {
	{ .compatible = "vcom-sim,panel-enable" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_enable_of_match);

static struct platform_driver sim_enable_driver = {
	.driver = { .name = "vcom-sim-panel-enable", .of_match_table = sim_enable_of_match },
	.probe = sim_enable_probe,
};
module_platform_driver(sim_enable_driver);

MODULE_DESCRIPTION("A panel's enable pin, for the virtual board");
MODULE_LICENSE("GPL");

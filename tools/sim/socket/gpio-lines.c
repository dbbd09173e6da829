// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO controller whose lines go to a chip's pins */

#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/random.h>

#include "socket.h"

static void sim_pins_wire(struct sim_socket *socket, int pin, enum sim_level level)
{
	socket->lines[pin] = level;
	if (level != SIM_RELEASED)
		level ^= !!(socket->inverted & BIT(pin));
	else if (socket->strapped & BIT(pin))
		level = SIM_HIGH;
	if (socket->grounded & BIT(pin))
		level = SIM_LOW;

	sim_set_pin(&socket->chip, pin, level);
	if (socket->trace)
		sim_vcd_sample(socket);

	if (socket->follower && pin < 2) {
		sim_advance(&socket->follower->chip, socket->chip.now);
		sim_pins_wire(socket->follower, pin, level);
	}
}

/* A real controller would refuse, hang, or report success and move nothing. */
static void sim_pins_touch(struct sim_socket *socket)
{
	if (socket->asleep)
		sim_report_breach(&socket->chip, "bus or pin used while its controller slept");
}

void sim_pins_drive(struct sim_socket *socket, int pin, enum sim_level level)
{
	sim_pins_touch(socket);
	sim_pins_wire(socket, pin, level);
}
EXPORT_SYMBOL_GPL(sim_pins_drive);

/* An expander is a bus transfer away, on a bus that others use too. */
static void sim_pins_latency(struct gpio_chip *gpio)
{
	unsigned int us;

	if (!gpio->can_sleep)
		return;

	us = 20 + get_random_u32() % 400;
	usleep_range(us, us + 1);
}

static int sim_pins_change(struct gpio_chip *gpio, unsigned int pin, enum sim_level level)
{
	struct sim_socket *socket = gpiochip_get_data(gpio);
	bool control = !(socket->chip.model->bus_pins & BIT(pin));
	enum sim_fault fault = SIM_WORKS;

	if (control)
		sim_pins_latency(gpio);
	else if (socket->wait_ms)
		msleep(xchg(&socket->wait_ms, 0));

	sim_lock(socket);
	if (control)
		fault = sim_call(&socket->chip, socket->chip.model->pins[pin]);
	if (fault != SIM_FAILS)
		sim_pins_drive(socket, pin, level);
	sim_unlock(socket);

	if (control)
		sim_pins_latency(gpio);

	return sim_result(&socket->chip, fault);
}

static int sim_pins_input(struct gpio_chip *gpio, unsigned int pin)
{
	return sim_pins_change(gpio, pin, SIM_RELEASED);
}

static int sim_pins_output(struct gpio_chip *gpio, unsigned int pin, int value)
{
	struct sim_socket *socket = gpiochip_get_data(gpio);

	if (socket->inputs_only & BIT(pin))
		return -EINVAL;

	return sim_pins_change(gpio, pin, value ? SIM_HIGH : SIM_LOW);
}

static SIM_SET_TYPE sim_pins_set(struct gpio_chip *gpio, unsigned int pin, int value)
{
	return (SIM_SET_TYPE)sim_pins_output(gpio, pin, value);
}

static int sim_pins_get(struct gpio_chip *gpio, unsigned int pin)
{
	struct sim_socket *socket = gpiochip_get_data(gpio);

	sim_pins_touch(socket);
	if (socket->lines[pin] != SIM_RELEASED)
		return socket->lines[pin];

	return socket->chip.pins[pin] == SIM_HIGH && !(socket->chip.pulls_low & BIT(pin));
}

static int sim_pins_direction(struct gpio_chip *gpio, unsigned int pin)
{
	struct sim_socket *socket = gpiochip_get_data(gpio);

	return socket->lines[pin] == SIM_RELEASED ? GPIO_LINE_DIRECTION_IN :
						    GPIO_LINE_DIRECTION_OUT;
}

static int sim_pins_request(struct gpio_chip *gpio, unsigned int pin)
{
	struct sim_socket *socket = gpiochip_get_data(gpio);
	enum sim_fault fault;

	if (socket->chip.model->bus_pins & BIT(pin))
		return 0;
	if (socket->late_pins)
		return -EPROBE_DEFER;

	sim_lock(socket);
	fault = sim_call(&socket->chip, "request");
	sim_unlock(socket);

	return sim_result(&socket->chip, fault);
}

int sim_pins_register(struct sim_socket *socket)
{
	socket->gpio = (struct gpio_chip) {
		.label = socket->chip.name,
		.parent = socket->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.can_sleep = socket->expander,
		.request = sim_pins_request,
		.get_direction = socket->no_direction ? NULL : sim_pins_direction,
		.direction_input = sim_pins_input,
		.direction_output = sim_pins_output,
		.get = sim_pins_get,
		.set = sim_pins_set,
	};
	while (socket->gpio.ngpio < SIM_MAX_PINS && socket->chip.model->pins[socket->gpio.ngpio])
		socket->gpio.ngpio++;

	return devm_gpiochip_add_data(socket->dev, &socket->gpio, socket);
}
EXPORT_SYMBOL_GPL(sim_pins_register);

// SPDX-License-Identifier: GPL-2.0-only
/* The target's side of I2C: from edges on SCL and SDA to addresses and bytes */

#include <linux/bits.h>

#include "chip.h"

static void sim_i2c_clock_fell(struct sim_chip *chip, struct sim_i2c *i2c,
			       const struct sim_i2c_ops *ops)
{
	bool pull = false;

	if (i2c->clocks == 8 && i2c->phase != I2C_READ) {
		i2c->acked = i2c->phase == I2C_ADDRESS ?
			     ops->address(chip, i2c->byte >> 1, i2c->byte & 1) :
			     ops->write(chip, i2c->byte);
		pull = i2c->acked;
	} else if (i2c->clocks == 9) {
		i2c->clocks = 0;
		if (!i2c->acked)
			i2c->phase = I2C_IDLE;
		else if (i2c->phase == I2C_ADDRESS)
			i2c->phase = i2c->byte & 1 ? I2C_READ : I2C_WRITE;
		if (i2c->phase == I2C_READ)
			i2c->byte = ops->read(chip);
	}

	if (i2c->phase == I2C_READ && i2c->clocks < 8)
		pull = !(i2c->byte & BIT(7 - i2c->clocks));

	chip->pulls_low = pull ? BIT(ops->sda) : 0;
}

void sim_i2c_edge(struct sim_chip *chip, struct sim_i2c *i2c, const struct sim_i2c_ops *ops,
		  int pin)
{
	bool scl = chip->pins[ops->scl], sda = chip->pins[ops->sda];

	if (pin == ops->sda) {
		/* While SCL is high, a fall is START and a rise is STOP. */
		if (scl && !chip->pulls_low) {
			i2c->phase = sda ? I2C_IDLE : I2C_ADDRESS;
			i2c->clocks = 0;
		}
		return;
	}

	if (i2c->phase == I2C_IDLE)
		return;

	if (!scl) {
		sim_i2c_clock_fell(chip, i2c, ops);
		return;
	}

	i2c->clocks++;
	if (i2c->phase != I2C_READ && i2c->clocks <= 8)
		i2c->byte = i2c->byte << 1 | sda;
	else if (i2c->phase == I2C_READ && i2c->clocks == 9)
		i2c->acked = !sda;
}

// SPDX-License-Identifier: GPL-2.0-only
/* What a case does to the model of the chip, and what it sees of it */

#include <linux/delay.h>
#include <linux/string.h>

#include "board.h"

/* The longest that a chip takes to start */
#define STARTUP_US	11000

void board_command(const char *format, ...)
{
	char line[128];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);

	KUNIT_EXPECT_EQ_MSG(vcom_board.test, sim_socket_control(&vcom_board.socket, line), 0,
			    "the model does not take '%s'", format);
}
EXPORT_SYMBOL_GPL(board_command);

static int look_up(struct sim_socket *socket, const char *name)
{
	struct sim_chip *chip = &socket->chip;
	int pin = sim_find_pin(chip, name), rail = sim_find_rail(chip, name);
	int *var = sim_var(chip, name);

	if (var)
		return *var;
	if (pin >= 0)
		return chip->pins[pin];
	if (rail >= 0)
		return chip->rails[rail];
	if (!strcmp(name, "rails_enabled"))
		return socket->rails[0].enabled + socket->rails[1].enabled +
		       socket->rails[2].enabled;

	return INT_MIN;
}

/* Return: one of the model's variables, the level of a pin, or the voltage of a rail. */
int board_model(const char *name)
{
	struct sim_socket *socket = &vcom_board.socket;
	int value;

	sim_lock(socket);
	socket->chip.model->measure(&socket->chip);
	value = look_up(socket, name);
	sim_unlock(socket);

	KUNIT_EXPECT_NE_MSG(vcom_board.test, value, INT_MIN, "the model has no %s", name);

	return value;
}
EXPORT_SYMBOL_GPL(board_model);

void board_ground_pin(const char *pin)
{
	vcom_board.socket.grounded |= BIT(sim_find_pin(&vcom_board.socket.chip, pin));
}
EXPORT_SYMBOL_GPL(board_ground_pin);

/* Swap the chip for one that has @code in its EEPROM, whatever the pins and rails are doing. */
void board_fit_chip(int code)
{
	board_command("blackout=1 eeprom=%d blackout=0", code);
	fsleep(STARTUP_US);
}
EXPORT_SYMBOL_GPL(board_fit_chip);

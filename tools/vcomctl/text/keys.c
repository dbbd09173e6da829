// SPDX-License-Identifier: GPL-2.0-only
/* Standard input, a byte at a time */

#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

#include "text/keys.h"

static struct termios before;
static bool taken;

void keys_take(void)
{
	struct termios raw;

	taken = !tcgetattr(STDIN_FILENO, &before);
	if (!taken)
		return;

	raw = before;
	raw.c_lflag &= ~(ICANON | ECHO);
	raw.c_cc[VMIN] = 1;
	/* Flushed, or a spare Enter from a barcode reader would count as a key. */
	tcsetattr(STDIN_FILENO, TCSAFLUSH, &raw);
}

void keys_give_back(void)
{
	if (taken)
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &before);
}

int keys_next(int wait_ms)
{
	struct pollfd ready = { .fd = STDIN_FILENO, .events = POLLIN };
	unsigned char byte;

	if (poll(&ready, 1, wait_ms) <= 0)
		return NO_KEY;

	return read(STDIN_FILENO, &byte, 1) == 1 ? byte : EOF;
}

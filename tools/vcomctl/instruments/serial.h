/* SPDX-License-Identifier: GPL-2.0-only */
/* A serial port at 38400 baud, 7E2, on which a line of text is answered by one */

#ifndef SERIAL_H
#define SERIAL_H

#include <stdbool.h>
#include <stddef.h>

/* Return: the port, or -1 after a failure has been recorded. */
int serial_open(const char *path, bool handshake);
/* A port may take the setting in silence, and yet not have it. */
bool serial_has_7e2(int port);
/* Return: 0 or a negative errno; -EINTR after a signal, whose failure has been recorded. */
int serial_ask(int port, const char *command, double timeout_s, char *reply, size_t size);
/* Send a last command, even after a signal, and close the port. @command may be NULL. */
void serial_close(int port, const char *command);

#endif

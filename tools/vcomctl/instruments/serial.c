// SPDX-License-Identifier: GPL-2.0-only
/* A serial port at 38400 baud, 7E2, on which a line of text is answered by one */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "instruments/serial.h"

#define LAST_WORD_MS	200

static int configure(int port, bool handshake)
{
	struct termios line;

	if (tcgetattr(port, &line))
		return errno;

	cfmakeraw(&line);
	cfsetspeed(&line, B38400);
	line.c_cflag &= ~(CSIZE | PARODD | CRTSCTS);
	line.c_cflag |= CS7 | PARENB | CSTOPB | CLOCAL | CREAD | (handshake ? CRTSCTS : 0);
	/* A damaged character then reads as a zero byte, and not as another digit. */
	line.c_iflag = INPCK;

	/* The C library reports EINVAL for a port that has no parity, such as a pseudo-terminal. */
	return tcsetattr(port, TCSANOW, &line) && errno != EINVAL ? errno : 0;
}

int serial_open(const char *path, bool handshake)
{
	int port = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	int error = port < 0 || flock(port, LOCK_EX | LOCK_NB) ? errno : configure(port, handshake);

	if (!error)
		return port;

	close(port);

	return fail(FAIL_ANALYZER, "Cannot use %s: %s.", path,
		    error == EWOULDBLOCK ? "another program has it" :
		    error == ENOTTY ? "it is not a serial port" :
		    error == EACCES ? "permission denied; join its group, usually dialout" :
		    error == ENOENT ? "there is no such port; check the cable, and see dmesg" :
		    strerror(error));
}

bool serial_has_7e2(int port)
{
	struct termios line;

	return !tcgetattr(port, &line) &&
	       (line.c_cflag & (CSIZE | PARENB | CSTOPB)) == (CS7 | PARENB | CSTOPB);
}

int serial_ask(int port, const char *command, double timeout_s, char *reply, size_t size)
{
	double deadline = seconds_now() + timeout_s;
	size_t len = 0;

	/* Whatever is waiting answers something else. */
	if (tcflush(port, TCIFLUSH) || dprintf(port, "%s\r", command) < 0)
		return -errno;

	for (;;) {
		struct pollfd ready = { .fd = port, .events = POLLIN };
		char c;

		if (interrupt_check())
			return -EINTR;
		if (seconds_now() > deadline)
			return -ETIMEDOUT;
		if (poll(&ready, 1, INTERRUPT_POLL_MS) <= 0)
			continue;
		if (read(port, &c, 1) != 1)
			return -EIO;
		/* Within a reply, a zero byte is a damaged character. Before it, it is noise. */
		if (!c && !len)
			continue;

		if (c != '\r' && c != '\n' && len < size - 1) {
			reply[len++] = c >= ' ' && c <= '~' ? c : '?';
		} else if (len) {
			reply[len] = '\0';
			return c == '\r' || c == '\n' ? 0 : -EMSGSIZE;
		}
	}
}

void serial_close(int port, const char *command)
{
	struct pollfd ready = { .fd = port, .events = POLLIN };

	if (command && !tcflush(port, TCIFLUSH) && dprintf(port, "%s\r", command) > 0)
		poll(&ready, 1, LAST_WORD_MS);

	/* Or close() would wait for a handshake that may never come. */
	tcflush(port, TCOFLUSH);
	close(port);
}

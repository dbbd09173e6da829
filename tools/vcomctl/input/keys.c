// SPDX-License-Identifier: GPL-2.0-only
/* Standard input, a byte at a time */

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

#include "base/array.h"
#include "base/interrupt.h"
#include "base/report.h"
#include "input/keys.h"

static struct termios before;
static bool on_terminal;
static int takers, read_error;
static int unread_key = NO_KEY;

static void die_tidily(int number)
{
	if (takers)
		tcsetattr(STDIN_FILENO, TCSANOW, &before);
	raise(number);
}

/* The signals that end a program, but for those that interrupt_catch() has */
static void guard_terminal(void)
{
	static const int numbers[] = {
		SIGABRT, SIGALRM, SIGBUS, SIGFPE, SIGILL, SIGPWR, SIGSEGV, SIGUSR1, SIGUSR2,
		SIGXCPU,
	};
	const struct sigaction action = { .sa_handler = die_tidily, .sa_flags = SA_RESETHAND };

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
		struct sigaction old;

		if (!sigaction(numbers[i], NULL, &old) && old.sa_handler != SIG_IGN)
			sigaction(numbers[i], &action, NULL);
	}
}

bool keys_take(void)
{
	struct termios raw;

	if (takers++)
		return on_terminal;

	on_terminal = !tcgetattr(STDIN_FILENO, &before);
	if (!on_terminal)
		return false;

	guard_terminal();
	raw = before;
	raw.c_lflag &= ~(ICANON | ECHO | ISIG | IEXTEN);
	raw.c_iflag &= ~IXON;
	raw.c_cc[VMIN] = 1;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);

	return true;
}

/* Flushed, or the shell would take the rest of a scan for a command. */
void keys_give_back(void)
{
	if (takers == 1 && on_terminal)
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &before);
	takers--;
}

static int next_byte(int wait_ms)
{
	struct pollfd ready = { .fd = STDIN_FILENO, .events = POLLIN };
	unsigned char byte;
	ssize_t len;

	if (poll(&ready, 1, wait_ms) <= 0)
		return NO_KEY;

	len = read(STDIN_FILENO, &byte, 1);
	if (len < 0 && errno == EAGAIN)
		return NO_KEY;
	if (len < 0)
		read_error = errno;

	return len == 1 ? byte : EOF;
}

int keys_next(int wait_ms)
{
	static bool after_cr;
	int byte = unread_key;

	unread_key = NO_KEY;
	if (byte != NO_KEY)
		return byte;

	byte = next_byte(wait_ms);
	if (after_cr && byte == '\n') {
		after_cr = false;
		byte = next_byte(wait_ms);
	}
	if (byte != NO_KEY)
		after_cr = byte == '\r';

	return byte == '\r' ? '\n' : byte;
}

void keys_unread(int key)
{
	unread_key = key;
}

int keys_error(void)
{
	return read_error;
}

int keys_read_line(char *line, size_t size)
{
	size_t len = 0;
	int byte;

	while ((byte = keys_next(INTERRUPT_POLL_MS)) != '\n' && byte != EOF) {
		if (interrupt_check())
			return -1;
		if (byte == NO_KEY)
			continue;

		if (len < size - 1)
			line[len++] = byte ?: '?';
		else
			line[len - 1] = '?';
	}
	line[len] = '\0';

	return byte == EOF && !len ? fail(FAIL_CANCELLED, "Cancelled: the input has ended.") : 0;
}

void keys_flush(void)
{
	if (on_terminal)
		tcflush(STDIN_FILENO, TCIFLUSH);
}

void keys_interrupt(void)
{
	/* As the terminal would have, so that a script around this program stops too */
	if (tcgetpgrp(STDIN_FILENO) == getpgrp())
		kill(0, SIGINT);
	else
		raise(SIGINT);
}

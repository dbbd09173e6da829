// SPDX-License-Identifier: GPL-2.0-only
/* Flicker readings from a command that prints one */

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "instruments/kinds.h"
#include "text/readout.h"

#define MAX_DECIBELS	300

struct meter {
	struct instrument instrument;	/* first */
	const char *command;
	bool decibels, decimal_comma;
};

struct output {
	char text[256];
	size_t len;
};

/* In a process group of its own, so that all of a hung pipeline can be killed */
static int spawn(const char *command, int output, pid_t *pid)
{
	char * const argv[] = { "sh", "-c", (char *)command, NULL };
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	int error;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
	posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
	error = posix_spawn(pid, "/bin/sh", &actions, &attributes, argv, environ);
	posix_spawnattr_destroy(&attributes);
	posix_spawn_file_actions_destroy(&actions);

	return error;
}

/* Return: the bytes that came within @wait_ms, 0 at the end, or -1 if none did. */
static ssize_t collect(int fd, int wait_ms, struct output *out)
{
	struct pollfd ready = { .fd = fd, .events = POLLIN };
	ssize_t len = -1;

	if (poll(&ready, 1, wait_ms) > 0)
		len = read(fd, out->text + out->len, sizeof(out->text) - 1 - out->len);
	if (len > 0)
		out->len += len;

	return len;
}

/* The command's end counts, not the pipe's: it may leave a server behind. */
static int await(const struct meter *meter, pid_t pid, int fd, struct output *out, int *status)
{
	double deadline = seconds_now() + meter->instrument.timeout_s;
	int ret = 0;

	while (!ret && waitpid(pid, status, WNOHANG) != pid) {
		if (!collect(fd, INTERRUPT_POLL_MS, out))
			usleep(1000);

		if (out->len == sizeof(out->text) - 1)
			ret = fail("meter", "The meter printed far more than one number.");
		else if (seconds_now() > deadline)
			ret = fail("meter",
				   "The meter gave no reading within %g s. Check it, or raise --timeout.",
				   meter->instrument.timeout_s);
		else
			ret = interrupt_check();
	}

	if (ret) {
		kill(-pid, SIGKILL);
		waitpid(pid, status, 0);
	}
	collect(fd, 0, out);

	return ret;
}

static int run(const struct meter *meter, struct output *out)
{
	int ends[2], status, ret;
	pid_t pid;

	if (pipe2(ends, O_CLOEXEC))
		return fail("system", "Cannot run the meter: %s.", strerror(errno));

	/* Were this ignored, the kernel would discard the command's status. */
	signal(SIGCHLD, SIG_DFL);
	ret = spawn(meter->command, ends[1], &pid);
	close(ends[1]);
	if (ret)
		ret = fail("system", "Cannot run the meter: %s.", strerror(ret));
	else
		ret = await(meter, pid, ends[0], out, &status);
	close(ends[0]);

	if (ret)
		return ret;
	if (!WIFEXITED(status))
		return fail("meter", "The meter's command was killed by signal %d.",
			    WTERMSIG(status));
	if (WEXITSTATUS(status))
		return fail("meter", "The meter's command failed with status %d.",
			    WEXITSTATUS(status));

	return 0;
}

/* No flicker is negative, and no level is that far from 0 dB. */
static bool is_beyond_any_reading(const struct meter *meter, const struct number *number)
{
	if (meter->decibels || number->unit == UNIT_DECIBELS)
		return number->value > MAX_DECIBELS;

	return number->value < -MAX_DECIBELS;
}

static int interpret(const struct meter *meter, const struct output *out, bool in_search,
		     struct measurement *m)
{
	int shown = strnlen(out->text, 60);
	struct readout readout;
	struct number *number = &readout.number;

	while (shown && strchr("\r\n", out->text[shown - 1]))
		shown--;

	if (strlen(out->text) != out->len || out->len == sizeof(out->text) - 1)
		return fail("meter",
			    "The meter printed UTF-16, binary data or too much; it must print one number as ASCII or UTF-8.");
	if (!readout_parse(out->text, meter->decimal_comma ? DECIMAL_COMMA : 0, &readout))
		return fail("meter", "The meter's reading '%.*s' %s. %s", shown, out->text,
			    readout.problem, strstr(readout.problem, "comma") ?
			    "For decimals, give --decimal-comma." :
			    "Its command must print the flicker, and no other number.");

	m->over = readout.over || (in_search && is_beyond_any_reading(meter, number));
	if (m->over)
		return 0;

	m->flicker = number->value;
	m->error = number->resolution / sqrt(12);
	if (meter->decibels || number->unit == UNIT_DECIBELS) {
		if (fabs(number->value) > MAX_DECIBELS || number->unit == UNIT_PERCENT)
			return fail("meter", "The meter's reading '%.*s' is no level in decibels.",
				    shown, out->text);
		m->flicker = pow(10, number->value / 20);
		m->error *= m->flicker * M_LN10 / 20;
		m->figures.jeita_db = readout.referenced ? NAN : number->value;
	} else if (number->value < 0) {
		return fail("meter",
			    "The meter's reading '%.*s' is negative. If it is in decibels, give --db.",
			    shown, out->text);
	} else if (number->unit == UNIT_PERCENT) {
		measurement_set_contrast(m, number->value, meter->instrument.frame_rate);
	}

	return 0;
}

static int meter_read(struct instrument *instrument, const struct move *move, struct measurement *m)
{
	const struct meter *meter = (struct meter *)instrument;
	struct output out = { 0 };

	if (run(meter, &out))
		return -1;

	return interpret(meter, &out, move, m);
}

static void meter_close(struct instrument *instrument)
{
	free(instrument);
}

struct instrument *meter_open(const struct instrument *common, const struct options *options)
{
	struct meter *meter = allocate(sizeof(*meter));

	if (!meter)
		return NULL;

	*meter = (struct meter) {
		.instrument = *common,
		.command = options->values[OPT_METER],
		.decibels = options->values[OPT_DB],
		.decimal_comma = options->values[OPT_DECIMAL_COMMA],
	};
	meter->instrument.name = "meter";
	meter->instrument.has_own_mark = true;
	meter->instrument.read = meter_read;
	meter->instrument.close = meter_close;

	return &meter->instrument;
}

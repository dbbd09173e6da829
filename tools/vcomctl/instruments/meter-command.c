// SPDX-License-Identifier: GPL-2.0-only
/* Running a meter's command, and reading the number that it prints */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "instruments/meter-command.h"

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

/* The kernel stops a process group that uses the terminal from the background. */
static bool wants_terminal(int status)
{
	return WSTOPSIG(status) == SIGTTIN || WSTOPSIG(status) == SIGTTOU;
}

/* The command's end counts, not the pipe's: it may leave a server behind. */
static int await(double timeout_s, pid_t pid, int fd, struct output *out, int *status)
{
	double deadline = seconds_now() + timeout_s;
	int ret = 0;

	while (!ret) {
		bool changed = waitpid(pid, status, WNOHANG | WUNTRACED) == pid;

		if (changed && !WIFSTOPPED(*status))
			break;
		if (!collect(fd, INTERRUPT_POLL_MS, out))
			usleep(1000);

		if (changed && wants_terminal(*status))
			ret = fail("meter",
				   "The meter's command tried to use the terminal, perhaps to ask for a password. It must run without asking anything.");
		else if (out->len == sizeof(out->text) - 1)
			ret = fail("meter", "The meter printed far more than one number.");
		else if (seconds_now() > deadline)
			ret = fail("meter",
				   "The meter gave no reading within %g s. Check it, or raise --timeout.",
				   timeout_s);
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

static int run(const char *command, double timeout_s, struct output *out)
{
	int ends[2], status, ret;
	pid_t pid;

	if (pipe2(ends, O_CLOEXEC))
		return fail("system", "Cannot run the meter: %s.", strerror(errno));

	/* Were this ignored, the kernel would discard the command's status. */
	signal(SIGCHLD, SIG_DFL);
	ret = spawn(command, ends[1], &pid);
	close(ends[1]);
	if (ret)
		ret = fail("system", "Cannot run the meter: %s.", strerror(ret));
	else
		ret = await(timeout_s, pid, ends[0], out, &status);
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

static const char *advice_on(const struct readout *readout)
{
	if (readout->mode.mode == MODE_NOT_LIVE)
		return "";
	if (strstr(readout->problem, "not understood"))
		return " If that is harmless, have the command leave it out.";
	if (strstr(readout->problem, "its comma"))
		return " For decimals, give --decimal-comma.";

	return " Its command must print one number, and its unit if it has one.";
}

int meter_command_read(struct meter_command *meter, struct readout *readout)
{
	struct output out = { 0 };
	int shown;

	if (run(meter->command, meter->timeout_s, &out))
		return -1;
	if (strlen(out.text) != out.len || out.len == sizeof(out.text) - 1)
		return fail("meter",
			    "The meter printed UTF-16, binary data or too much; it must print one number as ASCII or UTF-8.");

	shown = strnlen(out.text, sizeof(meter->printed) - 1);
	while (shown && strchr("\r\n", out.text[shown - 1]))
		shown--;
	memcpy(meter->printed, out.text, shown);
	meter->printed[shown] = '\0';

	if (readout_parse(out.text, meter->decimal_comma ? DECIMAL_COMMA : 0, readout))
		return 0;

	return fail("meter", "The meter's reading '%s' %s.%s", meter->printed, readout->problem,
		    advice_on(readout));
}

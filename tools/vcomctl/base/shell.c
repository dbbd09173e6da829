// SPDX-License-Identifier: GPL-2.0-only
/* Running a command that the user has given */

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "base/shell.h"

/* Time for a command to release its instrument. Ctrl-C must still act within 1 s. */
#define USUAL_GRACE_S	0.3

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
static ssize_t collect(int fd, int wait_ms, struct shell_output *out)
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

static int watch(const struct shell_command *command, double deadline,
		 const struct shell_output *out)
{
	if (out->len == sizeof(out->text) - 1)
		return fail(command->failure, "%s printed far more than one number.",
			    command->title);
	if (seconds_now() > deadline)
		return fail(command->failure,
			    "%s gave no %s within %g s. Check it, or raise --timeout.",
			    command->title, command->result, command->timeout_s);

	return command->must_finish ? 0 : interrupt_check();
}

/* The shell dies of SIGTERM at once, so the wait is for every process in its group. */
static void terminate(const struct shell_command *command, pid_t pid)
{
	double deadline = seconds_now() + fmax(command->grace_s, USUAL_GRACE_S);

	kill(-pid, SIGTERM);
	/* It may have been stopped for using the terminal. */
	kill(-pid, SIGCONT);

	while (seconds_now() < deadline) {
		waitpid(pid, NULL, WNOHANG);
		if (kill(-pid, 0) && errno == ESRCH)
			return;
		usleep(1000);
	}

	kill(-pid, SIGKILL);
	waitpid(pid, NULL, 0);
}

/* The command's end counts, not the pipe's: it may leave a server behind. */
static int await(const struct shell_command *command, pid_t pid, int fd, struct shell_output *out,
		 int *status)
{
	double deadline = seconds_now() + command->timeout_s;
	int ret = 0;

	while (!ret) {
		bool changed = waitpid(pid, status, WNOHANG | WUNTRACED) == pid;

		if (changed && !WIFSTOPPED(*status))
			break;
		if (!collect(fd, INTERRUPT_POLL_MS, out))
			usleep(1000);

		if (changed && wants_terminal(*status))
			ret = fail(command->failure,
				   "%s tried to use the terminal, perhaps to ask for a password. It must run without asking anything.",
				   command->title);
		else
			ret = watch(command, deadline, out);
	}

	if (ret)
		terminate(command, pid);
	collect(fd, 0, out);

	return ret;
}

int shell_run(const struct shell_command *command, struct shell_output *out)
{
	struct shell_output nothing = { 0 };
	int ends[2], status, ret;
	pid_t pid;

	if (pipe2(ends, O_CLOEXEC))
		return fail(FAIL_SYSTEM, "%s cannot be run: %s.", command->title, strerror(errno));

	/* Were this ignored, the kernel would discard the command's status. */
	signal(SIGCHLD, SIG_DFL);
	ret = spawn(command->text, out ? ends[1] : STDERR_FILENO, &pid);
	close(ends[1]);
	if (ret)
		ret = fail(FAIL_SYSTEM, "%s cannot be run: %s.", command->title, strerror(ret));
	else
		ret = await(command, pid, ends[0], out ?: &nothing, &status);
	close(ends[0]);

	if (ret)
		return ret;
	if (!WIFEXITED(status))
		return fail(command->failure, "%s was killed by signal %d.", command->title,
			    WTERMSIG(status));
	if (WEXITSTATUS(status))
		return fail(command->failure, "%s failed with status %d.", command->title,
			    WEXITSTATUS(status));

	return 0;
}

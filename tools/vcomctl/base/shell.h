/* SPDX-License-Identifier: GPL-2.0-only */
/* Running a command that the user has given */

#ifndef SHELL_H
#define SHELL_H

#include <stdbool.h>
#include <stddef.h>

#include "base/failure.h"

struct shell_command {
	const char *text;
	enum failure failure;	/* the kind of its failures */
	const char *title;	/* how a sentence about it begins */
	const char *result;	/* what it gives, in a word */
	double timeout_s;
	double grace_s;		/* from SIGTERM to SIGKILL, if it needs more than the usual */
	bool must_finish;	/* also after Ctrl-C */
};

struct shell_output {
	char text[256];
	size_t len;
};

/* Without @out, what it prints goes to standard error. */
int shell_run(const struct shell_command *command, struct shell_output *out);

#endif

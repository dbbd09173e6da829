// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl's unit tests; run it in a scratch directory. */

#include <stdarg.h>
#include <sys/wait.h>
#include <unistd.h>

#include "unit.h"

static const char *only;
static int checks, expectations;

void expect(bool ok, const char *format, ...)
{
	va_list args;

	expectations++;
	if (ok)
		return;

	fputs("#   ", stdout);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
	exit(1);
}

void check(const char *title, void (*test)(void))
{
	int status = 1;
	pid_t child;

	if (!strstr(title, only))
		return;

	fflush(stdout);
	child = fork();
	if (!child) {
		srand48(1);
		test();
		exit(!expectations);
	}

	if (child > 0)
		waitpid(child, &status, 0);
	printf("%sok - vcomctl: %s\n", status ? "not " : "", title);
	checks++;
}

/* With an argument, only the tests whose titles contain it run. */
int main(int argc, char **argv)
{
	only = argc > 1 ? argv[1] : "";
	test_number();
	test_divider();
	test_flicker();
	test_figures();
	test_search();
	test_verdict();
	test_meter();
	test_replies();
	test_log();
	test_scan();
	test_screen();
	printf("1..%d\n", checks);

	return 0;
}

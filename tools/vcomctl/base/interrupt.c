// SPDX-License-Identifier: GPL-2.0-only
/* Ctrl-C and its kin are only noted, so that the output can be put back first. */

#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/array.h"
#include "base/interrupt.h"
#include "base/report.h"

static atomic_int interrupted_by;
static interrupt_watcher watcher;

static void on_signal(int number)
{
	if (number != SIGPIPE && number != SIGXFSZ)
		interrupted_by = number;
}

/* SIGPIPE and SIGXFSZ are caught, not ignored, because a meter's command would inherit that. */
void interrupt_catch(void)
{
	static const int numbers[] = { SIGINT, SIGTERM, SIGQUIT, SIGPIPE, SIGXFSZ };
	struct sigaction action = { .sa_handler = on_signal, .sa_flags = SA_RESTART };
	struct sigaction hang_up;

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		sigaction(numbers[i], &action, NULL);

	/* nohup has asked for the run to outlive its terminal. */
	if (!sigaction(SIGHUP, NULL, &hang_up) && hang_up.sa_handler != SIG_IGN)
		sigaction(SIGHUP, &action, NULL);
}

interrupt_watcher interrupt_watch(interrupt_watcher next)
{
	interrupt_watcher last = watcher;

	watcher = next;

	return last;
}

bool interrupt_pending(void)
{
	return interrupted_by;
}

int interrupt_check(void)
{
	if (watcher)
		watcher();
	if (!interrupted_by)
		return 0;
	if (failure() == FAIL_INTERRUPTED)
		return -1;
	if (interrupted_by == SIGINT)
		return fail(FAIL_INTERRUPTED, "Interrupted.");

	return fail(FAIL_INTERRUPTED, "Interrupted. The signal was %d (%s).", interrupted_by,
		    strsignal(interrupted_by));
}

double seconds_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec + now.tv_nsec / 1e9;
}

int interrupt_sleep(double seconds)
{
	double end = seconds_now() + seconds;

	for (; seconds > 0; seconds = end - seconds_now()) {
		if (interrupt_check())
			return -1;
		usleep(fmin(seconds * 1e6, INTERRUPT_POLL_MS * 1000));
	}

	return interrupt_check();
}

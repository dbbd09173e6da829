// SPDX-License-Identifier: GPL-2.0-only
/* The C library's calls that take time, on the jig's clock */

#include <math.h>
#include <time.h>
#include <unistd.h>

#include "jig.h"

/* A loop that only watches the clock must end too. */
#define CALL_S		0.000001

int clock_gettime(clockid_t clock, struct timespec *time)
{
	jig_wait(CALL_S);
	time->tv_sec = jig.now;
	time->tv_nsec = (jig.now - floor(jig.now)) * 1e9;

	return 0;
}

int usleep(useconds_t us)
{
	jig_wait(us / 1e6);

	return 0;
}

int nanosleep(const struct timespec *time, struct timespec *left)
{
	jig_wait(time->tv_sec + time->tv_nsec / 1e9);

	return 0;
}

int fsync(int fd)
{
	return 0;
}

int fdatasync(int fd)
{
	return 0;
}

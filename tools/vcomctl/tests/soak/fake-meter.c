// SPDX-License-Identifier: GPL-2.0-only
/*
 * A flicker meter's command, in place of the C library's calls that would run it
 *
 * It prints the figure that the limit is for. Like an analyzer, it filters out hum and PWM.
 */

#include <float.h>
#include <limits.h>
#include <math.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "jig.h"
#include "random.h"
#include "truth.h"

/* No process has this number, so a signal to it harms nothing. */
#define METER_PID	INT_MAX
#define LEAST_DB	(-99.9)

static int output_fd, exit_status;

static bool lacks_light(void)
{
	enum fault fault = jig_fault();

	return fault == DARK_PANEL || fault == LIFTED_PROBE || fault == LIFTED_PART_WAY;
}

static double seen(double code)
{
	const struct shift *shift = jig.shift;
	struct panel panel = *jig.panel;

	if (lacks_light())
		panel.ripple *= panel.leak;
	if (lacks_light() || jig_fault() == WRONG_PATTERN) {
		/* The ceiling is a divisor. */
		panel.ceiling *= fmax(panel.leak, FLT_MIN);
		panel.floor *= panel.leak;
		panel.slopes[0] *= panel.leak;
		panel.slopes[1] *= panel.leak;
	}

	return shift->in_decibels ? true_weighted(shift, &panel, code) :
				    true_contrast(shift, &panel, code);
}

/* Its number follows what it sees as a low-pass filter does, and starts from a dark panel. */
static double filtered(double percent)
{
	static double number, read_at;
	double tau = jig.shift->meter_tau_s;
	double seconds = jig.readings ? jig.now - read_at : jig.now - jig.woken_at;

	if (!jig.readings)
		number = 0;
	number = tau ? percent + (number - percent) * exp(-seconds / tau) : percent;
	read_at = jig.now;

	return number;
}

static double with_floor(double percent)
{
	if (percent >= jig.shift->meter_floor)
		return percent;

	return jig.shift->zero_below_floor ? 0 : jig.shift->meter_floor;
}

static double read_meter(double code)
{
	const struct glitch *glitch = jig_glitch();
	double percent = filtered(seen(code));
	static double last;

	if (jig_fault() == STUCK_PART_WAY || (glitch && glitch->kind == STICKS))
		return last;

	last = percent * (1 + jig.shift->noise_share * gaussian());
	last = fabs(last + jig.shift->noise_percent * gaussian());
	if (glitch)
		last *= glitch->kind == DROPS_OUT ? 0 : glitch->factor;

	return last;
}

int posix_spawn_file_actions_adddup2(posix_spawn_file_actions_t *actions, int fd, int as)
{
	if (as == STDOUT_FILENO)
		output_fd = fd;

	return 0;
}

int posix_spawn(pid_t *pid, const char *path, const posix_spawn_file_actions_t *actions,
		const posix_spawnattr_t *attributes, char * const argv[], char * const envp[])
{
	double code = jig_cell(jig.now + jig.shift->meter_s / 2);
	double percent = with_floor(read_meter(code));
	int decimals = jig.shift->decimals;
	char text[32];

	if (jig.shift->in_decibels)
		snprintf(text, sizeof(text), "%.*f dB", decimals,
			 fmax(jeita_db(percent), LEAST_DB));
	else
		snprintf(text, sizeof(text), "%.*f %%", decimals, percent);

	exit_status = lacks_light() && jig.shift->refuses_dark;
	if (!exit_status)
		dprintf(output_fd, "%s\n", text);

	jig_wait(jig.shift->meter_s);
	trace("reading %.0f is %s; the cell is at %.2f", jig.readings,
	      exit_status ? "refused" : text, code);
	jig.readings++;
	*pid = METER_PID;

	return 0;
}

pid_t waitpid(pid_t pid, int *status, int options)
{
	if (status)
		*status = W_EXITCODE(exit_status, 0);

	return METER_PID;
}

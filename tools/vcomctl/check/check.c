// SPDX-License-Identifier: GPL-2.0-only
/* The steps that the checks of all three chips have in common */

#include <math.h>

#include "base/interrupt.h"
#include "check/check.h"

#define RAILS_FALL_S	1

/* A meter that changes range shows one digit less. Any more are zeros that it left out. */
double check_digit(const struct check *check, double shown_mv)
{
	return fmin(shown_mv, 10 * check->voltmeter.digit_mv);
}

int check_read(struct check *check, struct finding *finding)
{
	if (voltmeter_read(&check->voltmeter, finding->pin, finding->setting,
			   &finding->measured_mv))
		return -1;

	finding->digit_mv = check->voltmeter.last_digit_mv;
	finding->tolerance_mv += check_digit(check, finding->digit_mv);
	check->coarsest_mv = fmax(check->coarsest_mv, finding->digit_mv);
	findings_add(&check->findings, finding);

	return 0;
}

int check_power_down(struct check *check, const char *pin, bool *refused)
{
	if (device_power_down(&check->device, refused))
		return -1;
	if (!*refused)
		return interrupt_sleep(RAILS_FALL_S);

	findings_skip(&check->findings, pin, "no power-down: a panel driver uses it");

	return 0;
}

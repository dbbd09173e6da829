// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's true flicker, from its waveform
 *
 * This follows the manual's definitions, and must share nothing with vcomctl's arithmetic.
 */

#include <math.h>

#include "truth.h"

#define POINTS		360
#define PWM_HARMONICS	50
/* Lines that are nearer than this cannot be told apart in a second of light. */
#define APART_HZ	2

double complex true_line(const struct shift *shift, const struct panel *panel, double code)
{
	double away = code - panel->centre;
	double arm = away * panel->slopes[away > 0];

	arm /= hypot(1, arm / panel->ceiling);
	if (panel->crest)
		arm /= 1 + pow(away / panel->crest, 4) / 3;

	/*
	 * The floor is in quadrature, so the phase turns through the null. With ripple, that
	 * takes the least contrast away from the null, which a meter could then never find.
	 */
	return shift->meter ? hypot(arm, panel->floor) : CMPLX(arm, panel->floor);
}

double true_contrast(const struct shift *shift, const struct panel *panel, double code)
{
	double complex line = true_line(shift, panel, code);
	double complex ripple = panel->ripple * cexp(I * panel->ripple_phase);
	double complex step = cexp(I * 2 * M_PI / POINTS), turn = 1;
	double brightest = 0, dimmest = INFINITY;

	for (int i = 0; i < POINTS; i++) {
		double light = 1 + creal((line + ripple * turn) * turn) / 200;

		brightest = fmax(brightest, light);
		dimmest = fmin(dimmest, light);
		turn *= step;
	}

	return 100 * (brightest - dimmest) / ((brightest + dimmest) / 2);
}

static double eye_weight(double hz)
{
	if (hz <= 20)
		return 1;
	if (hz <= 30)
		return 1 - 0.0292 * (hz - 20);
	if (hz <= 40)
		return 0.708 - 0.0207 * (hz - 30);
	if (hz <= 50)
		return 0.501 - 0.025 * (hz - 40);
	if (hz <= 60)
		return 0.251 - 0.0241 * (hz - 50);

	return 0;
}

double true_weighted(const struct shift *shift, const struct panel *panel, double code)
{
	double line = cabs(true_line(shift, panel, code)) * eye_weight(panel->frame_rate / 2);

	return fmax(line, panel->ripple * eye_weight(panel->frame_rate));
}

double jeita_db(double weighted_percent)
{
	return 20 * log10(weighted_percent / 200 / sqrt(2));
}

double true_share_of_limit(const struct shift *shift, const struct panel *panel, double code)
{
	if (!shift->in_decibels)
		return true_contrast(shift, panel, code) / shift->limit;

	return pow(10, (jeita_db(true_weighted(shift, panel, code)) - shift->limit) / 20);
}

int true_best_code(const struct shift *shift, const struct panel *panel)
{
	int below = fmin(fmax(floor(panel->centre), 0), shift->codes - 2);
	double here = cabs(true_line(shift, panel, below));

	return cabs(true_line(shift, panel, below + 1)) < here ? below + 1 : below;
}

double stray_light(const struct shift *shift, const struct panel *panel, int multiple)
{
	double hz = multiple * panel->frame_rate / 2;
	double reach = APART_HZ + hz * panel->waver;
	double size = 0;

	for (int n = 1; n <= 2; n++)
		if (fabs(n * shift->mains_hz - hz) < reach)
			size += shift->hum[n - 1];

	for (int n = 1; shift->pwm_hz && n <= PWM_HARMONICS; n++) {
		double folded = fabs(remainder(n * shift->pwm_hz, shift->sample_rate));
		double angle = n * M_PI * shift->duty;
		double gain = 1 / hypot(1, n * shift->pwm_hz / CORNER_HZ);

		if (fabs(folded - hz) < reach)
			size += 400 * gain * fabs(sin(angle)) / angle;
	}

	return size;
}

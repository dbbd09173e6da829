/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's true flicker, from its waveform */

#ifndef SOAK_TRUTH_H
#define SOAK_TRUTH_H

#include <complex.h>

#include "shift.h"

/* As shares of the limit. Between them, either verdict is right. */
#define CLEARLY_UNDER	0.85
#define CLEARLY_OVER	1.15

/* The size and the phase of the line at half the frame rate. A code may be a fraction. */
double complex true_line(const struct shift *shift, const struct panel *panel, double code);
double true_contrast(const struct shift *shift, const struct panel *panel, double code);
/* The larger of the panel's two lines as the eye weighs them, in per cent of contrast */
double true_weighted(const struct shift *shift, const struct panel *panel, double code);
double jeita_db(double weighted_percent);
/* The figure that the shift's limit is for, over that limit; linear also for decibels */
double true_share_of_limit(const struct shift *shift, const struct panel *panel, double code);
int true_best_code(const struct shift *shift, const struct panel *panel);
/* The size of the hum, and of the PWM that sampling folds down, on a multiple of the line */
double stray_light(const struct shift *shift, const struct panel *panel, int multiple);

#endif

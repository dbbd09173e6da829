/* SPDX-License-Identifier: GPL-2.0-only */
/* What may be wrong with an ADC's samples */

#ifndef SAMPLES_H
#define SAMPLES_H

#include <stdbool.h>

#include "light/light.h"

/* @low and @high are the ends of the converter's numbers; @high is NAN if it does not tell. */
bool samples_clipped(struct light light, double low, double high);
/* Return: the share of samples that are new, and not the last conversion over again. */
double samples_fresh(struct light light);
/* Return: the rms of what changes from one sample to the next, far faster than any flicker. */
double samples_roughness(struct light light);

#endif

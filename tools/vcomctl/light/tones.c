// SPDX-License-Identifier: GPL-2.0-only
/* Fitting sine waves of known frequencies to light, by least squares */

#include <complex.h>
#include <math.h>
#include <string.h>

#include "light/tones.h"

/* Two tones must drift apart by this many cycles in the light to be told apart. */
#define APART	0.45

bool tones_differ(struct light light, double a, double b)
{
	double rate = light_rate(light);

	/* Sampling folds each frequency to below half of its rate. */
	return fabs(fabs(remainder(a, rate)) - fabs(remainder(b, rate))) >=
	       APART / light_seconds(light);
}

bool tones_add(struct tones *tones, struct light light, double frequency)
{
	bool stands_alone = tones_differ(light, frequency, 0) &&
			    tones_differ(light, frequency, light_rate(light) / 2);
	/* Some samples must be left over, to judge the noise by. */
	bool has_room = tones->count < MAX_TONES && 4 * tones->count + 6 <= (int)light.count;

	for (int i = 0; i < tones->count; i++)
		stands_alone &= tones_differ(light, frequency, tones->frequencies[i]);
	if (tones->count && !(stands_alone && has_room))
		return false;

	tones->frequencies[tones->count++] = frequency;

	return true;
}

static double weight_of(const struct tones *tones, struct light light, size_t n)
{
	double share = (light.samples[n].time - light.samples->time) / light_seconds(light);
	double c = tones->tapered ? cos(2 * M_PI * share) : -1;

	return 0.34 - 0.5 * c + 0.16 * c * c;
}

/* Gauss-Jordan in place; the matrix is positive definite, so it needs no pivoting. */
static void invert(double m[MAX_TERMS][MAX_TERMS], int n)
{
	for (int k = 0; k < n; k++) {
		double pivot = 1 / m[k][k];

		m[k][k] = 1;
		for (int j = 0; j < n; j++)
			m[k][j] *= pivot;
		for (int i = 0; i < n; i++) {
			double factor = m[i][k];

			if (i == k)
				continue;
			m[i][k] = 0;
			for (int j = 0; j < n; j++)
				m[i][j] -= factor * m[k][j];
		}
	}
}

void tones_fit(struct tones *tones, struct light light, bool tapered)
{
	double sums[MAX_TERMS] = { 0 }, terms[MAX_TERMS] = { 1 }, squares = 0;
	int count = 1 + 2 * tones->count;

	tones->tapered = tapered;
	memset(tones->inverse, 0, sizeof(tones->inverse));
	for (size_t n = 0; n < light.count; n++) {
		double weight = weight_of(tones, light, n);

		for (int i = 0; i < tones->count; i++)
			sincos(2 * M_PI * tones->frequencies[i] * light.samples[n].time,
			       &terms[2 * i + 1], &terms[2 * i + 2]);
		for (int i = 0; i < count; i++) {
			sums[i] += weight * terms[i] * light.samples[n].value;
			for (int j = 0; j <= i; j++)
				tones->inverse[i][j] += weight * terms[i] * terms[j];
		}
	}

	for (int i = 0; i < count; i++) {
		tones->inverse[i][i] += 1 / 1e9;
		for (int j = 0; j < i; j++)
			tones->inverse[j][i] = tones->inverse[i][j];
	}
	invert(tones->inverse, count);

	for (int i = 0; i < count; i++) {
		tones->sizes[i] = 0;
		for (int j = 0; j < count; j++)
			tones->sizes[i] += tones->inverse[i][j] * sums[j];
	}
	for (size_t n = 0; n < light.count; n++)
		squares += pow(tones_residual(tones, &light.samples[n]), 2);
	tones->ripple = sqrt(squares / fmax((double)light.count - count, 1));
}

double tones_amplitude(const struct tones *tones, int tone)
{
	return hypot(tones->sizes[2 * tone + 1], tones->sizes[2 * tone + 2]);
}

double tones_error(const struct tones *tones, int tone)
{
	int i = 2 * tone + 1;

	return tones->ripple * sqrt((tones->inverse[i][i] + tones->inverse[i + 1][i + 1]) / 2);
}

double tones_value(const struct tones *tones, int tone, double time)
{
	double sine, cosine;

	sincos(2 * M_PI * tones->frequencies[tone] * time, &sine, &cosine);

	return tones->sizes[2 * tone + 1] * sine + tones->sizes[2 * tone + 2] * cosine;
}

double tones_residual(const struct tones *tones, const struct sample *sample)
{
	double left = sample->value - tones->sizes[0];

	for (int i = 0; i < tones->count; i++)
		left -= tones_value(tones, i, sample->time);

	return left;
}

void tones_spectrum(const struct tones *tones, struct light light, double first, double step,
		    int count, double *amplitudes)
{
	double complex sums[count];
	double weights = 0;

	memset(sums, 0, sizeof(sums));
	for (size_t n = 0; n < light.count; n++) {
		double complex angle = 2 * M_PI * I * light.samples[n].time;
		double complex turn = cexp(step * angle), term = cexp(first * angle);
		double weight = weight_of(tones, light, n);

		term *= weight * tones_residual(tones, &light.samples[n]);
		for (int k = 0; k < count; k++, term *= turn)
			sums[k] += term;
		weights += weight;
	}

	for (int k = 0; k < count; k++)
		amplitudes[k] = 2 * cabs(sums[k]) / weights;
}

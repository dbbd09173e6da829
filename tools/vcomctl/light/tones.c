// SPDX-License-Identifier: GPL-2.0-only
/* Fitting sine waves of known frequencies to light, by least squares */

#include <math.h>
#include <string.h>

#include "light/tones.h"

#define MAX_BINS	1024

/* Two tones may lie on each other. This much of a sample's weight keeps their sizes finite. */
#define RIDGE	0.00001

double tones_taper(const struct tones *tones, struct light light, double time)
{
	double share, c;

	if (!tones->tapered)
		return 1;

	share = (time - light.samples->time) / light_seconds(light);
	c = cos(2 * M_PI * share);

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

/* Return: the weighted sum of the squares of the samples, from which @level has been taken. */
static double sum_up(struct tones *tones, struct light light, double level, double sums[MAX_TERMS])
{
	double terms[MAX_TERMS] = { 1 }, squares = 0;

	memset(tones->inverse, 0, sizeof(tones->inverse));
	for (const struct sample *s = light.samples; s < light.samples + light.count; s++) {
		double weight = tones_taper(tones, light, s->time), value = s->value - level;

		for (int i = 0; i < tones->count; i++)
			sincos(2 * M_PI * tones->frequencies[i] * s->time, &terms[2 * i + 1],
			       &terms[2 * i + 2]);
		for (int i = 0; i <= 2 * tones->count; i++) {
			sums[i] += weight * terms[i] * value;
			for (int j = 0; j <= i; j++)
				tones->inverse[i][j] += weight * terms[i] * terms[j];
		}
		squares += weight * value * value;
	}
	tones->weight = tones->inverse[0][0];

	return squares;
}

void tones_fit(struct tones *tones, struct light light)
{
	/* A large mean would cost the sums their precision. */
	double level = light.samples->value, sums[MAX_TERMS] = { 0 };
	double squares = sum_up(tones, light, level, sums);
	int count = 1 + 2 * tones->count;

	for (int i = 1; i < count; i++) {
		tones->inverse[i][i] += RIDGE;
		for (int j = 0; j < i; j++)
			tones->inverse[j][i] = tones->inverse[i][j];
	}
	invert(tones->inverse, count);

	for (int i = 0; i < count; i++) {
		tones->sizes[i] = 0;
		for (int j = 0; j < count; j++)
			tones->sizes[i] += tones->inverse[i][j] * sums[j];
		squares -= tones->sizes[i] * sums[i];
	}
	tones->sizes[0] += level;
	tones->ripple = sqrt(fmax(squares, 0) / fmax(tones->weight - count, 1));
}

double tones_amplitude(const struct tones *tones, int tone)
{
	return hypot(tones->sizes[2 * tone + 1], tones->sizes[2 * tone + 2]);
}

double tones_crowding(const struct tones *tones, int tone)
{
	int i = 2 * tone + 1;

	return sqrt((tones->inverse[i][i] + tones->inverse[i + 1][i + 1]) * tones->weight) / 2;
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
		    int count, complex double *spectrum)
{
	memset(spectrum, 0, count * sizeof(*spectrum));
	for (const struct sample *s = light.samples; s < light.samples + light.count; s++) {
		complex double angle = -2 * M_PI * I * s->time;
		complex double turn = cexp(step * angle), term = cexp(first * angle);

		term *= tones_residual(tones, s);
		term *= 2 * tones_taper(tones, light, s->time) / tones->weight;
		for (int k = 0; k < count; k++, term *= turn)
			spectrum[k] += term;
	}
}

double tones_strongest_left(const struct tones *tones, struct light light, double low, double high,
			    double *hertz)
{
	complex double spectrum[MAX_BINS];
	double step = 0.5 / light_seconds(light);
	int bins = fmax(fmin((high - low) / step, MAX_BINS), 1), best = 0;

	tones_spectrum(tones, light, low, step, bins, spectrum);
	for (int k = 0; k < bins; k++)
		if (cabs(spectrum[k]) > cabs(spectrum[best]))
			best = k;
	*hertz = low + best * step;

	return cabs(spectrum[best]);
}

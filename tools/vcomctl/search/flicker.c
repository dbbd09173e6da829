// SPDX-License-Identifier: GPL-2.0-only
/*
 * From samples of light to the size of their flicker
 *
 * The flicker, its harmonics and mains hum are fitted together by least squares,
 * which separates them in a few periods and does not mind a missing sample.
 */

#include <complex.h>
#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "search/flicker.h"

#define QUICK_S		0.1
#define QUICK_PERIODS	3
#define THOROUGH_S	0.4
#define THOROUGH_PERIODS 12

/* Two tones must drift apart by this many cycles in a window to be told apart. */
#define APART		0.45
#define MAX_TONES	(3 + FLICKER_HUMS)
#define MAX_TERMS	(1 + 2 * MAX_TONES)

/* The taper's main lobe ends here. */
#define LOBE_LINES	3
#define SIDE_LINES	6

const double flicker_hums[FLICKER_HUMS] = { 50, 60, 100, 120 };

struct light light_between(struct light light, double from, double to)
{
	while (light.count && light.samples[light.count - 1].time >= to)
		light.count--;
	for (; light.count && light.samples->time < from; light.count--)
		light.samples++;

	return light;
}

double light_rate(struct light light)
{
	if (light.count < 2)
		return 0;

	return (light.count - 1) / (light.samples[light.count - 1].time - light.samples->time);
}

double light_taper(struct light light, size_t i)
{
	double c = cos(2 * M_PI * (light.samples[i].time - light.samples->time) *
		       light_rate(light) / light.count);

	return 0.34 - 0.5 * c + 0.16 * c * c;
}

/* A stray spike is let pass, and zero is darkness. */
bool light_clipped(struct light light, double low, double high)
{
	size_t clipped = 0;

	for (size_t i = 0; i < light.count; i++)
		clipped += light.samples[i].value >= high || (low && light.samples[i].value <= low);

	return clipped * 100 > light.count;
}

double light_fresh(struct light light)
{
	double lit = 0, changes = 0, distance = 0;

	for (size_t i = 1; i < light.count; i++) {
		double step = fabs(light.samples[i].value - light.samples[i - 1].value);

		lit += light.samples[i].value || step;
		changes += step > 0;
		distance += step;
	}

	/* Steady light repeats its count by itself, and then moves by little. */
	return distance > 8 * changes ? changes / lit : 1;
}

double flicker_window(double frequency, bool thorough)
{
	return (thorough ? fmax(THOROUGH_PERIODS, round(THOROUGH_S * frequency)) :
			   fmax(QUICK_PERIODS, round(QUICK_S * frequency))) / frequency;
}

static double alias(double frequency, double sample_rate)
{
	return fabs(remainder(frequency, sample_rate));
}

struct fit {
	int tones, terms;
	double frequencies[MAX_TONES];
	double normal[MAX_TERMS][MAX_TERMS];	/* becomes its own inverse */
	double sizes[MAX_TERMS];
};

static void add_tone(struct fit *fit, struct light light, double frequency)
{
	double rate = light_rate(light), least = APART * rate / light.count;
	double seen = alias(frequency, rate);

	if (fit->tones && (seen < least || seen > rate / 2 - least))
		return;
	for (int i = 0; i < fit->tones; i++)
		if (fabs(seen - alias(fit->frequencies[i], rate)) < least)
			return;

	/* Leave some samples over, to judge the noise by. */
	if (!fit->tones || 2 * (fit->terms + 2) <= (int)light.count) {
		fit->frequencies[fit->tones++] = frequency;
		fit->terms += 2;
	}
}

static void basis(const struct fit *fit, double time, double terms[MAX_TERMS])
{
	terms[0] = 1;
	for (int i = 0; i < fit->tones; i++)
		sincos(2 * M_PI * fit->frequencies[i] * time, &terms[2 * i + 1], &terms[2 * i + 2]);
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

static void solve(struct fit *fit, struct light light, bool thorough)
{
	double sums[MAX_TERMS] = { 0 }, terms[MAX_TERMS];

	for (size_t n = 0; n < light.count; n++) {
		double weight = thorough ? light_taper(light, n) : 1;

		basis(fit, light.samples[n].time, terms);
		for (int i = 0; i < fit->terms; i++) {
			sums[i] += weight * terms[i] * light.samples[n].value;
			for (int j = 0; j <= i; j++)
				fit->normal[i][j] += weight * terms[i] * terms[j];
		}
	}

	for (int i = 0; i < fit->terms; i++) {
		fit->normal[i][i] += 1 / 1e9;
		for (int j = 0; j < i; j++)
			fit->normal[j][i] = fit->normal[i][j];
	}

	invert(fit->normal, fit->terms);
	for (int i = 0; i < fit->terms; i++)
		for (int j = 0; j < fit->terms; j++)
			fit->sizes[i] += fit->normal[i][j] * sums[j];
}

static double residual(const struct fit *fit, const struct sample *sample)
{
	double terms[MAX_TERMS], left = sample->value;

	basis(fit, sample->time, terms);
	for (int i = 0; i < fit->terms; i++)
		left -= fit->sizes[i] * terms[i];

	return left;
}

/* What is left at the frequencies beside the flicker's: far-off tones do not count. */
static double noise_nearby(const struct fit *fit, struct light light)
{
	double complex sums[2 * SIDE_LINES] = { 0 };
	double sizes[2 * SIDE_LINES], weight = 0, line = light_rate(light) / light.count;

	for (size_t n = 0; n < light.count; n++) {
		double taper = light_taper(light, n), left = residual(fit, &light.samples[n]);

		weight += taper;
		for (int k = 0; k < 2 * SIDE_LINES; k++) {
			double away = (LOBE_LINES + k / 2) * (k % 2 ? line : -line);

			sums[k] += taper * left * cexp(2 * M_PI * I * (fit->frequencies[0] + away) *
						       light.samples[n].time);
		}
	}

	for (int k = 0; k < 2 * SIDE_LINES; k++)
		sizes[k] = 2 * cabs(sums[k]) / weight;
	qsort(sizes, ARRAY_SIZE(sizes), sizeof(*sizes), ascending);

	/* The median ignores a tone on a few lines. The fit has taken a little of the noise. */
	return sizes[SIDE_LINES] / 1.05;
}

struct flicker flicker_measure(struct light light, double frequency, bool thorough)
{
	struct fit fit = { .terms = 1 };
	struct flicker result;
	double squares = 0;

	add_tone(&fit, light, frequency);
	for (int i = 0; i < FLICKER_HUMS; i++)
		add_tone(&fit, light, flicker_hums[i]);
	add_tone(&fit, light, 2 * frequency);
	add_tone(&fit, light, 3 * frequency);
	solve(&fit, light, thorough);

	for (size_t n = 0; n < light.count; n++)
		squares += pow(residual(&fit, &light.samples[n]), 2);

	result.mean = fit.sizes[0];
	result.amplitude = hypot(fit.sizes[1], fit.sizes[2]);
	result.ripple = sqrt(squares / fmax((double)light.count - fit.terms, 1));
	result.error = thorough ? noise_nearby(&fit, light) :
		       result.ripple * sqrt((fit.normal[1][1] + fit.normal[2][2]) / 2);

	return result;
}

int flicker_hum_clash(double frequency, double sample_rate)
{
	for (int i = 0; i < FLICKER_HUMS; i++)
		if (fabs(alias(flicker_hums[i], sample_rate) - frequency) <
		    APART / flicker_window(frequency, false))
			return flicker_hums[i];

	return 0;
}

double flicker_contrast(double amplitude, double mean)
{
	return mean > 0 ? 200 * amplitude / mean : NAN;
}

double flicker_jeita(double contrast_percent, double frequency)
{
	/* The eye's weight at 20, 30, 40, 50 and 60 Hz. It is not defined beyond. */
	static const double weights[] = { 1, 0.708, 0.501, 0.251, 0.010 };
	double place = fmin(fmax(frequency / 10 - 2, 0), 4), weight;
	int below = fmin(place, 3);

	if (!(frequency > 0 && frequency < 61))
		return NAN;

	weight = weights[below] + (weights[below + 1] - weights[below]) * (place - below);

	return 20 * log10(weight * contrast_percent / 200 / M_SQRT2);
}

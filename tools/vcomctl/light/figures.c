// SPDX-License-Identifier: GPL-2.0-only
/*
 * Contrast and JEITA, by which a specification judges all of the light
 *
 * Only mains hum, noise and what is faster than the frames are left out. What the panel's two
 * lines do not explain is added back to them, so a line that wavers loses nothing.
 */

#include <math.h>

#include "light/figures.h"
#include "light/lines.h"

/* A rate that is measured, or a panel's own, is a little off. */
#define JEITA_TOP_HZ	61
#define LOWEST_HZ	3
/* The taper spreads a line over so many cycles of the light to each side. */
#define LOBE_CYCLES	3
#define BINS_A_CYCLE	4
#define MAX_BINS	1024
/* A sensor's noise is the same at all frequencies, so it is judged above those that count. */
#define NOISE_BINS	40
#define CLEAR_SIGMAS	4.5
/* In short light, less than these shares of the mean and of the lines is not looked into. */
#define FAINT		0.001
#define BESIDE_LINES	0.03
/* In short light, hum this many cycles from the refresh may have taken a part of it. */
#define CROWDED_CYCLES	0.8
#define POINTS_A_FRAME	50

struct analysis {
	struct light light;
	struct lines lines;
	double frequency, mean, noise;
	/* What the lines leave, from LOWEST_HZ on; 0 where noise could have made it */
	complex double rest[MAX_BINS];
	double step;
	int bins;
};

struct figures figures_of_line(double contrast_percent, double frequency)
{
	/* The eye's weight at 20, 30, 40, 50 and 60 Hz, with straight lines between */
	static const double weights[] = { 1, 0.708, 0.501, 0.251, 0.010 };
	struct figures figures = { .contrast_percent = contrast_percent, .jeita_db = NAN };
	double place = fmin(fmax(frequency / 10 - 2, 0), 4), weight;
	int below = fmin(place, 3);

	weight = weights[below] + (weights[below + 1] - weights[below]) * (place - below);
	if (frequency > 0 && frequency < JEITA_TOP_HZ)
		figures.jeita_db = 20 * log10(weight * contrast_percent / 200 / M_SQRT2);

	return figures;
}

static double error_of(const struct analysis *a, int tone)
{
	return a->noise * tones_crowding(&a->lines.tones, tone);
}

static double hertz_of(const struct analysis *a, int bin)
{
	return LOWEST_HZ + bin * a->step;
}

static void find_rest(struct analysis *a)
{
	double cycle = 1 / light_seconds(a->light);
	double top = fmax(2 * a->frequency, JEITA_TOP_HZ) + LOBE_CYCLES * cycle;

	a->noise = lines_noise(&a->lines, a->light, top, NOISE_BINS);
	a->step = cycle / BINS_A_CYCLE;
	a->bins = fmin((fmin(top, light_rate(a->light) / 2) - LOWEST_HZ) / a->step, MAX_BINS);
	tones_spectrum(&a->lines.tones, a->light, LOWEST_HZ, a->step, a->bins, a->rest);
	for (int k = 0; k < a->bins; k++)
		if (cabs(a->rest[k]) < CLEAR_SIGMAS * a->noise)
			a->rest[k] = 0;
}

static bool is_explained(const struct analysis *a)
{
	const struct tones *tones = &a->lines.tones;
	double own = tones_amplitude(tones, FLICKER_LINE) + tones_amplitude(tones, REFRESH_LINE);
	double slight = fmax(FAINT * a->mean, BESIDE_LINES * own);

	for (int k = 0; k < a->bins; k++)
		if (cabs(a->rest[k]) > slight)
			return false;

	for (int i = REFRESH_LINE + 1; i < tones->count; i++) {
		double gap = light_gap(a->light, tones->frequencies[i], 2 * a->frequency);

		if (gap * light_seconds(a->light) < CROWDED_CYCLES &&
		    tones_amplitude(tones, i) > fmax(slight, CLEAR_SIGMAS * error_of(a, i)))
			return false;
	}

	return true;
}

/* The share of a tone's amplitude that is not what noise adds to it on average */
static double share_above_noise(const struct analysis *a, int tone)
{
	double noise = error_of(a, tone) / tones_amplitude(&a->lines.tones, tone);

	return sqrt(fmax(1 - 2 * noise * noise, 0));
}

static double rest_at(const struct analysis *a, double time)
{
	const struct tones *tones = &a->lines.tones;
	double top = 2 * a->frequency + LOBE_CYCLES * BINS_A_CYCLE * a->step, sum = 0;

	for (int k = 0; k < a->bins && hertz_of(a, k) <= top; k++)
		if (a->rest[k])
			sum += creal(a->rest[k] * cexp(2 * M_PI * I * hertz_of(a, k) * time));

	return sum / BINS_A_CYCLE * tones->weight / a->light.count /
	       tones_taper(tones, a->light, time);
}

/* From the middle of the light, where the taper has left enough of it, and over two frames */
static double contrast_of(const struct analysis *a)
{
	const struct tones *tones = &a->lines.tones;
	double seconds = light_seconds(a->light), span = fmax(seconds / 2, 1 / a->frequency);
	double from = a->light.samples->time + (seconds - span) / 2;
	double refresh = share_above_noise(a, REFRESH_LINE), most = 0, least = 0, middle;

	for (double time = from; time < from + span; time += 0.5 / a->frequency / POINTS_A_FRAME) {
		double sum = tones_value(tones, FLICKER_LINE, time);

		sum += refresh * tones_value(tones, REFRESH_LINE, time);
		sum += rest_at(a, time);
		most = fmax(most, sum);
		least = fmin(least, sum);
	}
	middle = a->mean + (most + least) / 2;

	return middle > 0 ? 100 * (most - least) / middle : NAN;
}

static double level_of(const struct analysis *a, double amplitude, double frequency)
{
	return figures_of_line(200 * amplitude / a->mean, frequency).jeita_db;
}

static double jeita_of(const struct analysis *a)
{
	const struct tones *tones = &a->lines.tones;
	double most = level_of(a, tones_amplitude(tones, FLICKER_LINE), a->frequency);

	for (int i = REFRESH_LINE; i < tones->count; i++) {
		double amplitude = tones_amplitude(tones, i);

		if (a->lines.multiples[i] && amplitude > CLEAR_SIGMAS * error_of(a, i))
			most = fmax(most, level_of(a, amplitude, tones->frequencies[i]));
	}
	for (int k = 1; k < a->bins - 1; k++)
		if (cabs(a->rest[k]) > fmax(cabs(a->rest[k - 1]), cabs(a->rest[k + 1])))
			most = fmax(most, level_of(a, cabs(a->rest[k]), hertz_of(a, k)));

	return most;
}

bool figures_measure(struct light light, double frequency, double dark, struct figures *figures)
{
	struct analysis a = { .light = light, .frequency = frequency };

	lines_fit(&a.lines, light, frequency, REFRESH_LINE);
	a.mean = a.lines.tones.sizes[0] - dark;
	if (!(a.mean > 0)) {
		*figures = figures_of_line(NAN, frequency);
		return true;
	}

	find_rest(&a);
	if (!a.lines.tones.tapered && !is_explained(&a))
		return false;

	*figures = (struct figures) {
		.contrast_percent = contrast_of(&a),
		.jeita_db = jeita_of(&a),
		.contrast_doubt = 200 * error_of(&a, REFRESH_LINE) / a.mean,
		.hum_hz = lines_hum_on(light, frequency, FLICKER_LINE),
	};
	if (!figures->hum_hz && share_above_noise(&a, REFRESH_LINE) > 0.95)
		figures->hum_hz = lines_hum_on(light, frequency, REFRESH_LINE);

	return true;
}

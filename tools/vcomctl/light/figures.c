// SPDX-License-Identifier: GPL-2.0-only
/*
 * Contrast and JEITA, by which a specification judges all of the light
 *
 * The light is taken apart into lines. Mains hum is fitted but does not count, nor does a
 * line that noise could have made. Contrast comes from the sum of the lines up to the frame
 * rate, and JEITA from the one up to 60 Hz that the eye sees most.
 */

#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "light/figures.h"
#include "light/tones.h"

/* A rate that is measured, or a panel's own, is a little off. */
#define JEITA_TOP_HZ	61
#define LOWEST_HZ	3
#define MAX_BINS	1024
#define HUM_WIDTH_HZ	1.5
/* A line counts at this many errors if its frequency was known, or at this many if sought. */
#define KNOWN_SIGMAS	3.5
#define SOUGHT_SIGMAS	5
/* A line below this share of the mean, which is 0.2 % of contrast, is not sought. */
#define FAINT		0.001
#define POINTS_A_PERIOD	100
/* Leaving out a backlight's dark times must take away all but this share of the ripple. */
#define GATED_RIPPLE	0.1
#define GATING_ROUNDS	5
#define MAX_LIT		4096

struct lines {
	struct light light;
	bool tapered;
	double frame_rate, top_hz, dark;
	struct tones tones;
	bool counts[MAX_TONES];
};

/* What the tones have left unexplained */
struct rest {
	double frequency, amplitude;	/* of its strongest line */
	double error;			/* of any line's amplitude */
};

static double mean_of(const struct lines *lines)
{
	return lines->tones.sizes[0] - lines->dark;
}

struct figures figures_of_line(double contrast_percent, double frequency)
{
	/* The eye's weight at 20, 30, 40, 50 and 60 Hz, with straight lines between */
	static const double weights[] = { 1, 0.708, 0.501, 0.251, 0.010 };
	double place = fmin(fmax(frequency / 10 - 2, 0), 4), weight;
	int below = fmin(place, 3);

	if (!(frequency > 0 && frequency < JEITA_TOP_HZ))
		return (struct figures) { contrast_percent, NAN };

	weight = weights[below] + (weights[below + 1] - weights[below]) * (place - below);

	return (struct figures) {
		contrast_percent, 20 * log10(weight * contrast_percent / 200 / M_SQRT2),
	};
}

static void add_line(struct lines *lines, double frequency, bool counts)
{
	if (tones_add(&lines->tones, lines->light, frequency))
		lines->counts[lines->tones.count - 1] = counts;
}

/* Where hum lies on one of the panel's lines, the panel's is the one that is taken. */
static void fit_known_lines(struct lines *lines)
{
	double frequency = lines->frame_rate / 2;
	int multiple = 1;

	for (; multiple * frequency <= lines->top_hz; multiple++)
		add_line(lines, multiple * frequency, true);
	for (int i = 0; i < FLICKER_HUMS; i++)
		add_line(lines, flicker_hums[i], false);
	for (; multiple <= 4; multiple++)
		add_line(lines, multiple * frequency, false);
	tones_fit(&lines->tones, lines->light, lines->tapered);
}

/* At first, by the mean: the tones may have taken up a backlight that folds onto one of them. */
static bool is_lit(const struct lines *lines, const struct sample *sample, bool at_first)
{
	if (at_first)
		return sample->value >= lines->tones.sizes[0];

	return tones_residual(&lines->tones, sample) >= -2 * lines->tones.ripple;
}

/* A PWM backlight's harmonics fold onto any frequency. Its lit times alone have none. */
static void leave_out_dark_times(struct lines *lines)
{
	static struct sample lit[MAX_LIT];
	struct lines gated = *lines;

	for (int round = 0; round < GATING_ROUNDS; round++) {
		size_t count = 0;

		for (size_t i = 0; i < gated.light.count && count < MAX_LIT; i++)
			if (is_lit(&gated, &gated.light.samples[i], !round))
				lit[count++] = gated.light.samples[i];
		if (count < 2 * MAX_TERMS)
			return;

		gated.light = (struct light) { lit, count };
		tones_fit(&gated.tones, gated.light, gated.tapered);
	}

	if (gated.tones.ripple < GATED_RIPPLE * lines->tones.ripple)
		*lines = gated;
}

static struct rest look_at_rest(const struct lines *lines)
{
	double step = 0.5 / light_seconds(lines->light), amplitudes[MAX_BINS], *peak = amplitudes;
	int bins = fmin((lines->top_hz - LOWEST_HZ) / step + 2, MAX_BINS);
	struct rest rest;

	tones_spectrum(&lines->tones, lines->light, LOWEST_HZ, step, bins, amplitudes);
	for (int k = 0; k < bins; k++)
		if (amplitudes[k] > *peak)
			peak = &amplitudes[k];

	rest.amplitude = *peak;
	rest.frequency = LOWEST_HZ + step * (peak - amplitudes);
	/* The top of a parabola through the peak and its neighbours */
	if (peak > amplitudes && peak < amplitudes + bins - 1)
		rest.frequency += step * (peak[1] - peak[-1]) /
				  (2 * (2 * *peak - peak[1] - peak[-1]));

	/* The median ignores other lines. Of noise alone, it is 1.18 errors. */
	qsort(amplitudes, bins, sizeof(*amplitudes), ascending);
	rest.error = amplitudes[bins / 2] / 1.18;
	if (!lines->tapered)
		rest.error = lines->tones.ripple * sqrt(2.0 / lines->light.count);

	return rest;
}

static bool has_line(const struct lines *lines, struct rest rest)
{
	return rest.amplitude > fmax(SOUGHT_SIGMAS * rest.error, FAINT * fabs(mean_of(lines)));
}

/* A line that is a little off its frequency, or that wavers, leaves a rest beside itself. */
static bool is_beside_a_line(const struct lines *lines, double frequency)
{
	for (int i = 0; i < lines->tones.count; i++)
		if (fabs(frequency - lines->tones.frequencies[i]) < HUM_WIDTH_HZ)
			return true;

	return false;
}

static bool is_mains(double frequency)
{
	return frequency > 40 && (fabs(remainder(frequency, 50)) < HUM_WIDTH_HZ ||
				  fabs(remainder(frequency, 60)) < HUM_WIDTH_HZ);
}

static struct rest fit_other_lines(struct lines *lines, struct rest rest)
{
	while (has_line(lines, rest)) {
		int before = lines->tones.count;
		bool beside = is_beside_a_line(lines, rest.frequency);

		add_line(lines, rest.frequency, !beside && !is_mains(rest.frequency));
		if (lines->tones.count == before)
			break;

		tones_fit(&lines->tones, lines->light, lines->tapered);
		rest = look_at_rest(lines);
	}

	return rest;
}

/* The first line is the flicker that VCOM nulls, and always counts. */
static void discount_noise(struct lines *lines, struct rest rest)
{
	for (int i = 1; i < lines->tones.count; i++) {
		double error = lines->tapered ? rest.error : tones_error(&lines->tones, i);

		if (tones_amplitude(&lines->tones, i) < KNOWN_SIGMAS * error)
			lines->counts[i] = false;
	}
}

static double contrast_of(const struct lines *lines)
{
	double step = 1 / (POINTS_A_PERIOD * lines->frame_rate), most = 0, least = 0, middle;
	int points = light_seconds(lines->light) / step;

	for (int n = 0; n < points; n++) {
		double time = lines->light.samples->time + n * step, sum = 0;

		for (int i = 0; i < lines->tones.count; i++)
			if (lines->counts[i] && lines->tones.frequencies[i] <= lines->frame_rate)
				sum += tones_value(&lines->tones, i, time);
		most = fmax(most, sum);
		least = fmin(least, sum);
	}
	middle = mean_of(lines) + (most + least) / 2;

	return middle > 0 ? 100 * (most - least) / middle : NAN;
}

static struct figures figures_of(const struct lines *lines)
{
	struct figures figures = { contrast_of(lines), NAN };

	for (int i = 0; i < lines->tones.count && mean_of(lines) > 0; i++) {
		double alone = 200 * tones_amplitude(&lines->tones, i) / mean_of(lines);
		struct figures line = figures_of_line(alone, lines->tones.frequencies[i]);

		if (lines->counts[i])
			figures.jeita_db = fmax(figures.jeita_db, line.jeita_db);
	}

	return figures;
}

bool figures_measure(struct light light, double frequency, double dark, bool own_lines,
		     struct figures *figures, struct hum_doubt *hum)
{
	struct lines lines = {
		.light = light,
		.tapered = light_seconds(light) > 2 * flicker_window(frequency, QUICK),
		.frame_rate = 2 * frequency,
		.top_hz = fmax(2 * frequency, JEITA_TOP_HZ),
		.dark = dark,
	};
	struct rest rest;

	fit_known_lines(&lines);
	if (own_lines)
		leave_out_dark_times(&lines);

	rest = look_at_rest(&lines);
	if (!own_lines && has_line(&lines, rest) && light_seconds(light) < 0.9 * FIGURES_LONG_S)
		return false;
	if (!own_lines)
		rest = fit_other_lines(&lines, rest);

	discount_noise(&lines, rest);
	*figures = figures_of(&lines);

	hum->hertz = 0;
	for (int i = 0; i < lines.tones.count; i++) {
		int hum_hz = flicker_hum_clash(light, lines.tones.frequencies[i]);

		if (lines.counts[i] && hum_hz) {
			lines.counts[i] = false;
			hum->hertz = hum_hz;
		}
	}
	if (hum->hertz)
		hum->without = figures_of(&lines);

	return true;
}

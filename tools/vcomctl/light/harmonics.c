// SPDX-License-Identifier: GPL-2.0-only
/* The backlight's own line is the strongest above the frame rate, and it tells where they lie. */

#include <math.h>
#include <string.h>

#include "light/harmonics.h"
#include "light/lines.h"

/* A backlight's line has this share of the mean at least, and lies this many frame rates up. */
#define STRONG		0.005
#define ABOVE_FRAMES	1.06
/* Mains hum has no line above this share of the mean. */
#define BEYOND_HUM	0.1
/* No panel's flicker is faster. */
#define FASTEST_HZ	125
/*
 * A harmonic is fitted only if it lies so many hertz from both of the panel's lines, and this share
 * of the frame rate from the refresh.
 */
#define CLEAR_HZ	1.5
#define CLEAR_OF_FRAMES	0.03
/* A harmonic may be this many times as strong as it should be, since that is only estimated. */
#define ROOM		1.5
#define ABOVE_NEIGHBOURS	2
/* It must drift from the panel's lines by so many cycles, unless it is this share of the mean. */
#define APART_CYCLES	3
#define FAINT		0.001
/* So much light shows where the backlight's line is, and all of it then shows that exactly. */
#define GLANCE_S	0.4
/* Crowding moves a peak by up to so many cycles. Each round tries so many steps to either side. */
#define PEAK_CYCLES	0.5
#define FIT_STEPS	8
#define FIT_ROUNDS	2
#define FIRST_FEW	8
#define NOISE_LINES	40
#define CLEAR_SIGMAS	4.5

static void fit_known_lines(struct lines *lines, struct light light, double frequency,
			    bool with_hum)
{
	if (with_hum) {
		lines_fit(lines, light, frequency, FLICKER_LINE);
		return;
	}

	lines->tones = (struct tones) {
		.count = 2, .frequencies = { frequency, 2 * frequency }, .tapered = true,
	};
	tones_fit(&lines->tones, light);
}

/* Return: the frequency of the peak at about @hertz, or 0 if that is the skirt of another line. */
static double peak_near(const struct tones *fit, struct light light, double hertz)
{
	complex double spectrum[3];
	double step = 0.5 / light_seconds(light), low, middle, high;

	tones_spectrum(fit, light, hertz - step, step, 3, spectrum);
	low = cabs(spectrum[0]);
	middle = cabs(spectrum[1]);
	high = cabs(spectrum[2]);
	if (middle <= fmax(low, high))
		return 0;

	/* The taper makes a peak a bell, whose logarithm is a parabola. */
	return hertz + step * log(high / low) / (2 * log(middle * middle / (low * high)));
}

/* A PWM near a simple fraction of the sample rate has harmonics that fold beside its first. */
static double gap_beside_first(struct light light, double hertz)
{
	double gap = INFINITY;

	for (int k = 2; k <= FIRST_FEW; k++)
		gap = fmin(gap, light_gap(light, k * hertz, hertz));

	return gap;
}

static bool is_crowded(struct light light, double hertz)
{
	return gap_beside_first(light, hertz) * light_seconds(light) < APART_CYCLES;
}

/* Such harmonics cannot be parted. Fitted together, they would take up a panel's slow line. */
static bool is_too_crowded(struct light light, double hertz)
{
	return gap_beside_first(light, hertz) < CLEAR_HZ;
}

static double ripple_left_by(struct light light, double hertz, double frequency)
{
	struct tones tones = { .count = 2, .frequencies = { frequency, 2 * frequency } };

	for (int k = 1; tones.count < MAX_TONES; k++)
		tones.frequencies[tones.count++] = k * hertz;
	tones_fit(&tones, light);

	return tones.ripple;
}

/* Return: the frequency near @hertz whose harmonics, fitted together, leave the least ripple. */
static double best_fit_near(struct light light, double hertz, double frequency)
{
	double step = PEAK_CYCLES / FIT_STEPS / light_seconds(light), least = INFINITY;

	for (int round = 0; round < FIT_ROUNDS; round++, step /= FIT_STEPS) {
		double middle = hertz;

		for (int i = -FIT_STEPS; i <= FIT_STEPS; i++) {
			double ripple = ripple_left_by(light, middle + i * step, frequency);

			if (ripple < least) {
				least = ripple;
				hertz = middle + i * step;
			}
		}
	}

	return hertz;
}

static struct harmonics find(struct light all, double frequency, double dark, bool with_hum)
{
	complex double spectrum[HARMONICS + NEIGHBOURS];
	struct light glance = light_between(all, 0, all.samples->time + GLANCE_S);
	struct harmonics found = { 0 };
	struct lines lines;
	struct tones *fit = &lines.tones;
	double hertz;

	fit_known_lines(&lines, glance, frequency, with_hum);
	tones_strongest_left(fit, glance, ABOVE_FRAMES * 2 * frequency, light_rate(glance) / 2,
			     &hertz);
	hertz = peak_near(fit, glance, hertz);
	if (!hertz)
		return found;

	fit_known_lines(&lines, all, frequency, with_hum);
	if (all.count > glance.count)
		tones_strongest_left(fit, all, hertz - 1 / GLANCE_S, hertz + 1 / GLANCE_S, &hertz);
	hertz = peak_near(fit, all, hertz) ?: hertz;
	if (is_crowded(all, hertz)) {
		double best = best_fit_near(all, hertz, frequency);

		if (!is_too_crowded(all, best))
			hertz = best;
	}
	tones_spectrum(fit, all, hertz, hertz, HARMONICS + NEIGHBOURS, spectrum);
	for (int k = 1; k <= HARMONICS + NEIGHBOURS; k++)
		found.sizes[k] = cabs(spectrum[k - 1]);
	found.mean = fabs(fit->sizes[0] - dark);
	found.hertz = found.sizes[1] > STRONG * found.mean ? hertz : 0;

	return found;
}

struct harmonics harmonics_find(struct light light, double frequency, double dark)
{
	/* The backlight may fold so near to hum that fitting the hum displaces it. */
	struct harmonics found = find(light, frequency, dark, false);

	if (found.sizes[1] > BEYOND_HUM * found.mean)
		return found;

	return find(light, frequency, dark, true);
}

bool harmonics_show_in(struct light light, const struct harmonics *h, double frequency)
{
	complex double first_few[FIRST_FEW];
	struct lines lines;
	double noise;

	if (!h->hertz)
		return false;

	fit_known_lines(&lines, light, frequency, false);
	noise = lines_noise(&lines, light, 2 * frequency + REACH_HZ, NOISE_LINES);
	tones_spectrum(&lines.tones, light, h->hertz, h->hertz, FIRST_FEW, first_few);
	for (int k = 0; k < FIRST_FEW; k++)
		if (cabs(first_few[k]) > CLEAR_SIGMAS * noise)
			return true;

	return false;
}

/* A line that is stronger than a square wave's, a pulse's or its neighbours' is something else. */
static double largest(const struct harmonics *h, int k)
{
	double sharp = fmax(ROOM * h->sizes[1] / k, h->sizes[k > 2 ? 2 : 1]), beside = 0;

	for (int other = fmax(k - NEIGHBOURS, 1); other <= k + NEIGHBOURS; other++)
		if (other != k)
			beside = fmax(beside, h->sizes[other]);

	return k == 1 ? sharp : fmin(sharp, ABOVE_NEIGHBOURS * beside);
}

static bool is_fitted(struct light light, double hertz, double frequency)
{
	double folded = light_gap(light, hertz, 0), frames = 2 * frequency;

	return folded > CLEAR_HZ && folded < frames + REACH_HZ &&
	       light_gap(light, hertz, frequency) > CLEAR_HZ &&
	       light_gap(light, hertz, frames) > fmax(CLEAR_HZ, CLEAR_OF_FRAMES * frames);
}

double harmonics_seconds_needed(struct light light, const struct harmonics *h, double frequency)
{
	double gap = INFINITY;

	if (h->hertz && is_crowded(light, h->hertz) && !is_too_crowded(light, h->hertz))
		return HARMONICS_S;

	for (int k = 1; h->hertz && k <= HARMONICS; k++) {
		double hertz = k * h->hertz;

		if (!is_fitted(light, hertz, frequency) || largest(h, k) < FAINT * h->mean)
			continue;

		gap = fmin(gap, light_gap(light, hertz, frequency));
		gap = fmin(gap, light_gap(light, hertz, 2 * frequency));
	}

	return fmin(APART_CYCLES / gap, HARMONICS_S);
}

/* The harmonics are @tones from @first on. Those before them are fitted too, but stay in. */
static struct light subtract(struct light light, const struct harmonics *h, struct tones *tones,
			     int first, struct sample *room)
{
	if (!h->hertz || light.count > HARMONICS_SAMPLES)
		return light;

	tones_fit(tones, light);

	memcpy(room, light.samples, light.count * sizeof(*room));
	light.samples = room;
	for (int i = first; i < tones->count; i++) {
		int k = lround(tones->frequencies[i] / h->hertz);

		if (tones_amplitude(tones, i) >= largest(h, k))
			continue;

		for (struct sample *s = room; s < room + light.count; s++)
			s->value -= tones_value(tones, i, s->time);
	}

	return light;
}

struct light harmonics_leave_out(struct light light, const struct harmonics *h, double frequency,
				 struct sample *room)
{
	struct lines lines;
	struct tones *tones = &lines.tones;
	int first;

	lines_fit(&lines, light, frequency, FLICKER_LINE);
	first = tones->count;
	for (int k = 1; k <= HARMONICS && tones->count < MAX_TONES; k++)
		if (is_fitted(light, k * h->hertz, frequency))
			tones->frequencies[tones->count++] = k * h->hertz;

	return subtract(light, h, tones, first, room);
}

struct light harmonics_leave_all_out(struct light light, const struct harmonics *h,
				     struct sample *room)
{
	struct tones tones = { .tapered = true };

	for (int k = 1; k <= HARMONICS && tones.count < MAX_TONES; k++) {
		double folded = light_gap(light, k * h->hertz, 0);

		if (folded > CLEAR_HZ && folded < FASTEST_HZ)
			tones.frequencies[tones.count++] = k * h->hertz;
	}

	return subtract(light, h, &tones, 0, room);
}

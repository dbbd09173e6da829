// SPDX-License-Identifier: GPL-2.0-only
/* Taking as much light as a sensor's reading needs, and no more */

#include <math.h>

#include "instruments/exposure.h"
#include "light/backlight.h"
#include "light/samples.h"

/* Below this rate, it takes a thorough window to tell the panel's lines from folded hum. */
#define SLOW_RATE	450
/* Ripple, as a share of the light, that needs a thorough window */
#define ROUGH		0.03
/* An error, as a share of the amplitude, that is worth a little more light; and a lot */
#define UNSURE		0.03
#define VAGUE		0.1
/* A window has this share of its samples at least, unless the stream has stalled in it. */
#define MOST_SAMPLES	0.8

static double seconds_of(const struct exposure *e, enum window window)
{
	double measured = e->instrument->sample_rate;
	double rate = isnan(measured) ? e->stream.rate : measured;

	return flicker_window_beside_hum(e->tuning, rate, window);
}

/* A harmonic near the flicker would draw the tuning to itself, and then be left in. */
static int tune_past_harmonics(struct exposure *e, double from, double seconds)
{
	static struct sample room[HARMONICS_SAMPLES];
	double middle = from + HARMONICS_S / 2.0;
	struct harmonics harmonics;
	struct light light;

	if (stream_take(&e->stream, from, from + fmax(seconds, HARMONICS_S), &light))
		return -1;

	harmonics = harmonics_find(light, e->tuning.hertz, e->dark);
	light = harmonics_leave_all_out(light, &harmonics, room);
	light = light_between(light, middle - seconds / 2, middle + seconds / 2);
	if (light.count > MOST_SAMPLES * e->light.count)
		e->tuning.hertz = tuning_follow(e->tuning, light).hertz;

	return 0;
}

/* The backlight is steady, so more light shows it better. The panel's lines may waver in that. */
static int leave_out_backlight(struct exposure *e, double from, double seconds)
{
	struct backlight backlight = backlight_find(e->light, e->tuning.hertz, e->dark);
	double needed;
	struct light longer;

	e->cleaned = backlight.lit;
	e->cleaned_until = from + seconds;
	if (!backlight.has_round_edges)
		return 0;

	if (e->roughness > ROUGH && !tuning_is_close(e->tuning) &&
	    tune_past_harmonics(e, from, seconds))
		return -1;

	needed = harmonics_seconds_needed(e->light, &backlight.harmonics, e->tuning.hertz);
	e->cleaned_until = from + fmax(seconds, needed);
	if (stream_take(&e->stream, from, e->cleaned_until, &longer))
		return -1;

	e->cleaned = backlight_leave_out(longer, e->tuning.hertz, e->dark);

	return 0;
}

static int look(struct exposure *e, double from, double seconds, enum window window)
{
	struct tuning *tuning = &e->tuning;

	if (stream_take(&e->stream, from, from + seconds, &e->light))
		return -1;

	e->lit = e->light;
	if (window == THOROUGH) {
		if (from + seconds > e->cleaned_until && leave_out_backlight(e, from, seconds))
			return -1;

		e->lit = light_between(e->cleaned, from, from + seconds);
	}

	/* A cell that still moves shifts the phase, so this does not lessen the doubt. */
	if (!tuning_is_close(*tuning))
		tuning->hertz = tuning_follow(*tuning, e->lit).hertz;
	e->flicker = flicker_measure(e->lit, tuning->hertz);

	return 0;
}

static int look_longer(struct exposure *e, enum window window)
{
	return look(e, e->light.samples->time, seconds_of(e, window), window);
}

static int await_cell(struct exposure *e, const struct move *move, enum window window)
{
	settle_start(&e->settle, e->tuning.hertz, seconds_of(e, window), move->codes,
		     move->seconds);
	do {
		if (look(e, settle_next(&e->settle), seconds_of(e, window), window))
			return -1;
	} while (!settle_add(&e->settle, &e->flicker));

	return 0;
}

static bool is_slow(const struct exposure *e)
{
	return !(e->instrument->sample_rate >= fmax(SLOW_RATE, 8 * e->tuning.hertz));
}

/* A brief window will do for a reading that only guides the search. */
static enum window first_window(const struct exposure *e, const struct move *move)
{
	if (move->purpose != TO_GUIDE || !e->instrument->sees_settling)
		return QUICK;

	return is_slow(e) ? QUICK : BRIEF;
}

static bool error_exceeds(const struct exposure *e, double share, double enough)
{
	return e->flicker.error > fmax(share * e->flicker.amplitude, enough);
}

static double roughness_of(const struct exposure *e, struct light part, const struct flicker *f)
{
	return fmin(f->ripple, 3 * samples_roughness(part)) / fmax(f->mean - e->dark, 50);
}

bool exposure_is_rough(const struct exposure *e, struct light part, double frequency)
{
	struct flicker flicker = flicker_measure(part, frequency);

	return roughness_of(e, part, &flicker) > ROUGH;
}

static int take_light(struct exposure *e, const struct move *move)
{
	bool waits = (move->codes || move->new_panel) && e->instrument->sees_settling;
	enum window window = first_window(e, move);
	struct tuning before = e->tuning;

	/* The first look is short, to find a panel that is far off its nominal frame rate. */
	if (look(e, 0, flicker_window(e->tuning.hertz, window), window))
		return -1;

	e->roughness = roughness_of(e, e->light, &e->flicker);
	/* That look left the backlight in, whose lines may have drawn the tuning to them. */
	if (e->roughness > ROUGH)
		e->tuning = before;
	if (move->is_alone)
		return look_longer(e, THOROUGH);
	if (e->roughness > ROUGH || move->purpose == TO_END_DOUBT)
		window = THOROUGH;

	if (waits ? await_cell(e, move, window) : look_longer(e, window))
		return -1;
	if (window == BRIEF && error_exceeds(e, UNSURE, move->enough / 2) && look_longer(e, QUICK))
		return -1;
	if (window == THOROUGH || !error_exceeds(e, VAGUE, move->enough))
		return 0;

	/* Windows that were so vague could not show whether the cell had settled either. */
	return waits ? await_cell(e, move, THOROUGH) : look_longer(e, THOROUGH);
}

int exposure_take(struct exposure *e, const struct move *move)
{
	if (move->new_panel) {
		e->tuning = tuning_start(e->tuning.nominal);
		settle_new_panel(&e->settle);
	}
	if (move->new_panel && move->starts_again)
		settle_assume_slow(&e->settle);
	e->cleaned_until = 0;
	if (take_light(e, move))
		return -1;

	e->tuning = tuning_follow(e->tuning, e->lit);

	return 0;
}

static int look_and_tune(struct exposure *e, enum window window)
{
	if (look_longer(e, window))
		return -1;

	e->tuning = tuning_follow(e->tuning, e->lit);

	return 0;
}

/* Return: false if the light is too short to explain all that it shows. */
static bool find_figures(const struct exposure *e, struct figures *figures)
{
	return figures_measure(e->lit, e->tuning.hertz, e->dark, figures);
}

int exposure_figures(struct exposure *e, struct figures *figures)
{
	if (!is_slow(e)) {
		if (find_figures(e, figures))
			return 0;

		/* One period more is often enough to part the refresh from hum. */
		if (look_and_tune(e, AMPLE))
			return -1;
		if (find_figures(e, figures))
			return 0;
	}

	if (look_and_tune(e, THOROUGH))
		return -1;

	find_figures(e, figures);

	return 0;
}

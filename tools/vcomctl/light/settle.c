// SPDX-License-Identifier: GPL-2.0-only
/*
 * A window slides over the light until its amplitude stands still. The changes
 * die away with the cell's time constant, which is learnt from them. That tells
 * how much is yet to come, and how long a move takes at the least: on its way
 * through the null, the amplitude stands still too.
 */

#include <math.h>

#include "light/settle.h"

#define HOP_S		0.015
/* Until it has been seen, the cell is taken to be this slow. */
#define SLOW_TAU_S	0.3
#define CAUTIOUS_TAU_S	0.1
#define FAST_TAU_S	0.005
#define MAX_TAU_S	0.8
/* What may be yet to come, as a share of the amplitude; most of it is foreseen. */
#define LEFT		0.05
#define STILL_SIGMAS	3
#define CLEAR_SIGMAS	20
/* A change of this many errors that left no tail was made by a fast cell. */
#define JUMP_SIGMAS	100

/* Of exp(-t), from 0 to @span */
static double mean_decay(double span)
{
	return span > 0 ? -expm1(-span) / span : 1;
}

void settle_new_panel(struct settle *s)
{
	*s = (struct settle) { .tau = s->seen_tau ? s->seen_tau : s->tau };
}

void settle_assume_slow(struct settle *s)
{
	s->tau = fmax(s->tau, CAUTIOUS_TAU_S);
	s->seen_tau = s->tau;
}

void settle_start(struct settle *s, double frequency, double window, double codes, double travel)
{
	s->window = window;
	s->hop = ceil(fmax(HOP_S, window / 8) * 2 * frequency - 0.01) / (2 * frequency);
	s->codes = codes;
	s->travel = travel;
	s->windows = 0;
	s->passes = 0;
}

double settle_next(const struct settle *s)
{
	return s->windows * s->hop;
}

/* When half a code is left. A cell keeps up with a slow move, and settles during the window. */
static double guard(const struct settle *s)
{
	if (!s->tau)
		return 0;

	return s->tau * log(2 * s->codes * mean_decay(s->travel / s->tau) *
			    mean_decay(s->window / s->tau));
}

static double gap(const struct settle *s, int window)
{
	return fabs(s->amplitudes[window] - s->amplitudes[s->windows - 1]);
}

/*
 * Timed between two shares of the widest gap to the last amplitude, which leaves
 * out a trip through the null. Return: 0 if the gap was too small to time.
 */
static double time_constant(const struct settle *s, double error)
{
	int widest = 0, from, to;

	for (int i = 0; i < s->windows; i++)
		if (gap(s, i) > gap(s, widest))
			widest = i;
	if (gap(s, widest) < CLEAR_SIGMAS * error)
		return 0;

	for (from = widest; gap(s, from + 1) > 0.6 * gap(s, widest);)
		from++;
	for (to = from + 1; gap(s, to) > 0.15 * gap(s, widest);)
		to++;

	return (to - from) * s->hop / log(gap(s, from) / fmax(gap(s, to), 2 * error));
}

/*
 * The same from how the changes shrink over the thirds of the wait, which does not take the last
 * amplitude for the final one. Return: 0 unless they shrink clearly and steadily.
 */
static double time_constant_so_far(const struct settle *s, double error)
{
	int third = (s->windows - 1) / 3;
	const double *last = &s->amplitudes[s->windows - 1];
	double late = *last - last[-third], middle = last[-third] - last[-2 * third];
	double early = last[-2 * third] - last[-3 * third];

	if (fabs(late) < STILL_SIGMAS * error || !(early / middle > 1 && middle / late > 1))
		return 0;

	return third * s->hop / log(fmax(early / middle, middle / late));
}

/* Rounding near the null makes a cell look faster than it is, so the slowest counts. */
static void learn(struct settle *s, const struct flicker *flicker)
{
	double noise = flicker->noise;
	double tau = fmax(time_constant(s, noise), time_constant_so_far(s, noise));
	double jump = s->last_amplitude ? fabs(flicker->amplitude - s->last_amplitude) : 0;

	if (!tau && (s->seen_tau || jump < JUMP_SIGMAS * flicker->error))
		return;

	s->seen_tau = fmin(fmax(fmax(tau, s->seen_tau), FAST_TAU_S), MAX_TAU_S);
	s->tau = fmax(s->seen_tau, fmin(s->tau, 2 * s->seen_tau));
}

/* A slow cell moves by less than the noise in one hop, so it is watched over several. */
static int baseline(const struct settle *s)
{
	return fmax(fmin(s->windows, (s->tau ? s->tau / 2 : settle_next(s) / 6) / s->hop), 1);
}

/* A cell that was taken for a fast one must not be believed while the light says otherwise. */
static double slowest_likely(const struct settle *s, int hops)
{
	const double *now = &s->amplitudes[s->windows - 1];
	double ratio;

	if (!s->tau || s->windows <= 2 * hops)
		return fmax(SLOW_TAU_S, 1.5 * s->tau);

	ratio = (now[-hops] - now[-2 * hops]) / (*now - now[-hops]);

	return fmax(1.5 * s->tau, ratio > 1 ? fmin(hops * s->hop / log(ratio), SLOW_TAU_S) :
					      SLOW_TAU_S);
}

bool settle_add(struct settle *s, struct flicker *flicker)
{
	double start = settle_next(s), *now = &s->amplitudes[s->windows];
	double change, left, span, assumed = s->tau;
	int hops = baseline(s), needed = s->seen_tau ? 1 : 3;
	bool small, still;

	*now = flicker->amplitude;
	if (!s->windows++)
		return false;

	span = hops * s->hop;
	change = *now - now[-hops];
	left = fabs(change) / expm1(span / slowest_likely(s, hops));
	small = left < LEFT * flicker->amplitude;
	still = fabs(change) <= STILL_SIGMAS * flicker->noise * sqrt(2 * fmin(span / s->window, 1));
	s->passes = small || still ? s->passes + 1 : 0;
	if (start < SETTLE_MAX_S && (s->passes < needed || start < guard(s)))
		return false;

	learn(s, flicker);
	/* A cell that proves slower than was assumed has more to come. */
	if (start < SETTLE_MAX_S && (start < guard(s) || (assumed && s->tau > 1.5 * assumed)))
		return false;

	if (!s->passes) {
		flicker->error = hypot(flicker->error, left);
	} else if (s->tau) {
		left = change / expm1(span / s->tau);
		flicker->amplitude += small ? left : 0;
		flicker->error = hypot(flicker->error, left / 3);
	}
	s->last_amplitude = flicker->amplitude;

	return true;
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * A window slides over the light until its amplitude stands still. The changes
 * die away with the cell's time constant, which is learnt from them. That tells
 * how much is yet to come, and how long a move takes at the least: on its way
 * through the null, the amplitude stands still too.
 */

#include <math.h>

#include "search/settle.h"

#define HOP_S		0.03
/* Until it has been seen, the cell is taken to be this slow. */
#define SLOW_TAU_S	0.3
#define FAST_TAU_S	0.005
#define MAX_TAU_S	0.8
/* What may be yet to come, as a share of the amplitude */
#define LEFT		0.015
#define STILL_SIGMAS	3
#define CLEAR_SIGMAS	12

void settle_start(struct settle *s, double frequency, double window, double codes, double travel)
{
	/* A cell keeps up with a slow move. */
	if (s->known && travel > 0)
		codes *= -expm1(-travel / s->tau) * s->tau / travel;

	s->window = window;
	s->hop = ceil(fmax(HOP_S, window / 5) * frequency - 0.01) / frequency;
	s->guard = s->tau * log(fmax(codes, 1));
	s->windows = 0;
	s->passes = 0;
	s->tail_first = 0;
}

double settle_next(const struct settle *s)
{
	return s->windows * s->hop;
}

static void follow_tail(struct settle *s, double change, double noise)
{
	if (fabs(change) < (STILL_SIGMAS + 1) * noise)
		return;

	s->tail_hops++;
	s->tail_last = change;
	if (change * s->tail_first <= 0 || fabs(change) > fabs(s->tail_first)) {
		s->tail_first = change;
		s->tail_noise = noise;
		s->tail_hops = 0;
	}
}

static void learn(struct settle *s, const struct flicker *flicker, double noise)
{
	double first = fabs(s->tail_first), tau;

	if (first > CLEAR_SIGMAS * s->tail_noise && first > CLEAR_SIGMAS * noise)
		tau = s->tail_hops ? s->tail_hops * s->hop / log(first / fabs(s->tail_last)) :
				     s->hop / log(first / (STILL_SIGMAS * noise));
	else if (s->last_amplitude && !first &&
		 fabs(flicker->amplitude - s->last_amplitude) > 10 * CLEAR_SIGMAS * noise)
		tau = FAST_TAU_S;
	else
		return;

	s->tau = fmin(fmax(fmax(tau, 0.8 * s->tau), FAST_TAU_S), MAX_TAU_S);
	s->known = true;
}

bool settle_add(struct settle *s, struct flicker *flicker)
{
	double start = settle_next(s), change = flicker->amplitude - s->previous;
	double noise = flicker->error * sqrt(2 * s->hop / s->window);
	double left = fabs(change) / expm1(s->hop / (s->known ? 1.5 * s->tau : SLOW_TAU_S));
	bool small = left < LEFT * flicker->amplitude;

	s->previous = flicker->amplitude;
	if (!s->windows++)
		return false;

	follow_tail(s, change, noise);
	s->passes = small || fabs(change) <= STILL_SIGMAS * noise ? s->passes + 1 : 0;
	if (start < SETTLE_MAX_S && (s->passes < (s->known ? 1 : 2) || start < s->guard))
		return false;

	if (s->known || !s->passes)
		flicker->error = hypot(flicker->error, left / 2);
	learn(s, flicker, noise);
	s->last_amplitude = flicker->amplitude;

	return true;
}

// SPDX-License-Identifier: GPL-2.0-only
/* The searches that stations use, in plain versions of our own */

#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "rivals.h"

/* From the middle, or from the last answer in a lot: go on while it falls, then turn. */
static int hill_climb(struct trial *trial)
{
	static const int steps[] = { 10, 5, 3, 1 };
	int best = trial->last_answer != NO_ANSWER ? trial->last_answer : trial->codes / 2;
	double least = trial->read(trial, best);

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		int from = best;

		for (int step = steps[i]; best == from && step; step = step > 0 ? -step : 0) {
			while (best + step >= 0 && best + step < trial->codes) {
				double value = trial->read(trial, best + step);

				if (value >= least)
					break;
				least = value;
				best += step;
			}
		}
	}

	return best;
}

/* From a first V, a line through two readings on each arm; again if that was far off. */
static int two_lines(struct trial *trial)
{
	static const double at[] = { -0.09, -0.03, 0.03, 0.09 };
	int last = trial->codes - 1, x[4];
	double low = trial->read(trial, 0.2 * last), high = trial->read(trial, 0.8 * last);
	double guess = last * (0.2 + 0.6 * low / (low + high));

	for (int round = 0; round < 5; round++) {
		double y[4], left, right, cross;

		for (int i = 0; i < 4; i++) {
			x[i] = fmin(fmax(guess + last * at[i], 2 * i), last - 6 + 2 * i);
			y[i] = trial->read(trial, x[i]);
		}
		left = (y[1] - y[0]) / (x[1] - x[0]);
		right = (y[3] - y[2]) / (x[3] - x[2]);
		if (left < 0 && right > 0)
			cross = (y[2] - y[1] + left * x[1] - right * x[2]) / (left - right);
		else if (y[0] < y[3])
			cross = x[0] - y[0] * (x[3] - x[0]) / (y[3] - y[0]);
		else
			cross = x[3] + y[3] * (x[3] - x[0]) / (y[0] - y[3]);

		cross = fmin(fmax(cross, guess - 0.3 * last), guess + 0.3 * last);
		cross = fmin(fmax(cross, 0), last);
		if (left < 0 && right > 0 && fabs(cross - guess) < 0.02 * last)
			return lround(cross);
		guess = cross;
	}

	return NO_ANSWER;
}

/* No code is read twice, and there is no confirming reading. */
static int golden(struct trial *trial)
{
	int low = -1, high = trial->codes, best = lround(0.382 * trial->codes);
	double least = trial->read(trial, best);

	while (high - low > 2) {
		int far = high - best > best - low ? high : low;
		int code = best + copysign(fmax(round(0.382 * abs(far - best)), 1), far - best);
		double value = trial->read(trial, code);

		if (value < least) {
			*(code > best ? &low : &high) = best;
			least = value;
			best = code;
		} else {
			*(code > best ? &high : &low) = code;
		}
	}

	return best;
}

const struct rival rivals[RIVALS] = {
	{ "hill-climb", hill_climb },
	{ "two-lines", two_lines },
	{ "golden-section", golden },
};

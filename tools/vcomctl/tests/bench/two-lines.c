// SPDX-License-Identifier: GPL-2.0-only
/* The usual search of a station, in a plain version of our own: two lines, crossed */

#include <math.h>

#include "two-lines.h"

/* From a first V, a line through two readings on each arm; again if that was far off. */
int two_lines(int codes, double (*read_at)(int code))
{
	static const double at[] = { -0.09, -0.03, 0.03, 0.09 };
	int last = codes - 1, x[4];
	double low = read_at(0.2 * last), high = read_at(0.8 * last);
	double guess = last * (0.2 + 0.6 * low / (low + high));

	for (int round = 0; round < 5; round++) {
		double y[4], left, right, cross;

		for (int i = 0; i < 4; i++) {
			x[i] = fmin(fmax(guess + last * at[i], 2 * i), last - 6 + 2 * i);
			y[i] = read_at(x[i]);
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

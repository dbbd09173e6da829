// SPDX-License-Identifier: GPL-2.0-only
/* A PWM backlight's harmonics fold onto any frequency. Its lit times alone have none. */

#include "light/backlight.h"
#include "light/lines.h"

/* Slower chopping, in frame rates, is flicker whatever its cause. */
#define SLOWEST		1.25
/* Leaving out the dark times must take away all but this share of what is not flicker. */
#define RIPPLE_LEFT	0.2
/* Each drops samples that were taken on an edge. */
#define ROUNDS		5
#define MAX_LIT		4096

static struct sample lit_samples[MAX_LIT];

/* Return: how often a second the light comes on. */
static double keep_above(struct light light, double level, struct light *lit)
{
	int starts = 0;

	for (size_t i = 0; i < light.count && lit->count < MAX_LIT; i++) {
		if (light.samples[i].value < level)
			continue;

		starts += i && light.samples[i - 1].value < level;
		lit_samples[lit->count++] = light.samples[i];
	}

	return starts / light_seconds(light);
}

static void drop_dim_samples(const struct tones *fit, struct light *lit)
{
	size_t kept = 0;

	for (size_t i = 0; i < lit->count; i++)
		if (tones_residual(fit, &lit_samples[i]) >= -2 * fit->ripple)
			lit_samples[kept++] = lit_samples[i];
	lit->count = kept;
}

struct light backlight_leave_out(struct light light, double frequency, double dark)
{
	struct light lit = { .samples = lit_samples, .rate = light_rate(light) };
	struct tones whole = { .count = 1, .frequencies = { frequency }, .tapered = true };
	struct lines lines;
	double scale;

	tones_fit(&whole, light);
	if (keep_above(light, whole.sizes[0], &lit) < SLOWEST * 2 * frequency)
		return light;

	for (int round = 0; round < ROUNDS; round++) {
		if (round)
			drop_dim_samples(&lines.tones, &lit);
		if (lit.count < 2 * MAX_TERMS)
			return light;

		lines_fit(&lines, lit, frequency, FLICKER_LINE);
	}

	/* Of a smooth ripple, or of noise, the upper half is no steadier than the whole. */
	scale = (whole.sizes[0] - dark) / (lines.tones.sizes[0] - dark);
	if (!(lines.tones.ripple < RIPPLE_LEFT * whole.ripple && scale > 0 && scale < 1))
		return light;

	for (size_t i = 0; i < lit.count; i++)
		lit_samples[i].value = dark + scale * (lit_samples[i].value - dark);

	return lit;
}

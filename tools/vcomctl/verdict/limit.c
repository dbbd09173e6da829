// SPDX-License-Identifier: GPL-2.0-only
/* The most flicker that a panel may have, as --max-flicker gives it */

#include <math.h>

#include "numbers/number.h"
#include "verdict/limit.h"

/* Flicker that only a working pattern gives. At 30 Hz the two are the same. */
#define PLAIN_PERCENT	10
#define PLAIN_DB	(-32)

bool limit_parse(struct limit *limit, const char *text)
{
	struct number number;

	*limit = (struct limit) { .text = text, .value = NAN };
	if (!text)
		return true;

	if (!number_parse(text, UNIT_PERCENT | UNIT_DECIBELS, &number) && number.unit) {
		limit->in_percent = number.unit == UNIT_PERCENT;
		limit->value = number.value;
	}

	return limit->in_percent ? limit->value > 0 : limit->value <= 0;
}

const char *limit_unit(const struct limit *limit)
{
	return limit->in_percent ? "%" : "dB";
}

double limit_figure(const struct limit *limit, struct figures figures)
{
	return limit->in_percent ? figures.contrast_percent : figures.jeita_db;
}

double limit_share(const struct limit *limit, struct figures figures)
{
	if (limit->in_percent)
		return figures.contrast_percent / limit->value;

	return pow(10, (figures.jeita_db - limit->value) / 20);
}

double limit_doubt(const struct limit *limit, const struct measurement *m)
{
	if (limit->in_percent && !isnan(m->light))
		return hypot(200 * m->error / m->light, m->figures.contrast_doubt) / limit->value;

	return limit_share(limit, m->figures) * fmin(m->error / m->flicker, 1);
}

bool limit_can_show(const struct limit *limit, struct figures figures, double factor)
{
	return factor * limit_share(limit, figures) > 1 ||
	       factor * figures.contrast_percent > PLAIN_PERCENT ||
	       20 * log10(factor) + figures.jeita_db > PLAIN_DB;
}

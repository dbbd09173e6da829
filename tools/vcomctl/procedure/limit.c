// SPDX-License-Identifier: GPL-2.0-only
/* Judging a panel by --max-flicker */

#include <math.h>

#include "base/report.h"
#include "procedure/limit.h"

/* Flicker that only a working pattern gives. At 30 Hz the two are the same. */
#define PLAIN_PERCENT	10
#define PLAIN_DB	(-32)

int limit_read(struct limit *limit, const char *text)
{
	struct number number;

	*limit = (struct limit) { .text = text, .value = NAN };
	if (!text)
		return 0;

	if (!number_parse(text, UNIT_PERCENT | UNIT_DECIBELS, &number) && number.unit) {
		limit->in_percent = number.unit == UNIT_PERCENT;
		limit->value = number.value;
	}
	if (limit->in_percent ? limit->value > 0 : limit->value <= 0)
		return 0;

	return fail(FAIL_USAGE, "--max-flicker '%s' is not like 5%% or -40dB.", text);
}

const char *limit_unit(const struct limit *limit)
{
	return limit->in_percent ? "%" : "dB";
}

static double figure_of(const struct limit *limit, struct figures figures)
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

int limit_check_unit(const struct limit *limit, const struct instrument *instrument,
		     struct figures figures)
{
	if (!limit->text || !isnan(figure_of(limit, figures)))
		return 0;

	return fail(FAIL_USAGE, "The %s's readings cannot be judged by --max-flicker %s: %s.",
		    instrument->name, limit->text, limit->in_percent ?
		    "they are not in per cent, or the light is not above --dark" :
		    "decibels need a reading in dB, or one in per cent and a --frame-rate of at most 120");
}

int limit_refuse(const struct limit *limit, const struct instrument *instrument,
		 const struct measurement *m)
{
	fail(FAIL_OVER_LIMIT,
	     "The flicker is %.2f %s, above the limit of %s. Reject the panel, or check the limit and the pattern.%s",
	     figure_of(limit, m->figures), limit_unit(limit), limit->text, instrument->suspect);
	if (m->figures.hum_hz)
		fail(FAIL_OVER_LIMIT,
		     "Mains hum at %d Hz may be the cause, as the panel flickers at the same frequency: shield the sensor from the room's light, and try again.",
		     m->figures.hum_hz);
	if (m->jeita_is_bound && !limit->in_percent)
		fail(FAIL_OVER_LIMIT,
		     "That level follows from the %s's contrast, and is only an upper bound.",
		     instrument->name);

	return -1;
}

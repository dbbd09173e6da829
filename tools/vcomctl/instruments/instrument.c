// SPDX-License-Identifier: GPL-2.0-only
/* What all instruments have in common */

#include <math.h>
#include <stddef.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "instruments/instrument.h"
#include "numbers/number.h"

int instrument_read_times(const struct options *options, double *settle_s, double *timeout_s)
{
	if (option_number(options, OPT_SETTLE, UNIT_SECONDS, 0, MAX_SETTLE_S, settle_s))
		return -1;

	return option_timeout(options, timeout_s);
}

int instrument_read(struct instrument *instrument, const struct move *move, struct measurement *m)
{
	bool waits = !move->is_alone && !instrument->sees_settling;

	*m = NO_MEASUREMENT;
	if (interrupt_sleep(waits ? instrument->settle_s : 0))
		return -1;
	if (instrument->read(instrument, move, m))
		return -1;

	measurement_set_top(m, &instrument->shown);

	return 0;
}

void instrument_close(struct instrument *instrument)
{
	if (instrument)
		instrument->close(instrument);
}

void measurement_say_figures(const struct measurement *m)
{
	if (!isnan(m->figures.contrast_percent))
		say(", contrast %.2f %%", m->figures.contrast_percent);
	if (isfinite(m->figures.jeita_db))
		say(", JEITA %.1f dB", m->figures.jeita_db);
}

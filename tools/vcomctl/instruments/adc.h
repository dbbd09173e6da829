/* SPDX-License-Identifier: GPL-2.0-only */
/* An IIO light sensor or ADC: finding it, setting it up to sample, and putting it back */

#ifndef ADC_H
#define ADC_H

#include "chips/context.h"
#include "instruments/sysfs.h"

#define ADC_CHANNELS	32
#define ADC_MAX_RATE	2e6

struct adc {
	struct context *context;
	const struct context_device *device;
	const char *title;
	/* Those that may carry the light, until one has been chosen */
	const struct channel *candidates[ADC_CHANNELS];
	int choices;

	const struct channel *channel;
	const struct channel *clock;	/* the samples' timestamps, if they have them */
	bool buffered;			/* else its raw attribute is polled */
	double rate;			/* as stated, or 0 */
	double own_rate;		/* the converter's, whatever its trigger's; or 0 */
	double low, high;		/* the ends of its numbers; high is NAN if unknown */

	struct sysfs sysfs;
	char rate_before[32];		/* the converter's own, if we changed it */
};

/* @name and @channel may be NULL. It changes nothing. */
int adc_open(struct adc *adc, const char *uri, const char *name, const char *channel);
/* Set it up to sample @channel at about @rate. */
void adc_prepare(struct adc *adc, const struct channel *channel, double rate);
/* Fail if another program is capturing from it. */
int adc_check_free(const struct adc *adc);
/* What it counts in the dark, as far as its driver tells */
double adc_zero(const struct adc *adc);
/* Also after a failed open */
void adc_close(struct adc *adc);

#endif

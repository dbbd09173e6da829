/* SPDX-License-Identifier: GPL-2.0-only */
/* Samples from an ADC, each with its time: through its buffer, or by polling */

#ifndef STREAM_H
#define STREAM_H

#include "iio/capture.h"
#include "instruments/adc.h"
#include "light/recording.h"

struct stream {
	struct adc *adc;
	double timeout_s;
	double rate;		/* of samples that have no time of their own */

	struct capture *capture;	/* NULL if it is polled or stopped */
	double began, heard;	/* on our clock */
	double stamp, time;	/* of the last sample: the ADC's, and since the first */
	bool missed;		/* the last try gave no sample */
	struct recording recording;
};

/* Find out how it can be read, and the real rate of samples that carry no time. */
int stream_probe(struct stream *stream);
/* No sample will be from before this call. */
int stream_start(struct stream *stream);
/* Return: 0 with the light from @from to @to seconds after the start, or -1. */
int stream_take(struct stream *stream, double from, double to, struct light *light);
/* Samples a second since the start, before averaging */
double stream_rate(const struct stream *stream);
void stream_stop(struct stream *stream);

#endif

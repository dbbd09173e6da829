// SPDX-License-Identifier: GPL-2.0-only
/* Samples from an ADC, each with its time: through its buffer, or by polling */

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "instruments/stream.h"

#define BATCH_S		0.004
#define USUAL_RATE	1000
/* How long a stated rate is checked, and how long one is measured that fails or is missing */
#define CHECK_S		0.25
#define MEASURE_S	1.5
#define MIN_SAMPLES	8
#define FAR_FASTER	2
#define GLITCH_S	0.5

static int no_samples(const struct stream *stream, int error)
{
	if (error == ENODEV || error == ENOENT)
		return fail(FAIL_SENSOR, "%s has gone. Check its cable and its driver.",
			    stream->adc->title);

	return fail(FAIL_SENSOR,
		    "%s gave no samples: %s. Check its trigger and your permissions, and that nothing else is reading it.",
		    stream->adc->title, strerror(error));
}

/* @stamp is in seconds, or NAN. A clock that jumps is not believed. */
static void add(struct stream *stream, double stamp, double value)
{
	double gap = stamp - stream->stamp;

	if (stream->recording.taken)
		stream->time += gap > 0 && gap < 1 ? gap : 1 / stream->rate;
	stream->stamp = stamp;

	recording_add(&stream->recording, (struct sample) { stream->time, value });
}

static int refill(struct stream *stream)
{
	struct light batch;
	int ret = capture_read(stream->capture, &batch);

	for (size_t i = 0; !ret && i < batch.count; i++)
		add(stream, batch.samples[i].time, batch.samples[i].value);

	return ret;
}

static int poll_once(struct stream *stream)
{
	double before = seconds_now(), tick = (before - stream->began) * stream->rate;
	char text[32], *end;
	long long value;
	int ret;

	/* On the next tick, so that a late sample does not delay the rest */
	if (stream->recording.taken || stream->missed) {
		usleep((ceil(tick) - tick) / stream->rate * 1e6);
		before = seconds_now();
	}

	ret = attribute_read(stream->adc->device, stream->adc->channel, "raw", text, sizeof(text));
	if (ret)
		return ret;

	value = strtoll(text, &end, 0);
	if (end == text)
		return -EINVAL;

	add(stream, (before + seconds_now()) / 2, value);

	return 0;
}

/* How long this error may go on. A converter that is busy, or a glitch on a bus, drops a sample. */
static double patience(const struct stream *stream, int error)
{
	if (error == ETIMEDOUT)
		return stream->timeout_s;
	if (error == EAGAIN || error == EBUSY || error == EINTR)
		return GLITCH_S;
	if (!stream->capture && (error == EIO || error == EREMOTEIO || error == ENXIO))
		return GLITCH_S;

	return 0;
}

static int advance(struct stream *stream)
{
	int error = stream->capture ? -refill(stream) : -poll_once(stream);

	if (interrupt_check())
		return -1;

	stream->missed = error;
	if (!error)
		stream->heard = seconds_now();
	else if (seconds_now() >= stream->heard + patience(stream, error))
		return no_samples(stream, error);

	return 0;
}

static int begin(struct stream *stream)
{
	const struct adc *adc = stream->adc;

	stream->began = seconds_now();
	stream->heard = stream->began;
	stream->time = 0;
	recording_start(&stream->recording, adc->high);
	if (!adc->buffered)
		return 0;

	return capture_start(&stream->capture, adc->device, adc->channel, adc->clock,
			     ceil(stream->rate * BATCH_S));
}

/* libiio would stop another program's capture before it found the device busy. */
int stream_start(struct stream *stream)
{
	int error;

	if (adc_check_free(stream->adc))
		return -1;

	error = -begin(stream);

	return error ? no_samples(stream, error) : 0;
}

int stream_take(struct stream *stream, double from, double to, struct light *light)
{
	while (stream->time < to)
		if (advance(stream))
			return -1;

	*light = light_between(recording_light(&stream->recording), from, to);
	if (light->count < MIN_SAMPLES)
		return fail(FAIL_SENSOR,
			    "%s gives only %.3g samples a second. Raise its sampling_frequency, or use a faster sensor.",
			    stream->adc->title, stream_rate(stream));

	return 0;
}

double stream_rate(const struct stream *stream)
{
	return (stream->recording.taken - 1) / stream->time;
}

void stream_stop(struct stream *stream)
{
	if (stream->capture)
		capture_stop(stream->capture);
	stream->capture = NULL;
}

/* A straight line through the batches' arrivals; they come in bursts, so it has an error. */
static int measure_rate(struct stream *stream)
{
	double n = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0, rate = 0, doubt, since;

	do {
		if (advance(stream))
			return -1;

		since = stream->heard - stream->began;
		n++;
		x += stream->recording.taken;
		y += since;
		xx += (double)stream->recording.taken * stream->recording.taken;
		xy += stream->recording.taken * since;
		yy += since * since;
		if (n < MIN_SAMPLES || since < CHECK_S)
			continue;

		rate = (n * xx - x * x) / (n * xy - x * y);
		doubt = sqrt(fmax((n * yy - y * y) * rate / (n * xy - x * y) - 1, 0) / (n - 2));
		if (fabs(stream->adc->rate / rate - 1) < fmax(3 * doubt, 0.005))
			return 0;
	} while (n < MIN_SAMPLES || since < MEASURE_S);

	if (!(rate > 0 && rate <= ADC_MAX_RATE))
		return no_samples(stream, ENODATA);
	stream->rate = rate;

	return 0;
}

/*
 * vf610_adc needs a trigger, but then runs at its own rate, and would overflow a buffer
 * that is sized for the trigger's. The first batch is too short to have lost anything.
 */
static int check_trigger(struct stream *stream)
{
	struct adc *adc = stream->adc;
	int ret = stream_start(stream);

	while (!ret && stream->recording.taken < MIN_SAMPLES)
		ret = advance(stream);
	if (!ret && stream_rate(stream) > FAR_FASTER * stream->rate) {
		adc->rate = fmin(stream_rate(stream), adc->own_rate);
		stream->rate = adc->rate;
	}
	stream_stop(stream);

	return ret;
}

int stream_probe(struct stream *stream)
{
	struct adc *adc = stream->adc;
	int ret = 0, error;

	stream->rate = adc->rate ? adc->rate : USUAL_RATE;
	if (!adc->buffered)
		return 0;
	if (adc->clock)
		return adc->own_rate > FAR_FASTER * stream->rate ? check_trigger(stream) : 0;

	/* Through iiod, this is the only way to learn that it lacks a trigger. */
	error = -begin(stream);
	if (error == EINVAL && attribute_exists(adc->device, adc->channel, "raw")) {
		adc->buffered = false;
		stream->rate = fmin(stream->rate, USUAL_RATE);
	} else {
		ret = error ? no_samples(stream, error) : measure_rate(stream);
	}
	stream_stop(stream);

	return ret;
}

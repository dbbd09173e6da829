// SPDX-License-Identifier: GPL-2.0-only
/* Flicker readings from a light sensor or a photodiode's ADC */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/report.h"
#include "instruments/kinds.h"
#include "instruments/stream.h"
#include "light/samples.h"
#include "light/settle.h"
#include "light/spectrum.h"
#include "numbers/number.h"

#define USUAL_RATE	1000
/* Below this rate, too much of the light folds down among the lines that count. */
#define SLOW_RATE	450
/* Above this, two periods are too few to tell the flicker from hum of 50 Hz. */
#define BRIEF_BELOW_HZ	33
#define USUAL_HZ	30
#define SLOWEST_FRAMES	24
#define GLANCE_S	0.12
/* Alone, a reading can take its time over the frequency. */
#define STARE_S		1
/* Ripple, as a share of the light, that needs a thorough window; and that is a chopped light */
#define ROUGH		0.03
#define CHOPPED		0.2
/* An error, as a share of the amplitude, that is worth a little more light; and a lot */
#define UNSURE		0.03
#define VAGUE		0.1

struct sensor {
	struct instrument instrument;	/* first */
	struct adc adc;
	struct stream stream;
	double dark, given_rate;

	double frequency;		/* a guess, while the frame rate is NAN */
	bool has_spectrum;
	struct spectrum spectrum;
	struct settle settle;
	bool warned;
};

static int check_rate(const struct sensor *sensor, double rate)
{
	double frame_rate = sensor->instrument.frame_rate;
	double least = 2 * (isnan(frame_rate) ? SLOWEST_FRAMES : frame_rate);

	if (rate >= least && rate <= ADC_MAX_RATE)
		return 0;

	return fail("sensor",
		    "%s takes %.4g new samples a second. Set its sampling_frequency, and its trigger's, between %g Hz and 2 MHz; or use a faster sensor.",
		    sensor->adc.title, rate, least);
}

/* A stated rate is not the real one: a busy handler skips ticks, and a slow converter repeats. */
static int judge_sampling(struct sensor *sensor, struct light light)
{
	double rate = stream_rate(&sensor->stream), fresh = samples_fresh(light);
	const char *title = sensor->adc.title;
	int hum = flicker_hum_clash(light, sensor->frequency);

	sensor->instrument.sample_rate = fresh < 0.7 ? fresh * rate : rate;
	if (sensor->warned)
		return check_rate(sensor, sensor->instrument.sample_rate);

	if (fresh < 0.7)
		note("%s repeats its samples: only %.0f a second are new.\n", title, fresh * rate);
	else if (rate < 0.95 * sensor->adc.rate)
		note("%s drops samples: it gives %.0f a second, not %.0f.\n", title, rate,
		     sensor->adc.rate);
	else if (hum)
		note("At these rates, hum at %d Hz looks like flicker: shield the sensor.\n", hum);
	sensor->warned = fresh < 0.7 || rate < 0.95 * sensor->adc.rate || hum;

	return check_rate(sensor, sensor->instrument.sample_rate);
}

/* With nothing to compare, the strongest line is a guess. The one that follows VCOM is proof. */
static int find_frequency(struct sensor *sensor, const struct move *move, struct measurement *m)
{
	struct spectrum spectrum;
	struct light light;
	double found;

	if (stream_take(&sensor->stream, 0, move ? SPECTRUM_S : STARE_S, &light))
		return -1;

	spectrum_take(&spectrum, light);
	if (move && sensor->has_spectrum) {
		found = spectrum_change(&sensor->spectrum, &spectrum);
		m->voids_earlier = found && fabs(found - sensor->frequency) > 1;
	} else {
		found = spectrum_guess(&spectrum);
	}

	if (found)
		sensor->frequency = found;
	if (found && (!move || sensor->has_spectrum))
		sensor->instrument.frame_rate = 2 * found;
	sensor->spectrum = spectrum;
	sensor->has_spectrum = true;

	return 0;
}

static int look(struct sensor *sensor, double from, enum window window, struct light *light,
		struct flicker *flicker)
{
	if (stream_take(&sensor->stream, from, from + flicker_window(sensor->frequency, window),
			light))
		return -1;

	*flicker = flicker_measure(*light, sensor->frequency, window == THOROUGH);
	/* Never less than the samples' rounding leaves */
	flicker->error = fmax(flicker->error, 0.5 / sqrt(light->count));

	return 0;
}

static int await_cell(struct sensor *sensor, const struct move *move, enum window window,
		      struct light *light, struct flicker *flicker)
{
	struct settle *settle = &sensor->settle;

	if (move->new_panel)
		settle_new_panel(settle);

	settle_start(settle, sensor->frequency, flicker_window(sensor->frequency, window),
		     move->codes, move->seconds);
	do {
		if (look(sensor, settle_next(settle), window, light, flicker))
			return -1;
	} while (!settle_add(settle, flicker));

	return 0;
}

static bool figures_from(const struct sensor *sensor, struct light light, bool own_lines,
			 struct measurement *m)
{
	return figures_measure(light, sensor->frequency, sensor->dark, own_lines, &m->figures,
			       &m->hum);
}

static int take_figures(struct sensor *sensor, struct light light, bool rough,
			struct measurement *m)
{
	bool slow = sensor->instrument.sample_rate < fmax(SLOW_RATE, 8 * sensor->frequency);
	double from = light.samples->time, seconds = light_seconds(light);

	/* A slow ADC needs the long look to tell the panel's lines from hum. */
	if (!slow) {
		if (figures_from(sensor, light, rough, m))
			return 0;

		/* What looks like another line is most often the end of the cell's move. */
		from += seconds;
		if (stream_take(&sensor->stream, from, from + seconds, &light))
			return -1;
		if (figures_from(sensor, light, rough, m))
			return 0;
	}

	if (stream_take(&sensor->stream, from, from + FIGURES_LONG_S, &light))
		return -1;
	figures_from(sensor, light, rough || slow, m);

	return 0;
}

/* Two periods will do for a reading that only guides the search. */
static enum window first_window(const struct sensor *sensor, const struct move *move)
{
	const struct instrument *instrument = &sensor->instrument;

	if (!move || move->to_judge || !instrument->sees_settling)
		return QUICK;
	if (sensor->frequency > BRIEF_BELOW_HZ || !(instrument->sample_rate > SLOW_RATE))
		return QUICK;

	return BRIEF;
}

/* Take the light of one reading, once the cell has settled. @rough is for its fast ripple. */
static int take_light(struct sensor *sensor, const struct move *move, struct light *light,
		      struct flicker *flicker, double *rough)
{
	enum window window = first_window(sensor, move);

	if (look(sensor, 0, window, light, flicker))
		return -1;

	*rough = fmin(flicker->ripple, 3 * samples_roughness(*light)) /
		 fmax(flicker->mean - sensor->dark, 50);
	if (!move || *rough > ROUGH)
		window = THOROUGH;

	if (move && sensor->instrument.sees_settling) {
		if (await_cell(sensor, move, window, light, flicker))
			return -1;
	} else if (window == THOROUGH) {
		return look(sensor, 0, THOROUGH, light, flicker);
	}

	if (window == BRIEF && flicker->error > UNSURE * flicker->amplitude &&
	    look(sensor, light->samples->time, QUICK, light, flicker))
		return -1;
	if (window != THOROUGH && flicker->error > VAGUE * flicker->amplitude)
		return look(sensor, light->samples->time, THOROUGH, light, flicker);

	return 0;
}

static int capture(struct sensor *sensor, const struct move *move, struct measurement *m)
{
	struct instrument *instrument = &sensor->instrument;
	bool guessed = isnan(instrument->frame_rate);
	struct flicker flicker;
	struct light light;
	double rough, lit;

	if (guessed && find_frequency(sensor, move, m))
		return -1;
	if (take_light(sensor, move, &light, &flicker, &rough))
		return -1;

	if (rough > CHOPPED)
		snprintf(instrument->suspect, sizeof(instrument->suspect),
			 " The light is chopped, as by a PWM backlight: set it to full brightness, or give --frame-rate.");
	if (rough > CHOPPED && guessed && !move)
		return fail("backlight", "The flicker cannot be told from the backlight.%s",
			    instrument->suspect);

	m->over = samples_clipped(light, sensor->adc.low, sensor->adc.high);
	m->flicker = flicker.amplitude;
	m->error = flicker.error;
	lit = flicker.mean - sensor->dark;
	if (lit > 0)
		m->figures = figures_of_line(200 * m->flicker / lit, instrument->frame_rate / 2);
	if (!move && isnan(instrument->frame_rate)) {
		m->flicker = NAN;
		m->figures = NO_MEASUREMENT.figures;
	}
	if (m->over)
		return 0;
	if (judge_sampling(sensor, light))
		return -1;
	if (isnan(m->flicker) || (move && !move->to_judge))
		return 0;

	return take_figures(sensor, light, rough > ROUGH, m);
}

static int sensor_read(struct instrument *instrument, const struct move *move,
		       struct measurement *m)
{
	struct sensor *sensor = (struct sensor *)instrument;
	int ret = stream_start(&sensor->stream);

	if (!ret)
		ret = capture(sensor, move, m);
	stream_stop(&sensor->stream);

	return ret;
}

static void sensor_close(struct instrument *instrument)
{
	struct sensor *sensor = (struct sensor *)instrument;

	adc_close(&sensor->adc);
	free(sensor);
}

/* The channel that flickers most, or failing that, the brightest */
static struct iio_channel *pick_channel(struct sensor *sensor)
{
	struct adc *adc = &sensor->adc;
	struct iio_channel *best = adc->candidates[0];
	double most = -INFINITY;

	sensor->stream.rate = USUAL_RATE;
	for (int i = 0; adc->choices > 1 && i < adc->choices; i++) {
		struct flicker flicker;
		struct spectrum spectrum;
		struct light light;
		double frequency, score;

		adc->channel = adc->candidates[i];
		if (stream_start(&sensor->stream) ||
		    stream_take(&sensor->stream, 0, GLANCE_S, &light))
			return NULL;

		spectrum_take(&spectrum, light);
		frequency = isnan(sensor->instrument.frame_rate) ? spectrum_guess(&spectrum) : 0;
		flicker = flicker_measure(light, frequency ? frequency : sensor->frequency, false);
		score = flicker.amplitude > 5 * fmax(flicker.error, 0.1) ?
			flicker.amplitude : -1 / fmax(flicker.mean, 1);
		if (score > most) {
			most = score;
			best = adc->channel;
		}
	}

	if (adc->choices > 1)
		note("Reading %s of %s; --channel chooses another, and saves this search.\n",
		     iio_channel_get_id(best), adc->title);

	return best;
}

static int sensor_prepare(struct instrument *instrument)
{
	struct sensor *sensor = (struct sensor *)instrument;
	struct adc *adc = &sensor->adc;
	double rate = sensor->given_rate;
	struct iio_channel *channel;

	instrument->prepare = NULL;
	channel = pick_channel(sensor);
	if (!channel)
		return -1;

	adc_prepare(adc, channel, rate ? rate : fmax(USUAL_RATE, 8 * sensor->frequency));
	if (rate && adc->buffered && !adc->clock)
		adc->rate = rate;
	if (isnan(sensor->dark))
		sensor->dark = adc_zero(adc);

	if (adc->rate && check_rate(sensor, adc->rate))
		return -1;

	return stream_probe(&sensor->stream);
}

static int set_up(struct sensor *sensor, const struct options *options)
{
	const char * const *values = options->values;

	sensor->dark = NAN;
	if (option_number(options, OPT_SAMPLE_RATE, UNIT_HERTZ, 1, ADC_MAX_RATE,
			  &sensor->given_rate))
		return -1;
	if (option_number(options, OPT_DARK, UNIT_NONE, -1e10, 1e10, &sensor->dark))
		return -1;
	if (adc_open(&sensor->adc, values[OPT_URI], values[OPT_SENSOR], values[OPT_CHANNEL]))
		return -1;
	if (sensor->adc.choices == 1)
		return sensor_prepare(&sensor->instrument);

	/* Only a lit panel shows which channel faces it. */
	sensor->instrument.prepare = sensor_prepare;

	return 0;
}

struct instrument *sensor_open(const struct instrument *common, const struct options *options)
{
	struct sensor *sensor = allocate(sizeof(*sensor));

	if (!sensor)
		return NULL;

	sensor->instrument = *common;
	sensor->instrument.name = "sensor";
	sensor->instrument.read = sensor_read;
	sensor->instrument.close = sensor_close;
	sensor->instrument.sees_settling = !options->values[OPT_SETTLE];
	if (sensor->instrument.sees_settling)
		sensor->instrument.reading_s = 0.16;
	sensor->frequency = isnan(common->frame_rate) ? USUAL_HZ : common->frame_rate / 2;
	sensor->stream.adc = &sensor->adc;
	sensor->stream.timeout_s = common->timeout_s;

	if (!set_up(sensor, options))
		return &sensor->instrument;

	sensor_close(&sensor->instrument);

	return NULL;
}

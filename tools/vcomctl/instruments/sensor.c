// SPDX-License-Identifier: GPL-2.0-only
/* Flicker readings from a light sensor or a photodiode's ADC */

#include <math.h>
#include <stdlib.h>

#include "base/report.h"
#include "instruments/exposure.h"
#include "instruments/kinds.h"
#include "light/harmonics.h"
#include "light/lines.h"
#include "light/samples.h"
#include "light/spectrum.h"
#include "numbers/number.h"

#define USUAL_RATE	1000
#define USUAL_HZ	30
#define SLOWEST_FRAMES	24
#define GLANCE_S	0.12
/* Alone, a reading can take its time over the frequency. */
#define STARE_S		1
/* Ripple, as a share of the light, that is a chopped light */
#define CHOPPED		0.2
#define CHOPPED_ADVICE	"The light is chopped, as by a PWM backlight: set it to full brightness"
#define OR_FRAME_RATE	", or give --frame-rate."

struct sensor {
	struct instrument instrument;	/* first */
	struct adc adc;
	struct exposure exposure;	/* its tuning is a guess, while the frame rate is NAN */
	double given_rate;
	double proven_frames;		/* the frame rate at which a panel was judged, or NAN */
	bool has_given_frames, has_spectrum;
	struct spectrum spectrum;
	double spectrum_s;		/* of light, for this panel */
	bool warned_of_sampling, warned_of_hum;
};

static int check_rate(const struct sensor *sensor, double rate)
{
	double frame_rate = sensor->instrument.frame_rate;
	double least = 2 * (isnan(frame_rate) ? SLOWEST_FRAMES : frame_rate);

	if (rate >= least && rate <= ADC_MAX_RATE)
		return 0;

	return fail(FAIL_SENSOR,
		    "%s takes %.4g new samples a second. Set its sampling_frequency, and its trigger's, between %g Hz and 2 MHz; or use a faster sensor.",
		    sensor->adc.title, rate, least);
}

static void warn_of_hum(struct sensor *sensor, struct light light)
{
	int hum = lines_hum_on(light, sensor->exposure.tuning.hertz, FLICKER_LINE);

	if (!hum || sensor->warned_of_hum)
		return;

	note("At these rates, hum at %d Hz looks like flicker: shield the sensor.\n", hum);
	sensor->warned_of_hum = true;
}

/* A stated rate is not the real one: a busy handler skips ticks, and a slow converter repeats. */
static int judge_sampling(struct sensor *sensor, struct light light)
{
	double rate = stream_rate(&sensor->exposure.stream), fresh = samples_fresh(light);
	bool repeats = fresh < 0.7, drops = rate < 0.95 * sensor->adc.rate;
	const char *title = sensor->adc.title;

	if (repeats && !sensor->warned_of_sampling)
		note("%s repeats its samples: only %.0f a second are new.\n", title, fresh * rate);
	else if (drops && !sensor->warned_of_sampling)
		note("%s drops samples: it gives %.0f a second, not %.0f.\n", title, rate,
		     sensor->adc.rate);
	sensor->warned_of_sampling |= repeats || drops;
	sensor->instrument.sample_rate = repeats ? fresh * rate : rate;

	return check_rate(sensor, sensor->instrument.sample_rate);
}

/* A backlight's harmonics may lie anywhere, and hum at a few frequencies. */
static double spectrum_seconds_needed(const struct sensor *sensor, struct light light,
				      const struct spectrum *spectrum)
{
	if (exposure_is_rough(&sensor->exposure, light, spectrum_guess(spectrum) ?: USUAL_HZ))
		return HARMONICS_S;

	return spectrum_is_beside_hum(spectrum) ? SPECTRUM_BESIDE_HUM_S : SPECTRUM_S;
}

/* It takes more light than @seconds if that proves too little, and so do this panel's next. */
static int take_spectrum(struct sensor *sensor, double seconds, struct spectrum *spectrum)
{
	struct light light;
	double needed;

	if (stream_take(&sensor->exposure.stream, 0, seconds, &light))
		return -1;

	spectrum_take(spectrum, light);
	needed = spectrum_seconds_needed(sensor, light, spectrum);
	if (needed <= seconds)
		return 0;

	sensor->spectrum_s = needed;

	return take_spectrum(sensor, needed, spectrum);
}

/* With nothing to compare, the strongest line is a guess. The one that follows VCOM is proof. */
static int find_frequency(struct sensor *sensor, const struct move *move, struct measurement *m)
{
	double seconds = sensor->spectrum_s;
	bool compares = !move->is_alone && sensor->has_spectrum;
	struct spectrum spectrum;
	double found;

	/* A line that changes while VCOM stays is no proof. */
	if (compares && !move->codes)
		return 0;

	if (take_spectrum(sensor, move->is_alone ? STARE_S : seconds, &spectrum))
		return -1;

	/* A long spectrum cannot be compared with a short one. */
	compares &= sensor->spectrum_s == seconds;
	if (compares)
		found = spectrum_change(&sensor->spectrum, &spectrum);
	else
		found = spectrum_guess(&spectrum);

	if (found && !move->is_alone && sensor->has_spectrum)
		m->voids_earlier = fabs(found - sensor->exposure.tuning.hertz) > 1;
	if (found)
		sensor->exposure.tuning = tuning_start(found);
	if (found && (move->is_alone || compares))
		sensor->instrument.frame_rate = 2 * found;
	sensor->spectrum = spectrum;
	sensor->has_spectrum = true;

	return 0;
}

/* A rate that was found in a disturbed light must not spoil the whole shift. */
static void choose_frame_rate(struct sensor *sensor, const struct move *move)
{
	struct instrument *instrument = &sensor->instrument;

	if (isnan(sensor->proven_frames) && move->last_was_judged)
		sensor->proven_frames = instrument->frame_rate;

	instrument->frame_rate = move->starts_again ? NAN : sensor->proven_frames;
	if (!isnan(instrument->frame_rate))
		sensor->exposure.tuning = tuning_start(instrument->frame_rate / 2);
	sensor->has_spectrum = false;
	sensor->spectrum_s = SPECTRUM_S;
}

static int capture(struct sensor *sensor, const struct move *move, struct measurement *m)
{
	struct instrument *instrument = &sensor->instrument;
	struct exposure *exposure = &sensor->exposure;
	bool guessed;

	if (!move->is_alone && move->new_panel && !sensor->has_given_frames)
		choose_frame_rate(sensor, move);

	guessed = isnan(instrument->frame_rate);
	if (guessed && find_frequency(sensor, move, m))
		return -1;
	if (exposure_take(exposure, move))
		return -1;

	if (exposure->roughness > CHOPPED)
		instrument->suspect = sensor->has_given_frames ? CHOPPED_ADVICE "." :
				      CHOPPED_ADVICE OR_FRAME_RATE;
	if (exposure->roughness > CHOPPED && guessed && move->is_alone)
		return fail(FAIL_BACKLIGHT,
			    "The flicker cannot be separated from the backlight. %s",
			    CHOPPED_ADVICE OR_FRAME_RATE);

	measurement_set(m, move->is_alone && isnan(instrument->frame_rate) ? NAN :
			exposure->flicker.amplitude, 0);
	m->error = exposure->flicker.error;
	m->light = exposure->flicker.mean - exposure->dark;
	if (samples_clipped(exposure->light, sensor->adc.low, sensor->adc.high)) {
		measurement_set_clipped(m, instrument->frame_rate);
		return 0;
	}

	warn_of_hum(sensor, exposure->light);
	if (judge_sampling(sensor, exposure->light))
		return -1;
	if (isnan(m->flicker) || m->light <= 0)
		return 0;
	if (move->purpose != TO_GUIDE)
		return exposure_figures(exposure, &m->figures);

	m->figures = figures_of_line(200 * m->flicker / m->light, exposure->tuning.hertz);

	return 0;
}

static int sensor_read(struct instrument *instrument, const struct move *move,
		       struct measurement *m)
{
	struct sensor *sensor = (struct sensor *)instrument;
	int ret = stream_start(&sensor->exposure.stream);

	if (!ret)
		ret = capture(sensor, move, m);
	stream_stop(&sensor->exposure.stream);

	return ret;
}

static void sensor_close(struct instrument *instrument)
{
	struct sensor *sensor = (struct sensor *)instrument;

	adc_close(&sensor->adc);
	free(sensor);
}

/* The channel that flickers most, or failing that, the brightest */
static const struct channel *pick_channel(struct sensor *sensor)
{
	struct adc *adc = &sensor->adc;
	const struct channel *best = adc->candidates[0];
	double most = -INFINITY;

	sensor->exposure.stream.rate = USUAL_RATE;
	for (int i = 0; adc->choices > 1 && i < adc->choices; i++) {
		struct flicker flicker;
		struct spectrum spectrum;
		struct light light;
		double frequency, score;

		adc->channel = adc->candidates[i];
		if (stream_start(&sensor->exposure.stream) ||
		    stream_take(&sensor->exposure.stream, 0, GLANCE_S, &light))
			return NULL;

		spectrum_take(&spectrum, light);
		frequency = isnan(sensor->instrument.frame_rate) ? spectrum_guess(&spectrum) : 0;
		flicker = flicker_measure(light, frequency ?: sensor->exposure.tuning.nominal);
		score = flicker.amplitude > 5 * fmax(flicker.error, 0.1) ?
			flicker.amplitude : -1 / fmax(flicker.mean, 1);
		if (score > most) {
			most = score;
			best = adc->channel;
		}
	}

	if (adc->choices > 1)
		note("Reading %s of %s; --channel chooses another, and skips this search.\n",
		     best->id, adc->title);

	return best;
}

static int sensor_prepare(struct instrument *instrument)
{
	struct sensor *sensor = (struct sensor *)instrument;
	struct adc *adc = &sensor->adc;
	double rate = sensor->given_rate;
	const struct channel *channel;

	instrument->prepare = NULL;
	channel = pick_channel(sensor);
	if (!channel)
		return -1;

	adc_prepare(adc, channel, rate ?: fmax(USUAL_RATE, 8 * sensor->exposure.tuning.nominal));
	if (rate && adc->buffered && !adc->clock)
		adc->rate = rate;
	if (isnan(sensor->exposure.dark))
		sensor->exposure.dark = adc_zero(adc);

	if (adc->rate && check_rate(sensor, adc->rate))
		return -1;

	return stream_probe(&sensor->exposure.stream);
}

static int set_up(struct sensor *sensor, const struct options *options)
{
	const char * const *values = options->values;

	sensor->exposure.dark = NAN;
	if (option_number(options, OPT_SAMPLE_RATE, UNIT_HERTZ, 1, ADC_MAX_RATE,
			  &sensor->given_rate))
		return -1;
	if (option_number(options, OPT_DARK, UNIT_NONE, -1e10, 1e10, &sensor->exposure.dark))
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
	sensor->instrument.failure = FAIL_SENSOR;
	sensor->instrument.read = sensor_read;
	sensor->instrument.close = sensor_close;
	sensor->instrument.knows_noise = true;
	sensor->instrument.sees_settling = !options->values[OPT_SETTLE];
	if (sensor->instrument.sees_settling)
		sensor->instrument.reading_s = 0.16;
	sensor->proven_frames = NAN;
	sensor->spectrum_s = SPECTRUM_S;
	sensor->has_given_frames = !isnan(common->frame_rate);
	sensor->exposure.instrument = &sensor->instrument;
	sensor->exposure.tuning =
		tuning_start(isnan(common->frame_rate) ? USUAL_HZ : common->frame_rate / 2);
	sensor->exposure.stream.adc = &sensor->adc;
	sensor->exposure.stream.timeout_s = common->timeout_s;

	if (!set_up(sensor, options))
		return &sensor->instrument;

	sensor_close(&sensor->instrument);

	return NULL;
}

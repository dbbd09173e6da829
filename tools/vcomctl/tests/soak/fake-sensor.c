// SPDX-License-Identifier: GPL-2.0-only
/* A photodiode on a 12-bit ADC, with a trigger and a buffer */

#include <math.h>

#include "fake-sensor.h"
#include "jig.h"
#include "random.h"
#include "truth.h"

#define BUFFER_SCANS	1024
#define FULL_SCALE	((1 << SENSOR_BITS) - 1)
/* What a lifted probe sees, as a share of the panel's light; and the lamps' own ripple */
#define ROOM_LIGHT	0.3
#define LAMP_RIPPLE	0.1

static struct scan buffer[BUFFER_SCANS];
static unsigned int taken, fetched;
static bool running;
static double due;

static double complex turn_of(double cycles)
{
	return cexp(I * 2 * M_PI * (cycles - floor(cycles)));
}

/* The glass alone, with a mean of 1 */
static double glass(double time)
{
	const struct panel *panel = jig.panel;
	double complex line = true_line(jig.shift, panel, jig_cell(time));
	double complex turn, square, ripple;
	double own_time = time;

	if (panel->waver) {
		double speed = 2 * M_PI * panel->waver_hz;

		own_time += panel->waver * sin(speed * time) / speed;
	}
	if (jig_fault() == WRONG_PATTERN)
		line *= panel->leak;

	turn = turn_of(own_time * panel->frame_rate / 2);
	square = turn * turn;
	ripple = panel->ripple * cexp(I * panel->ripple_phase);

	return 1 + creal((line * turn + ripple * square) * (1 - panel->overtones * square)) / 200;
}

/* A square wave behind the amplifier's one pole, between 0 and 1 */
static double backlight(double time)
{
	const struct shift *shift = jig.shift;
	double decay, phase, on, off, top;

	if (!shift->pwm_hz)
		return 1;

	decay = 2 * M_PI * CORNER_HZ / shift->pwm_hz;
	on = exp(-decay * shift->duty);
	off = exp(-decay * (1 - shift->duty));
	top = (1 - on) / (1 - on * off);
	phase = fmod(time * shift->pwm_hz, 1);
	if (phase < shift->duty)
		return 1 - (1 - top * off) * exp(-decay * phase);

	return top * exp(-decay * (phase - shift->duty));
}

static double light_at(double time)
{
	const struct shift *shift = jig.shift;
	double complex mains = turn_of(time * shift->mains_hz);
	double hum = creal((shift->hum[0] + shift->hum[1] * mains) * mains) / 200;
	double light = glass(time) * backlight(time);
	enum fault fault = jig_fault();

	if (fault == DARK_PANEL)
		light = 0;
	if (fault == LIFTED_PROBE || fault == LIFTED_PART_WAY) {
		light *= jig.panel->leak * ROOM_LIGHT * shift->duty;
		light += ROOM_LIGHT * (1 + LAMP_RIPPLE * creal(mains * mains));
	}

	return jig.panel->counts * (light + hum * shift->duty);
}

static uint16_t convert(double time)
{
	const struct glitch *glitch = jig_glitch();
	static uint16_t last;
	double counts;

	if (jig_fault() == STUCK_PART_WAY || (glitch && glitch->kind == STICKS))
		return last;

	counts = light_at(time);
	if (glitch)
		counts *= glitch->kind == DROPS_OUT ? 0 : glitch->factor;
	counts += jig.shift->noise_counts * gaussian();
	last = lround(fmin(fmax(counts, 0), FULL_SCALE));

	return last;
}

static void take_sample(void)
{
	/* vcomctl may try the sensor before it wakes the first panel. */
	struct scan scan = { jig.outcome->woken ? convert(due) : 0, llround(due * 1e9) };

	if (taken - fetched < BUFFER_SCANS)
		buffer[taken++ % BUFFER_SCANS] = scan;
	due += 1 / jig.shift->sample_rate;
	jig.readings += 1 / (jig.shift->sample_rate * READING_S);
}

void sensor_catch_up(void)
{
	while (running && due <= jig.now)
		take_sample();
}

void sensor_start(void)
{
	running = true;
	taken = 0;
	fetched = 0;
	due = jig.now + 1 / jig.shift->sample_rate;
}

void sensor_stop(void)
{
	if (jig.outcome->woken)
		trace("%u samples, up to reading %.2f; the cell is at %.2f, which is %.2f %%",
		      fetched, jig.readings, jig_cell(jig.now),
		      true_contrast(jig.shift, jig.panel, jig_cell(jig.now)));
	running = false;
}

struct scan sensor_next(void)
{
	sensor_catch_up();
	if (taken == fetched) {
		jig_wait(due - jig.now);
		take_sample();
	}

	return buffer[fetched++ % BUFFER_SCANS];
}

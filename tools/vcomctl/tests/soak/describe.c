// SPDX-License-Identifier: GPL-2.0-only
/* Printing all that was drawn for a panel, and what became of it */

#include <stdio.h>

#include "describe.h"
#include "truth.h"

const char * const fault_names[FAULTS] = {
	[NO_FAULT] = "no fault",
	[DARK_PANEL] = "dark panel",
	[WRONG_PATTERN] = "wrong pattern",
	[LIFTED_PROBE] = "lifted probe",
	[LIFTED_PART_WAY] = "lifted part-way",
	[STUCK_PART_WAY] = "stuck part-way",
	[MANY_GLITCHES] = "many glitches",
};

const char *station_name(const struct shift *shift)
{
	if (shift->meter)
		return shift->isl24202 ? "meter, ISL24202" : "meter, LM8342";

	return shift->isl24202 ? "sensor, ISL24202" : "sensor, LM8342";
}

static void describe_instrument(const struct shift *shift, const struct panel *panel)
{
	if (shift->meter) {
		printf("#     meter: %.2f s a reading, noise %.2f %% of it and %.3f points; ",
		       shift->meter_s, 100 * shift->noise_share, shift->noise_percent);
		printf("lag %.0f ms, %d decimals, %s %.2f %%\n", 1000 * shift->meter_tau_s,
		       shift->decimals, shift->zero_below_floor ? "zero under" : "at least",
		       shift->meter_floor);
		return;
	}

	printf("#     sensor: %g samples a second, %.0f counts, noise %.1f; ", shift->sample_rate,
	       panel->counts, shift->noise_counts);
	printf("hum %.2f and %.2f %% at %.2f Hz; ", shift->hum[0], shift->hum[1], shift->mains_hz);
	printf("PWM %.1f Hz, duty %.2f; ", shift->pwm_hz, shift->duty);
	printf("on the panel's lines %.2f and %.2f %%\n", stray_light(shift, panel, 1),
	       stray_light(shift, panel, 2));
}

static void describe_panel(const struct panel *panel)
{
	printf("#     glass: %.2f frames a second, wavering by %.2f %% at %.1f Hz; cell %.0f ms\n",
	       panel->frame_rate, 100 * panel->waver, panel->waver_hz, 1000 * panel->cell_s);
	printf("#     null: code %.2f, floor %.2f %%, slopes %.3f and %.3f, ceiling %.0f %%; ",
	       panel->centre, panel->floor, panel->slopes[0], panel->slopes[1], panel->ceiling);
	printf("crest %.0f codes out; ", panel->crest);
	printf("ripple %.2f %% at phase %.2f; overtones %.2f\n", panel->ripple,
	       panel->ripple_phase, panel->overtones);
}

static void describe_faults(const struct panel *panel)
{
	static const char * const names[GLITCH_KINDS] = { "drops out", "dips", "spikes", "sticks" };

	if (panel->fault)
		printf("#     %s, from reading %.0f, leak %.4f\n", fault_names[panel->fault],
		       panel->fault_from, panel->leak);
	if (panel->dead_switch)
		printf("#     dead programming switch\n");

	for (int i = 0; i < panel->glitch_count; i++) {
		const struct glitch *glitch = &panel->glitches[i];

		printf("#     reading %.2f %s for %.2f readings", glitch->from, names[glitch->kind],
		       glitch->length);
		if (glitch->kind == DIPS || glitch->kind == SPIKES)
			printf(", to %.2f times", glitch->factor);
		printf("\n");
	}
}

void describe(const struct shift *shift, const struct panel *panel, const struct outcome *outcome)
{
	int best = true_best_code(shift, panel);

	printf("#   seed %llu, panel %td: %s, limit %g %s, %g frames a second (%s)\n",
	       shift->seed, panel - shift->panels, station_name(shift), shift->limit,
	       shift->in_decibels ? "dB" : "%", shift->frame_rate,
	       shift->frame_rate_given ? "given" : "not given");
	describe_instrument(shift, panel);
	describe_panel(panel);
	describe_faults(panel);
	printf("#     best code %d, at %.2f times the limit; came with %d; ", best,
	       true_share_of_limit(shift, panel, best), panel->old_code);
	printf("left with %d, at %.2f times: %s\n", outcome->eeprom,
	       true_share_of_limit(shift, panel, outcome->eeprom), outcome->word);
	printf("#     %s\n", outcome->json);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * The check of an ADD8502
 *
 * With both DACs at half of VDD, every tap is there too, whatever the mask: that measures
 * VDD. With the DACs at their far ends, each pin shows the place of its taps.
 */

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "check/comparison.h"
#include "chips/levels.h"

#define TOP_CODE	1023
#define DAC_STEP_MV	2.5
#define LADDER_STEPS	512
/* The datasheet's most, for any pin */
#define ERROR_MV	20

enum { POSITIVE, NEGATIVE, POLARITIES };

static const char * const polarities[POLARITIES] = { "positive", "negative" };

struct ladder {
	struct check *check;
	bool switches;		/* the driver has REV2; else the board holds it at @held */
	int held;
	int pins;		/* V4 does not count while it follows COM */
	struct finding middle;
	struct finding taps[POLARITIES][TAPS];
	double top_mv, bottom_mv;	/* of the DACs, as claimed */
};

static bool has_polarity(const struct ladder *ladder, int polarity)
{
	return ladder->switches || polarity == ladder->held;
}

static int claim(const struct ladder *ladder, int polarity, int pin, double *mv)
{
	const struct device *device = &ladder->check->device;

	return device_read(device, device_level(device, (polarity ? VN0 : VP0) + pin), "input", mv);
}

static int read_pin(struct ladder *ladder, int polarity, int pin, const char *codes,
		    struct finding *finding)
{
	struct check *check = ladder->check;

	if (ladder->switches && device_write_text(&check->device, "polarity", polarities[polarity]))
		return -1;
	if (claim(ladder, polarity, pin, &finding->expected_mv))
		return -1;

	finding->pin = level_names[V0 + pin];
	finding->tolerance_mv += ERROR_MV + SUPPLY_TOLERANCE * finding->expected_mv;
	snprintf(finding->setting, sizeof(finding->setting), "codes %s%s%s", codes,
		 ladder->switches ? ", " : "", ladder->switches ? polarities[polarity] : "");

	return check_read(check, finding);
}

/* V0 is above the middle in one polarity, and below it in the other. */
static int learn_polarity(struct ladder *ladder)
{
	struct findings *findings = &ladder->check->findings;
	struct finding *line = &findings->lines[findings->count - 1];
	double negative_mv;

	if (claim(ladder, NEGATIVE, 0, &negative_mv))
		return -1;
	if (fabs(line->measured_mv - negative_mv) >= fabs(line->measured_mv - line->expected_mv))
		return 0;

	ladder->held = NEGATIVE;
	line->tolerance_mv += SUPPLY_TOLERANCE * (negative_mv - line->expected_mv);
	line->expected_mv = negative_mv;
	ladder->taps[NEGATIVE][0] = *line;

	return 0;
}

static int set_while_awake(void *context, struct finding *line)
{
	struct check *check = context;

	*line = (struct finding) {
		.setting = "the same, as a control", .pin = "v0", .expected_mv = NAN,
	};

	return device_set_dacs(&check->device, TOP_CODE, 0);
}

/* The codes are written during the power-down, which tries the port in that state too. */
static int set_in_power_down(void *context, struct finding *line)
{
	struct check *check = context;
	bool refused;

	*line = (struct finding) { .setting = "the same, set in a power-down", .pin = "v0" };
	if (device_set_dacs(&check->device, 0, TOP_CODE))
		return -1;
	if (check_power_down(check, "v0", &refused))
		return -1;
	if (device_set_dacs(&check->device, TOP_CODE, 0))
		return -1;

	return device_wake(&check->device);
}

static int try_power_down(struct ladder *ladder)
{
	struct check *check = ladder->check;
	struct comparison comparison = {
		.first_way = set_while_awake,
		.second_way = set_in_power_down,
		.context = check,
		.margin_mv = ERROR_MV,
		.first = ladder->taps[ladder->held][0],
	};

	if (comparison_run(check, &comparison))
		return -1;
	if (comparison.result == DIFFERS)
		findings_blame(&check->findings, "power_down",
			       "The codes did not come back after a power-down. The driver assumes that the serial port works while /PSK is low, and that may be wrong. Please report this. Meanwhile, tie /PSK high and leave out powerdown-gpios.");

	return 0;
}

static int read_other_taps(struct ladder *ladder)
{
	for (int pin = 0; pin < ladder->pins; pin++) {
		for (int polarity = 0; polarity < POLARITIES; polarity++) {
			struct finding *tap = &ladder->taps[polarity][pin];

			if (!has_polarity(ladder, polarity) || tap->pin)
				continue;
			if (read_pin(ladder, polarity, pin, "1023 and 0", tap))
				return -1;
		}
	}
	if (ladder->pins < TAPS)
		findings_skip(&ladder->check->findings, "v4", "it follows COM");

	return 0;
}

static bool are_alike(const struct finding *a, const struct finding *b)
{
	return fabs(a->measured_mv - b->measured_mv) <= ERROR_MV;
}

/* @scale is the real VDD over the device tree's. */
static bool taps_fit(const struct ladder *ladder, double scale)
{
	for (int polarity = 0; polarity < POLARITIES; polarity++) {
		for (int pin = 0; has_polarity(ladder, polarity) && pin < ladder->pins; pin++) {
			struct finding tap = ladder->taps[polarity][pin];

			tap.expected_mv *= scale;
			if (!finding_holds(&tap))
				return false;
		}
	}

	return true;
}

static void blame_mask(struct ladder *ladder, double scale)
{
	double span_mv = ladder->top_mv - ladder->bottom_mv;
	char text[160] = "", *end = text;

	for (int polarity = 0; polarity < POLARITIES; polarity++) {
		if (!has_polarity(ladder, polarity))
			continue;

		end += sprintf(end, " adi,tap-points-%s = <", polarities[polarity]);
		for (int pin = 0; pin < ladder->pins; pin++) {
			double mv = ladder->taps[polarity][pin].measured_mv / scale;
			double tap = LADDER_STEPS * (mv - ladder->bottom_mv) / span_mv;

			tap = fmin(fmax(tap, 0), LADDER_STEPS);
			end += sprintf(end, "%s%.0f", pin ? " " : "", tap);
		}
		end += sprintf(end, "%s>;", ladder->pins < TAPS ? " ?" : "");
	}

	findings_blame(&ladder->check->findings, "mask",
		       "The chip's taps differ from those that the driver assumes. Take the exact values from the chip's option sheet. The measured values are:%s",
		       text);
}

static void judge(struct ladder *ladder)
{
	struct findings *findings = &ladder->check->findings;
	const struct finding *taps = ladder->taps[ladder->held];
	double scale = 1;

	if (!finding_holds(&ladder->middle)) {
		scale = ladder->middle.measured_mv / ladder->middle.expected_mv;
		findings_blame(findings, "supply",
			       "VDD differs from the device tree. The VDD that would fit is %.0f mV. Measure it, and correct the supply or vdd-supply.",
			       scale * 2 * ladder->middle.expected_mv);
	}

	if (are_alike(&taps[0], &taps[1]) && are_alike(&taps[0], &taps[3]))
		findings_blame(findings, "probe",
			       "V1 and V3 read the same as V0, so the meter stayed on V0. Move its lead when you are asked to. Without a terminal, the meter's command must switch to the pin in $VCOMCTL_PIN.");
	else if (ladder->switches && are_alike(&taps[0], &ladder->taps[NEGATIVE][0]))
		findings_blame(findings, "polarity",
			       "The polarity does not switch. Check that rev2-gpios reaches REV2.");
	else if (!taps_fit(ladder, scale))
		blame_mask(ladder, scale);
}

static int read_ends(struct ladder *ladder)
{
	const struct device *device = &ladder->check->device;
	double code;

	if (device_set_dacs(device, 0, TOP_CODE))
		return -1;
	/* The DACs are one step apart, and V0 may be near either. */
	ladder->middle.tolerance_mv = DAC_STEP_MV;
	if (read_pin(ladder, POSITIVE, 0, "0 and 1023", &ladder->middle))
		return -1;
	if (device_set_dacs(device, TOP_CODE, 0))
		return -1;
	if (device_read_scaled(device, device_level(device, DAC_A), &code, &ladder->top_mv))
		return -1;
	if (device_read_scaled(device, device_level(device, DAC_B), &code, &ladder->bottom_mv))
		return -1;
	if (read_pin(ladder, POSITIVE, 0, "1023 and 0", &ladder->taps[POSITIVE][0]))
		return -1;

	return ladder->switches ? 0 : learn_polarity(ladder);
}

static int take_steps(struct ladder *ladder)
{
	if (read_ends(ladder))
		return -1;
	if (are_alike(&ladder->middle, &ladder->taps[ladder->held][0])) {
		findings_blame(&ladder->check->findings, "no_movement",
			       "The output does not move: V0 stays at %.0f mV. Check VDD and VL, that /PSK is high, and that SCK, DIN and CS-LD reach the chip.",
			       ladder->middle.measured_mv);
		return 0;
	}
	if (try_power_down(ladder))
		return -1;
	if (read_other_taps(ladder))
		return -1;

	judge(ladder);

	return 0;
}

static int put_back(const struct device *device, int code_a, int code_b, const char *polarity)
{
	if (device_wake(device))
		return -1;
	if (*polarity && device_write_text(device, "polarity", polarity))
		return -1;

	return device_set_dacs(device, code_a, code_b);
}

int check_add8502(struct check *check)
{
	const struct device *device = &check->device;
	struct ladder ladder = { .check = check, .pins = TAPS };
	char polarity[16] = "", v4_source[16];
	double code_a, code_b;
	int ret;

	if (device_read(device, device_level(device, DAC_A), "raw", &code_a))
		return -1;
	if (device_read(device, device_level(device, DAC_B), "raw", &code_b))
		return -1;

	ladder.switches = device_try_read(device, "polarity", polarity, sizeof(polarity));
	if (device_try_read(device, "v4_source", v4_source, sizeof(v4_source)) &&
	    !strcmp(v4_source, "com"))
		ladder.pins--;

	ret = take_steps(&ladder);
	if (put_back(device, code_a, code_b, polarity))
		return fail_also("The starting output could NOT be put back.");

	return ret;
}

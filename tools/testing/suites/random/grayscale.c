// SPDX-License-Identifier: GPL-2.0-only
/* What an ADD8502 with everything wired must do */

#include <errno.h>
#include <string.h>

#include "random.h"

enum { MODE, COM, V4, POLARITY, CHOICES };

static const struct {
	const char *attr;
	int count;
	const char *words[3];
} choices[CHOICES] = {
	{ "out_voltage_powerdown_mode", 2, { "three_state", "mid_three_state" } },
	{ "com_source", 3, { "com_m", "gnd", "vdd" } },
	{ "v4_source", 2, { "buffer", "com" } },
	{ "polarity", 2, { "positive", "negative" } },
};

static const char * const raw[] = { "out_voltage0_raw", "out_voltage1_raw" };

static struct wanted {
	int pending[2], code[2], choice[CHOICES];
	bool hold, down, all_off;
	bool released;		/* a blank has let go of the supplies, and nothing has woken it */
	bool com_m_shared;
	bool may_keep_vdd;	/* COM_M could not fall at that blank */
} want;

static int stored[2] = { 943, 40 };

static char other_enable[96];

static void bound(void)
{
	find_consumer("other", "enable", other_enable, sizeof(other_enable));
	want = (struct wanted) { .pending = { stored[0], stored[1] } };
	memcpy(want.code, stored, sizeof(want.code));
}

static void recover(void)
{
	insist(choices[MODE].attr, choices[MODE].words[want.choice[MODE]]);
}

static void write_code(void)
{
	int dac = pick(0, 1), code = pick(0, 1023);

	if (request(raw[dac], 0, "%d", code))
		want.pending[dac] = code;
}

static void write_malformed(void)
{
	const char * const names[] = { raw[0], raw[1], "hold_updates", "out_voltage_powerdown",
				       "store_eeprom", choices[pick(0, CHOICES - 1)].attr };

	request(names[pick(0, ARRAY_SIZE(names) - 1)], EINVAL, "%s", pick_malformed());
}

static void write_hold(void)
{
	bool hold = pick(0, 1);

	if (request("hold_updates", 0, "%s", pick_on_off(hold)))
		want.hold = hold;
}

static void write_powerdown(void)
{
	bool down = !pick(0, 2), all_off = down && want.choice[MODE] == 0;
	int wanted = all_off && display_lit ? EBUSY : 0;

	if (!request("out_voltage_powerdown", wanted, "%s", pick_on_off(down)))
		return;

	want.down = down;
	want.all_off = all_off;
	want.released &= down;
}

static void write_store(void)
{
	bool busy = want.all_off || want.released ||
		    memcmp(want.code, want.pending, sizeof(want.code));

	if (request("store_eeprom", busy ? EBUSY : 0, "%s", pick_on_off(true)))
		memcpy(stored, want.code, sizeof(stored));
}

static void switch_display(void)
{
	if (display_lit) {
		display_blank();
		want.released = true;
		want.may_keep_vdd = want.com_m_shared;
		return;
	}

	display_unblank();
	want.released = false;
	want.down &= !want.all_off;
	want.all_off = false;
}

static void write_choice(void)
{
	int which = pick(0, CHOICES - 1), word = pick(0, choices[which].count - 1);

	if (request(choices[which].attr, 0, "%s", choices[which].words[word]))
		want.choice[which] = word;
}

/* The model counts it as a breach if a suspend then lets VDD fall below COM_M. */
static void share_com_m(void)
{
	/* No driver can keep another user from raising COM_M while VDD is off. */
	want.com_m_shared = !want.released && pick(0, 1);
	insist(other_enable, want.com_m_shared ? "1" : "0");
}

static void misreport_a_rail(void)
{
	static const char * const rails[] = { "vdd", "vl", "com_m" };
	int rail = pick(0, 2);

	misreport(rails[rail], rail ? 3300000 : 5000000);
}

/* Equations 1 to 3 at 5 V, Tables III to V, and 3.3 V on COM_M; pin 5 is COM. */
static double pin_uV(int pin)
{
	static const int taps[2][5] = { { 450, 271, 203, 137, 3 }, { 31, 215, 290, 367, 509 } };
	static const int com_uv[] = { 3300000, 0, 5000000 };
	double a = 2.5e6 * (1 + want.code[0] / 1024.0), b = 2.5e6 * want.code[1] / 1024.0;

	if (pin == 5 || (pin == 4 && want.choice[V4]))
		return com_uv[want.choice[COM]];
	if (want.released || want.all_off || (want.down && pin >= 1 && pin <= 3))
		return -1;

	return b + (a - b) * taps[want.choice[POLARITY]][pin] / 512;
}

/* After a blank, COM and a V4 that was switched to it depend on who else keeps the supplies up. */
static bool is_specified(int pin)
{
	return !want.released || pin < 4;
}

static void check(void)
{
	static const char * const pins[] = {
		"v0_uv", "v1_uv", "v2_uv", "v3_uv", "v4_uv", "com_uv",
	};
	static const char * const inputs[] = {
		"out_voltage12_input", "out_voltage13_input", "out_voltage14_input",
		"out_voltage15_input", "out_voltage16_input", "out_voltage17_input",
	};
	int pin, which = pick(0, CHOICES - 1);
	char word[24] = "";

	if (!want.hold)
		memcpy(want.code, want.pending, sizeof(want.code));

	for (pin = 0; pin < 6; pin++) {
		double miss = model_value(&chip, pins[pin]) - pin_uV(pin);

		if (is_specified(pin) && (miss > 1 || miss < -1))
			die("the model's %s is %.0f uV from %.0f", pins[pin], miss, pin_uV(pin));
	}

	if (want.released && !want.may_keep_vdd)
		expect_pin("rails_enabled", 0);

	expect_attr(raw[0], want.pending[0]);
	expect_attr(raw[1], want.pending[1]);
	expect_attr("hold_updates", want.hold);
	expect_attr("out_voltage_powerdown", want.down || want.released);
	pin = pick(0, 5);
	if (is_specified(pin))
		expect_mV(inputs[pin], pin_uV(pin));
	attr_read(&chip, choices[which].attr, word, sizeof(word));
	if (strcmp(word, choices[which].words[want.choice[which]]))
		die("%s is '%s'", choices[which].attr, word);
}

static const struct step steps[] = {
	{ 40, write_code },
	{ 10, write_malformed },
	{ 10, write_hold },
	{ 10, write_powerdown },
	{ 30, write_choice },
	{ 3, switch_display },
	{ 2, write_store },
	{ 1, share_com_m },
	{ 1, misreport_a_rail },
};

const struct oracle grayscale_oracle = { steps, ARRAY_SIZE(steps), bound, recover, check, NULL };

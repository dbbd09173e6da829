// SPDX-License-Identifier: GPL-2.0-only
/* What the stress board's calibrators must do */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "random.h"

#define RAW		"out_current0_raw"
#define INPUT		"out_voltage0_input"
#define POWERDOWN	"out_current0_powerdown"

static const struct circuit {
	const char *label;
	int codes;
	double rset, r1, r2;
	bool limited;		/* to 6.6 V to 8.4 V, and with a consumer */
	bool steady;		/* its rails are always on */
} circuits[] = {
	{ "lm", 128, 10000, 47100, 61500, true, false },
	{ "isl", 256, 7500, 35400, 46400, true, false },
	{ "isl_steady", 256, 7500, 35400, 46400, true, true },
	{ "isl_free", 256, 7500, 35400, 46400, false, false },
}, *circuit;

static struct {
	int code, eeprom, burns;
	bool known;		/* the driver must report the code */
	bool may_learn;		/* ... or may have just worked it out */
	bool knows_eeprom;	/* the driver must know what a recall brings */
	bool just_stored;	/* a store now must not burn */
	bool must_burn;		/* a store now must */
	bool ce_left_high;	/* by a boot loader, so the counter may hold any code */
	bool down, enabled;
	int last_min_uv;
} want;

static bool ce_high_at_probe;
static int avdd_uv = 15000000;
static char enable[96], microvolts[96];

static bool counts_pulses(void)
{
	return circuit->codes == 256;
}

static bool has_consumer(void)
{
	return want.enabled || display_lit;
}

/* The LM8342's equation 4 and the ISL24202's equation 8 */
static double code_uV(double code)
{
	return (double)avdd_uv * circuit->r2 / (circuit->r1 + circuit->r2) *
	       (1 - (code + 1) / circuit->codes * circuit->r1 / (20 * circuit->rset));
}

static bool within_limits(double uV)
{
	return !circuit->limited || (uV >= 6.6e6 && uV <= 8.4e6);
}

static bool allowed(int code)
{
	return code >= 0 && code < circuit->codes && within_limits(code_uV(code));
}

static int nearest_allowed(int code)
{
	while (!allowed(code))
		code += code < circuit->codes / 2 ? 1 : -1;

	return code;
}

/* Only an ISL24202 that came with such a code can be at one. */
static bool known_outside(void)
{
	return want.known && !allowed(want.code);
}

static int clamp_code(int code)
{
	return code < 0 ? 0 : code >= circuit->codes ? circuit->codes - 1 : code;
}

/* Long moves take long, so most are short. */
static int pick_code(void)
{
	return pick(0, 19) ? clamp_code(want.code + pick(-4, 4)) : pick(0, circuit->codes - 1);
}

static void accept(int code)
{
	want.code = code;
	want.known = true;
	want.must_burn = true;
}

/* The driver has met a chip whose output is at @code. */
static void meet(int code)
{
	want.code = counts_pulses() ? code : nearest_allowed(code);
	want.known = !counts_pulses();
	want.knows_eeprom = false;
	want.must_burn = true;
}

static void bound(void)
{
	bool first = !circuit;

	for (circuit = circuits; strcmp(circuit->label, chip.label); circuit++)
		if (circuit == &circuits[ARRAY_SIZE(circuits) - 1])
			die("%s is not on the stress board", chip.label);

	if (first) {
		want.eeprom = model_value(&chip, "eeprom");
		want.burns = model_value(&chip, "burns");
	}

	/* The last sample is from before probe. An LM8342 that kept its power keeps its code. */
	meet(!counts_pulses() && rails_held ? model_value(&chip, "reg") : want.eeprom);
	want.down = false;
	want.enabled = false;
	want.ce_left_high = ce_high_at_probe;
	ce_high_at_probe = false;
	if (circuit->limited) {
		find_consumer("panel", "enable", enable, sizeof(enable));
		find_consumer("panel", "microvolts", microvolts, sizeof(microvolts));
	}
}

static void recover(void)
{
	insist(POWERDOWN, want.down ? "1" : "0");
	want.knows_eeprom &= !want.down;
}

static void write_code(void)
{
	int code = pick_code();

	if (request(RAW, allowed(code) ? 0 : ERANGE, "%d", code))
		accept(code);
}

static void write_voltage(void)
{
	int code = pick(0, 9) ? pick_code() : pick(0, 1) * (circuit->codes + 1) - 1;
	double uV = code_uV(code + pick(-45, 45) / 100.0);
	bool fits = code == clamp_code(code) && within_limits(uV);

	if (fits)
		code = nearest_allowed(code);
	if (request(INPUT, fits ? 0 : ERANGE, "%.3f", uV / 1000))
		accept(code);
}

static void write_malformed(void)
{
	static const char * const names[] = { RAW, POWERDOWN, "store_eeprom", "rescan" };

	request(names[pick(0, ARRAY_SIZE(names) - 1)], EINVAL, "%s", pick_malformed());
}

static void write_powerdown(void)
{
	bool down = !pick(0, 3);

	if (!request(POWERDOWN, down && has_consumer() ? EBUSY : 0, "%s", pick_on_off(down)))
		return;

	want.down = down;
	want.knows_eeprom &= !down;
	want.must_burn |= down;
}

/* The next panel: live and with a rescan, or in a power-down, which keeps the code. */
static void fit_another_chip(void)
{
	bool live = has_consumer() || !want.known || pick(0, 1);

	if (!live) {
		insist(POWERDOWN, "1");
		want.down = true;
		want.knows_eeprom = false;
		want.must_burn = true;
	}

	want.eeprom = pick(0, circuit->codes - 1);
	model_order(&chip, "blackout=1 eeprom=%d blackout=0", want.eeprom);
	usleep(11000);
	if (!live)
		return;

	/* The PMIC behind AVDD's switch is set for this panel, and tells nobody. */
	if (circuit->limited && !pick(0, 2)) {
		avdd_uv = 15000000 + pick(-2, 2) * 100000;
		model_order(&chip, "avdd=%d", avdd_uv);
	}

	if (!request("rescan", 0, "%s", pick_on_off(true)))
		insist("rescan", "1");
	insist(POWERDOWN, "0");
	want.down = false;
	meet(want.eeprom);
}

static void suspend_after_failed_rescan(bool comes_on)
{
	if (write_path("/sys/power/state", "freeze"))
		die("a missing panel kept the system awake");

	model_sample(&chip);
	expect_pin("rails_enabled", comes_on ? 2 : 0);
	expect_attr(POWERDOWN, !comes_on);
	if (comes_on)
		expect_attr(RAW, nearest_allowed(want.eeprom));
	else
		expect_mV(RAW, -1);
}

/* Only an LM8342 can show that its panel is missing. */
static void unplug_the_panel(void)
{
	if (counts_pulses()) {
		fit_another_chip();
		return;
	}

	display_blank();
	insist(POWERDOWN, "0");
	model_order(&chip, "deaf=1");
	request("rescan", ENXIO, "1");
	request("store_eeprom", EBUSY, "1");
	suspend_after_failed_rescan(false);

	want.eeprom = pick(0, circuit->codes - 1);
	model_order(&chip, "deaf=0 blackout=1 eeprom=%d blackout=0", want.eeprom);
	/* Resume looks for the new chip only on behalf of a consumer. */
	if (pick(0, 1))
		suspend_after_failed_rescan(want.enabled);

	insist("rescan", "1");
	want.down = false;
	meet(want.eeprom);
}

static void misreport_a_rail(void)
{
	if (pick(0, 3))
		misreport("avdd", avdd_uv);
	else
		misreport("vdd", 3300000);
}

static void store_once(void)
{
	bool stored, unmoved;
	int burns;

	model_sample(&chip);
	unmoved = counts_pulses() && !model_value(&chip, "CE");
	if (!counts_pulses() && !pick(0, 5))
		model_order(&chip, "%s=%d", pick(0, 1) ? "busy_ms" : "wait_ms", pick(1, 400));
	stored = request("store_eeprom", want.down ? EBUSY : known_outside() ? ERANGE : 0, "%s",
			 pick_on_off(true));

	model_sample(&chip);
	burns = model_value(&chip, "burns") - want.burns;
	/* An LM8342 that cannot be read may be another chip, so that store burns again. */
	if (burns > !(want.down || unmoved || (want.just_stored && !model_value(&chip, "faults"))))
		die("%d burns for that store", burns);
	if (stored && want.must_burn && !unmoved && !burns)
		die("that store did not burn");

	want.burns += burns;
	if (stored || burns)
		want.eeprom = want.code;
	if (!want.down)
		want.knows_eeprom = stored && want.known;
	want.just_stored = stored;
	want.must_burn &= want.down;

	/* With the code unknown, only a store that works ends the doubt about the EEPROM. */
	if (!stored && !want.down && !want.known) {
		insist("store_eeprom", "1");
		model_sample(&chip);
		if (model_value(&chip, "burns") > want.burns + 1)
			die("more than one burn for that store");
		want.burns = model_value(&chip, "burns");
		want.eeprom = want.code;
	}

	/* A soak outlasts any one LM8342. */
	if (!counts_pulses())
		model_order(&chip, "wear=0");
}

static void write_store(void)
{
	want.just_stored = false;
	do
		store_once();
	while (!pick(0, 2));
}

static void consumer_enable(void)
{
	bool on = pick(0, 1);

	if (!circuit->limited) {
		write_powerdown();
	} else if (request(enable, 0, "%d", on) && on != want.enabled) {
		want.enabled = on;
		want.down = !has_consumer();
	}
}

static void switch_display(void)
{
	if (!circuit->limited) {
		write_powerdown();
		return;
	}

	if (display_lit)
		display_blank();
	else
		display_unblank();
	want.down = !has_consumer();
}

static void consumer_voltage(void)
{
	int code = pick_code(), min_uV = code_uV(code) - pick(2, 3000);

	/* The core skips a request that repeats the consumer's last one. */
	if (!circuit->limited || min_uV == want.last_min_uv) {
		write_code();
	} else if (request(microvolts, allowed(code) ? 0 : EINVAL, "%d %d", min_uV,
			   min_uV + 4000)) {
		accept(code);
		want.last_min_uv = min_uV;
	}
}

static void read_summary(void)
{
	char text[64];

	usleep(100000);
	_exit(read_path("/sys/kernel/debug/regulator/regulator_summary", text, sizeof(text)));
}

/* An enable that was held up returns before the output is on. */
static void await_output(void)
{
	double down = 1;

	for (int ms = 0; !attr_number(&chip, POWERDOWN, &down) && down; ms += 10) {
		if (ms >= 5000)
			die("the output did not follow the enable in 5 s");
		usleep(10000);
	}
}

static void enable_beside_a_reader(void)
{
	time_t began = time(NULL);
	pid_t reader;

	model_order(&chip, "vdd_ramp_ms=300");
	reader = fork();
	if (!reader)
		read_summary();

	insist(enable, "1");
	if (time(NULL) - began > 6)
		die("a reader of regulator_summary was held up for over 5 s");

	waitpid(reader, NULL, 0);
	await_output();
	model_order(&chip, "vdd_ramp_ms=0");
	want.enabled = true;
	want.down = false;
}

/* What others do to a regulator that a panel driver holds */
static void meddle(void)
{
	if (!circuit->limited)
		write_code();
	else if (want.down && !has_consumer())
		enable_beside_a_reader();
	else if (!syscall(SYS_delete_module, strrchr(chip.driver, '/') + 1, O_NONBLOCK))
		die("the driver was unloaded under its consumer");
}

static void leave_pins(void)
{
	if (!counts_pulses()) {
		model_order(&chip, "WP_N=1");
	} else if (rails_held && circuit->limited && allowed(want.eeprom)) {
		model_order(&chip, "CE=1");
		ce_high_at_probe = true;
	}
}

static void step_by(void)
{
	int count = pick(0, 49) ? pick(-5, 5) : pick(-300, 300), wanted = 0;

	if (want.known && !allowed(want.code + count))
		wanted = ERANGE;
	if (!want.known && circuit->limited)
		wanted = ENODATA;

	if (request("out_current0_step", wanted, "%d", count)) {
		want.code = clamp_code(want.code + count);
		want.may_learn = true;
	}
}

static void assume(void)
{
	if (request("out_current0_assume_raw", 0, "%d", want.code))
		want.known = true;
}

static void assume_stored(void)
{
	int pulses = model_value(&chip, "pulses");

	if (request("out_current0_assume_stored_raw", 0, "%d", want.eeprom)) {
		want.knows_eeprom = true;
		want.known |= !want.ce_left_high;
		want.may_learn = true;
	}

	model_sample(&chip);
	expect_pin("pulses", pulses);
}

static void recall(void)
{
	/* Whether the driver refuses this depends on whether it knows the EEPROM. */
	if (!allowed(want.eeprom)) {
		assume();
	} else if (request("recall_eeprom", 0, "%s", pick_on_off(true))) {
		want.code = want.eeprom;
		want.known = want.knows_eeprom;
		want.may_learn = true;
	}
}

static void counter_command(void)
{
	int which = pick(0, 9);

	if (!counts_pulses())
		write_code();
	else if (which < 7)
		step_by();
	else if (which < 8)
		assume();
	else if (which < 9)
		assume_stored();
	else
		recall();
}

static void check(void)
{
	double value = 0;
	int error;

	/* The driver may leave such a code for the nearest allowed one, but never move to it. */
	if (known_outside() && !attr_number(&chip, RAW, &value) && value != want.code)
		accept(nearest_allowed(want.code));
	if (known_outside() && !want.down)
		expect_pin("CE", 0);

	expect_pin("eeprom", want.eeprom);
	expect_pin("burns", want.burns);
	expect_pin("busy", 0);
	expect_pin("rails_enabled", want.down && !circuit->steady ? 0 : 2);
	expect_pin(counts_pulses() ? "ctl_driven" : "WP_N", 0);
	if (!want.down)
		expect_pin("reg", want.code);

	if (want.may_learn && !attr_number(&chip, RAW, &value))
		want.known = true;
	want.may_learn = false;

	expect_attr(POWERDOWN, want.down);
	expect_mV(INPUT, want.known ? code_uV(want.code) : -1);
	if (want.known)
		expect_attr(RAW, want.code);
	else
		expect_mV(RAW, -1);

	if (!circuit->limited)
		return;

	error = attr_number(&chip, microvolts, &value);
	value -= code_uV(want.code);
	if (want.known ? error || value > 1 || value < -1 : error != ENODATA)
		die("the regulator is %.0f uV off (errno %d)", value, error);
}

static const struct step steps[] = {
	{ 25, write_code },
	{ 15, write_voltage },
	{ 15, write_malformed },
	{ 6, write_powerdown },
	{ 3, write_store },
	{ 3, consumer_enable },
	{ 3, switch_display },
	{ 1, fit_another_chip },
	{ 1, unplug_the_panel },
	{ 1, misreport_a_rail },
	{ 1, meddle },
	{ 13, consumer_voltage },
	{ 20, counter_command },
};

const struct oracle calibrator_oracle = {
	steps, ARRAY_SIZE(steps), bound, recover, check, leave_pins,
};

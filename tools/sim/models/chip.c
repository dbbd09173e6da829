// SPDX-License-Identifier: GPL-2.0-only
/* What all chip models share: pins, rails, variables, faults and breaches */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/module.h>
#include <linux/printk.h>
#include <linux/string.h>

#include "chip.h"

static const struct sim_var sim_common_vars[SIM_VARS] = {
	[SIM_BREACHES] = { "breaches" },
	[SIM_EXPECT_BREACH] = { "expect_breach" },
	[SIM_EDGES] = { "edges" },
	[SIM_POWER_UPS] = { "power_ups" },
	[SIM_CALLS] = { "calls" },
	[SIM_FAIL_IN] = { "fail_in" },
	[SIM_FAIL_COUNT] = { "fail_count", 1 },
	[SIM_FAIL_LATE] = { "fail_late" },
	[SIM_FAIL_ERRNO] = { "fail_errno", EIO },
	[SIM_FAULTS] = { "faults" },
	[SIM_SUPPLY_ERROR] = { "supply_error" },
	[SIM_LATE_RESET_MS] = { "late_reset_ms" },
	[SIM_VDD_LAG_US] = { "vdd_lag_us" },
	[SIM_LEVELS] = { "levels" },
};

static const struct sim_var *sim_var_spec(const struct sim_chip *chip, int index)
{
	return index < SIM_VARS ? &sim_common_vars[index] : &chip->model->vars[index];
}

const char *sim_var_name(const struct sim_chip *chip, int index)
{
	return index < SIM_MAX_VARS ? sim_var_spec(chip, index)->name : NULL;
}
EXPORT_SYMBOL_GPL(sim_var_name);

int *sim_var(struct sim_chip *chip, const char *name)
{
	int i;

	for (i = 0; sim_var_name(chip, i); i++)
		if (!strcmp(name, sim_var_name(chip, i)))
			return &chip->vars[i];

	return NULL;
}
EXPORT_SYMBOL_GPL(sim_var);

int sim_find_pin(const struct sim_chip *chip, const char *name)
{
	return match_string(chip->model->pins, SIM_MAX_PINS, name);
}
EXPORT_SYMBOL_GPL(sim_find_pin);

int sim_find_rail(const struct sim_chip *chip, const char *name)
{
	int i;

	for (i = 0; i < SIM_MAX_RAILS && chip->model->rails[i].name; i++)
		if (!strcmp(name, chip->model->rails[i].name))
			return i;

	return -EINVAL;
}
EXPORT_SYMBOL_GPL(sim_find_rail);

static enum sim_level sim_resolve(const struct sim_model *model, int pin, enum sim_level level)
{
	if (level != SIM_RELEASED || model->tristate & BIT(pin))
		return level;

	return model->rest_high & BIT(pin) ? SIM_HIGH : SIM_LOW;
}

void sim_chip_init(struct sim_chip *chip, const struct sim_model *model, const char *name)
{
	int i;

	memset(chip, 0, sizeof(*chip));
	chip->model = model;
	chip->name = name;
	for (i = 0; i < SIM_MAX_PINS; i++)
		chip->pins[i] = sim_resolve(model, i, SIM_RELEASED);
	for (i = 0; i < SIM_MAX_VARS; i++)
		chip->vars[i] = sim_var_spec(chip, i)->initial;
}
EXPORT_SYMBOL_GPL(sim_chip_init);

static void sim_count_level(struct sim_chip *chip)
{
	if (!chip->watched)
		return;

	chip->model->measure(chip);
	if (*chip->watched == SIM_FLOATING || *chip->watched == chip->watched_uv)
		return;

	chip->watched_uv = *chip->watched;
	chip->vars[SIM_LEVELS]++;
}

/* From now on, count the levels of that output at each change of a pin or a rail. */
int sim_watch(struct sim_chip *chip, const char *name)
{
	chip->watched = sim_var(chip, name);
	if (!chip->watched)
		return -EINVAL;

	chip->watched_uv = SIM_FLOATING;
	chip->vars[SIM_LEVELS] = 0;
	sim_count_level(chip);

	return 0;
}
EXPORT_SYMBOL_GPL(sim_watch);

void sim_advance(struct sim_chip *chip, u64 now)
{
	if (chip->risen_at && now >= chip->risen_at) {
		chip->now = chip->risen_at;
		chip->risen_at = 0;
		sim_set_rail(chip, 0, chip->risen_uv);
	}

	if (chip->reset_at && now >= chip->reset_at) {
		chip->now = chip->reset_at;
		chip->reset_at = 0;
		chip->powered = false;
		chip->model->rail_changed(chip, 0);
	}

	chip->now = now;
	if (chip->model->advance && chip->powered)
		chip->model->advance(chip);
}
EXPORT_SYMBOL_GPL(sim_advance);

void sim_set_pin(struct sim_chip *chip, int pin, enum sim_level level)
{
	level = sim_resolve(chip->model, pin, level);
	if (level == chip->pins[pin])
		return;

	chip->pins[pin] = level;
	chip->vars[SIM_EDGES]++;
	if (!chip->blackout)
		chip->model->pin_changed(chip, pin);
	chip->changed[pin] = chip->now;
	sim_count_level(chip);
}
EXPORT_SYMBOL_GPL(sim_set_pin);

/* Return: what VDD is now, if its regulator gives @uV. While it lags, no chip can start. */
static int sim_lagging_vdd(struct sim_chip *chip, int uV)
{
	u64 lag_ns = (u64)chip->vars[SIM_VDD_LAG_US] * NSEC_PER_USEC;

	chip->risen_uv = uV;
	if (!uV)
		chip->risen_at = 0;
	else if (lag_ns && !chip->rails[0])
		chip->risen_at = chip->now + lag_ns;

	return chip->risen_at ? uV / 4 : uV;
}

void sim_set_rail(struct sim_chip *chip, int rail, int uV)
{
	if (rail == 0)
		uV = sim_lagging_vdd(chip, uV);
	if (uV == chip->rails[rail])
		return;

	chip->rails[rail] = uV;
	chip->model->rail_changed(chip, rail);
	sim_count_level(chip);
}
EXPORT_SYMBOL_GPL(sim_set_rail);

/* Return: whether the chip has just come up. */
bool sim_power(struct sim_chip *chip, bool on)
{
	bool rose = on && !chip->powered;

	chip->powered = on;
	if (rose) {
		chip->powered_at = chip->now;
		chip->vars[SIM_POWER_UPS]++;
	}
	if (rose && chip->vars[SIM_LATE_RESET_MS]) {
		chip->reset_at = chip->now + chip->vars[SIM_LATE_RESET_MS] * NSEC_PER_MSEC;
		chip->vars[SIM_LATE_RESET_MS] = 0;
	}

	return rose;
}

enum sim_fault sim_call(struct sim_chip *chip, const char *kind)
{
	int *v = chip->vars;

	v[SIM_CALLS]++;
	if (chip->fail_on[0] && strcmp(kind, chip->fail_on))
		return SIM_WORKS;
	if (!v[SIM_FAIL_IN] || --v[SIM_FAIL_IN])
		return SIM_WORKS;

	v[SIM_FAULTS]++;
	if (v[SIM_FAIL_COUNT] > 1) {
		v[SIM_FAIL_COUNT]--;
		v[SIM_FAIL_IN] = 1;
	}

	return v[SIM_FAIL_LATE] ? SIM_FAILS_LATE : SIM_FAILS;
}
EXPORT_SYMBOL_GPL(sim_call);

void sim_report_breach(struct sim_chip *chip, const char *what)
{
	chip->vars[SIM_BREACHES]++;
	if (!chip->vars[SIM_EXPECT_BREACH])
		pr_crit_ratelimited("BREACH at %s: %s\n", chip->name, what);
}
EXPORT_SYMBOL_GPL(sim_report_breach);

void sim_breach(struct sim_chip *chip, int kind)
{
	chip->breached |= BIT(kind);
	sim_report_breach(chip, chip->model->breaches[kind]);
}

MODULE_DESCRIPTION("Pin-level models of the ADD8502, LM8342 and ISL24202");
MODULE_LICENSE("GPL");

// SPDX-License-Identifier: GPL-2.0-only
/* Every check in the models can fire, and lawful traffic fires none. */

#include "script.h"

#define LM_BURN		"WP_N=1 i2c=0x9e byte=0x10 stop"
#define ISL_READY	"filter_pf=0 on CE=1 us=50"

static const struct breach {
	const struct sim_model *model;
	const char *name;
	const char *script;
} breaches[] = {
	{ &sim_add8502, "addressed before it was awake", "vdd=5000 vl=3300 us=27 spi=0x9000" },
	{ &sim_add8502, "frame of other than 16 bits", "on CS_LD=0 us=1 SCK=1 CS_LD=1" },
	{ &sim_add8502, "unused control code", "on spi=0x3000" },
	{ &sim_add8502, "SCK high or low for less than 45 ns",
	  "on CS_LD=0 us=1 SCK=1 ns=44 SCK=0" },
	{ &sim_add8502, "SCK within 20 ns of CS-LD", "on CS_LD=0 ns=19 SCK=1" },
	{ &sim_add8502, "DIN changed within 5 ns of SCK", "on CS_LD=0 us=1 DIN=1 ns=4 SCK=1" },
	{ &sim_add8502, "COM_M more than 0.3 V above VDD", "vdd=2999 com_m=3300" },

	{ &sim_lm8342, "addressed before it was awake", "i2c=0x9e" },
	{ &sim_lm8342, "SCL faster than 400 kHz", "on SDA=0 SCL=0 ns=599 SCL=1" },
	{ &sim_lm8342, "more than one data byte", "on i2c=0x9e byte=1 byte=1" },
	{ &sim_lm8342, "written during a burn", "on " LM_BURN " i2c=0x9e" },
	{ &sim_lm8342, "power cut in a burn", "on " LM_BURN " us=199000 vdd=0" },
	{ &sim_lm8342, "WP_N fell in a burn", "on " LM_BURN " WP_N=0" },
	{ &sim_lm8342, "burn with VDD below 2.6 V", "on vdd=2599 " LM_BURN },
	{ &sim_lm8342, "more than 1000 burns", "on wear=1000 " LM_BURN },
	{ &sim_lm8342, "AVDD before VDD", "avdd=15000" },

	{ &sim_isl24202, "pulse shorter than 200 us", ISL_READY " CTL=0 us=199 CTL=2" },
	{ &sim_isl24202, "CTL at mid level for less than 10 us",
	  ISL_READY " CTL=0 us=200 CTL=2 us=9 CTL=0" },
	{ &sim_isl24202, "pulse within 50 us of CE", "on CE=1 us=49 CTL=0" },
	{ &sim_isl24202, "input changed during a recall", ISL_READY " CE=0 us=9999 CE=1" },
	{ &sim_isl24202, "input changed during a burn",
	  ISL_READY " PROG=1 us=201 PROG=0 us=99000 CE=0" },
	{ &sim_isl24202, "power cut in a burn",
	  ISL_READY " PROG=1 us=201 PROG=0 us=99000 avdd=5000" },
	{ &sim_isl24202, "programming voltage for less than 200 us",
	  ISL_READY " PROG=1 us=199 PROG=0" },
	{ &sim_isl24202, "burn with AVDD below 10.8 V", ISL_READY " avdd=10799 PROG=1" },
	{ &sim_isl24202, "CTL driven against the programming voltage", ISL_READY " CTL=1 PROG=1" },
	{ &sim_isl24202, "CE high when the power fell", ISL_READY " avdd=0" },
	{ &sim_isl24202, "input driven without power", "CE=1" },
	{ &sim_isl24202, "AVDD before VDD", "avdd=15000" },
};

ROW_NAME(breach);
KUNIT_ARRAY_PARAM(breaches, breaches, breach_name);

static int kind_of(const struct breach *row)
{
	return match_string(row->model->breaches, row->model->num_breaches, row->name);
}

static void model_check_fires(struct kunit *test)
{
	const struct breach *row = test->param_value;
	struct sim_chip *chip = new_chip(test, row->model);

	KUNIT_ASSERT_GE(test, kind_of(row), 0);
	play(test, chip, row->script);
	KUNIT_EXPECT_EQ(test, chip->breached, 1U << kind_of(row));
}

static void model_every_check_is_listed(struct kunit *test)
{
	const struct sim_model *models[] = { &sim_add8502, &sim_lm8342, &sim_isl24202 };
	int m, i;

	for (m = 0; m < ARRAY_SIZE(models); m++) {
		u32 listed = 0;

		for (i = 0; i < ARRAY_SIZE(breaches); i++)
			if (breaches[i].model == models[m] && kind_of(&breaches[i]) >= 0)
				listed |= BIT(kind_of(&breaches[i]));
		KUNIT_EXPECT_EQ(test, listed, (1U << models[m]->num_breaches) - 1);
	}
}

#define UP(rest)	" CTL=0 us=200 CTL=2 us=" #rest

static const struct behaviour {
	const struct sim_model *model;
	const char *name;
	const char *script;
	int reg, eeprom, breaches;
} behaviours[] = {
	{ &sim_lm8342, "P = 1 sets the register", "on WP_N=1 i2c=0x9e byte=0x11 stop", 8, 64 },
	{ &sim_lm8342, "P = 0 burns", "on " LM_BURN " us=200000 WP_N=0 vdd=0 on", 8, 8 },
	{ &sim_lm8342, "WP_N low protects", "on i2c=0x9e byte=0x10 stop us=300000", 64, 64 },
	{ &sim_lm8342, "other addresses pass by", "on i2c=0x9c byte=0x11 stop", 64, 64 },
	{ &sim_isl24202, "the first pulse is ignored", ISL_READY UP(10) UP(10), 129, 128 },
	{ &sim_isl24202, "high counts down", ISL_READY UP(10) " CTL=1 us=200 CTL=2", 127, 128 },
	{ &sim_isl24202, "CE low locks the counter", "filter_pf=0 on" UP(10) UP(10), 128, 128 },
	{ &sim_isl24202, "the counter saturates", ISL_READY " reg=255" UP(10) UP(10), 255, 128 },
	{ &sim_isl24202, "a pulse after a burn is ignored",
	  ISL_READY UP(10) UP(10) " PROG=1 us=201 PROG=0 us=100000" UP(10), 129, 129 },
	{ &sim_isl24202, "CE falling recalls", ISL_READY UP(10) UP(10) " CE=0", 128, 128 },
	{ &sim_isl24202, "10 nF recovers in 1.5 ms",
	  "on CE=1 us=50" UP(1500) UP(1500) UP(1500), 130, 128 },
	{ &sim_isl24202, "10 nF merges faster pulses",
	  "on CE=1 us=50" UP(1500) UP(1300) UP(1500), 129, 128, 1 },
};

ROW_NAME(behaviour);
KUNIT_ARRAY_PARAM(behaviours, behaviours, behaviour_name);

static void model_calibrators_behave(struct kunit *test)
{
	const struct behaviour *row = test->param_value;
	struct sim_chip *chip = new_chip(test, row->model);

	play(test, chip, row->script);
	KUNIT_EXPECT_EQ(test, *sim_var(chip, "reg"), row->reg);
	KUNIT_EXPECT_EQ(test, *sim_var(chip, "eeprom"), row->eeprom);
	KUNIT_EXPECT_EQ(test, *sim_var(chip, "breaches"), row->breaches);
}

static struct kunit_case model_cases[] = {
	KUNIT_CASE_PARAM(model_check_fires, breaches_gen_params),
	KUNIT_CASE(model_every_check_is_listed),
	KUNIT_CASE_PARAM(model_calibrators_behave, behaviours_gen_params),
	{ }
};

static struct kunit_suite model_suite = { .name = "model_breach", .test_cases = model_cases };
kunit_test_suite(model_suite);

MODULE_DESCRIPTION("Tests of the chip models' checks");
MODULE_LICENSE("GPL");

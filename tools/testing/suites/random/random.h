/* SPDX-License-Identifier: GPL-2.0-only */
/* What the random test's driver loop and its two oracles share */

#ifndef RANDOM_H
#define RANDOM_H

#include "chip.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(typeof(*(array))))

/* One step in @weight out of the table's total is this one. */
struct step {
	int weight;
	void (*run)(void);
};

struct oracle {
	const struct step *steps;
	size_t num_steps;
	/* The driver has just been bound: take up the state that it must be in. */
	void (*bound)(void);
	/* A resume may have failed: do what a user would do next. */
	void (*recover)(void);
	/* Compare sysfs, the model and the last accepted requests. */
	void (*check)(void);
	/* Optional: the driver is about to be bound, so drive pins as a boot loader might. */
	void (*leave_pins)(void);
};

extern const struct oracle calibrator_oracle, grayscale_oracle;
extern struct chip chip;
extern bool rails_held, display_lit;
extern long faults;

int pick(int low, int high);
const char *pick_malformed(void);
/* One of the words that an on/off attribute takes for that state */
const char *pick_on_off(bool on);
/* Choose what a rail of @uV reports while it is off: the truth, another voltage, or an error. */
void misreport(const char *rail, int uV);
/* Give the path of an attribute of the chip's consumer @suffix. The second also binds it. */
void device_path(const char *suffix, const char *attribute, char *path, size_t size);
void find_consumer(const char *suffix, const char *attribute, char *path, size_t size);

/*
 * Write to an attribute, now and then with a fault waiting. Without a fault the
 * result must be @wanted. Return: whether the write was accepted.
 */
bool request(const char *name, int wanted, const char *format, ...);
/* The same, with no fault and no way to fail */
void insist(const char *name, const char *text);

void display_bind(void);
void display_blank(void);
void display_unblank(void);
/* Before a suspend, choose whether the display sleeps before the chip or after it. */
void display_pick_order(void);
void display_check_order(void);
void display_check(void);

void expect_pin(const char *name, int wanted);
void expect_attr(const char *name, int wanted);
/* A @wanted_uV below zero stands for ENODATA. */
void expect_mV(const char *name, double wanted_uV);

#endif

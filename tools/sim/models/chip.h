/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A chip model: a state machine that sees only its pins, its rails and the
 * time. Models follow the datasheets and use nothing from drivers/.
 */

#ifndef __VCOM_SIM_CHIP_H
#define __VCOM_SIM_CHIP_H

#include <linux/time64.h>
#include <linux/types.h>

#define SIM_MAX_PINS	10
#define SIM_MAX_RAILS	3
#define SIM_MAX_VARS	52

/* The voltage of an output that floats */
#define SIM_FLOATING	(-1)

enum sim_level { SIM_LOW, SIM_HIGH, SIM_RELEASED };
enum sim_fault { SIM_WORKS, SIM_FAILS, SIM_FAILS_LATE };

/* Every model has these variables; its own are numbered from SIM_VARS. */
enum {
	SIM_BREACHES,		/* how often the datasheet or a board's rule was breached */
	SIM_EXPECT_BREACH,	/* 1: count breaches without logging them */
	SIM_EDGES,		/* changes on any pin */
	SIM_POWER_UPS,
	SIM_CALLS,		/* bus, GPIO and supply calls that could have failed */
	SIM_FAIL_IN,		/* n: the nth such call from now fails */
	SIM_FAIL_COUNT,		/* ... and this many fail in a row */
	SIM_FAIL_LATE,		/* 1: they take effect, and report failure anyway */
	SIM_FAIL_ERRNO,		/* what they fail with, as a positive number */
	SIM_FAULTS,		/* calls that were failed */
	SIM_SUPPLY_ERROR,	/* thousandths by which the reference is off, unknown to Linux */
	SIM_LATE_RESET_MS,	/* the next power-on reset comes once more, this much later */
	SIM_VDD_LAG_US,		/* VDD is still rising for this long after it is switched on */
	SIM_LEVELS,		/* how many the watched output has had; floating is none */
	SIM_VARS,
};

struct sim_var {
	const char *name;
	int initial;
};

struct sim_rail_spec {
	const char *name;
	int typical_uv;
};

struct sim_chip;

struct sim_model {
	const char *pins[SIM_MAX_PINS];
	u32 bus_pins;		/* mask: bit-banged, so never slow or faulty */
	u32 rest_high;		/* mask: high when nothing drives them */
	u32 tristate;		/* mask: the model tells released from driven */
	struct sim_rail_spec rails[SIM_MAX_RAILS];
	struct sim_var vars[SIM_MAX_VARS];
	const char * const *breaches;
	int num_breaches;

	/* Optional: what happens by itself, up to chip->now */
	void (*advance)(struct sim_chip *chip);
	void (*pin_changed)(struct sim_chip *chip, int pin);
	void (*rail_changed)(struct sim_chip *chip, int rail);
	/* Bring the variables that describe outputs up to date */
	void (*measure)(struct sim_chip *chip);
};

struct sim_i2c {
	enum { I2C_IDLE, I2C_ADDRESS, I2C_WRITE, I2C_READ } phase;
	int clocks;
	u8 byte;
	bool acked;
};

struct sim_chip {
	const struct sim_model *model;
	const char *name;
	u64 now;
	u8 pins[SIM_MAX_PINS];
	u64 changed[SIM_MAX_PINS];	/* a pin's last change before the present one */
	int rails[SIM_MAX_RAILS];
	int vars[SIM_MAX_VARS];
	char fail_on[12];		/* if set, only calls of this kind count down to a fault */
	u32 breached;			/* mask of the kinds seen */
	u32 pulls_low;			/* mask of the open-drain pins that the chip pulls */
	bool blackout;			/* the whole board is without power */
	bool powered;
	u64 powered_at;
	u64 reset_at;			/* or 0 */
	u64 risen_at;			/* when a lagging VDD arrives, or 0 ... */
	int risen_uv;			/* ... and at what voltage */
	const int *watched;		/* the variable of an output, or NULL ... */
	int watched_uv;			/* ... and its last level */

	union {
		struct {
			u32 shift;
			int clocks;
		} add8502;
		struct {
			struct sim_i2c i2c;
			enum sim_fault fault;
			bool selected;
			int refusals;
			int bytes;
			u64 written_at;
			u64 burn_at;
		} lm8342;
		struct {
			enum sim_level driven;	/* what the board does to CTL */
			enum sim_level seen;	/* what the chip's comparators see */
			u64 pulse_at;
			u64 mid_at;
			u64 recall_until;
			u64 burn_until;
		} isl24202;
	};
};

extern const struct sim_model sim_add8502, sim_lm8342, sim_isl24202;

void sim_chip_init(struct sim_chip *chip, const struct sim_model *model, const char *name);
void sim_advance(struct sim_chip *chip, u64 now);
void sim_set_pin(struct sim_chip *chip, int pin, enum sim_level level);
void sim_set_rail(struct sim_chip *chip, int rail, int uV);
const char *sim_var_name(const struct sim_chip *chip, int index);
int *sim_var(struct sim_chip *chip, const char *name);
int sim_find_pin(const struct sim_chip *chip, const char *name);
int sim_find_rail(const struct sim_chip *chip, const char *name);
int sim_watch(struct sim_chip *chip, const char *name);
enum sim_fault sim_call(struct sim_chip *chip, const char *kind);
/* For a rule of the board's, which no model can know */
void sim_report_breach(struct sim_chip *chip, const char *what);

/* For the models */
void sim_breach(struct sim_chip *chip, int kind);
bool sim_power(struct sim_chip *chip, bool on);

/* What a supply really is, whose regulator says @uV */
static inline int sim_reference(const struct sim_chip *chip, int uV)
{
	return uV + uV / 1000 * chip->vars[SIM_SUPPLY_ERROR];
}

/* What a call returns to Linux */
static inline int sim_result(const struct sim_chip *chip, enum sim_fault fault)
{
	return fault ? -chip->vars[SIM_FAIL_ERRNO] : 0;
}

static inline u64 sim_held_ns(const struct sim_chip *chip, int pin)
{
	return chip->now - chip->changed[pin];
}

/* The target's side of I2C, bit by bit. A false return withholds the acknowledge. */
struct sim_i2c_ops {
	int scl, sda;
	bool (*address)(struct sim_chip *chip, u8 address, bool read);
	bool (*write)(struct sim_chip *chip, u8 byte);
	u8 (*read)(struct sim_chip *chip);
};

void sim_i2c_edge(struct sim_chip *chip, struct sim_i2c *i2c, const struct sim_i2c_ops *ops,
		  int pin);

/* A calibrator's analog side; its variables start at SIM_VARS. */
enum {
	SINK_RSET = SIM_VARS, SINK_R1, SINK_R2, SINK_IOUT_NA, SINK_OUT_UV,
	SINK_ZERO_ERROR, SINK_FULL_ERROR, SINK_BOW,	/* in tenths of a step */
	SINK_LOWEST_UV, SINK_HIGHEST_UV,		/* that the buffer reaches */
	SINK_VARS,
};

#define SINK_VAR_TABLE(rset, r1, r2)			\
	[SINK_RSET] = { "rset", (rset) },		\
	[SINK_R1] = { "r1", (r1) },			\
	[SINK_R2] = { "r2", (r2) },			\
	[SINK_IOUT_NA] = { "iout_na" },			\
	[SINK_OUT_UV] = { "out_uv" },			\
	[SINK_ZERO_ERROR] = { "zero_error" },		\
	[SINK_FULL_ERROR] = { "full_error" },		\
	[SINK_BOW] = { "bow" },				\
	[SINK_LOWEST_UV] = { "lowest_uv" },		\
	[SINK_HIGHEST_UV] = { "highest_uv", 20000000 }

void sim_sink_measure(struct sim_chip *chip, int rail_uV, int tap, int taps);

#endif

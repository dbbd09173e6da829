/* SPDX-License-Identifier: GPL-2.0-only */
/* One of the three chips, through its driver's attributes */

#ifndef DEVICE_H
#define DEVICE_H

#include "chips/context.h"
#include "options/options.h"

/* The ADD8502's channels: two DACs, then the taps and pins */
enum { DAC_A, DAC_B, ADD8502_CHANNELS = 18 };

/* The rest of a sentence that begins "NAME cannot store: " */
#define ADD8502_NEEDS_CELL \
	"the ADD8502 has no EEPROM, so add an nvmem cell named codes to its device-tree node; " \
	"see \"Storing the codes\" in Documentation/iio/add8502.md"

enum chip_kind { ADD8502, LM8342, ISL24202, CHIP_KINDS };

struct device {
	struct context *context;
	const struct context_device *iio;
	const char *title, *chip;
	enum chip_kind kind;
	const struct channel *current;	/* a calibrator's sink */
	const struct channel *vcom;	/* ... and its voltage, if it has a divider */
};

bool device_is_ours(const struct context_device *iio);
struct context *device_context(const struct options *options);
void device_init(struct device *device, struct context *context, const struct context_device *iio);
/* @name is the command's word for the device, or NULL. */
int device_open(struct device *device, const struct options *options, const char *name);
void device_close(struct device *device);

const struct channel *device_level(const struct device *device, int index);
/* Whether it has that attribute of its own */
bool device_has(const struct device *device, const char *attribute);
bool device_can_store(const struct device *device);
int device_require_store(const struct device *device);
int device_store(const struct device *device);

/*
 * @channel is NULL for the device's own attributes. What the driver cannot
 * know reads as NAN. An errno is recorded as a failure that says what to do.
 */
int device_read(const struct device *device, const struct channel *channel, const char *attribute,
		double *value);
int device_read_range(const struct device *device, const struct channel *channel,
		      const char *attribute, double range[3]);
int device_write(const struct device *device, const struct channel *channel,
		 const char *attribute, double value);
int device_write_text(const struct device *device, const char *attribute, const char *text);

/* Return: whether it has that attribute of its own, and it could be read. */
bool device_try_read(const struct device *device, const char *attribute, char *text, size_t size);
/* A number in its device-tree node. Return: NAN if there is none, or the board is not this one. */
double device_property(const struct device *device, const char *name);
/* Return: whether the device took @value for one of its own attributes. No failure is recorded. */
bool device_try(const struct device *device, const char *attribute, int value);

/* Another chip may have been fitted. */
int device_rescan(const struct device *device);
int device_wake(const struct device *device);
/* That a regulator consumer has @refused it is no failure. */
int device_power_down(const struct device *device, bool *refused);
int device_powered_down(const struct device *device, bool *down);
/* Fail unless a write would reach the output at once. */
int device_require_live(const struct device *device);
/* Both of an ADD8502's DACs, in one frame */
int device_set_dacs(const struct device *device, int code_a, int code_b);
/* (raw + offset) * scale, or NAN on a board that has no scale */
int device_read_scaled(const struct device *device, const struct channel *channel, double *code,
		       double *scaled);

#endif

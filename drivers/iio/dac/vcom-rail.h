/* SPDX-License-Identifier: GPL-2.0-only */
/* A supply of the ADD8502 or of a VCOM calibrator */

#ifndef __IIO_DAC_VCOM_RAIL_H
#define __IIO_DAC_VCOM_RAIL_H

#include <linux/notifier.h>
#include <linux/types.h>

struct device;
struct regulator;

/**
 * struct vcom_rail - one of a chip's supplies. Its user fills in the first five members.
 * @name: the property's name without "-supply"
 * @min_uv: the bottom of the chip's operating range
 * @max_uv: the top of it
 * @reference: the outputs scale with this supply, so its voltage must be readable
 * @will_fall: the core is about to switch the rail off, which an error prevents
 * @dev: the chip
 * @supply: the regulator, or NULL if the board does not describe it
 * @notifier: calls @will_fall, and keeps @disabling
 * @steady: the firmware says that Linux never switches it off
 * @follows_parent: it has no switch, and falls with a parent that has one
 * @silent: it can fall without the core calling @will_fall
 * @held: the regulator core counts us among the rail's users
 * @kept: a later rail has stayed up and needs this one, even after unbind
 * @disabling: the core began to switch this regulator off, and has not finished
 * @vetoed: @will_fall has stopped that
 */
struct vcom_rail {
	const char *name;
	int min_uv;
	int max_uv;
	bool reference;
	int (*will_fall)(struct vcom_rail *rail, unsigned long event);

	struct device *dev;
	struct regulator *supply;
	struct notifier_block notifier;
	bool steady;
	bool follows_parent;
	bool silent;
	bool held;
	bool kept;
	bool disabling;
	bool vetoed;
};

int devm_vcom_rail_get(struct device *dev, struct vcom_rail *rail);
int vcom_rail_check(struct vcom_rail *rail);
int vcom_rail_uV(struct vcom_rail *rail);
int vcom_rail_hold(struct vcom_rail *rail);
int vcom_rail_release(struct vcom_rail *rail);

#endif

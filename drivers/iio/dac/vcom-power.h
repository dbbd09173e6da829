/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A chip's power: its rails, who wants it on, a panel driver's enable and disable,
 * and system sleep. This layer knows no code, voltage or limit. Each of its files
 * calls only those below it:
 *
 *   vcom-sleep.c, vcom-switch.c
 *   vcom-node.c, vcom-power.c
 *   vcom-rail.c
 *
 * A chip both uses regulators and is one, so the locks nest in this order:
 *
 *   switch_lock, the regulator core's list lock, a regulator's lock, lock
 */

#ifndef __IIO_DAC_VCOM_POWER_H
#define __IIO_DAC_VCOM_POWER_H

#include <linux/completion.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/pm.h>
#include <linux/regulator/driver.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "vcom-rail.h"

#define VCOM_MAX_RAILS		3
/* How often a step on the way down is tried. No panel driver repeats a disable that fails. */
#define VCOM_DOWN_TRIES		3

struct fwnode_handle;
struct vcom_power;

/**
 * enum vcom_state - where the chip stands; vcom-power.c draws the transitions
 * @VCOM_OFF: it is safe without its rails, and may have lost them
 * @VCOM_UNSAFE: its pins may be active, and it may have lost its rails
 * @VCOM_STANDBY: it has not lost its rails, but its output is not kept at the setting
 * @VCOM_ON: its output is at the setting
 */
enum vcom_state {
	VCOM_OFF,
	VCOM_UNSAFE,
	VCOM_STANDBY,
	VCOM_ON,
};

/**
 * enum vcom_phase - where the system stands
 * @VCOM_AWAKE: the chip's bus and pins may be used
 * @VCOM_ASLEEP: they may not. The chip is safe, and its rails follow the consumer.
 * @VCOM_ASLEEP_ON: they may not, and everything stays as it is until resume
 * @VCOM_HALTED: shut down or unbound
 */
enum vcom_phase {
	VCOM_AWAKE,
	VCOM_ASLEEP,
	VCOM_ASLEEP_ON,
	VCOM_HALTED,
};

/**
 * struct vcom_power_ops - what a chip does at each transition
 * @prepare: optional; a power-up is about to raise the rails
 * @check: optional; the rails are up. Look at them before @restore.
 * @keeps_rail: optional; whether the rail at @index must stay up, now that those after
 *	it have been released
 * @restore: bring the output to the user's setting. After an error it is called again.
 * @finish: optional; a power-up has ended, and the output is on
 * @blank: optional; turn the output off, on rails that may stay up
 * @make_safe: make it safe to cut the rails. This may come before any @restore.
 * @lose_rail: a rail falls although the chip is not safe. This may touch no pin.
 * @needs_restore: the chip is %VCOM_ON, but its output is not at the setting
 *
 * The first three run without &vcom_power.lock, so that they can call the regulator core.
 * They log their own errors. The others run under it, and give theirs to vcom_fail().
 */
struct vcom_power_ops {
	void (*prepare)(struct vcom_power *power);
	int (*check)(struct vcom_power *power);
	bool (*keeps_rail)(struct vcom_power *power, int index);

	int (*restore)(struct vcom_power *power);
	void (*finish)(struct vcom_power *power);
	int (*blank)(struct vcom_power *power);
	int (*make_safe)(struct vcom_power *power);
	void (*lose_rail)(struct vcom_power *power);
	bool (*needs_restore)(struct vcom_power *power);
};

/**
 * struct vcom_power - one chip's power. Its driver fills in the first five members.
 * @dev: the chip's device, whose driver data this becomes
 * @ops: the chip's part in each transition
 * @startup_us: how long the chip takes to start, once its rails are up
 * @rails: in the order in which they rise; one that the board lacks has no name
 * @desc: describes our regulator
 * @starts_down: the board asks probe not to power the chip
 * @on_in_suspend: the board asks for the output to stay on in suspend
 * @switch_lock: serialises the switching of @rails
 * @work: follows the demand, for the regulator's operations
 * @force_notifier: hears of regulator_force_disable() on our regulator
 * @headway: completed at each step of a change of power, for whoever waits for it
 * @lock: guards the chip, its setting, and the members below
 * @state: where the chip stands
 * @phase: where the system stands; it changes only under @switch_lock too
 * @present: a restore has succeeded since probe or a rescan
 * @wanted: probe or the user has asked for the output
 * @claimed: a consumer has enabled our regulator
 * @claimed_by_core: at the last suspend, regulator-always-on was all that held it enabled
 * @forced: the last disable was forced, so it does not wait for the chip to be safe
 * @queued: the demand has changed since @work last looked at it
 * @waiting: an enable or a disable waits for @result
 * @result: how @work went, or -EINPROGRESS
 * @fault: what last failed, for the one line that is logged of a transition or a store
 * @rdev: our regulator, if the board describes one
 */
struct vcom_power {
	struct device *dev;
	const struct vcom_power_ops *ops;
	unsigned int startup_us;
	struct vcom_rail rails[VCOM_MAX_RAILS];
	struct regulator_desc desc;

	bool starts_down;
	bool on_in_suspend;
	struct mutex switch_lock; /* taken before the regulator core's locks */
	struct work_struct work;
	struct notifier_block force_notifier;
	struct completion headway;

	struct mutex lock; /* taken after them */
	enum vcom_state state;
	enum vcom_phase phase;
	bool present;
	bool wanted;
	bool claimed;
	bool claimed_by_core;
	bool forced;
	bool queued;
	bool waiting;
	int result;
	char fault[80];
	struct regulator_dev *rdev;
};

static inline bool vcom_in_demand(const struct vcom_power *power)
{
	return power->wanted || power->claimed;
}

static inline bool vcom_needs_rails_in_sleep(const struct vcom_power *power)
{
	return power->claimed && !power->claimed_by_core;
}

/* vcom-node.c */
struct fwnode_handle *vcom_find_node(struct device *dev, const char *name);
void vcom_read_power_policy(struct vcom_power *power, struct fwnode_handle *node,
			    const char *start_down_property);
struct regulator_init_data *vcom_read_constraints(struct device *dev, struct fwnode_handle *node,
						  const struct regulator_desc *desc);

/* vcom-power.c: under &vcom_power.lock */
__printf(3, 4) int vcom_fail(struct device *dev, int error, const char *format, ...);
int vcom_report(struct vcom_power *power, int error, const char *action);
int vcom_restore(struct vcom_power *power);
int vcom_make_safe(struct vcom_power *power);
bool vcom_begin_change(struct vcom_power *power);
void vcom_forget_chip(struct vcom_power *power);

/* vcom-power.c: under &vcom_power.switch_lock */
int vcom_release_rails(struct vcom_power *power);
int vcom_start(struct vcom_power *power);
int vcom_power_up(struct vcom_power *power);
int vcom_power_down(struct vcom_power *power);
int vcom_follow_demand(struct vcom_power *power);
int vcom_set_wanted(struct vcom_power *power, bool wanted);

/* vcom-power.c: at probe */
int devm_vcom_power_init(struct vcom_power *power);

/* vcom-sleep.c */
extern const struct dev_pm_ops vcom_pm_ops;
void vcom_shutdown(struct device *dev);
int devm_vcom_shut_down_at_unbind(struct vcom_power *power);

/* vcom-switch.c */
extern const struct regulator_ops vcom_switch_ops;
int vcom_switch_enable(struct regulator_dev *rdev);
int vcom_switch_disable(struct regulator_dev *rdev);
int vcom_switch_is_enabled(struct regulator_dev *rdev);
int vcom_switch_get_status(struct regulator_dev *rdev);
void vcom_switch_queue(struct vcom_power *power);
int devm_vcom_switch_register(struct vcom_power *power, struct fwnode_handle *node,
			      int min_uV, int max_uV);

#endif

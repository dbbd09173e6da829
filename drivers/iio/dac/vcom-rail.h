/* SPDX-License-Identifier: GPL-2.0-only */
/* A supply of the ADD8502 or of a VCOM calibrator, and whether we hold it enabled */

#ifndef __IIO_DAC_VCOM_RAIL_H
#define __IIO_DAC_VCOM_RAIL_H

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/notifier.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

/**
 * struct vcom_rail - one of a chip's supplies
 * @supply: its regulator, or NULL if the board does not describe it
 * @held: the regulator core counts us among its users
 * @watcher: follows a disable, to keep @disabling
 * @disabling: the core began to switch this regulator off, and has not finished
 */
struct vcom_rail {
	struct regulator *supply;
	bool held;
	struct notifier_block watcher;
	bool disabling;
};

static inline int vcom_watch_rail(struct notifier_block *nb, unsigned long event, void *data)
{
	struct vcom_rail *rail = container_of(nb, struct vcom_rail, watcher);

	if (event & REGULATOR_EVENT_PRE_DISABLE)
		rail->disabling = true;
	if (event & REGULATOR_EVENT_DISABLE)
		rail->disabling = false;

	return NOTIFY_OK;
}

/*
 * If the regulator itself fails or a notifier objects, the core keeps our count.
 * If its parent fails, the rail is off and the count is gone. The error is the same.
 */
static inline int vcom_release_rail(struct vcom_rail *rail)
{
	int ret;

	if (!rail->held)
		return 0;

	rail->disabling = false;
	ret = regulator_disable(rail->supply);
	rail->held = ret && rail->disabling;

	return ret;
}

/* Rails fall in the opposite order to that in which they rise. */
static inline int vcom_release_rails(struct vcom_rail *rails, int count)
{
	int ret;

	while (count--) {
		ret = vcom_release_rail(&rails[count]);
		if (ret)
			return ret;
	}

	return 0;
}

/* For unbind and shutdown. Nobody will try again later, so each rail gets a second try now. */
static inline void vcom_abandon_rails(struct vcom_rail *rails, int count)
{
	int tries = count + 1;

	while (tries && vcom_release_rails(rails, count))
		tries--;
}

static inline int vcom_hold_rail(struct vcom_rail *rail)
{
	int ret;

	/* A failed disable may have cut it, and the core switches on only for a first user. */
	if (rail->held && regulator_is_enabled(rail->supply) == 0) {
		ret = vcom_release_rail(rail);
		if (rail->held)
			return ret;
	}

	if (rail->held || !rail->supply)
		return 0;

	ret = regulator_enable(rail->supply);
	rail->held = !ret;

	return ret;
}

/* Return: microvolts, or -ENODATA if the supply has no way to tell. */
static inline int vcom_supply_uV(struct regulator *supply)
{
	int uV = regulator_get_voltage(supply);

	return uV == 0 || uV == -EINVAL ? -ENODATA : uV;
}

/**
 * vcom_get_rail() - get a supply, and refuse one that does not suit the chip
 * @dev: the chip
 * @name: the property's name without "-supply"
 * @reference: the outputs scale with this supply, so its voltage must be known
 * @min_uV: the bottom of the chip's operating range
 * @max_uV: the top of it
 * @rail: the result, not yet enabled
 *
 * Return: microvolts, 0 if that is unknown, or a negative errno.
 */
static inline int vcom_get_rail(struct device *dev, const char *name, bool reference,
				int min_uV, int max_uV, struct vcom_rail *rail)
{
	char property[16];
	int uV, ret;

	/* The core would make do with a dummy, or with any regulator of that name. */
	snprintf(property, sizeof(property), "%s-supply", name);
	if (reference && !device_property_present(dev, property))
		return dev_err_probe(dev, -EINVAL, "%s is missing\n", property);

	rail->supply = devm_regulator_get(dev, name);
	if (IS_ERR(rail->supply))
		return dev_err_probe(dev, PTR_ERR(rail->supply), "cannot get %s\n", property);

	/* First in line, or another notifier's veto would go unseen. */
	rail->watcher.priority = INT_MAX;
	rail->watcher.notifier_call = vcom_watch_rail;
	ret = devm_regulator_register_notifier(rail->supply, &rail->watcher);
	if (ret)
		return ret;

	uV = vcom_supply_uV(rail->supply);
	if (uV == -ENODATA && !reference)
		return 0;
	if (uV < 0)
		return dev_err_probe(dev, uV, "cannot read the voltage of %s\n", property);
	if (uV < min_uV || uV > max_uV)
		return dev_err_probe(dev, -EINVAL, "%s is %d uV, outside %d to %d uV\n",
				     property, uV, min_uV, max_uV);

	return uV;
}

#endif

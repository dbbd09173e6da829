// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: the code, the reference that it scales with, and the EEPROM */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/lockdep.h>
#include <linux/regulator/consumer.h>

#include "vcom-common.h"
#include "vcom-core.h"

int vcom_get_code(struct vcom *vcom)
{
	lockdep_assert_held(&vcom->lock);

	return vcom->awake && vcom->lost ? VCOM_UNKNOWN : vcom->code;
}

int vcom_get_uV(struct vcom *vcom)
{
	int code = vcom_get_code(vcom);

	return code < 0 ? code : vcom_code_to_uV(&vcom->circuit, code);
}

/**
 * vcom_set_code() - move the output now, or on wake if the chip is off
 * @vcom: the calibrator, locked
 * @code: where to
 *
 * Return: 0, -ERANGE if the board does not allow @code, or the chip's error.
 */
int vcom_set_code(struct vcom *vcom, int code)
{
	int ret;

	lockdep_assert_held(&vcom->lock);

	if (!vcom_window_has(vcom->window, code))
		return -ERANGE;

	if (vcom->awake) {
		ret = vcom->chip->set_code(vcom, code);
		if (ret)
			return ret;
	}

	vcom->code = code;

	return 0;
}
EXPORT_SYMBOL_NS_GPL(vcom_set_code, VCOM_NS);

static void vcom_set_avdd(struct vcom *vcom, int uV)
{
	if (uV <= 0 || uV == vcom->circuit.avdd_uv)
		return;

	vcom->circuit.avdd_uv = uV;
	vcom->window = vcom_find_window(&vcom->circuit);
}

/* A regulator's operations cannot ask another regulator, so they rely on this. */
int vcom_avdd_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct vcom *vcom = container_of(nb, struct vcom, avdd_notifier);

	if (!(event & REGULATOR_EVENT_VOLTAGE_CHANGE))
		return NOTIFY_DONE;

	mutex_lock(&vcom->lock);
	WRITE_ONCE(vcom->avdd_changes, vcom->avdd_changes + 1);
	vcom_set_avdd(vcom, (unsigned long)data);
	mutex_unlock(&vcom->lock);

	return NOTIFY_OK;
}

/* For callers that can ask: a load switch does not announce its parent's changes. */
int vcom_refresh_avdd(struct vcom *vcom)
{
	unsigned int changes = READ_ONCE(vcom->avdd_changes);
	int uV = vcom_supply_uV(vcom->supplies[VCOM_AVDD]);

	if (uV < 0)
		return uV;

	mutex_lock(&vcom->lock);
	if (changes == vcom->avdd_changes)
		vcom_set_avdd(vcom, uV);
	mutex_unlock(&vcom->lock);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(vcom_refresh_avdd, VCOM_NS);

static bool vcom_too_low(struct vcom *vcom, const char *name, int uV, int min_uV)
{
	if (uV == -ENODATA || uV >= min_uV)
		return false;

	dev_err(vcom->dev, "not stored: %s-supply is %d uV, programming needs %d uV\n",
		name, uV, min_uV);

	return true;
}

int vcom_store(struct vcom *vcom)
{
	const struct vcom_chip *chip = vcom->chip;
	int vdd_uV, ret;

	vdd_uV = vcom_supply_uV(vcom->supplies[VCOM_VDD]);
	if (vdd_uV < 0 && vdd_uV != -ENODATA)
		return vdd_uV;

	ret = vcom_refresh_avdd(vcom);
	if (ret)
		return ret;

	mutex_lock(&vcom->lock);
	if (!vcom->awake)
		ret = -EBUSY;
	else if (vcom_too_low(vcom, "vdd", vdd_uV, chip->burn_vdd_uv) ||
		 vcom_too_low(vcom, "avdd", vcom->circuit.avdd_uv, chip->burn_avdd_uv))
		ret = -EPERM;
	else if (vcom->stored == VCOM_UNKNOWN || vcom->stored != vcom->code)
		ret = chip->store(vcom);
	mutex_unlock(&vcom->lock);

	return ret;
}

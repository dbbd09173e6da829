// SPDX-License-Identifier: GPL-2.0-only
/* VCOM calibrators: the code, and the reference that it scales with */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/lockdep.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "vcom-internal.h"

bool vcom_is_lost(struct vcom_core *core)
{
	lockdep_assert_held(&core->power.lock);

	return core->power.state == VCOM_ON && core->chip->is_lost &&
	       core->chip->is_lost(&core->vcom);
}

int vcom_get_code(struct vcom_core *core)
{
	return vcom_is_lost(core) ? VCOM_UNKNOWN : core->vcom.code;
}

int vcom_get_uV(struct vcom_core *core)
{
	int code = vcom_get_code(core);

	return code < 0 ? code : vcom_code_to_uV(&core->vcom.circuit, code);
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
	struct vcom_core *core = to_vcom_core(vcom);
	int ret;

	lockdep_assert_held(&core->power.lock);

	if (!vcom_window_has(vcom->window, code))
		return -ERANGE;

	core->just_stored = false;
	if (vcom_begin_change(&core->power)) {
		ret = core->chip->set_code(vcom, code);
		if (ret)
			return ret;
	}

	vcom->code = code;
	core->request_uv = 0;

	return 0;
}
EXPORT_SYMBOL_NS_GPL(vcom_set_code, "IIO_VCOM_CALIBRATOR");

int vcom_set_uV(struct vcom_core *core, int uV)
{
	struct vcom *vcom = &core->vcom;
	int ret;

	/* No window has an errno in it. */
	ret = vcom_set_code(vcom, vcom_pick_code(&vcom->circuit, vcom->window, uV));
	if (!ret && core->power.state != VCOM_ON)
		core->request_uv = uV;

	return ret;
}

static void vcom_clamp_code(struct vcom *vcom)
{
	vcom->code = clamp(vcom->code, vcom->window.first, vcom->window.last);
	dev_info(vcom->dev, "set code %d to meet the board's limits\n", vcom->code);
}

/* The code that a chip came with stays, unless the limits are known to rule it out. */
void vcom_adopt_code(struct vcom_core *core, int found)
{
	struct vcom *vcom = &core->vcom;

	vcom->code = found;
	if (!vcom->circuit.min_uv || vcom_window_is_empty(vcom->window) ||
	    vcom_window_has(vcom->window, found))
		return;
	if (found == VCOM_UNKNOWN && !vcom_is_pinned(&vcom->circuit))
		return;

	vcom_clamp_code(vcom);
}

/**
 * vcom_keep_to_limits() - choose a code that the output may be brought back to
 * @vcom: the calibrator, locked
 *
 * A declared code, or a change of AVDD, can leave &vcom.code outside the limits.
 * It stays if the chip has it anyway. Otherwise the nearest allowed code replaces it,
 * if there is one.
 */
void vcom_keep_to_limits(struct vcom *vcom)
{
	if (vcom->code == VCOM_UNKNOWN || vcom_window_is_empty(vcom->window) ||
	    vcom_window_has(vcom->window, vcom->code))
		return;

	if (to_vcom_core(vcom)->chip->resting_code(vcom) != vcom->code)
		vcom_clamp_code(vcom);
}
EXPORT_SYMBOL_NS_GPL(vcom_keep_to_limits, "IIO_VCOM_CALIBRATOR");

bool vcom_out_of_limits(struct vcom_core *core)
{
	struct vcom *vcom = &core->vcom;

	if (vcom->code == VCOM_UNKNOWN)
		return vcom_window_is_empty(vcom->window);

	return !vcom_window_has(vcom->window, vcom->code);
}

static void vcom_set_avdd(struct vcom_core *core, int uV)
{
	struct vcom *vcom = &core->vcom;
	bool was_out;

	if (uV <= 0 || uV == vcom->circuit.avdd_uv)
		return;

	was_out = vcom_out_of_limits(core);
	vcom->circuit.avdd_uv = uV;
	vcom->window = vcom_find_window(&vcom->circuit);
	if (core->request_uv && vcom_set_uV(core, core->request_uv))
		dev_warn(vcom->dev, "avdd-supply is now %d uV, and VCOM was not set to %d uV\n",
			 uV, core->request_uv);
	if (was_out || !vcom_out_of_limits(core))
		return;

	dev_warn(vcom->dev, "avdd-supply is now %d uV, which puts VCOM outside its limits\n", uV);
	if (core->alarm_armed)
		schedule_work(&core->alarm);
}

/*
 * A regulator's operations cannot ask another regulator, so they rely on what AVDD
 * announces. One that lists no voltages announces a reading, which counts only while it is on.
 */
static int vcom_avdd_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct vcom_core *core = container_of(nb, struct vcom_core, avdd_notifier);
	int uV = event & REGULATOR_EVENT_VOLTAGE_CHANGE ? (long)data - core->avdd_offset_uv : 0;

	if (uV <= 0 && !(event & REGULATOR_EVENT_PRE_DISABLE))
		return NOTIFY_DONE;

	guard(mutex)(&core->power.lock);

	WRITE_ONCE(core->avdd_events, core->avdd_events + 1);
	if (core->power.state != VCOM_OFF ||
	    regulator_count_voltages(core->power.rails[VCOM_AVDD].supply) > 0)
		vcom_set_avdd(core, uV);

	return NOTIFY_OK;
}

int devm_vcom_watch_avdd(struct vcom_core *core)
{
	struct regulator *avdd = core->power.rails[VCOM_AVDD].supply;
	struct fwnode_handle *node __free(fwnode_handle) =
		fwnode_find_reference(dev_fwnode(core->vcom.dev), "avdd-supply", 0);

	if (!avdd)
		return 0;

	/* A regulator that lists its voltages announces one of them, without the board's offset. */
	if (!IS_ERR(node) && regulator_count_voltages(avdd) > 0)
		fwnode_property_read_u32(node, "regulator-microvolt-offset", &core->avdd_offset_uv);

	core->avdd_notifier.notifier_call = vcom_avdd_event;

	return devm_regulator_register_notifier(avdd, &core->avdd_notifier);
}

/*
 * For callers that can ask: a load switch does not announce its parent's changes.
 * While AVDD is off, its last voltage stands.
 */
int vcom_refresh_avdd(struct vcom_core *core)
{
	unsigned int events = READ_ONCE(core->avdd_events);
	int uV = vcom_rail_uV(&core->power.rails[VCOM_AVDD]);

	if (uV < 0)
		return uV;

	guard(mutex)(&core->power.lock);

	/* Or AVDD has changed, or been switched, while it was read. */
	if (events == core->avdd_events)
		vcom_set_avdd(core, uV);

	return core->vcom.circuit.rset_ohms && !core->vcom.circuit.avdd_uv ? -ENODATA : 0;
}

int vcom_run_command(struct vcom_core *core, const struct vcom_command *command, int val)
{
	int before, ret;

	ret = vcom_refresh_avdd(core);
	if (ret)
		return ret;

	guard(mutex)(&core->power.lock);

	core->just_stored = false;
	vcom_begin_change(&core->power);
	before = core->vcom.code;
	ret = command->run(&core->vcom, val);
	if (!ret && !command->declares && (val || core->vcom.code != before))
		core->request_uv = 0;

	return ret;
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Intersil ISL24202 VCOM calibrator
 *
 * Nothing can be read from the chip. What the driver reports, it knows by
 * counting its own pulses from an end stop or from a code that it has stored.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "isl24202.h"
#include "vcom-calibrator.h"
#include "vcom-common.h"

#define ISL24202_CE_TO_CTL_US		50
#define ISL24202_PULSE_US		200
#define ISL24202_PROPAGATION_US		65
#define ISL24202_RECALL_US		10000
#define ISL24202_BURN_US		100000
/* Over 200 us, with room for a slow switch */
#define ISL24202_PROGRAM_US		1000

#define ISL24202_SETTLE_MIN_US		10
#define ISL24202_SETTLE_MAX_US		100000
/* The 7 uA bias takes up to 2.2 ms to return the datasheet's 10 nF filter to mid level. */
#define ISL24202_SETTLE_DEFAULT_US	3000
/* From 19 V, CTL has this many times as far to fall as from a VDD of 2.25 V. */
#define ISL24202_PROGRAM_SETTLES	26

/* What the chip will do with the next pulse */
enum isl24202_next {
	ISL24202_COUNTS,
	ISL24202_IGNORES,
	ISL24202_UNSURE,
};

/**
 * struct isl24202 - the driver's state, guarded by &vcom.lock
 * @vcom: the library's part
 * @ctl: CTL, or the input of a buffer in front of it
 * @ctl_enable: that buffer's enable, if there is one
 * @ce: CE
 * @program: the switch that puts the programming voltage on CTL, if any
 * @settle_us: the rest after a pulse
 * @trim: while the code is unknown, the steps taken from the EEPROM's value
 * @next: the fate of the next pulse
 * @ce_high: CE is or may be high
 * @driving: CTL is or may be driven
 * @programming: the switch is or may be closed
 * @inherited: CE was high at probe, so the counter holds somebody else's value
 */
struct isl24202 {
	struct vcom vcom;
	struct gpio_desc *ctl;
	struct gpio_desc *ctl_enable;
	struct gpio_desc *ce;
	struct gpio_desc *program;
	u32 settle_us;

	struct isl24202_trim trim;
	enum isl24202_next next;
	bool ce_high;
	bool driving;
	bool programming;
	bool inherited;
};

static struct isl24202 *to_isl24202(struct vcom *vcom)
{
	return container_of(vcom, struct isl24202, vcom);
}

/* A move is hundreds of these, so fsleep()'s slack would add up. */
static void isl24202_wait(unsigned int us)
{
	if (us <= ISL24202_SETTLE_MIN_US)
		udelay(us);
	else
		usleep_range(us, us + us / 256);
}

static int isl24202_release_ctl(struct isl24202 *st)
{
	int ret = st->ctl_enable ? vcom_drive(st->ctl_enable, false) :
				   gpiod_direction_input(st->ctl);

	isl24202_wait(st->settle_us);
	st->driving = ret;

	return ret;
}

static int isl24202_pulse(struct isl24202 *st, bool up)
{
	int ret;

	st->driving = true;
	ret = vcom_drive(st->ctl, !up);
	if (!ret)
		ret = vcom_drive(st->ctl_enable, true);

	/* A call that failed may still have moved the pin: never leave a runt. */
	isl24202_wait(ISL24202_PULSE_US);

	return ret ?: isl24202_release_ctl(st);
}

static int isl24202_end_burn(struct isl24202 *st)
{
	int ret = vcom_drive(st->program, false);

	isl24202_wait(max_t(u32, ISL24202_BURN_US, st->settle_us * ISL24202_PROGRAM_SETTLES));
	st->programming = ret;

	return ret;
}

/* Undo whatever a fault has left on the pins, then let CE reload the EEPROM. */
static int isl24202_recall(struct isl24202 *st)
{
	int ret = 0;

	if (st->programming)
		ret = isl24202_end_burn(st);
	if (!ret && st->driving)
		ret = isl24202_release_ctl(st);
	if (ret || !st->ce_high)
		return ret;

	ret = vcom_drive(st->ce, false);
	isl24202_wait(ISL24202_RECALL_US);
	st->ce_high = ret;
	st->inherited = false;

	return ret;
}

static int isl24202_count(struct isl24202 *st, int counts)
{
	int pulses = abs(counts), ret;

	/* CE then stays high, because low would reload the EEPROM. */
	if (!st->ce_high) {
		st->ce_high = true;
		st->next = ISL24202_IGNORES;
		ret = vcom_drive(st->ce, true);
		isl24202_wait(ISL24202_CE_TO_CTL_US);
		if (ret)
			return ret;
	}

	/* When unsure we are homing, and the end stop absorbs a spare pulse. */
	if (st->next != ISL24202_COUNTS)
		pulses++;
	st->next = ISL24202_COUNTS;

	while (pulses--) {
		ret = isl24202_pulse(st, counts > 0);
		if (ret)
			return ret;
	}

	return 0;
}

static int isl24202_run(struct isl24202 *st, struct isl24202_plan plan)
{
	int i, ret;

	for (i = 0; i < ISL24202_LEGS; i++) {
		if (!plan.legs[i])
			continue;

		ret = isl24202_count(st, plan.legs[i]);
		if (ret)
			return ret;
	}

	isl24202_wait(ISL24202_PROPAGATION_US);

	return 0;
}

/* Rebuild the last accepted output from the one fixed point there is, the EEPROM. */
static int isl24202_restore(struct isl24202 *st)
{
	struct vcom *vcom = &st->vcom;
	int ret;

	ret = isl24202_recall(st);
	if (!ret)
		ret = isl24202_run(st, vcom->code == VCOM_UNKNOWN ?
				       isl24202_plan_trim(st->trim) :
				       isl24202_plan_move(vcom->stored, vcom->code));
	vcom->lost = ret;

	return ret;
}

/* Nobody can tell whether the pulse that failed was counted, so start afresh. */
static int isl24202_undo(struct isl24202 *st, int error)
{
	if (error && isl24202_restore(st))
		dev_err(st->vcom.dev, "lost count after a GPIO error; write a code to recover\n");

	return error;
}

static bool isl24202_unsure(struct isl24202 *st)
{
	return st->ce_high && st->next == ISL24202_UNSURE;
}

/* The output is the EEPROM's value, whether or not we know what that is. */
static bool isl24202_at_stored(struct isl24202 *st)
{
	if (st->vcom.code != VCOM_UNKNOWN)
		return st->vcom.code == st->vcom.stored;

	return !st->inherited && !isl24202_is_trimmed(st->trim);
}

static int isl24202_attach(struct vcom *vcom)
{
	struct isl24202 *st = to_isl24202(vcom);
	int ret;

	ret = vcom_drive(st->program, false);
	if (!ret)
		ret = isl24202_release_ctl(st);
	if (!ret && st->ctl_enable)
		ret = vcom_drive(st->ctl, false);
	if (!ret)
		ret = vcom_drive(st->ce, st->ce_high);

	/* Power-up reads the EEPROM, which is assumed to take as long as a recall. */
	isl24202_wait(ISL24202_RECALL_US);

	return ret;
}

static int isl24202_wake(struct vcom *vcom)
{
	isl24202_wait(ISL24202_RECALL_US);

	return isl24202_restore(to_isl24202(vcom));
}

/* With CE high, a glitch from the falling supplies could burn the EEPROM. */
static int isl24202_sleep(struct vcom *vcom)
{
	return isl24202_recall(to_isl24202(vcom));
}

static int isl24202_set_code(struct vcom *vcom, int code)
{
	struct isl24202 *st = to_isl24202(vcom);
	int from = isl24202_unsure(st) ? VCOM_UNKNOWN : vcom->code;
	int ret = 0;

	if (vcom->lost) {
		ret = isl24202_recall(st);
		from = vcom->stored;
	}
	if (!ret)
		ret = isl24202_run(st, isl24202_plan_move(from, code));
	if (!ret)
		vcom->lost = false;

	return isl24202_undo(st, ret);
}

static int isl24202_store(struct vcom *vcom)
{
	struct isl24202 *st = to_isl24202(vcom);
	int closed, opened, ret;

	if (isl24202_at_stored(st))
		return 0;

	if (vcom->lost) {
		ret = isl24202_restore(st);
		if (ret)
			return ret;
	}

	/* CE is high and CTL is released, as after any move. */
	closed = vcom_drive(st->program, true);
	isl24202_wait(ISL24202_PROGRAM_US);
	opened = isl24202_end_burn(st);

	if (closed) {
		/* The switch may have closed all the same. */
		st->next = ISL24202_UNSURE;
		vcom->stored = VCOM_UNKNOWN;
	} else {
		st->next = ISL24202_IGNORES;
		vcom->stored = vcom->code;
		st->trim = ISL24202_NO_TRIM;
		st->inherited = false;
	}

	return isl24202_undo(st, opened) ?: closed;
}

static int isl24202_step(struct isl24202 *st, int step)
{
	struct vcom *vcom = &st->vcom;
	int ret;

	if (vcom->code != VCOM_UNKNOWN)
		return vcom_set_code(vcom, vcom->code + step);

	if (vcom->circuit.min_uv || vcom->window.last < ISL24202_MAX_CODE || isl24202_unsure(st))
		return -ENODATA;

	step = clamp(step, -ISL24202_MAX_CODE, ISL24202_MAX_CODE);
	if (vcom->awake) {
		ret = vcom->lost ? isl24202_restore(st) : 0;
		if (ret)
			return ret;

		ret = isl24202_run(st, (struct isl24202_plan) { { step } });
		if (ret)
			return isl24202_undo(st, ret);
	}

	st->trim = isl24202_add_step(st->trim, step);
	/* Steps that span the whole range have homed the counter. */
	if (st->trim.low == st->trim.high)
		vcom->code = st->trim.low;

	return 0;
}

static int isl24202_assume(struct isl24202 *st, int code)
{
	struct vcom *vcom = &st->vcom;

	/* A pin may be stuck, which no knowledge of the counter makes up for. */
	if (vcom->awake && vcom->lost)
		return -EIO;

	if (isl24202_at_stored(st))
		vcom->stored = code;
	else if (code != vcom->code)
		vcom->stored = VCOM_UNKNOWN;
	vcom->code = code;

	return 0;
}

static int isl24202_recall_eeprom(struct isl24202 *st, int recall)
{
	struct vcom *vcom = &st->vcom;
	int ret;

	if (!recall)
		return 0;
	if (vcom->stored == VCOM_UNKNOWN && vcom_is_pinned(&vcom->circuit))
		return -ENODATA;
	if (vcom->stored != VCOM_UNKNOWN && !vcom_window_has(vcom->window, vcom->stored))
		return -ERANGE;

	if (vcom->awake) {
		ret = isl24202_recall(st);
		if (ret)
			return isl24202_undo(st, ret);
	}

	vcom->code = vcom->stored;
	vcom->lost = false;
	st->trim = ISL24202_NO_TRIM;

	return 0;
}

enum { ISL24202_STEP, ISL24202_ASSUME, ISL24202_RECALL };

static const struct {
	int min;
	int max;
	int (*run)(struct isl24202 *st, int val);
} isl24202_commands[] = {
	[ISL24202_STEP] = { INT_MIN, INT_MAX, isl24202_step },
	[ISL24202_ASSUME] = { 0, ISL24202_MAX_CODE, isl24202_assume },
	[ISL24202_RECALL] = { 0, 1, isl24202_recall_eeprom },
};

static ssize_t isl24202_write(struct iio_dev *indio_dev, uintptr_t command,
			      const struct iio_chan_spec *chan, const char *buf, size_t len)
{
	struct vcom *vcom = iio_device_get_drvdata(indio_dev);
	int val, ret;

	ret = vcom_parse_int(buf, isl24202_commands[command].min,
			     isl24202_commands[command].max, &val);
	if (!ret)
		ret = vcom_refresh_avdd(vcom);
	if (ret)
		return ret;

	mutex_lock(&vcom->lock);
	ret = isl24202_commands[command].run(to_isl24202(vcom), val);
	mutex_unlock(&vcom->lock);

	return ret ?: (ssize_t)len;
}

#define ISL24202_COMMAND(_name, _shared, _command) \
	{ .name = (_name), .shared = (_shared), .write = isl24202_write, .private = (_command) }

static const struct vcom_chip isl24202_chip = {
	.name = "isl24202",
	.rset_property = "isil,rset-ohms",
	.r1_property = "isil,r1-ohms",
	.r2_property = "isil,r2-ohms",
	.codes = ISL24202_CODES,
	.headroom_uv = 1750000,
	.avdd_max_uv = 19000000,
	.burn_avdd_uv = 10800000,
	.attrs = {
		ISL24202_COMMAND("step", IIO_SEPARATE, ISL24202_STEP),
		ISL24202_COMMAND("assume_raw", IIO_SEPARATE, ISL24202_ASSUME),
		ISL24202_COMMAND("recall_eeprom", IIO_SHARED_BY_ALL, ISL24202_RECALL),
	},
	.attach = isl24202_attach,
	.wake = isl24202_wake,
	.sleep = isl24202_sleep,
	.set_code = isl24202_set_code,
	.store = isl24202_store,
};

static int isl24202_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct isl24202 *st;
	int ret;

	st = devm_kzalloc(dev, sizeof(*st), GFP_KERNEL);
	if (!st)
		return -ENOMEM;

	st->settle_us = ISL24202_SETTLE_DEFAULT_US;
	if (device_property_present(dev, "isil,ctl-settle-us") &&
	    (device_property_read_u32(dev, "isil,ctl-settle-us", &st->settle_us) ||
	     st->settle_us < ISL24202_SETTLE_MIN_US || st->settle_us > ISL24202_SETTLE_MAX_US))
		return dev_err_probe(dev, -EINVAL, "isil,ctl-settle-us must be %d to %d\n",
				     ISL24202_SETTLE_MIN_US, ISL24202_SETTLE_MAX_US);

	ret = vcom_get_gpio(dev, "ctl", true, &st->ctl) ?:
	      vcom_get_gpio(dev, "ctl-enable", false, &st->ctl_enable) ?:
	      vcom_get_gpio(dev, "enable", true, &st->ce) ?:
	      vcom_get_gpio(dev, "program", false, &st->program);
	if (ret)
		return ret;

	/* A boot loader may hold an unstored value, which CE low would discard. */
	st->inherited = gpiod_get_direction(st->ce) == 0 && gpiod_get_value_cansleep(st->ce) > 0;
	st->ce_high = st->inherited;
	st->next = ISL24202_UNSURE;
	st->trim = ISL24202_NO_TRIM;
	st->vcom.can_store = st->program;

	return devm_vcom_register(dev, &st->vcom, &isl24202_chip);
}

static void isl24202_shutdown(struct platform_device *pdev)
{
	vcom_shutdown(&pdev->dev);
}

static DEFINE_SIMPLE_DEV_PM_OPS(isl24202_pm_ops, vcom_suspend, vcom_resume);

static const struct of_device_id isl24202_of_match[] = {
	{ .compatible = "isil,isl24202" },
	{ }
};
MODULE_DEVICE_TABLE(of, isl24202_of_match);

static struct platform_driver isl24202_driver = {
	.driver = {
		.name = "isl24202",
		.of_match_table = isl24202_of_match,
		.pm = pm_sleep_ptr(&isl24202_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = isl24202_probe,
	.shutdown = isl24202_shutdown,
};
module_platform_driver(isl24202_driver);

MODULE_DESCRIPTION("Intersil ISL24202 VCOM calibrator");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(VCOM_NS);

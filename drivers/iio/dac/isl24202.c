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
#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include <dt-bindings/gpio/gpio.h>

#include "isl24202.h"
#include "vcom-calibrator.h"
#include "vcom-gpio.h"

#define ISL24202_CE_TO_CTL_US		50
#define ISL24202_PULSE_US		200
#define ISL24202_PROPAGATION_US		65
#define ISL24202_RECALL_US		10000
#define ISL24202_LATE_VDD_US		2000
#define ISL24202_EEPROM_US		100000
/* Over 200 us, with room for a slow switch */
#define ISL24202_PROGRAM_US		1000

#define ISL24202_SETTLE_MIN_US		10
#define ISL24202_SETTLE_MAX_US		100000
/* The 7 uA bias takes up to 2.2 ms to return the datasheet's 10 nF filter to mid level. */
#define ISL24202_SETTLE_DEFAULT_US	3000
/* From 19 V, CTL has this many times as far to fall as from a VDD of 2.25 V. */
#define ISL24202_PROGRAM_SETTLES	26

/**
 * enum isl24202_state - where CE and CTL stand, and what follows for the counter
 * @ISL24202_IDLE: CE is low and CTL floats. The counter is a copy of the EEPROM.
 * @ISL24202_IGNORES: CE is high and CTL floats. The next pulse will not count.
 * @ISL24202_COUNTS: the same, but the next pulse will count.
 * @ISL24202_UNSURE: CE is high, and the counter's value is good. CTL may be driven,
 *	and the next pulse may not count. A boot loader or a failed store leaves this.
 * @ISL24202_LOST: either pin may be active, and the counter's value is of no use.
 *	Only isl24202_recall() and isl24202_take_pins() leave this state.
 */
enum isl24202_state {
	ISL24202_IDLE,
	ISL24202_IGNORES,
	ISL24202_COUNTS,
	ISL24202_UNSURE,
	ISL24202_LOST,
};

/**
 * struct isl24202 - the driver's state, guarded by the library's lock
 * @ctl: CTL, or the input of a buffer in front of it
 * @ctl_enable: that buffer's enable, if there is one
 * @ce: CE
 * @program: the switch that puts the programming voltage on CTL, if any
 * @settle_us: the delay after a pulse
 * @state: where CE and CTL stand
 * @switch_closed: the switch is or may be closed. CE and CTL must not change
 *	until it has been opened.
 * @stored: the code in the EEPROM, or VCOM_UNKNOWN
 * @counter: the code in the counter, or VCOM_UNKNOWN. It has no meaning in
 *	@ISL24202_IDLE or @ISL24202_LOST. While the output is on, it equals &vcom.code.
 * @trim: the steps that lead from the EEPROM's value to the user's. It has a
 *	meaning only while &vcom.code is unknown.
 */
struct isl24202 {
	struct vcom_line ctl;
	struct vcom_line ctl_enable;
	struct vcom_line ce;
	struct vcom_line program;
	u32 settle_us;

	enum isl24202_state state;
	bool switch_closed;
	int stored;
	int counter;
	struct isl24202_trim trim;
};

/* A move is hundreds of these, so fsleep()'s slack would add up. */
static void isl24202_wait(unsigned int us)
{
	if (us <= ISL24202_SETTLE_MIN_US)
		udelay(us);
	else
		usleep_range(us, us + us / 256);
}

/* Many controllers cannot report a line's direction, and gpiolib warns if one is asked. */
static int isl24202_direction(struct gpio_desc *gpio)
{
	struct gpio_chip *controller = gpio_device_get_chip(gpiod_to_gpio_device(gpio));

	return controller && controller->get_direction ? gpiod_get_direction(gpio) : -EOPNOTSUPP;
}

static int isl24202_float_ctl(struct isl24202 *st)
{
	if (st->ctl_enable.gpio)
		return vcom_drive(&st->ctl_enable, false);

	return vcom_line_result(&st->ctl, gpiod_direction_input(st->ctl.gpio));
}

static int isl24202_release_ctl(struct isl24202 *st)
{
	int ret = isl24202_float_ctl(st);

	isl24202_wait(st->settle_us);

	return ret;
}

static int isl24202_pulse(struct isl24202 *st, bool up)
{
	int ret;

	ret = vcom_drive(&st->ctl, !up);
	if (!ret)
		ret = vcom_drive(&st->ctl_enable, true);

	/* A call that failed may still have moved the pin: never leave a runt. */
	isl24202_wait(ISL24202_PULSE_US);
	if (ret)
		return ret;

	return isl24202_release_ctl(st);
}

static int isl24202_open_switch(struct isl24202 *st)
{
	int ret;

	if (!st->switch_closed)
		return 0;

	ret = vcom_drive(&st->program, false);
	isl24202_wait(max_t(u32, ISL24202_EEPROM_US, st->settle_us * ISL24202_PROGRAM_SETTLES));
	st->switch_closed = ret;

	return ret;
}

/* Undo whatever a fault has left on the pins, then let CE reload the EEPROM. */
static int isl24202_recall(struct isl24202 *st)
{
	bool ctl_floats = st->state == ISL24202_IGNORES || st->state == ISL24202_COUNTS;
	int ret;

	ret = isl24202_open_switch(st);
	if (ret || st->state == ISL24202_IDLE)
		return ret;

	st->state = ISL24202_LOST;
	if (!ctl_floats) {
		ret = isl24202_release_ctl(st);
		if (ret)
			return ret;
	}

	ret = vcom_drive(&st->ce, false);
	isl24202_wait(ISL24202_RECALL_US);
	if (!ret)
		st->state = ISL24202_IDLE;

	return ret;
}

static int isl24202_count(struct isl24202 *st, int counts)
{
	enum isl24202_state before = st->state;
	int pulses = abs(counts), ret;

	/* Nobody can tell whether a pulse that fails was counted. */
	st->state = ISL24202_LOST;

	/* CE then stays high, because low would reload the EEPROM. */
	if (before == ISL24202_IDLE) {
		ret = vcom_drive(&st->ce, true);
		isl24202_wait(ISL24202_CE_TO_CTL_US);
		if (ret)
			return ret;
	}

	/* When unsure we are homing, and the end stop absorbs a spare pulse. */
	if (before != ISL24202_COUNTS)
		pulses++;

	while (pulses--) {
		ret = isl24202_pulse(st, counts > 0);
		if (ret)
			return ret;
	}

	st->state = ISL24202_COUNTS;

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

/* Bring the counter to @code or, if that is unknown, to the EEPROM's value and the trim. */
static int isl24202_reach(struct isl24202 *st, int code)
{
	struct isl24202_plan plan = { };
	int ret;

	ret = st->state == ISL24202_LOST ? isl24202_recall(st) : isl24202_open_switch(st);
	if (ret)
		return ret;

	if (st->state == ISL24202_IDLE && code == VCOM_UNKNOWN)
		plan = isl24202_plan_trim(st->trim);
	else if (st->state == ISL24202_IDLE)
		plan = isl24202_plan_move(st->stored, code);
	else if (code != st->counter)
		plan = isl24202_plan_move(st->state == ISL24202_UNSURE ? VCOM_UNKNOWN : st->counter,
					  code);

	st->counter = code;

	return isl24202_run(st, plan);
}

/* After an error, bring the counter back to the last accepted code. */
static int isl24202_undo(struct vcom *vcom, int error)
{
	if (!error)
		return 0;

	vcom_keep_to_limits(vcom);
	if (isl24202_reach(vcom->priv, vcom->code))
		dev_err(vcom->dev, "lost count after a GPIO error; write a code to recover\n");

	return error;
}

/* With CE low the chip ignores CTL, so the line can be tried. */
static int isl24202_try_ctl(struct vcom *vcom)
{
	struct isl24202 *st = vcom->priv;
	int driven, released;

	driven = vcom_drive(&st->ctl, true);
	if (!driven && isl24202_direction(st->ctl.gpio) == GPIO_LINE_DIRECTION_IN)
		driven = -EINVAL;
	isl24202_wait(ISL24202_PULSE_US);

	released = isl24202_release_ctl(st);
	if (!released && isl24202_direction(st->ctl.gpio) == GPIO_LINE_DIRECTION_OUT)
		released = -EINVAL;

	if (released)
		st->state = ISL24202_LOST;

	if (driven)
		return vcom_fail(vcom->dev, driven, "ctl-gpios cannot drive CTL");
	if (released)
		return vcom_fail(vcom->dev, released, "ctl-gpios cannot float");

	return 0;
}

/* A boot loader may hold an unstored value, which CE low would discard. */
static int isl24202_take_pins(struct isl24202 *st)
{
	bool keep_ce = st->state == ISL24202_UNSURE;
	int ret;

	ret = st->switch_closed ? isl24202_open_switch(st) : vcom_drive(&st->program, false);
	if (ret)
		return ret;

	ret = isl24202_float_ctl(st);
	if (ret)
		return ret;

	if (st->ctl_enable.gpio) {
		ret = vcom_drive(&st->ctl, false);
		if (ret)
			return ret;
	}

	ret = vcom_drive(&st->ce, keep_ce);
	if (!ret && !keep_ce)
		st->state = ISL24202_IDLE;

	return ret;
}

static int isl24202_attach(struct vcom *vcom, int *found)
{
	struct isl24202 *st = vcom->priv;
	bool was_idle = st->state == ISL24202_IDLE;
	int ret;

	ret = isl24202_take_pins(st);
	if (!was_idle)
		isl24202_wait(max_t(u32, ISL24202_RECALL_US, st->settle_us));
	if (ret || st->ctl_enable.gpio || st->state != ISL24202_IDLE)
		return ret;

	return isl24202_try_ctl(vcom);
}

static int isl24202_restore(struct vcom *vcom)
{
	struct isl24202 *st = vcom->priv;
	int ret;

	/* Nothing shows a pulse that came too early, so VDD may be this late before a move. */
	if (st->state == ISL24202_IDLE &&
	    (vcom->code == VCOM_UNKNOWN ? isl24202_is_trimmed(st->trim) : vcom->code != st->stored))
		isl24202_wait(ISL24202_LATE_VDD_US);

	/* Homing can outlast the time in which the library tries again. */
	ret = isl24202_reach(st, vcom->code);
	if (ret)
		ret = isl24202_reach(st, vcom->code);

	return ret;
}

/* With CE high, a glitch from the falling supplies could program the EEPROM. */
static int isl24202_make_safe(struct vcom *vcom)
{
	return isl24202_recall(vcom->priv);
}

/* Give up the counter's value. If CE is still high, it falls before the next move. */
static void isl24202_abandon(struct isl24202 *st)
{
	if (st->state != ISL24202_IDLE)
		st->state = ISL24202_LOST;
}

/* With CE high, the falling supplies may even have programmed the EEPROM. */
static void isl24202_lose_rail(struct vcom *vcom)
{
	struct isl24202 *st = vcom->priv;

	if (st->state != ISL24202_IDLE)
		st->stored = VCOM_UNKNOWN;
	isl24202_abandon(st);
}

static void isl24202_forget(struct vcom *vcom, bool setting)
{
	struct isl24202 *st = vcom->priv;

	isl24202_abandon(st);
	st->stored = VCOM_UNKNOWN;
	if (setting)
		st->trim = ISL24202_NO_TRIM;
}

static int isl24202_set_code(struct vcom *vcom, int code)
{
	return isl24202_undo(vcom, isl24202_reach(vcom->priv, code));
}

static int isl24202_resting_code(struct vcom *vcom)
{
	struct isl24202 *st = vcom->priv;

	return st->state == ISL24202_IDLE || st->state == ISL24202_LOST ? st->stored : st->counter;
}

static bool isl24202_is_lost(struct vcom *vcom)
{
	struct isl24202 *st = vcom->priv;

	return st->state == ISL24202_LOST || st->switch_closed;
}

static int isl24202_store(struct vcom *vcom, bool repeat)
{
	struct isl24202 *st = vcom->priv;
	int closed, opened, ret;

	if (repeat)
		return 0;

	ret = isl24202_reach(st, vcom->code);
	if (ret || st->state == ISL24202_IDLE)
		return ret;

	st->switch_closed = true;
	closed = vcom_drive(&st->program, true);
	isl24202_wait(ISL24202_PROGRAM_US);
	opened = isl24202_open_switch(st);

	if (closed) {
		/* The switch may have closed all the same. */
		st->state = ISL24202_UNSURE;
		st->stored = VCOM_UNKNOWN;
	} else {
		st->state = ISL24202_IGNORES;
		st->stored = vcom->code;
		st->trim = ISL24202_NO_TRIM;
	}

	/* CE stays high, so the counter keeps its value whatever the EEPROM now holds. */
	if (isl24202_open_switch(st))
		dev_err(vcom->dev, "cannot release program-gpios: CTL has the programming voltage\n");

	return closed ? closed : opened;
}

static int isl24202_step(struct vcom *vcom, int step)
{
	struct isl24202 *st = vcom->priv;
	int ret;

	if (vcom->code != VCOM_UNKNOWN)
		return vcom_set_code(vcom, vcom->code + step);

	if (vcom->circuit.min_uv || vcom->window.last < ISL24202_MAX_CODE ||
	    st->state == ISL24202_UNSURE)
		return -ENODATA;

	step = clamp(step, -ISL24202_MAX_CODE, ISL24202_MAX_CODE);
	if (vcom->power->state == VCOM_ON) {
		ret = isl24202_reach(st, VCOM_UNKNOWN);
		if (ret)
			return ret;

		ret = isl24202_run(st, (struct isl24202_plan) { { step } });
		if (ret)
			return isl24202_undo(vcom, ret);
	} else if (step) {
		isl24202_abandon(st);
	}

	st->trim = isl24202_add_step(st->trim, step);
	/* Steps that span the whole range have homed the counter. */
	if (st->trim.low == st->trim.high)
		vcom->code = st->trim.low;
	st->counter = vcom->code;

	return 0;
}

static int isl24202_assume(struct vcom *vcom, int code)
{
	struct isl24202 *st = vcom->priv;
	bool at_stored;

	/* A pin may be stuck, which no knowledge of the counter makes up for. */
	if (vcom->power->state == VCOM_ON && isl24202_is_lost(vcom))
		return -EIO;

	if (vcom->code == VCOM_UNKNOWN)
		at_stored = st->state != ISL24202_UNSURE && !isl24202_is_trimmed(st->trim);
	else
		at_stored = vcom->code == st->stored;

	/* What equalled the code takes its new name, and what was counted from it is in doubt. */
	if (code != vcom->code) {
		if (at_stored)
			st->stored = code;
		else if (vcom->code != VCOM_UNKNOWN)
			st->stored = VCOM_UNKNOWN;
		st->counter = st->counter == vcom->code ? code : VCOM_UNKNOWN;
	}
	vcom->code = code;

	return 0;
}

static int isl24202_assume_stored(struct vcom *vcom, int stored)
{
	struct isl24202 *st = vcom->priv;
	bool is_on = vcom->power->state == VCOM_ON;

	if (vcom->code == VCOM_UNKNOWN) {
		/* A boot loader's value is unrelated, and equal limits choose their own code. */
		if (st->state != ISL24202_UNSURE && (is_on || !vcom_is_pinned(&vcom->circuit))) {
			vcom->code = isl24202_apply_trim(st->trim, stored);
			st->counter = vcom->code;
		}
	} else if (is_on && st->state == ISL24202_IDLE) {
		/* The counter is a copy of the EEPROM, so this corrects the code too. */
		vcom->code = stored;
	} else if (st->stored != VCOM_UNKNOWN && st->stored != stored) {
		/* The counter may have been counted from the value that is now called wrong. */
		isl24202_abandon(st);
	}
	st->stored = stored;

	return 0;
}

static int isl24202_recall_eeprom(struct vcom *vcom, int recall)
{
	struct isl24202 *st = vcom->priv;
	int ret;

	if (!recall)
		return 0;
	if (st->stored == VCOM_UNKNOWN && vcom_is_pinned(&vcom->circuit))
		return -ENODATA;
	if (st->stored != VCOM_UNKNOWN && !vcom_window_has(vcom->window, st->stored))
		return -ERANGE;

	if (vcom->power->state == VCOM_ON) {
		ret = isl24202_undo(vcom, isl24202_recall(st));
		if (ret)
			return ret;
	}

	isl24202_abandon(st);
	vcom->code = st->stored;
	st->counter = st->stored;
	st->trim = ISL24202_NO_TRIM;

	return 0;
}

static const struct vcom_chip isl24202_chip = {
	.rset_property = "isil,rset-ohms",
	.r1_property = "isil,r1-ohms",
	.r2_property = "isil,r2-ohms",
	.start_down_property = "isil,start-powered-down",
	.codes = ISL24202_CODES,
	.headroom_uv = 1750000,
	.avdd_max_uv = 19000000,
	.burn_avdd_uv = 10800000,
	/* Power-up reads the EEPROM, which is assumed to take as long as a recall. */
	.startup_us = ISL24202_RECALL_US,
	.homes = true,
	.commands = {
		{ "step", IIO_SEPARATE, INT_MIN, INT_MAX, isl24202_step },
		{ "assume_raw", IIO_SEPARATE, 0, ISL24202_MAX_CODE, isl24202_assume },
		{ "assume_stored_raw", IIO_SEPARATE, 0, ISL24202_MAX_CODE, isl24202_assume_stored,
		  .declares = true },
		{ "recall_eeprom", IIO_SHARED_BY_ALL, 0, 1, isl24202_recall_eeprom },
	},
	.attach = isl24202_attach,
	.restore = isl24202_restore,
	.make_safe = isl24202_make_safe,
	.lose_rail = isl24202_lose_rail,
	.forget = isl24202_forget,
	.set_code = isl24202_set_code,
	.resting_code = isl24202_resting_code,
	.is_lost = isl24202_is_lost,
	.store = isl24202_store,
};

static bool isl24202_is_shift_register(struct fwnode_handle *controller)
{
	return fwnode_property_match_string(controller, "compatible", "fairchild,74hc595") >= 0 ||
	       fwnode_property_match_string(controller, "compatible", "nxp,74lvc594") >= 0;
}

/*
 * gpiolib reports success when an output-only line is made an input, or an open
 * drain is driven high, and the counter would never move as told. Most output-only
 * controllers cannot be read. Shift registers read back their latch, and cannot
 * be told from the many good expanders that do not report a line's direction.
 */
static int isl24202_check_ctl(struct device *dev, struct gpio_desc *ctl)
{
	struct fwnode_reference_args line = { };
	bool output_only = gpiod_get_value_cansleep(ctl) < 0;

	if (!fwnode_property_get_reference_args(dev_fwnode(dev), "ctl-gpios", "#gpio-cells", 0, 0,
						&line)) {
		output_only |= isl24202_is_shift_register(line.fwnode);
		fwnode_handle_put(line.fwnode);
	}

	if (output_only)
		return dev_err_probe(dev, -EINVAL,
				     "ctl-gpios cannot float: add a buffer and ctl-enable-gpios\n");
	if (line.nargs > 1 && line.args[line.nargs - 1] & GPIO_SINGLE_ENDED)
		return dev_err_probe(dev, -EINVAL,
				     "ctl-gpios cannot drive CTL both ways: it is open drain or source\n");

	return 0;
}

static int isl24202_get_gpios(struct device *dev, struct isl24202 *st)
{
	int ret;

	ret = vcom_get_line(dev, "ctl", true, &st->ctl);
	if (ret)
		return ret;

	ret = vcom_get_line(dev, "ctl-enable", false, &st->ctl_enable);
	if (ret)
		return ret;

	ret = vcom_get_line(dev, "enable", true, &st->ce);
	if (ret)
		return ret;

	ret = vcom_get_line(dev, "program", false, &st->program);
	if (ret)
		return ret;

	if (st->ctl_enable.gpio)
		return 0;

	return isl24202_check_ctl(dev, st->ctl.gpio);
}

static bool isl24202_may_be_driven(const struct vcom_line *line)
{
	return isl24202_direction(line->gpio) != GPIO_LINE_DIRECTION_IN;
}

/* What a boot loader or a resistor has left on the pins */
static enum isl24202_state isl24202_read_state(struct isl24202 *st)
{
	bool ctl_is_driven;

	if (gpiod_get_value_cansleep(st->ce.gpio) > 0)
		return isl24202_may_be_driven(&st->ce) ? ISL24202_UNSURE : ISL24202_LOST;

	if (st->ctl_enable.gpio)
		ctl_is_driven = gpiod_get_value_cansleep(st->ctl_enable.gpio) > 0;
	else
		ctl_is_driven = isl24202_may_be_driven(&st->ctl);

	return ctl_is_driven ? ISL24202_LOST : ISL24202_IDLE;
}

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

	ret = isl24202_get_gpios(dev, st);
	if (ret)
		return ret;

	st->state = isl24202_read_state(st);
	st->switch_closed = gpiod_get_value_cansleep(st->program.gpio) > 0;
	st->trim = ISL24202_NO_TRIM;
	st->stored = VCOM_UNKNOWN;
	st->counter = VCOM_UNKNOWN;

	return PTR_ERR_OR_ZERO(devm_vcom_register(dev, &isl24202_chip, st, st->program.gpio));
}

static void isl24202_shutdown(struct platform_device *pdev)
{
	vcom_shutdown(&pdev->dev);
}

static const struct of_device_id isl24202_of_match[] = {
	{ .compatible = "isil,isl24202" },
	{ }
};
MODULE_DEVICE_TABLE(of, isl24202_of_match);

static struct platform_driver isl24202_driver = {
	.driver = {
		.name = "isl24202",
		.of_match_table = isl24202_of_match,
		.pm = pm_sleep_ptr(&vcom_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = isl24202_probe,
	.shutdown = isl24202_shutdown,
};
module_platform_driver(isl24202_driver);

MODULE_DESCRIPTION("Intersil ISL24202 VCOM calibrator");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("IIO_VCOM_CALIBRATOR");

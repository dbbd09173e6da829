// SPDX-License-Identifier: GPL-2.0-only
/*
 * A stand-in for a panel driver. Mainline's test consumers swallow errors, so
 * this one hands each call's result to sysfs.
 */

#include <linux/iio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

#include "../socket/socket.h"

struct sim_consumer {
	struct sim_socket *socket;	/* whose rails it counts on, if any */
	bool using_rails;
	struct regulator *vcom;
	struct iio_channel *code;
	struct iio_channel *level;
	struct mutex lock; /* guards @enabled */
	bool enabled;
	struct notifier_block notifier;
	int alarms;
	bool enable_late;
	int late_result;
};

static int sim_consumer_switch(struct sim_consumer *c, bool on)
{
	int ret = 0;

	mutex_lock(&c->lock);
	if (on != c->enabled)
		ret = on ? regulator_enable(c->vcom) : regulator_disable(c->vcom);
	if (!ret)
		c->enabled = on;
	mutex_unlock(&c->lock);

	return ret;
}

static ssize_t enable_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t len)
{
	bool on;

	return kstrtobool(buf, &on) ?: sim_consumer_switch(dev_get_drvdata(dev), on) ?:
	       (ssize_t)len;
}
static DEVICE_ATTR_WO(enable);

static ssize_t sim_emit(char *buf, int ret, int value)
{
	return ret < 0 ? ret : sysfs_emit(buf, "%d\n", value);
}

static ssize_t microvolts_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct sim_consumer *c = dev_get_drvdata(dev);
	int uV = regulator_get_voltage(c->vcom);

	return sim_emit(buf, uV, uV);
}

static ssize_t microvolts_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t len)
{
	struct sim_consumer *c = dev_get_drvdata(dev);
	int min_uV, max_uV;

	if (sscanf(buf, "%d %d", &min_uV, &max_uV) != 2 || min_uV > max_uV)
		return -EINVAL;

	return regulator_set_voltage(c->vcom, min_uV, max_uV) ?: (ssize_t)len;
}
static DEVICE_ATTR_RW(microvolts);

static ssize_t list_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct sim_consumer *c = dev_get_drvdata(dev);
	int i, len = 0;

	for (i = 0; i < regulator_count_voltages(c->vcom); i++)
		len += sysfs_emit_at(buf, len, "%d\n", regulator_list_voltage(c->vcom, i));

	return len;
}
static DEVICE_ATTR_RO(list);

static ssize_t code_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct sim_consumer *c = dev_get_drvdata(dev);
	int code = 0, ret = iio_read_channel_raw(c->code, &code);

	return sim_emit(buf, ret, code);
}

static ssize_t code_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t len)
{
	struct sim_consumer *c = dev_get_drvdata(dev);
	int code;

	return kstrtoint(buf, 10, &code) ?: iio_write_channel_raw(c->code, code) ?: (ssize_t)len;
}
static DEVICE_ATTR_RW(code);

static ssize_t level_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct sim_consumer *c = dev_get_drvdata(dev);
	int mV = 0, ret = iio_read_channel_processed(c->level, &mV);

	return sim_emit(buf, ret, mV);
}
static DEVICE_ATTR_RO(level);

/* Asks the read-only channel for things that it does not have. */
static ssize_t misuse_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct sim_consumer *c = dev_get_drvdata(dev);
	const int *vals;
	int val;

	return sysfs_emit(buf, "%d %d %d\n", iio_read_channel_raw(c->level, &val),
			  iio_read_avail_channel_raw(c->level, &vals, &val),
			  iio_write_channel_raw(c->level, 1));
}
static DEVICE_ATTR_RO(misuse);

static int sim_consumer_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct sim_consumer *c = container_of(nb, struct sim_consumer, notifier);

	c->alarms += !!(event & REGULATOR_EVENT_REGULATION_OUT);

	return NOTIFY_OK;
}

/* How often it has been told that VCOM is out of regulation, and whether it is now */
static ssize_t alarms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct sim_consumer *c = dev_get_drvdata(dev);
	unsigned int flags = 0;

	regulator_get_error_flags(c->vcom, &flags);

	return sysfs_emit(buf, "%d %d\n", c->alarms, !!(flags & REGULATOR_ERROR_REGULATION_OUT));
}
static DEVICE_ATTR_RO(alarms);

/* Written, it enables in the next suspend, after the chip's own; read, it gives the result. */
static ssize_t late_enable_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t len)
{
	struct sim_consumer *c = dev_get_drvdata(dev);

	c->enable_late = true;
	c->late_result = 1;

	return len;
}

static ssize_t late_enable_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct sim_consumer *c = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", c->late_result);
}
static DEVICE_ATTR_RW(late_enable);

static void sim_consumer_use_rails(struct sim_consumer *c, bool use)
{
	if (c->socket && use != c->using_rails)
		sim_socket_use(c->socket, use);
	c->using_rails = use;
}

/* It never lets go, so the rails must last until the late phase, which it enters first. */
static int sim_consumer_suspend(struct device *dev)
{
	struct sim_consumer *c = dev_get_drvdata(dev);

	sim_consumer_use_rails(c, c->enabled);

	return 0;
}

/* A suspend that fails never reaches the late phase. */
static int sim_consumer_resume(struct device *dev)
{
	sim_consumer_use_rails(dev_get_drvdata(dev), false);

	return 0;
}

static int sim_consumer_suspend_late(struct device *dev)
{
	struct sim_consumer *c = dev_get_drvdata(dev);

	sim_consumer_use_rails(c, false);
	if (c->enable_late)
		c->late_result = sim_consumer_switch(c, true);
	c->enable_late = false;

	return 0;
}

static const struct dev_pm_ops sim_consumer_pm_ops = {
	.suspend = sim_consumer_suspend,
	.suspend_late = sim_consumer_suspend_late,
	.resume = sim_consumer_resume,
};

static struct attribute *sim_consumer_attrs[] = {
	&dev_attr_enable.attr,
	&dev_attr_microvolts.attr,
	&dev_attr_list.attr,
	&dev_attr_code.attr,
	&dev_attr_level.attr,
	&dev_attr_misuse.attr,
	&dev_attr_alarms.attr,
	&dev_attr_late_enable.attr,
	NULL
};
ATTRIBUTE_GROUPS(sim_consumer);

static void sim_consumer_release(void *c)
{
	sim_consumer_switch(c, false);
}

static int sim_consumer_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_consumer *c = devm_kzalloc(dev, sizeof(*c), GFP_KERNEL);

	if (!c)
		return -ENOMEM;

	c->socket = sim_socket_get(dev, "vcom-sim,socket");
	if (IS_ERR(c->socket))
		return PTR_ERR(c->socket);

	mutex_init(&c->lock);
	c->notifier.notifier_call = sim_consumer_event;
	platform_set_drvdata(pdev, c);
	c->vcom = devm_regulator_get(dev, "vcom");
	c->code = devm_iio_channel_get(dev, "code");
	c->level = devm_iio_channel_get(dev, "level");

	return PTR_ERR_OR_ZERO(c->vcom) ?: PTR_ERR_OR_ZERO(c->code) ?: PTR_ERR_OR_ZERO(c->level) ?:
	       devm_regulator_register_notifier(c->vcom, &c->notifier) ?:
	       devm_add_action(dev, sim_consumer_release, c);
}

static const struct of_device_id sim_consumer_of_match[] = {
	{ .compatible = "vcom-sim,consumer" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_consumer_of_match);

static struct platform_driver sim_consumer_driver = {
	.driver = {
		.name = "vcom-sim-consumer",
		.of_match_table = sim_consumer_of_match,
		.pm = &sim_consumer_pm_ops,
		.dev_groups = sim_consumer_groups,
	},
	.probe = sim_consumer_probe,
};
module_platform_driver(sim_consumer_driver);

MODULE_DESCRIPTION("A regulator and IIO consumer that reports every result");
MODULE_IMPORT_NS("IIO_CONSUMER");
MODULE_LICENSE("GPL");

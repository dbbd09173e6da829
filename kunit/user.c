// SPDX-License-Identifier: GPL-2.0-only
/* What users of the driver do: sysfs, a panel driver's calls, system sleep and the log */

#include <linux/cpumask.h>
#include <linux/device.h>
#include <linux/kmsg_dump.h>
#include <linux/pm.h>
#include <linux/string.h>

#include "board.h"
#include "vcom-power.h"

static int find_iio_device(struct device *dev, void *found)
{
	if (str_has_prefix(dev_name(dev), "iio:device"))
		*(struct device **)found = dev;

	return 0;
}

/* This finds what sysfs would call for a file, so the IIO core parses and prints as usual. */
static struct device_attribute *find_attribute(const char *name, struct device **iio)
{
	const struct attribute_group * const *group;
	struct attribute * const *attribute;

	*iio = NULL;
	device_for_each_child(vcom_board.dev, iio, find_iio_device);
	if (!*iio)
		return NULL;

	for (group = (*iio)->groups; *group; group++)
		for (attribute = (*group)->attrs; attribute && *attribute; attribute++)
			if (!strcmp((*attribute)->name, name))
				return container_of(*attribute, struct device_attribute, attr);

	return NULL;
}

/* As echo would. Return: 0, or an errno. */
int board_write(const char *attribute, const char *format, ...)
{
	struct device_attribute *file;
	struct device *iio;
	char text[32];
	va_list args;
	ssize_t len, ret;

	file = find_attribute(attribute, &iio);
	if (!file)
		return -ENOENT;
	if (!file->store)
		return -EACCES;

	va_start(args, format);
	len = vscnprintf(text, sizeof(text) - 1, format, args);
	va_end(args);
	len += scnprintf(text + len, 2, "\n");

	ret = file->store(iio, file, text, len);
	if (ret < 0)
		return ret;

	/* A shell would write the rest again, for ever. */
	return ret == len ? 0 : -EMSGSIZE;
}
EXPORT_SYMBOL_GPL(board_write);

static char last_read[64];

static int read_attribute(const char *attribute)
{
	struct device_attribute *file;
	struct device *iio;
	ssize_t ret;
	char *page;

	file = find_attribute(attribute, &iio);
	if (!file)
		return -ENOENT;
	if (!file->show)
		return -EACCES;

	page = (char *)get_zeroed_page(GFP_KERNEL);
	if (!page)
		return -ENOMEM;

	ret = file->show(iio, file, page);
	if (ret > 0 && page[ret - 1] == '\n')
		snprintf(last_read, sizeof(last_read), "%.*s", (int)ret - 1, page);
	else if (ret >= 0)
		ret = -EBADMSG;
	free_page((unsigned long)page);

	return ret < 0 ? ret : 0;
}

/* Return: the line without its newline, until the next read. */
const char *board_read(const char *attribute)
{
	int ret = read_attribute(attribute);

	if (ret)
		snprintf(last_read, sizeof(last_read), "error %d", ret);

	return last_read;
}
EXPORT_SYMBOL_GPL(board_read);

int board_read_number(const char *attribute)
{
	int number, ret;

	ret = read_attribute(attribute);
	if (ret)
		return ret;

	return kstrtoint(last_read, 10, &number) ? -EBADMSG : number;
}
EXPORT_SYMBOL_GPL(board_read_number);

/* The attribute is in millivolts, with six decimals. */
int board_read_uV(const char *attribute)
{
	int mV, nV, ret;

	ret = read_attribute(attribute);
	if (ret)
		return ret;

	if (sscanf(last_read, "%d.%6d", &mV, &nV) != 2)
		return -EBADMSG;

	return mV * 1000 + nV / 1000;
}
EXPORT_SYMBOL_GPL(board_read_uV);

int board_enable_panel(void)
{
	int ret = regulator_enable(vcom_board.panel);

	vcom_board.panel_enabled = !ret;

	return ret;
}
EXPORT_SYMBOL_GPL(board_enable_panel);

int board_disable_panel(void)
{
	int ret = regulator_disable(vcom_board.panel);

	vcom_board.panel_enabled = ret;

	return ret;
}
EXPORT_SYMBOL_GPL(board_disable_panel);

/* Be a second user of one of the chip's rails, which is named as in the model. */
struct regulator *board_share_rail(const char *name)
{
	struct regulator *rail;
	char id[32];

	snprintf(id, sizeof(id), "%s-%s", vcom_board.socket.chip.name, name);
	rail = regulator_get_optional(vcom_board.socket.dev, id);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(vcom_board.test, rail);
	KUNIT_EXPECT_EQ(vcom_board.test, regulator_enable(rail), 0);

	return rail;
}
EXPORT_SYMBOL_GPL(board_share_rail);

void board_leave_rail(struct regulator *rail)
{
	KUNIT_EXPECT_EQ(vcom_board.test, regulator_disable(rail), 0);
	regulator_put(rail);
}
EXPORT_SYMBOL_GPL(board_leave_rail);

/* The controllers of the chip's bus and pins sleep straight after it, and wake just before it. */
static int fall_asleep(int (*callback)(struct device *dev))
{
	int ret = callback(vcom_board.dev);

	vcom_board.socket.asleep = !ret;

	return ret;
}

int board_suspend(void)
{
	return fall_asleep(vcom_board.dev->driver->pm->suspend);
}
EXPORT_SYMBOL_GPL(board_suspend);

int board_freeze(void)
{
	return fall_asleep(vcom_board.dev->driver->pm->freeze);
}
EXPORT_SYMBOL_GPL(board_freeze);

int board_suspend_late(void)
{
	return vcom_board.dev->driver->pm->suspend_late(vcom_board.dev);
}
EXPORT_SYMBOL_GPL(board_suspend_late);

int board_resume_early(void)
{
	return vcom_board.dev->driver->pm->resume_early(vcom_board.dev);
}
EXPORT_SYMBOL_GPL(board_resume_early);

int board_resume(void)
{
	vcom_board.socket.asleep = false;

	return vcom_board.dev->driver->pm->resume(vcom_board.dev);
}
EXPORT_SYMBOL_GPL(board_resume);

/* As device_shutdown() would */
void board_shut_down(void)
{
	struct device *dev = vcom_board.dev;

	if (dev->bus->shutdown)
		dev->bus->shutdown(dev);
	else
		dev->driver->shutdown(dev);
}
EXPORT_SYMBOL_GPL(board_shut_down);

static struct kmsg_dump_iter log_start;

void board_forget_log(void)
{
	kmsg_dump_rewind(&log_start);
	log_start.cur_seq = log_start.next_seq;
}
EXPORT_SYMBOL_GPL(board_forget_log);

/* Return: how many lines since board_start() or board_forget_log() contain @text. */
int board_logged(const char *text)
{
	struct kmsg_dump_iter log = log_start;
	char line[256];
	int count = 0;
	size_t len;

	while (kmsg_dump_get_line(&log, false, line, sizeof(line), &len))
		if (strnstr(line, text, len))
			count++;

	return count;
}
EXPORT_SYMBOL_GPL(board_logged);

static void do_nothing(struct work_struct *work)
{
}

static DECLARE_WORK(marker, do_nothing);

/*
 * This returns when all earlier work has finished or gone to sleep, and so orders a
 * race without a delay: a CPU starts its next work item only at one of those moments.
 */
void board_let_workers_run(void)
{
	int cpu;

	for_each_online_cpu(cpu) {
		queue_work_on(cpu, system_long_wq, &marker);
		flush_work(&marker);
	}
}
EXPORT_SYMBOL_GPL(board_let_workers_run);

/* An enable or a disable may return before the driver's worker has finished. */
void board_await_driver(void)
{
	struct vcom_power *power = regulator_get_drvdata(vcom_board.panel);

	flush_work(&power->work);
}
EXPORT_SYMBOL_GPL(board_await_driver);

/* Run @call beside the case, until it first sleeps. */
void board_start_call(struct work_struct *call)
{
	queue_work(system_long_wq, call);
	board_let_workers_run();
}
EXPORT_SYMBOL_GPL(board_start_call);

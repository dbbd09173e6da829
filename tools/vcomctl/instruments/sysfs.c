// SPDX-License-Identifier: GPL-2.0-only
/* What libiio neither does nor undoes: a local ADC's trigger, and the set-up of its buffer */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/report.h"
#include "instruments/sysfs.h"

#define DEVICES		"/sys/bus/iio/devices"
#define CONFIGFS	"/sys/kernel/config"
#define TIMERS		CONFIGFS "/iio/triggers/hrtimer"
#define TRIGGER		"trigger/current_trigger"
#define OUR_NAME	"vcomctl-%d"
#define PATH_SIZE	sizeof(((struct sysfs *)0)->saved->path)
#define TEXT_SIZE	sizeof(((struct sysfs *)0)->saved->text)

static int open_in(const char *directory, const char *name, int flags)
{
	char path[2 * PATH_SIZE];

	snprintf(path, sizeof(path), "%s/%s", directory, name);

	return open(path, flags | O_CLOEXEC);
}

static bool get(const char *directory, const char *name, char text[TEXT_SIZE])
{
	int fd = open_in(directory, name, O_RDONLY);
	ssize_t len = fd < 0 ? -1 : read(fd, text, TEXT_SIZE - 1);

	close(fd);
	text[len < 0 ? 0 : len] = '\0';
	text[strcspn(text, "\n")] = '\0';

	return len >= 0;
}

static bool put(const char *directory, const char *name, const char *text)
{
	int fd = open_in(directory, name, O_WRONLY);
	bool done = fd >= 0 && dprintf(fd, "%s\n", text) > 0;

	close(fd);

	return done;
}

static void remove_trigger(struct sysfs *sysfs)
{
	if (*sysfs->trigger) {
		put(sysfs->device, TRIGGER, "");
		if (rmdir(sysfs->trigger))
			note("Cannot remove %s: %s.\n", sysfs->trigger, strerror(errno));
	}
	*sysfs->trigger = '\0';
}

void sysfs_open(struct sysfs *sysfs, const char *id)
{
	char name[TEXT_SIZE];
	int pid;

	snprintf(sysfs->device, sizeof(sysfs->device), DEVICES "/%s", id);

	/* Clear up after a vcomctl that was killed outright. */
	if (get(sysfs->device, TRIGGER, name) && sscanf(name, OUR_NAME, &pid) == 1 && pid > 0 &&
	    kill(pid, 0) && errno == ESRCH) {
		put(sysfs->device, "buffer/enable", "0");
		snprintf(sysfs->trigger, sizeof(sysfs->trigger), TIMERS "/" OUR_NAME, pid);
		remove_trigger(sysfs);
	}
}

bool sysfs_busy(const struct sysfs *sysfs)
{
	char text[TEXT_SIZE];

	return *sysfs->device && get(sysfs->device, "buffer/enable", text) && atoi(text);
}

static void save_files(struct sysfs *sysfs, const char *names)
{
	char pattern[PATH_SIZE];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "%s/%s", sysfs->device, names);
	if (glob(pattern, 0, NULL, &found))
		return;

	for (size_t i = 0; i < found.gl_pathc && sysfs->count < SYSFS_FILES; i++) {
		snprintf(sysfs->saved[sysfs->count].path, PATH_SIZE, "%s", found.gl_pathv[i]);
		sysfs->count += get("", found.gl_pathv[i], sysfs->saved[sysfs->count].text);
	}
	globfree(&found);
}

void sysfs_save(struct sysfs *sysfs)
{
	save_files(sysfs, "buffer/length");
	save_files(sysfs, "buffer/watermark");
	save_files(sysfs, "scan_elements/*_en");
}

bool sysfs_lacks_trigger(const struct sysfs *sysfs)
{
	char name[TEXT_SIZE];

	return get(sysfs->device, TRIGGER, name) && !*name;
}

static bool offer_timers(struct sysfs *sysfs)
{
	if (!access(TIMERS, W_OK))
		return true;
	if (geteuid() || system("PATH=$PATH:/sbin:/usr/sbin modprobe -q iio-trig-hrtimer"))
		return false;
	if (access(TIMERS, F_OK))
		sysfs->mounted = !mount("configfs", CONFIGFS, "configfs", 0, NULL);

	return !access(TIMERS, W_OK);
}

static bool set_trigger_rate(const char *name, double rate)
{
	char text[TEXT_SIZE];
	bool done = false;
	glob_t found;

	if (glob(DEVICES "/trigger*", 0, NULL, &found))
		return false;

	for (size_t i = 0; i < found.gl_pathc && !done; i++) {
		if (!get(found.gl_pathv[i], "name", text) || strcmp(text, name))
			continue;

		snprintf(text, sizeof(text), "%.0f", rate);
		done = put(found.gl_pathv[i], "sampling_frequency", text);
	}
	globfree(&found);

	return done;
}

bool sysfs_add_trigger(struct sysfs *sysfs, double rate)
{
	const char *name = sysfs->trigger + sizeof(TIMERS);

	if (!offer_timers(sysfs))
		return false;

	snprintf(sysfs->trigger, sizeof(sysfs->trigger), TIMERS "/" OUR_NAME, getpid());
	if (mkdir(sysfs->trigger, 0755))
		*sysfs->trigger = '\0';
	else if (!set_trigger_rate(name, rate) || !put(sysfs->device, TRIGGER, name))
		remove_trigger(sysfs);

	return *sysfs->trigger;
}

void sysfs_restore(struct sysfs *sysfs)
{
	/* A capture that began meanwhile has made the set-up its own. */
	for (int i = 0; i < sysfs->count && !sysfs_busy(sysfs); i++)
		put("", sysfs->saved[i].path, sysfs->saved[i].text);
	sysfs->count = 0;

	remove_trigger(sysfs);
	if (sysfs->mounted)
		umount(CONFIGFS);
	sysfs->mounted = false;
}

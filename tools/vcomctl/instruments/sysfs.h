/* SPDX-License-Identifier: GPL-2.0-only */
/* What libiio neither does nor undoes: a local ADC's trigger, and the set-up of its buffer */

#ifndef SYSFS_H
#define SYSFS_H

#include <stdbool.h>

#define SYSFS_FILES	72

/* All zero is one that has changed nothing. */
struct sysfs {
	char device[64];	/* its directory */
	char trigger[96];	/* our trigger's, in configfs */
	bool mounted;		/* we mounted configfs */
	int count;
	struct {
		char path[160];
		char text[48];
	} saved[SYSFS_FILES];
};

void sysfs_open(struct sysfs *sysfs, const char *id);
/* Whether somebody else has the buffer running */
bool sysfs_busy(const struct sysfs *sysfs);
/* Note the buffer's set-up, which libiio will overwrite. */
void sysfs_save(struct sysfs *sysfs);
bool sysfs_lacks_trigger(const struct sysfs *sysfs);
/* Return: whether a timer of our own now triggers it. */
bool sysfs_add_trigger(struct sysfs *sysfs, double rate);
void sysfs_restore(struct sysfs *sysfs);

#endif

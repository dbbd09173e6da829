/* SPDX-License-Identifier: GPL-2.0-only */
/* Reaching a chip and its model from a C program on the virtual board */

#ifndef CHIP_H
#define CHIP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdnoreturn.h>

#define BOARD_OPEN_FILES	32

struct chip {
	const char *label;
	char driver[64];
	char device[64];
	char iio[160];
	int control, state_fd;
	char state[2048];
	struct {
		const char *name;
		int fd;
	} files[BOARD_OPEN_FILES];
};

noreturn void die(const char *format, ...);

/* These return 0 or an errno. */
int write_path(const char *path, const char *text);
int read_path(const char *path, char *text, size_t size);
int attr_write(struct chip *chip, const char *name, const char *format, ...);
int attr_read(struct chip *chip, const char *name, char *text, size_t size);
int attr_number(struct chip *chip, const char *name, double *value);
int tell_driver(struct chip *chip, const char *verb);
int chip_bind(struct chip *chip);

void find_iio(struct chip *chip);
void chip_open(struct chip *chip, const char *label);
void chip_unbind(struct chip *chip);
/* @name is kept, and may be a whole path. The file stays open until unbind. */
int attr_fd(struct chip *chip, const char *name);

void model_order(struct chip *chip, const char *format, ...);
void model_sample(struct chip *chip);
/* From the last sample */
int model_value(const struct chip *chip, const char *name);

#endif

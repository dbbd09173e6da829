// SPDX-License-Identifier: GPL-2.0-only
/* Reaching a chip and its model from a C program on the virtual board */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "chip.h"

void die(const char *format, ...)
{
	char text[256];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	printf("# %s\n", text);
	exit(1);
}

static int write_fd(int fd, const char *text)
{
	return pwrite(fd, text, strlen(text), 0) < 0 ? errno : 0;
}

static int read_fd(int fd, char *text, size_t size)
{
	ssize_t len = pread(fd, text, size - 1, 0);

	if (len < 0)
		return errno;

	text[len > 0 && text[len - 1] == '\n' ? len - 1 : len] = '\0';

	return 0;
}

int write_path(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY), error;

	if (fd < 0)
		return errno;

	error = write(fd, text, strlen(text)) < 0 ? errno : 0;
	close(fd);

	return error;
}

int read_path(const char *path, char *text, size_t size)
{
	int fd = open(path, O_RDONLY), error;

	if (fd < 0)
		return errno;

	error = read_fd(fd, text, size);
	close(fd);

	return error;
}

int attr_fd(struct chip *chip, const char *name)
{
	char path[256];
	int i, fd;

	for (i = 0; i < BOARD_OPEN_FILES && chip->files[i].name; i++)
		if (!strcmp(chip->files[i].name, name))
			return chip->files[i].fd;

	snprintf(path, sizeof(path), "%s/%s", *name == '/' ? "" : chip->iio, name);
	fd = open(path, O_RDWR);
	if (fd < 0)
		fd = open(path, O_WRONLY);
	if (fd < 0)
		fd = open(path, O_RDONLY);
	if (fd < 0 || i == BOARD_OPEN_FILES)
		die("cannot open %s", path);

	chip->files[i].name = name;
	chip->files[i].fd = fd;

	return fd;
}

int attr_write(struct chip *chip, const char *name, const char *format, ...)
{
	char text[64];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	return write_fd(attr_fd(chip, name), text);
}

int attr_read(struct chip *chip, const char *name, char *text, size_t size)
{
	return read_fd(attr_fd(chip, name), text, size);
}

int attr_number(struct chip *chip, const char *name, double *value)
{
	char text[32];
	int error = attr_read(chip, name, text, sizeof(text));

	if (!error)
		*value = atof(text);

	return error;
}

void find_iio(struct chip *chip)
{
	char pattern[192];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "%s/%s/iio:device*", chip->driver, chip->device);
	if (glob(pattern, 0, NULL, &found))
		return;

	snprintf(chip->iio, sizeof(chip->iio), "%s", found.gl_pathv[0]);
	globfree(&found);
}

int tell_driver(struct chip *chip, const char *verb)
{
	char path[96];

	snprintf(path, sizeof(path), "%s/%s", chip->driver, verb);

	return write_path(path, chip->device);
}

int chip_bind(struct chip *chip)
{
	int error = tell_driver(chip, "bind");

	if (!error)
		find_iio(chip);

	return error;
}

void chip_unbind(struct chip *chip)
{
	for (int i = 0; i < BOARD_OPEN_FILES && chip->files[i].name; i++)
		close(chip->files[i].fd);
	memset(chip->files, 0, sizeof(chip->files));

	if (tell_driver(chip, "unbind"))
		die("cannot unbind %s", chip->label);
}

static int open_model(const char *label, const char *file, int flags)
{
	char path[96];

	snprintf(path, sizeof(path), "/sys/kernel/debug/vcom-sim/%s/%s", label, file);

	return open(path, flags);
}

void chip_open(struct chip *chip, const char *label)
{
	char text[64], bus[16], driver[24];
	glob_t found = { 0 };

	*chip = (struct chip) { .label = label };
	glob("/sys/bus/[ips]*/drivers/*/*/of_node/label", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && !*chip->driver; i++)
		if (!read_path(found.gl_pathv[i], text, sizeof(text)) && !strcmp(text, label) &&
		    sscanf(found.gl_pathv[i], "/sys/bus/%15[^/]/drivers/%23[^/]/%63[^/]",
			   bus, driver, chip->device) == 3)
			snprintf(chip->driver, sizeof(chip->driver), "/sys/bus/%s/drivers/%s",
				 bus, driver);
	globfree(&found);
	if (!*chip->driver)
		die("no bound device is labelled %s", label);

	find_iio(chip);
	chip->control = open_model(label, "control", O_WRONLY);
	chip->state_fd = open_model(label, "state", O_RDONLY);
}

void model_order(struct chip *chip, const char *format, ...)
{
	char text[96];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	if (write(chip->control, text, strlen(text)) < 0)
		die("the model of %s refuses '%s'", chip->label, text);
}

void model_sample(struct chip *chip)
{
	chip->state[0] = '\n';
	if (read_fd(chip->state_fd, chip->state + 1, sizeof(chip->state) - 1))
		die("cannot read the model of %s", chip->label);
}

int model_value(const struct chip *chip, const char *name)
{
	size_t len = strlen(name);

	for (const char *at = chip->state; (at = strstr(at, name)); at += len)
		if (at[-1] == '\n' && at[len] == '=')
			return atoi(at + len + 1);

	die("the model of %s has no %s", chip->label, name);
}

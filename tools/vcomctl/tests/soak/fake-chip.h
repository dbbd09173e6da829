/* SPDX-License-Identifier: GPL-2.0-only */
/* An LM8342 or an ISL24202 with its driver, as their attributes show them */

#ifndef SOAK_FAKE_CHIP_H
#define SOAK_FAKE_CHIP_H

#include <stddef.h>

/* Return: the length of the text, or a negative error number. */
int chip_read(const char *attribute, char *text, size_t size);
/* Return: 0, or a negative error number. */
int chip_write(const char *attribute, int value);

#endif

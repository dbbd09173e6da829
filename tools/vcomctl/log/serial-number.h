/* SPDX-License-Identifier: GPL-2.0-only */
/* From a label's bytes to a serial number that can be shown and logged */

#ifndef SERIAL_NUMBER_H
#define SERIAL_NUMBER_H

#include <stddef.h>

/* Spreadsheets limit a text in a formula to 255 characters. */
#define SERIAL_SIZE		(200 + 1)
#define SERIAL_BYTE_SIZE	sizeof("<NUL>")

/* A control character becomes its name, as in <GS>. Any other byte stays. */
void serial_number_spell(unsigned char byte, char text[SERIAL_BYTE_SIZE]);
/* A line end after the bytes is dropped. Return: NULL, or the rest of a sentence about them. */
const char *serial_number_from(const char *bytes, size_t len, char serial[SERIAL_SIZE]);

#endif

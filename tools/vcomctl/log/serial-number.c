// SPDX-License-Identifier: GPL-2.0-only
/* From a label's bytes to a serial number that can be shown and logged */

#include <stdio.h>
#include <string.h>

#include "log/serial-number.h"

#define ESCAPE	033
#define DELETE	0177

void serial_number_spell(unsigned char byte, char text[SERIAL_BYTE_SIZE])
{
	static const char * const names[' '] = {
		"NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT",
		"FF", "CR", "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB",
		"CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US",
	};

	if (byte < ' ' || byte == DELETE)
		snprintf(text, SERIAL_BYTE_SIZE, "<%s>", byte == DELETE ? "DEL" : names[byte]);
	else
		snprintf(text, SERIAL_BYTE_SIZE, "%c", byte);
}

const char *serial_number_from(const char *bytes, size_t len, char serial[SERIAL_SIZE])
{
	char *end = serial;

	/* These come from a cursor key, from noise on a line, or from a list in UTF-16. */
	if (memchr(bytes, ESCAPE, len) || memchr(bytes, '\0', len))
		return "holds a control character that no label has (ESC or NUL)";

	while (len && (bytes[len - 1] == '\r' || bytes[len - 1] == '\n'))
		len--;

	*end = '\0';
	for (size_t i = 0; i < len; i++) {
		char text[SERIAL_BYTE_SIZE];

		serial_number_spell(bytes[i], text);
		if (end + strlen(text) >= serial + SERIAL_SIZE)
			return "is too long: the log takes 200 bytes";
		end = stpcpy(end, text);
	}

	return NULL;
}

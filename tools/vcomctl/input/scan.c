// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where a scan begins and ends, in the bytes from a terminal
 *
 * A scanner types fast. It ends with CR, LF, Tab or EOT, or puts STX before its scan
 * and ETX after it. A code may hold several lines, so a scan is over only at a pause.
 * The operator types on the same terminal, where ETX is Ctrl-C and EOT is Ctrl-D.
 */

#include <string.h>

#include "input/scan.h"

enum { STX = 002, ETX, EOT, CTRL_U = 025, DELETE = 0177 };

static void append(struct scan *scan, char byte)
{
	if (scan->len < sizeof(scan->bytes) - 1)
		scan->bytes[scan->len++] = byte;
	else
		scan->overflowed = true;
}

static void erase_character(struct scan *scan)
{
	/* In UTF-8, each byte but a character's first begins with the bits 10. */
	while (scan->len && (scan->bytes[--scan->len] & 0xc0) == 0x80)
		continue;
}

/* A scanner that fires twice at once sends its code twice, with its suffix between. */
static void drop_repeat(struct scan *scan, char suffix)
{
	size_t half = scan->len / 2;

	if (scan->len % 2 && scan->bytes[half] == suffix &&
	    !memcmp(scan->bytes, scan->bytes + half + 1, half))
		scan->len = half;
}

static void take_suffix(struct scan *scan, char suffix)
{
	if (!scan->len || scan->suffix)
		return;

	scan->suffix = suffix;
	drop_repeat(scan, suffix);
}

enum scan_event scan_take(struct scan *scan, unsigned char byte, bool in_burst)
{
	bool in_text = scan->len && !scan->suffix;

	switch (byte) {
	case STX:
		scan_clear(scan);
		scan->framed = true;
		break;
	case ETX:
		return scan->framed || (in_text && in_burst) ? SCAN_ENDS : SCAN_CTRL_C;
	case EOT:
		if (!in_text && !scan->framed)
			return SCAN_CTRL_D;
		take_suffix(scan, byte);
		break;
	case '\r':
	case '\n':
		take_suffix(scan, '\n');
		break;
	case '\t':
		take_suffix(scan, byte);
		break;
	case '\b':
	case DELETE:
		erase_character(scan);
		break;
	case CTRL_U:
		scan_clear(scan);
		break;
	default:
		/* What looked like the suffix was a part of the code. */
		if (scan->suffix)
			append(scan, scan->suffix);
		scan->suffix = '\0';
		append(scan, byte);
	}

	return SCAN_GOES_ON;
}

bool scan_ends_at_pause(const struct scan *scan)
{
	return scan->suffix;
}

void scan_clear(struct scan *scan)
{
	scan->len = 0;
	scan->suffix = '\0';
	scan->framed = false;
	scan->overflowed = false;
}

void scan_take_listed(struct scan *scan, unsigned char byte)
{
	if (byte != STX && byte != ETX && byte != EOT)
		append(scan, byte);
}

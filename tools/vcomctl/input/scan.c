// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where a scan begins and ends, in the bytes from a terminal
 *
 * A scanner ends with CR, LF, Tab or EOT, or puts STX before its scan and ETX after it.
 * A code may hold several lines, so a scan is over only at a pause after such a suffix.
 * A pause alone ends nothing, because a scanner may be as slow as a person.
 * The operator types on the same terminal, where ETX is Ctrl-C and EOT is Ctrl-D.
 */

#include <math.h>
#include <string.h>

#include "input/scan.h"

/* A fast scanner's bytes follow each other sooner than this. */
#define BURST_S		0.07
/* A pause is this many times the usual gap between the bytes of its scan. */
#define PAUSE_GAPS	10
/* A gap of this length is a pause at any speed. */
#define LONG_PAUSE_S	3.0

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

static enum scan_event take_byte(struct scan *scan, unsigned char byte, bool in_burst)
{
	bool in_text = scan->len && !scan->suffix;

	/* The start of an unwanted scan must not be erased, or its end would pass for a scan. */
	if (scan->unwanted && (byte == '\b' || byte == DELETE || byte == CTRL_U))
		return SCAN_GOES_ON;

	switch (byte) {
	case STX:
		scan_clear(scan);
		scan->framed = true;
		break;
	case ETX:
		/* In doubt it is Ctrl-C, which stores nothing. */
		if (!scan->framed && !(in_text && in_burst))
			return SCAN_CTRL_C;
		scan->framed = false;
		scan->suffix = ETX;
		break;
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

static void note_arrival(struct scan *scan, double now_s)
{
	if (scan->arrivals)
		scan->longest_gap_s = fmax(scan->longest_gap_s, now_s - scan->last_s);
	else
		scan->first_s = now_s;
	scan->last_s = now_s;
	scan->arrivals++;
}

enum scan_event scan_take(struct scan *scan, unsigned char byte, double now_s)
{
	enum scan_event event = take_byte(scan, byte, now_s - scan->last_s < BURST_S);

	if (scan_has_begun(scan))
		note_arrival(scan, now_s);
	else
		scan_clear(scan);

	return event;
}

bool scan_has_begun(const struct scan *scan)
{
	return scan->len || scan->framed;
}

/* A pause at this scan's own speed, but within the limits */
static double pause_s(const struct scan *scan, double least_s, double most_s)
{
	double other_gaps_s = scan->last_s - scan->first_s - scan->longest_gap_s;
	double usual_gap_s = most_s;

	if (scan->arrivals > 2)
		usual_gap_s = other_gaps_s / (scan->arrivals - 2);

	return fmin(fmax(PAUSE_GAPS * usual_gap_s, least_s), most_s);
}

bool scan_is_over(const struct scan *scan, double now_s)
{
	double quiet_s = now_s - scan->last_s;

	if (!scan->suffix)
		return false;
	/* During a panel, bytes are read late, and so their speed is not known. */
	if (scan->unwanted)
		return quiet_s >= SCAN_PAUSE_S;

	return scan->suffix == ETX || quiet_s >= pause_s(scan, BURST_S, SCAN_PAUSE_S);
}

bool scan_was_broken_off(const struct scan *scan)
{
	return scan->longest_gap_s > pause_s(scan, SCAN_PAUSE_S, LONG_PAUSE_S);
}

void scan_clear(struct scan *scan)
{
	memset(scan, 0, sizeof(*scan));
}

void scan_take_listed(struct scan *scan, unsigned char byte)
{
	if (byte != STX && byte != ETX && byte != EOT)
		append(scan, byte);
}

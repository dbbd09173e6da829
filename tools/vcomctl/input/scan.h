/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a scan begins and ends, in the bytes from a terminal */

#ifndef SCAN_H
#define SCAN_H

#include <stdbool.h>
#include <stddef.h>

/* The largest Data Matrix holds 3,116 digits. */
#define SCAN_SIZE	4096
/* Longer than any scanner waits between 2 bytes. Over Bluetooth, that can be 0.3 s. */
#define SCAN_PAUSE_S	1.0

enum scan_event { SCAN_GOES_ON, SCAN_CTRL_C, SCAN_CTRL_D };

struct scan {
	char bytes[SCAN_SIZE];	/* without the frame and the suffix; lines end in LF */
	size_t len;
	char suffix;		/* it has just come, and ends the scan unless more follows */
	bool framed;		/* STX has come, and ETX has not */
	bool overflowed;
	bool unwanted;		/* it began during a panel */

	int arrivals;		/* how many bytes have come, of any kind */
	double first_s, last_s, longest_gap_s;
};

void scan_clear(struct scan *scan);
enum scan_event scan_take(struct scan *scan, unsigned char byte, double now_s);
bool scan_has_begun(const struct scan *scan);
/* @now_s is a time up to which no further byte has come. */
bool scan_is_over(const struct scan *scan, double now_s);
/* Return: whether it paused for so long that it may be a broken scan, and then another. */
bool scan_was_broken_off(const struct scan *scan);
/* Take a byte within a line of a pipe or a file, where no key means anything. */
void scan_take_listed(struct scan *scan, unsigned char byte);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a scan begins and ends, in the bytes from a terminal */

#ifndef SCAN_H
#define SCAN_H

#include <stdbool.h>
#include <stddef.h>

/* The largest Data Matrix holds 3,116 digits. */
#define SCAN_SIZE	4096

enum scan_event { SCAN_GOES_ON, SCAN_ENDS, SCAN_CTRL_C, SCAN_CTRL_D };

struct scan {
	char bytes[SCAN_SIZE];	/* without the frame and the suffix; lines end in LF */
	size_t len;
	char suffix;		/* it has just come, and ends the scan unless more follows */
	bool framed;		/* STX has come */
	bool overflowed;
};

void scan_clear(struct scan *scan);
/* @in_burst: @byte came sooner after the last than a person types. */
enum scan_event scan_take(struct scan *scan, unsigned char byte, bool in_burst);
bool scan_ends_at_pause(const struct scan *scan);
/* The same for a byte within a line of a pipe or a file, where no key means anything */
void scan_take_listed(struct scan *scan, unsigned char byte);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Serial numbers from standard input: a barcode scanner on a terminal, or a list */

#ifndef SCANNER_H
#define SCANNER_H

#include "input/scan.h"

/* @pattern is --serial-pattern, or NULL. */
int scanner_open(const char *pattern);
/* Return: the next panel's serial number, or NULL once it has said why none follows. */
const char *scanner_next(void);
/* Call it just before the verdict. From then on, a scan is the next panel's. */
void scanner_panel_done(void);
/* Also after a failed open */
void scanner_close(void);

/*
 * Whoever reads the terminal during a panel passes on each key that is not its own, and
 * NO_KEY, so that a scan is followed to its end. These need no scanner_open().
 */
enum scan_event scanner_drop(int key);
struct scan *scanner_coming(void);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* The usual search of a station, in a plain version of our own: two lines, crossed */

#ifndef TWO_LINES_H
#define TWO_LINES_H

#define NO_ANSWER	(-1)

/* Return: the best of the codes from 0 to @codes - 1, or NO_ANSWER. */
int two_lines(int codes, double (*read_at)(int code));

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Continuing a CSV file as a spreadsheet has saved it */

#ifndef CSV_H
#define CSV_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#define CSV_COLUMNS	256

struct csv {
	enum { CSV_BYTES, CSV_UTF16LE, CSV_UTF16BE } encoding;
	char separator;
	const char *line_end;
	int columns;
	int names[CSV_COLUMNS];		/* for each column, which name it has, or -1 */
};

/*
 * Find the header in the first @len bytes of a file: the first line that has the
 * first @needed of the @count @names. Return: how many of them it has, or 0.
 */
int csv_find_header(struct csv *csv, const char *bytes, size_t len, const char * const *names,
		    int needed, int count);
/* Whether a file that ends in these two bytes ends a line */
bool csv_ends_line(const struct csv *csv, const char last[2]);
/* Write UTF-8 @text in the file's encoding. */
void csv_put(const struct csv *csv, FILE *out, const char *text);

#endif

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

/* Where a file stops. A power cut can tear a row anywhere. */
enum csv_ending { CSV_AFTER_LINE, CSV_IN_LINE, CSV_IN_QUOTES };

/* A unit is a byte, or in UTF-16, two. */
static inline int csv_unit_size(const struct csv *csv)
{
	return csv->encoding == CSV_BYTES ? 1 : 2;
}

static inline int csv_unit(const struct csv *csv, const unsigned char *at)
{
	if (csv->encoding == CSV_BYTES)
		return at[0];

	return csv->encoding == CSV_UTF16LE ? at[0] | at[1] << 8 : at[0] << 8 | at[1];
}

/*
 * Find the header in the first @len bytes of a file: the first line that has the
 * first @needed of the @count @names. Return: whether there is one.
 */
bool csv_find_header(struct csv *csv, const char *bytes, size_t len, const char * const *names,
		     int needed, int count);
/* @bytes are the last @len of the file, in whole units. */
enum csv_ending csv_find_ending(const struct csv *csv, const char *bytes, size_t len);
/* Write UTF-8 @text in the file's encoding. */
void csv_put(const struct csv *csv, FILE *out, const char *text);

#endif

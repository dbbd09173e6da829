// SPDX-License-Identifier: GPL-2.0-only
/* Continuing a CSV file as a spreadsheet has saved it */

#include <string.h>

#include "base/unicode.h"
#include "log/csv.h"

#define LONGEST_NAME	32

/* Names are ASCII, so every other character reads as a space. */
struct reader {
	const struct csv *csv;
	const unsigned char *at, *end;
};

static int peek(const struct reader *r)
{
	int unit;

	if (r->end - r->at < csv_unit_size(r->csv))
		return EOF;

	unit = csv_unit(r->csv, r->at);

	return unit < 0x80 ? unit : ' ';
}

static int next(struct reader *r)
{
	int c = peek(r);

	if (c != EOF)
		r->at += csv_unit_size(r->csv);

	return c;
}

/* Read one cell, less its quotes and outer spaces. Return: what ended it. */
static int read_cell(struct reader *r, char separator, char cell[LONGEST_NAME])
{
	bool quoted = false;
	int len = 0, c;

	while ((c = next(r)) != EOF && (quoted || (c != separator && c != '\r' && c != '\n'))) {
		if (c == '"')
			quoted = !quoted;
		else if (len < LONGEST_NAME - 1 && (len || c != ' '))
			cell[len++] = c;
	}
	while (len && cell[len - 1] == ' ')
		len--;
	cell[len] = '\0';

	return c;
}

/* Return: the set of names that the line at @r has, with this separator. */
static unsigned long read_names(struct csv *csv, struct reader r, const char * const *names,
				int count)
{
	unsigned long found = 0;
	char cell[LONGEST_NAME];
	int end;

	csv->columns = 0;
	do {
		if (csv->columns == CSV_COLUMNS)
			return 0;

		end = read_cell(&r, csv->separator, cell);
		csv->names[csv->columns] = -1;
		for (int i = 0; i < count; i++) {
			if (!(found >> i & 1) && !strcasecmp(cell, names[i])) {
				csv->names[csv->columns] = i;
				found |= 1UL << i;
			}
		}
		csv->columns++;
	} while (end == csv->separator);

	csv->line_end = end == '\n' ? "\n" : end == '\r' && peek(&r) != '\n' ? "\r" : "\r\n";

	return found;
}

static void find_encoding(struct csv *csv, const unsigned char *bytes, size_t len)
{
	csv->encoding = CSV_BYTES;
	if (len >= 2 && ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1])))
		csv->encoding = CSV_UTF16LE;
	if (len >= 2 && ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1])))
		csv->encoding = CSV_UTF16BE;
}

/* A title, or Excel's "sep=;", is just a line that is not the header. */
bool csv_find_header(struct csv *csv, const char *bytes, size_t len, const char * const *names,
		     int needed, int count)
{
	struct reader r = { csv, (const unsigned char *)bytes, (const unsigned char *)bytes + len };
	unsigned long all = (1UL << needed) - 1;
	int c;

	find_encoding(csv, r.at, len);
	do {
		for (const char *separator = ",;\t|"; *separator; separator++) {
			unsigned long found;

			csv->separator = *separator;
			found = read_names(csv, r, names, count);
			if ((found & all) == all)
				return true;
		}

		do
			c = next(&r);
		while (c > 0 && c != '\r' && c != '\n');
	} while (c > 0);

	return false;
}

static bool is_line_end(int unit)
{
	return unit == '\r' || unit == '\n';
}

/* Return: where the cell begins whose quotes are still open at the end of @r, or NULL. */
static const unsigned char *find_open_cell(struct reader r)
{
	const unsigned char *cell = r.at;
	bool quoted = false;
	int c;

	while ((c = next(&r)) != EOF) {
		/* A quote counts only in a cell that begins with one. */
		if (c == '"' && csv_unit(r.csv, cell) == '"')
			quoted = !quoted;
		else if (c == r.csv->separator && !quoted)
			cell = r.at;
	}

	return quoted ? cell : NULL;
}

enum csv_ending csv_find_ending(const struct csv *csv, const char *bytes, size_t len)
{
	const unsigned char *first = (const unsigned char *)bytes, *end = first + len, *cell;
	struct reader line = { csv, end, end };
	size_t step = csv_unit_size(csv);

	while (line.end > first && is_line_end(csv_unit(csv, line.end - step)))
		line.end -= step;
	line.at = line.end;
	while (line.at > first && !is_line_end(csv_unit(csv, line.at - step)))
		line.at -= step;

	cell = find_open_cell(line);
	if (line.end == end)
		return cell ? CSV_IN_QUOTES : CSV_IN_LINE;

	/* A whole line may be the last of a user's cell of several. Only our own begin with "=. */
	if (cell && cell + step < line.end && csv_unit(csv, cell + step) == '=')
		return CSV_IN_QUOTES;

	return CSV_AFTER_LINE;
}

void csv_put(const struct csv *csv, FILE *out, const char *text)
{
	if (csv->encoding == CSV_BYTES) {
		fputs(text, out);
		return;
	}

	while (*text) {
		unsigned int units[2];
		int count = utf16_next(&text, units), shift = csv->encoding == CSV_UTF16BE ? 8 : 0;

		for (int i = 0; i < count; i++) {
			fputc(units[i] >> shift & 0xff, out);
			fputc(units[i] >> (8 - shift) & 0xff, out);
		}
	}
}

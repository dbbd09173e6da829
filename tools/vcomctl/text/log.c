// SPDX-License-Identifier: GPL-2.0-only
/*
 * The calibration log: one CSV row a panel
 *
 * The header is the format's name. People open the log in a spreadsheet and
 * save it again, so rows follow the separator and line ends that the file has.
 * What is in the file is never rewritten.
 */

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/array.h"
#include "base/report.h"
#include "text/log.h"

/* Spreadsheets limit a text in a formula to 255 characters. */
#define MAX_SERIAL	200
#define BYTE_ORDER_MARK	"\ufeff"

static const char * const columns[] = {
	"time", "serial", "device", "chip", "method", "result", "start_code", "code", "code_a",
	"vcom_mv", "flicker", "readings", "stored",
};

struct log {
	const char *path;
	int fd;
	off_t size;
	char separator;
	const char *line_end;
	bool line_open;		/* the last line lacks its end */
	int extra_columns;	/* the user's own, after ours */
};

int log_check_serial(const char *serial)
{
	if (strlen(serial) > MAX_SERIAL)
		return fail("usage", "--serial is over %d bytes long.", MAX_SERIAL);

	/* A barcode reader's line end is dropped, not refused. */
	for (const char *c = serial; c[strspn(c, "\r\n")]; c++)
		if ((unsigned char)*c < ' ' || *c == 0x7f)
			return fail("usage", "--serial holds a control character.");

	return 0;
}

static bool read_header(struct log *log, char *line)
{
	size_t end = strcspn(line, "\r\n"), count = 0;
	char separator[2] = "", *cell;

	log->line_end = line[end] == '\n' ? "\n" :
			line[end] == '\r' && line[end + 1] != '\n' ? "\r" : "\r\n";
	line[end] = '\0';
	if (!strncmp(line, BYTE_ORDER_MARK, 3))
		line += 3;

	log->separator = line[strcspn(line, ",;\t")];
	*separator = log->separator;
	for (; (cell = strsep(&line, separator)); count++) {
		size_t len;

		if (count >= ARRAY_SIZE(columns))
			continue;

		cell += strspn(cell, "\" ");
		len = strlen(columns[count]);
		if (strncasecmp(cell, columns[count], len) || cell[len + strspn(cell + len, "\" ")])
			return false;
	}
	log->extra_columns = (int)count - (int)ARRAY_SIZE(columns);

	return log->extra_columns >= 0;
}

static int read_dialect(struct log *log)
{
	char start[1024] = "", last;
	ssize_t len;

	log->size = lseek(log->fd, 0, SEEK_END);
	if (!log->size)
		return 0;

	len = pread(log->fd, start, sizeof(start) - 1, 0);
	if (len < 0 || pread(log->fd, &last, 1, log->size - 1) != 1)
		return fail("log", "Cannot read the log %s: %s.", log->path, strerror(errno));
	if (strlen(start) != (size_t)len)
		return fail("log",
			    "The log %s is UTF-16 or no text at all. Save it as UTF-8 CSV, or start a new one.",
			    log->path);
	if (!read_header(log, start))
		return fail("log",
			    "The first line of %s is not the header of a vcomctl log (time,serial,device,...). Restore its columns and their order, or start a new log.",
			    log->path);

	log->line_open = last != '\n' && last != '\r';

	return 0;
}

/* The lock lasts until the file is closed: several stations may share one log. */
static int open_log(struct log *log, const char *path)
{
	*log = (struct log) { .path = path, .separator = ',', .line_end = "\r\n" };

	log->fd = open(path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
	if (log->fd < 0)
		return fail("log", "Cannot open the log %s: %s.", path, strerror(errno));

	flock(log->fd, LOCK_EX);
	if (!read_dialect(log))
		return 0;

	close(log->fd);

	return -1;
}

/* As ="00123", which keeps its zeros and cannot be taken for a date or a formula */
static void put_text(const struct log *log, FILE *row, const char *text)
{
	if (text) {
		fputs("\"=\"\"", row);
		for (; *text; text++)
			if (*text == '"')
				fputs("\"\"\"\"", row);
			else if (*text != '\r' && *text != '\n')
				fputc(*text, row);
		fputs("\"\"\"", row);
	}
	fputc(log->separator, row);
}

/* Spreadsheets write semicolons where the comma is the decimal mark. */
static void put_number(const struct log *log, FILE *row, double value, int digits)
{
	char text[32] = "", *point;

	if (!isnan(value))
		snprintf(text, sizeof(text), "%.*g", digits, value);
	point = strchr(text, '.');
	if (point && log->separator == ';')
		*point = ',';
	fprintf(row, "%s%c", text, log->separator);
}

static void put_row(const struct log *log, FILE *out, const struct log_row *row)
{
	char time[24], s = log->separator;

	strftime(time, sizeof(time), "%FT%TZ", gmtime(&row->time));
	fprintf(out, "%s%s%c", log->line_open ? log->line_end : "", time, s);
	put_text(log, out, row->serial);
	put_text(log, out, row->device);
	fprintf(out, "%s%c%s%c%s%c", row->chip, s, row->method, s, row->result, s);
	put_number(log, out, row->start_code, 5);
	put_number(log, out, row->code, 5);
	put_number(log, out, row->code_a, 5);
	put_number(log, out, round(row->vcom_mv * 10) / 10, 6);
	put_number(log, out, row->flicker, 4);
	put_number(log, out, row->readings, 5);
	fputs(row->stored ? "yes" : "no", out);
	for (int i = 0; i < log->extra_columns; i++)
		fputc(s, out);
	fputs(log->line_end, out);
}

/* All of @text, or none of it. Return: 0 or an errno. */
static int commit(const struct log *log, const char *text, size_t len)
{
	ssize_t written = write(log->fd, text, len);
	int error = written < 0 ? errno : ENOSPC;

	if (written == (ssize_t)len)
		return fsync(log->fd) && errno != EINVAL ? errno : 0;

	return written > 0 && ftruncate(log->fd, log->size) ? errno : error;
}

/* @row may be NULL. */
static int extend(const char *path, const struct log_row *row)
{
	struct log log;
	char *text = NULL;
	size_t len;
	FILE *out;
	int error = ENOMEM;

	if (open_log(&log, path))
		return -1;

	out = open_memstream(&text, &len);
	if (out) {
		for (size_t i = 0; i < ARRAY_SIZE(columns) && !log.size; i++)
			fprintf(out, "%s%s", columns[i],
				i + 1 < ARRAY_SIZE(columns) ? "," : log.line_end);
		if (row)
			put_row(&log, out, row);
		if (!fclose(out))
			error = commit(&log, text, len);
	}
	free(text);
	close(log.fd);

	return error ? fail("log", "Cannot write the log %s: %s.", path, strerror(error)) : 0;
}

int log_prepare(const char *path)
{
	return extend(path, NULL);
}

int log_append(const char *path, const struct log_row *row)
{
	return extend(path, row);
}

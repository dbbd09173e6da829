// SPDX-License-Identifier: GPL-2.0-only
/*
 * The calibration log: one CSV row a panel
 *
 * The header is the format's name. People open the log in a spreadsheet and
 * save it again, so rows follow the encoding, separator, line ends and order of
 * columns that the file has. What is in the file is never rewritten.
 */

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/report.h"
#include "log/log-file.h"
#include "log/log.h"
#include "log/serial-number.h"
#include "log/volume.h"

/* The start of 2025, before which no clock can be right */
#define EARLIEST_TIME	1735689600

/* As ="00123", which keeps its zeros and cannot be taken for a date or a formula */
static void put_text(const struct log *log, FILE *out, const char *text)
{
	char cell[4 * SERIAL_SIZE + 16], *end;

	if (!text)
		return;

	end = stpcpy(cell, "\"=\"\"");
	for (; *text && end < cell + sizeof(cell) - 8; text++)
		if (*text == '"')
			end = stpcpy(end, "\"\"\"\"");
		else if (*text != '\r' && *text != '\n')
			*end++ = *text;
	stpcpy(end, "\"\"\"");
	csv_put(&log->csv, out, cell);
}

/* Spreadsheets write semicolons where the comma is the decimal mark. */
static void put_number(const struct log *log, FILE *out, double value, int digits)
{
	char text[32] = "", *point;

	if (isfinite(value))
		snprintf(text, sizeof(text), "%.*g", digits, value);
	point = strchr(text, '.');
	if (point && log->csv.separator == ';')
		*point = ',';
	csv_put(&log->csv, out, text);
}

static void put_cell(const struct log *log, FILE *out, const struct log_row *row, int column)
{
	static const char * const answers[] = { "", "no", "yes" };
	char time[24];
	const char * const words[COLUMNS] = {
		[TIME] = time, [CHIP] = row->chip, [METHOD] = row->method, [RESULT] = row->result,
		[STORED] = answers[ANSWER_NO + row->stored], [VERIFIED] = answers[row->verified],
		[LIMIT] = isnan(row->limit) ? "" : row->limit_unit,
	};
	const struct {
		double value;
		int digits;
	} numbers[COLUMNS] = {
		[START_CODE] = { row->start_code, 5 }, [CODE] = { row->code, 5 },
		[CODE_A] = { row->code_a, 5 }, [VCOM_MV] = { round(row->vcom_mv * 10) / 10, 6 },
		[FLICKER] = { row->flicker, 4 }, [READINGS] = { row->readings, 5 },
		[CONTRAST] = { row->contrast_percent, 4 }, [JEITA] = { row->jeita_db, 4 },
		[LIMIT] = { row->limit, 6 }, [SECONDS] = { row->seconds, 6 },
	};

	strftime(time, sizeof(time), "%FT%TZ", gmtime(&row->time));
	if (column == SERIAL || column == DEVICE)
		put_text(log, out, column == SERIAL ? row->serial : row->device);
	if (numbers[column].digits)
		put_number(log, out, numbers[column].value, numbers[column].digits);
	if (words[column])
		csv_put(&log->csv, out, words[column]);
}

/* Without a @row, the header */
static void put_line(const struct log *log, FILE *out, const struct log_row *row)
{
	const struct csv *csv = &log->csv;
	const char separator[] = { csv->separator, '\0' };

	if (log->ending == CSV_IN_QUOTES)
		csv_put(csv, out, "\"");
	if (log->ending != CSV_AFTER_LINE)
		csv_put(csv, out, csv->line_end);

	for (int i = 0; i < csv->columns; i++) {
		if (!row)
			csv_put(csv, out, log_names[i]);
		else if (csv->names[i] >= 0)
			put_cell(log, out, row, csv->names[i]);
		csv_put(csv, out, i + 1 < csv->columns ? separator : csv->line_end);
	}
}

/* All of @text, or none of it. Return: 0 or an errno. */
static int commit(const struct log *log, const char *text, size_t len)
{
	ssize_t written = write(log->fd, text, len);
	int error = 0;

	/* A server may refuse a write only at fsync(), and keep a part of it. */
	if (written != (ssize_t)len)
		error = written < 0 ? errno : ENOSPC;
	else if (len && fsync(log->fd) && errno != EINVAL)
		error = errno;

	if (error && written > 0 && ftruncate(log->fd, log->size))
		note("Warning: the log %s may end with a part of a row.\n", log->path);

	return error;
}

static void warn_of_clock(void)
{
	static bool warned;
	time_t now = time(NULL);

	if (warned || now >= EARLIEST_TIME)
		return;

	note("Warning: the clock says %d, so the log's times will be wrong. Set the date.\n",
	     1900 + gmtime(&now)->tm_year);
	warned = true;
}

/* Once a volume is unmounted, the same path leads into the bare folder. */
static void warn_of_new_file(const struct log *log)
{
	static struct stat last;
	struct stat now;

	if (fstat(log->fd, &now))
		return;

	if (last.st_mode && (!log->size || now.st_dev != last.st_dev))
		note("Warning: the log %s has been replaced by another file. %s\n", log->path,
		     "Was its volume unmounted? The rows from here on go to the new one.");
	if (S_ISREG(now.st_mode) && now.st_dev != last.st_dev)
		volume_warn_of_loss(log);
	last = now;
}

/* @row may be NULL. */
static int extend(const char *path, const struct log_row *row)
{
	struct log log;
	char *text = NULL;
	size_t len;
	FILE *out;
	int error = ENOMEM;

	if (log_open(&log, path))
		return -1;

	warn_of_clock();
	warn_of_new_file(&log);
	out = open_memstream(&text, &len);
	if (out) {
		if (!log.size)
			put_line(&log, out, NULL);
		if (row)
			put_line(&log, out, row);
		if (!fclose(out))
			error = commit(&log, text, len);
	}
	if (!error && !row)
		error = volume_check_room(&log);
	free(text);
	if (close(log.fd) && !error)
		error = errno;

	return error ? fail(FAIL_LOG, "Cannot write the log %s: %s.", path, strerror(error)) : 0;
}

int log_prepare(const char *path)
{
	return extend(path, NULL);
}

static void print_row(const char *path, const struct log_row *row)
{
	struct log log;

	log_init(&log, path);
	log.csv.line_end = "\n";
	note("The log %s may lack this row. Keep it:\n", path);
	put_line(&log, stderr, NULL);
	put_line(&log, stderr, row);
}

int log_append(const char *path, const struct log_row *row)
{
	int ret = extend(path, row);

	if (ret)
		print_row(path, row);

	return ret;
}

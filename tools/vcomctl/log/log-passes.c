// SPDX-License-Identifier: GPL-2.0-only
/*
 * The serial numbers that a log has already passed
 *
 * A log may have a million rows, so it is read once and only a hash of each number is kept.
 * Two numbers with one hash would cost no more than a needless warning.
 */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/report.h"
#include "base/unicode.h"
#include "log/log-file.h"
#include "log/log-passes.h"

#define CHUNK_BYTES	65536
/* FNV-1a */
#define EMPTY_HASH	UINT64_C(0xcbf29ce484222325)
#define HASH_PRIME	UINT64_C(0x100000001b3)

/* A line that is being read. Each stands alone, so that a torn one hides no other. */
struct line {
	int column;
	bool quoted;
	uint64_t cell, serial, result;
};

/* 123, "123" and ="123" are one number, also with a space before them. */
static uint64_t hash_unit(uint64_t hash, unsigned int unit)
{
	if (unit == '"' || ((unit == '=' || unit == ' ') && hash == EMPTY_HASH))
		return hash;

	return (hash ^ unit) * HASH_PRIME;
}

static uint64_t hash_text(const char *text, bool utf16)
{
	uint64_t hash = EMPTY_HASH;

	while (*text) {
		unsigned int units[2] = { (unsigned char)*text };
		int count = 1;

		if (utf16)
			count = utf16_next(&text, units);
		else
			text++;
		for (int i = 0; i < count; i++)
			hash = hash_unit(hash, units[i]);
	}

	return hash;
}

static int remember(struct log_passes *passes, uint64_t hash)
{
	if (passes->count == passes->room) {
		size_t room = 2 * passes->room + 1024;
		uint64_t *hashes = reallocarray(passes->hashes, room, sizeof(*hashes));

		if (!hashes)
			return fail(FAIL_SYSTEM, "Out of memory.");
		passes->hashes = hashes;
		passes->room = room;
	}
	passes->hashes[passes->count++] = hash;

	return 0;
}

static void end_cell(struct line *line, const struct csv *csv)
{
	int name = line->column < csv->columns ? csv->names[line->column++] : -1;

	if (name == SERIAL)
		line->serial = line->cell;
	if (name == RESULT)
		line->result = line->cell;
	line->cell = EMPTY_HASH;
}

static int read_chunk(struct log_passes *passes, const struct csv *csv, struct line *line,
		      const unsigned char *at, const unsigned char *end)
{
	const uint64_t ok = hash_text("ok", false);
	const int step = csv_unit_size(csv);

	for (; end - at >= step; at += step) {
		int unit = csv_unit(csv, at);

		if (unit == '\r' || unit == '\n') {
			end_cell(line, csv);
			if (line->result == ok && remember(passes, line->serial))
				return -1;
			*line = (struct line) { .cell = EMPTY_HASH };
		} else if (line->serial && line->result) {
			continue;
		} else if (unit == csv->separator && !line->quoted) {
			end_cell(line, csv);
		} else {
			line->quoted ^= unit == '"';
			line->cell = hash_unit(line->cell, unit);
		}
	}

	return 0;
}

static int read_rows(struct log_passes *passes, const struct log *log)
{
	static unsigned char chunk[CHUNK_BYTES];
	struct line line = { .cell = EMPTY_HASH };
	ssize_t len = 1;

	for (off_t at = 0; len && at < log->size; at += len) {
		len = pread(log->fd, chunk, sizeof(chunk), at);
		if (len < 0)
			return fail(FAIL_LOG, "Cannot read the log %s: %s.", log->path,
				    strerror(errno));
		if (read_chunk(passes, &log->csv, &line, chunk, chunk + len))
			return -1;
	}

	/* The last line may lack its end. */
	end_cell(&line, &log->csv);

	return line.result == hash_text("ok", false) ? remember(passes, line.serial) : 0;
}

int log_passes_read(struct log_passes *passes, const char *path)
{
	struct log log;
	int ret;

	if (log_open(&log, path))
		return -1;

	passes->utf16 = log.csv.encoding != CSV_BYTES;
	ret = read_rows(passes, &log);
	close(log.fd);

	return ret;
}

bool log_passes_has(const struct log_passes *passes, const char *serial)
{
	uint64_t hash = hash_text(serial, passes->utf16);

	for (size_t i = 0; i < passes->count; i++)
		if (passes->hashes[i] == hash)
			return true;

	return false;
}

void log_passes_free(struct log_passes *passes)
{
	free(passes->hashes);
}

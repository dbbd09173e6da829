/* SPDX-License-Identifier: GPL-2.0-only */
/* Opening a calibration log, and learning its format */

#ifndef LOG_FILE_H
#define LOG_FILE_H

#include <sys/types.h>

#include "log/csv.h"

enum column {
	TIME, SERIAL, DEVICE, CHIP, METHOD, RESULT, START_CODE, CODE, CODE_A, VCOM_MV, FLICKER,
	READINGS, STORED, FORMAT_1_COLUMNS,
	CONTRAST = FORMAT_1_COLUMNS, JEITA, LIMIT, VERIFIED, SECONDS, COLUMNS,
};

struct log {
	const char *path;
	int fd;
	off_t size;
	struct csv csv;
	enum csv_ending ending;
};

extern const char * const log_names[COLUMNS];

/* The format of a new log, with no file */
void log_init(struct log *log, const char *path);
/*
 * It is created if need be, and locked until &log.fd is closed: stations may share a log.
 * On SMB, a lock bars every other descriptor, so even a read needs it.
 */
int log_open(struct log *log, const char *path);

#endif

// SPDX-License-Identifier: GPL-2.0-only
/* Opening a calibration log, and learning its format */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "log/log-file.h"

/* How far down the header may stand */
#define HEAD_BYTES	16384
#define LOCK_POLL_US	2000
#define BRIEF_LOCK_S	0.3
#define OPEN_TRIES	5

const char * const log_names[COLUMNS] = {
	"time", "serial", "device", "chip", "method", "result", "start_code", "code", "code_a",
	"vcom_mv", "flicker", "readings", "stored",
	"contrast_percent", "jeita_db", "max_flicker", "verified", "seconds",
};

static int read_dialect(struct log *log)
{
	char head[HEAD_BYTES], tail[HEAD_BYTES];
	ssize_t len;
	bool found;

	log->size = lseek(log->fd, 0, SEEK_END);
	if (!log->size)
		return 0;

	len = pread(log->fd, head, sizeof(head), 0);
	if (len < 0 || pread(log->fd, tail, len, log->size - len) != len)
		return fail(FAIL_LOG, "Cannot read the log %s: %s.", log->path, strerror(errno));

	found = csv_find_header(&log->csv, head, len, log_names, FORMAT_1_COLUMNS, COLUMNS);
	if (!found || log->size % csv_unit_size(&log->csv))
		return fail(FAIL_LOG,
			    "%s lacks the header of a vcomctl log, with every column from time to stored, or is damaged. Restore its columns and save it as CSV, or start a new log.",
			    log->path);

	log->ending = csv_find_ending(&log->csv, tail, len);

	return 0;
}

static void warn_of_no_lock(const struct log *log)
{
	static bool warned;

	if (!warned)
		note("Warning: the log %s cannot be locked: %s. No other station may use it.\n",
		     log->path, strerror(errno));
	warned = true;
}

static int take_turn(const struct log *log)
{
	double began = seconds_now();
	bool told = false;

	while (flock(log->fd, LOCK_EX | LOCK_NB)) {
		/* On SMB, a lock that is held gives EACCES. */
		if (errno != EWOULDBLOCK && errno != EACCES && errno != EINTR) {
			warn_of_no_lock(log);
			break;
		}

		usleep(LOCK_POLL_US);
		/* Even after Ctrl-C, a panel's row is worth the wait for another station's. */
		if (seconds_now() < began + BRIEF_LOCK_S)
			continue;
		if (interrupt_check())
			return fail(FAIL_LOG, "Another program holds the lock on the log %s.",
				    log->path);
		if (!told)
			note("Waiting for the log %s: another program holds its lock.\n",
			     log->path);
		told = true;
	}

	return 0;
}

void log_init(struct log *log, const char *path)
{
	*log = (struct log) {
		.path = path,
		.csv = { .separator = ',', .line_end = "\r\n", .columns = COLUMNS },
	};
	for (int i = 0; i < COLUMNS; i++)
		log->csv.names[i] = i;
}

static bool is_at_its_path(const struct log *log)
{
	struct stat opened, named;

	if (fstat(log->fd, &opened))
		return false;
	if (stat(log->path, &named))
		return false;

	return opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

/* Whoever held the lock may have removed the file, or put another in its place. */
static int open_locked(struct log *log)
{
	for (int i = 0; i < OPEN_TRIES; i++) {
		int ret;

		log->fd = open(log->path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
		if (log->fd < 0)
			return fail(FAIL_LOG, "Cannot open the log %s: %s.", log->path,
				    strerror(errno));

		ret = take_turn(log);
		if (!ret && is_at_its_path(log))
			return 0;

		close(log->fd);
		if (ret)
			return ret;
	}

	return fail(FAIL_LOG, "Another program keeps replacing the log %s.", log->path);
}

int log_open(struct log *log, const char *path)
{
	log_init(log, path);
	if (open_locked(log))
		return -1;
	if (!read_dialect(log))
		return 0;

	close(log->fd);

	return -1;
}

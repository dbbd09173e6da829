// SPDX-License-Identifier: GPL-2.0-only
/* What the file system under a log can promise */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "base/report.h"
#include "log/volume.h"

#define ROW_BYTES	4096
#define TRIAL_SUFFIX	".XXXXXX"

/* From statfs(2). Older kernels' linux/magic.h lacks some. */
#define CIFS_MAGIC	0xff534d42
#define OVERLAY_MAGIC	0x794c7630
#define RAMFS_MAGIC	0x858458f6
#define SMB2_MAGIC	0xfe534d42
#define TMPFS_MAGIC	0x01021994

static uint32_t volume_type(const struct log *log)
{
	struct statfs volume;

	return fstatfs(log->fd, &volume) ? 0 : volume.f_type;
}

static bool is_full(int error)
{
	return error == ENOSPC || error == EDQUOT;
}

/* Return: 0 or an errno. A server may report an error only at fsync() or close(). */
static int fill_and_close(int fd)
{
	static const char bytes[ROW_BYTES];
	ssize_t written = write(fd, bytes, sizeof(bytes));
	int error = 0;

	if (written != sizeof(bytes))
		error = written < 0 ? errno : ENOSPC;
	if (!error && fsync(fd) && errno != EINVAL)
		error = errno;
	if (close(fd) && !error)
		error = errno;

	return error;
}

/* The trial is a file of its own, because another program may be following the log. */
static int try_writing_beside(const struct log *log)
{
	char path[PATH_MAX + sizeof(TRIAL_SUFFIX)];
	int fd, error;

	if (!realpath(log->path, path))
		return 0;

	strcat(path, TRIAL_SUFFIX);
	fd = mkostemp(path, O_CLOEXEC);
	/* A station may be allowed to write the log, and no other file. */
	if (fd < 0)
		return is_full(errno) ? errno : 0;

	error = fill_and_close(fd);
	unlink(path);

	return error;
}

int volume_check_room(const struct log *log)
{
	uint32_t type = volume_type(log);
	struct stat file;

	if (fstat(log->fd, &file))
		return errno;
	if (!S_ISREG(file.st_mode))
		return 0;

	/* On SMB, fallocate() succeeds and sets nothing aside. NFS refuses this mode. */
	if (type == CIFS_MAGIC || type == SMB2_MAGIC)
		return try_writing_beside(log);
	if (!fallocate(log->fd, FALLOC_FL_KEEP_SIZE, file.st_size, ROW_BYTES))
		return 0;

	return is_full(errno) ? errno : try_writing_beside(log);
}

void volume_warn_of_loss(const struct log *log)
{
	uint32_t type = volume_type(log);

	if (type == TMPFS_MAGIC || type == RAMFS_MAGIC)
		note("Warning: the log %s is in memory, and will be lost at the next boot.\n",
		     log->path);
	/* Where an overlay keeps its changes cannot be seen from within it. */
	if (type == OVERLAY_MAGIC)
		note("Warning: the log %s is on an overlay, and may be lost at the next boot.\n",
		     log->path);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * For LD_PRELOAD: every file behaves as on the network share that $SHARE names
 *
 * smb: A lock that is held gives EACCES. Another station takes a lock as soon as it is given
 *      up, and reads then fail. fallocate() succeeds, and sets nothing aside.
 * nfs: fallocate() refuses FALLOC_FL_KEEP_SIZE.
 *
 * The call that $FAILS names fails: flock always, and fsync or close after a locked file has grown.
 */

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/vfs.h>
#include <unistd.h>

#define SMB2_MAGIC	0xfe534d42
#define REAL(name)	((typeof(name) *)dlsym(RTLD_NEXT, #name))

static int locked = -1, unlocked = -1;
static off_t locked_size;

static bool on_smb(void)
{
	return !strcmp(getenv("SHARE"), "smb");
}

static bool fails(const char *call)
{
	const char *name = getenv("FAILS");

	return name && !strcmp(name, call);
}

static bool has_grown(int fd)
{
	return fd == locked && lseek(fd, 0, SEEK_END) > locked_size;
}

static int refuse(int error)
{
	errno = error;

	return -1;
}

int flock(int fd, int operation)
{
	/* An analyzer's port is locked too. */
	if (isatty(fd))
		return REAL(flock)(fd, operation);
	if (fails("flock"))
		return refuse(ENOLCK);
	if (REAL(flock)(fd, operation))
		return refuse(errno == EWOULDBLOCK && on_smb() ? EACCES : errno);

	locked = operation & LOCK_UN ? -1 : fd;
	unlocked = operation & LOCK_UN ? fd : -1;
	locked_size = lseek(fd, 0, SEEK_END);

	return 0;
}

ssize_t pread(int fd, void *bytes, size_t len, off_t offset)
{
	if (fd == unlocked && on_smb())
		return refuse(EACCES);

	return REAL(pread)(fd, bytes, len, offset);
}

int fallocate(int fd, int mode, off_t offset, off_t len)
{
	if (mode & FALLOC_FL_KEEP_SIZE)
		return on_smb() ? 0 : refuse(EOPNOTSUPP);

	return REAL(fallocate)(fd, mode, offset, len);
}

int fstatfs(int fd, struct statfs *volume)
{
	int ret = REAL(fstatfs)(fd, volume);

	volume->f_type = on_smb() ? SMB2_MAGIC : NFS_SUPER_MAGIC;

	return ret;
}

int fsync(int fd)
{
	return fails("fsync") && has_grown(fd) ? refuse(EDQUOT) : REAL(fsync)(fd);
}

int close(int fd)
{
	bool lost = fails("close") && has_grown(fd);
	int ret = REAL(close)(fd);

	if (fd == unlocked)
		unlocked = -1;
	if (fd == locked)
		locked = -1;

	return lost ? refuse(EIO) : ret;
}

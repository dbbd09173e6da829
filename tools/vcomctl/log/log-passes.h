/* SPDX-License-Identifier: GPL-2.0-only */
/* The serial numbers that a log has already passed */

#ifndef LOG_PASSES_H
#define LOG_PASSES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* All zero has none. */
struct log_passes {
	uint64_t *hashes;
	size_t count, room;
	bool utf16;
};

int log_passes_read(struct log_passes *passes, const char *path);
bool log_passes_has(const struct log_passes *passes, const char *serial);
void log_passes_free(struct log_passes *passes);

#endif

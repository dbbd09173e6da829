/* SPDX-License-Identifier: GPL-2.0-only */
/* What the file system under a log can promise */

#ifndef VOLUME_H
#define VOLUME_H

#include "log/log-file.h"

/* Return: 0 if there is room for a row, or if that cannot be learned; otherwise an errno. */
int volume_check_room(const struct log *log);
/* Warn if the log may not outlast a boot. */
void volume_warn_of_loss(const struct log *log);

#endif

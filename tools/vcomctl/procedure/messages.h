/* SPDX-License-Identifier: GPL-2.0-only */
/* Why a search or a verdict has failed, and what to do about it */

#ifndef MESSAGES_H
#define MESSAGES_H

#include "procedure/reader.h"

/* Each returns 0 if all is well, or -1 after it has recorded the failure. */
int explain_search(const struct reader *reader, const struct search *search);
int explain_constant_meter(const struct reader *reader, double printed);
int explain_verdict(const struct reader *reader, const struct verdict *verdict);

#endif

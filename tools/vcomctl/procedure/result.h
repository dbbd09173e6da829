/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's result, as a row of the log and as JSON */

#ifndef RESULT_H
#define RESULT_H

#include "procedure/calibration.h"

struct log_row result_row(const struct calibration *c, const char *serial, double seconds);
/* From &calibration.row, and the readings */
void result_print_json(const struct calibration *c);

#endif

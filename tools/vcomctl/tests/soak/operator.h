/* SPDX-License-Identifier: GPL-2.0-only */
/* Running vcomctl station for a shift, and reading what it says of each panel */

#ifndef SOAK_OPERATOR_H
#define SOAK_OPERATOR_H

#include "jig.h"

/* vcomctl's own main(), which the Makefile renames */
int vcomctl_main(int argc, char **argv);

/* @outcomes is zeroed memory that a child shares, with one for each panel. */
void operator_run(const struct shift *shift, struct outcome *outcomes);

#endif

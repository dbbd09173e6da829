/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeing in the light whether a store took, on a chip that cannot confirm it */

#ifndef PROOF_H
#define PROOF_H

#include "procedure/calibration.h"

/* Before the search: how much the panel flickers at the value in its EEPROM */
int proof_read_old_value(struct calibration *c);
/* After the store. It ends with the verdict, and sets &calibration.verified. */
int proof_after_store(struct calibration *c);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Running a meter's command, and reading the number that it prints */

#ifndef METER_COMMAND_H
#define METER_COMMAND_H

#include "numbers/readout.h"

#define PRINTED_SIZE	61

struct meter_command {
	const char *command;
	double timeout_s;
	bool decimal_comma;
	char printed[PRINTED_SIZE];	/* the start of its last output, for messages */
};

int meter_command_read(struct meter_command *meter, struct readout *readout);

#endif

// SPDX-License-Identifier: GPL-2.0-only
/* An LM8342 or an ISL24202 with its driver, after Documentation/ABI */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "fake-chip.h"
#include "fake-sensor.h"
#include "jig.h"

#define UNKNOWN			(-1)
#define TRANSFER_S		0.0003
#define PULSE_S			0.0032
#define RECALL_S		0.01
#define ISL24202_STORE_S	0.11
#define LM8342_STORE_S		0.2

static bool powered_down = true;
static int output;
/* What the driver believes, which on an ISL24202 may be wrong */
static int believed = UNKNOWN, believed_eeprom = UNKNOWN;

static void set_output(int code)
{
	sensor_catch_up();
	output = code;
	jig_set_vcom(code);
}

static void send_pulses(int count)
{
	int step = count < 0 ? -1 : 1;

	for (; count; count -= step) {
		if (output + step >= 0 && output + step < jig.shift->codes)
			set_output(output + step);
		jig_wait(PULSE_S);
	}
}

static void home(int towards)
{
	int last = jig.shift->codes - 1;

	believed = towards > last / 2 ? last : 0;
	send_pulses(believed ? last : -last);
}

static int write_code(int code)
{
	if (code < 0 || code >= jig.shift->codes)
		return -EINVAL;
	if (powered_down) {
		believed = code;
		return 0;
	}

	if (jig.shift->isl24202) {
		if (believed == UNKNOWN)
			home(code);
		send_pulses(code - believed);
	} else {
		jig_wait(TRANSFER_S);
		set_output(code);
	}
	believed = code;
	trace("code %d", output);

	return 0;
}

static int recall(void)
{
	if (powered_down)
		return -EBUSY;

	set_output(jig.outcome->eeprom);
	jig_wait(RECALL_S);
	believed = believed_eeprom;
	trace("reloaded code %d", output);

	return 0;
}

static int rescan(void)
{
	believed = UNKNOWN;
	believed_eeprom = UNKNOWN;
	if (powered_down)
		return 0;
	if (jig.shift->isl24202)
		return recall();

	believed = output;

	return 0;
}

static int wake(void)
{
	int wanted = believed;

	if (!powered_down)
		return 0;

	powered_down = false;
	jig_wake_panel();
	output = jig.outcome->eeprom;
	rescan();

	return wanted == UNKNOWN ? 0 : write_code(wanted);
}

static int power_down(void)
{
	powered_down = true;
	jig_swap_panel();

	return 0;
}

static int program_eeprom(void)
{
	if (powered_down)
		return -EBUSY;

	jig_wait(jig.shift->isl24202 ? ISL24202_STORE_S : LM8342_STORE_S);
	trace("store of code %d%s", output, jig.panel->dead_switch ? ", which does not take" : "");
	/* An LM8342 is read back, so its driver knows. */
	if (jig.panel->dead_switch && !jig.shift->isl24202)
		return -EROFS;

	jig.outcome->stores++;
	believed_eeprom = believed;
	if (!jig.panel->dead_switch)
		jig.outcome->eeprom = output;

	return 0;
}

int chip_write(const char *attribute, int value)
{
	if (!strcmp(attribute, "raw"))
		return write_code(value);
	if (!strcmp(attribute, "powerdown"))
		return value ? power_down() : wake();
	if (!strcmp(attribute, "rescan"))
		return value ? rescan() : 0;
	if (!strcmp(attribute, "store_eeprom"))
		return value ? program_eeprom() : 0;
	if (!strcmp(attribute, "recall_eeprom"))
		return value ? recall() : 0;
	if (strcmp(attribute, "assume_raw"))
		return -EACCES;

	believed = value;

	return 0;
}

int chip_read(const char *attribute, char *text, size_t size)
{
	if (!strcmp(attribute, "powerdown"))
		return snprintf(text, size, "%d", powered_down);
	if (!strcmp(attribute, "raw_available"))
		return snprintf(text, size, "[0 1 %d]", jig.shift->codes - 1);
	if (strcmp(attribute, "raw"))
		return -EACCES;

	return believed == UNKNOWN ? -ENODATA : snprintf(text, size, "%d", believed);
}

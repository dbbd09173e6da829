// SPDX-License-Identifier: GPL-2.0-only
/*
 * mock-analyzer ca310|ca410 CODE_FILE: a colour analyzer on a pseudo-terminal
 * mock-analyzer meter CODE_FILE: print one reading of the same panel, without noise
 *
 * In the working directory, "port" is its terminal, and "heard" lists its commands.
 * It faces a panel whose code is in CODE_FILE and whose best code is in "best". Each
 * line of "script" replaces one reading: by that reply, or by silence or unplug. Or
 * it has the reading come split, slow, or after a zero byte.
 */

#include <fcntl.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "panel.h"

/* In per cent */
#define RANGE	20

static struct panel panel = {
	.codes = 128, .floor = 0.8, .slopes = { 0.4, 0.4 }, .power = 1, .noise = 0.006,
};

static bool probe, remote, flicker_mode, zeroed;
static const char *code_file;
static FILE *script;
static int port;

static double read_number(const char *path)
{
	FILE *file = fopen(path, "r");
	char text[32] = "";

	if (!file || !fgets(text, sizeof(text), file))
		exit(1);
	fclose(file);

	return atof(text);
}

static double look_at_panel(void)
{
	panel.centre = read_number("best");

	return panel_read(&panel, read_number(code_file));
}

static void measure(void)
{
	double percent = look_at_panel();
	char line[300] = "", reply[96];

	snprintf(reply, sizeof(reply), percent > RANGE ? "ER50" :
		 probe ? "OK00,P1,0,0.3127000,0.3290000,48.075729,+0.39,%.7f" : "OK00,P1 %5.1f",
		 percent);

	if (script && fgets(line, sizeof(line), script))
		line[strcspn(line, "\n")] = '\0';

	if (!strcmp(line, "unplug"))
		exit(0);
	if (!strcmp(line, "silence"))
		return;
	if (!strcmp(line, "slow"))
		sleep(30);
	if (!strcmp(line, "zero"))
		dprintf(port, "%c", 0);
	if (!strcmp(line, "slow") || !strcmp(line, "zero"))
		*line = '\0';
	if (strcmp(line, "split")) {
		dprintf(port, "%s\r", *line ? line : reply);
		return;
	}

	for (const char *c = reply; *c; c++) {
		dprintf(port, "%c", *c);
		usleep(3000);
	}
	dprintf(port, "\r\n");
}

static void obey(const char *command)
{
	const char *reply = "OK00";

	if (!strcmp(command, probe ? "MES,1" : "MES") && flicker_mode &&
	    (probe ? zeroed : remote)) {
		measure();
		return;
	}

	if (!probe && !strncmp(command, "COM,", 4))
		remote = command[4] != '0';
	else if (!strcmp(command, probe ? "FMS,0" : "MDS,6") && (probe || remote))
		flicker_mode = true;
	else if (probe && !strcmp(command, "STR,23"))
		reply = zeroed ? "OK00,2" : "OK00,0";
	else if (probe && !strcmp(command, "ZRC"))
		zeroed = true;
	else if (strcmp(command, probe ? "MMS,0" : "SCS,3") || !(probe || remote))
		reply = "ER10";

	dprintf(port, "%s\r", reply);
}

static int serve(void)
{
	FILE *heard = fopen("heard", "w");
	struct termios line;
	char command[64];
	size_t len = 0;

	port = posix_openpt(O_RDWR | O_NOCTTY);
	/* Holding the other end open too keeps the terminal between two clients. */
	if (!heard || unlockpt(port) || open(ptsname(port), O_RDWR | O_NOCTTY) < 0)
		return 2;

	script = fopen("script", "r");
	setlinebuf(heard);
	if (symlink(ptsname(port), "port"))
		return 2;

	while (read(port, command + len, 1) == 1) {
		if (command[len] != '\r') {
			len += len < sizeof(command) - 1;
			continue;
		}

		command[len] = '\0';
		len = 0;
		fprintf(heard, "%s\n", command);
		/* A pseudo-terminal keeps the speed, the stop bits and the handshake. */
		if (!tcgetattr(port, &line) && cfgetospeed(&line) == B38400 &&
		    line.c_cflag & CSTOPB && !!(line.c_cflag & CRTSCTS) == probe)
			obey(command);
	}

	return 0;
}

int main(int argc, char **argv)
{
	if (argc != 3)
		return 2;

	probe = !strcmp(argv[1], "ca410");
	code_file = argv[2];
	if (strcmp(argv[1], "meter"))
		return serve();

	panel.noise = 0;
	printf("%.3f\n", look_at_panel());

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* Running vcomctl station for a shift, and reading what it says of each panel */

#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "operator.h"

#define SERIAL		"PNL-%d"
/* In real seconds, for a loop that never looks at the jig's clock */
#define HUNG_S		600

static FILE *scratch_file(void)
{
	FILE *file = tmpfile();

	if (!file)
		err(2, "cannot make a temporary file");

	return file;
}

static int call_vcomctl(const struct shift *shift, char *log)
{
	char limit[16], frame_rate[16];
	char *argv[16] = {
		"vcomctl", "station", "--store", "--json", "--max-flicker", limit, "--log", log,
	};
	int argc = 0;

	while (argv[argc])
		argc++;

	snprintf(limit, sizeof(limit), "%g%s", shift->limit, shift->in_decibels ? "dB" : "%");
	snprintf(frame_rate, sizeof(frame_rate), "%g", shift->frame_rate);
	if (shift->frame_rate_given) {
		argv[argc++] = "--frame-rate";
		argv[argc++] = frame_rate;
	}
	if (shift->meter) {
		argv[argc++] = "--meter";
		argv[argc++] = "read-meter";
	}

	return vcomctl_main(argc, argv);
}

/* Return: the station's status, as wait() gives it. */
static int run_station(const struct shift *shift, struct outcome *outcomes, int first, char *log,
		       FILE *json)
{
	FILE *scans = scratch_file();
	int status;
	pid_t pid;

	for (int i = first; i < SHIFT_PANELS; i++)
		fprintf(scans, SERIAL "\n", i);
	rewind(scans);

	fflush(NULL);
	pid = fork();
	if (!pid) {
		dup2(fileno(scans), STDIN_FILENO);
		dup2(fileno(json), STDOUT_FILENO);
		if (!jig.traces)
			dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
		alarm(HUNG_S);
		jig_start(shift, outcomes, first);
		exit(call_vcomctl(shift, log));
	}

	/* waitpid() is the fake meter's. */
	if (pid < 0 || wait(&status) != pid)
		err(2, "cannot run the station");
	fclose(scans);

	return status;
}

/* Return: the panel whose serial number is in @line, or -1. */
static int panel_of(const char *line)
{
	int index;

	for (; *line; line++)
		if (*line == *SERIAL && sscanf(line, SERIAL, &index) == 1)
			return index >= 0 && index < SHIFT_PANELS ? index : -1;

	return -1;
}

static bool read_word(const char *line, const char *key, struct outcome *outcome)
{
	const char *member = strstr(line, key);

	return member && sscanf(member + strlen(key), " \"%23[a-z_]", outcome->word) == 1;
}

static void read_json(FILE *json, struct outcome *outcomes)
{
	char *line = NULL;
	size_t size;

	rewind(json);
	while (getline(&line, &size, json) > 0) {
		int index = panel_of(line);
		struct outcome *outcome;

		if (index < 0)
			continue;

		outcome = &outcomes[index];
		if (!read_word(line, "\"error\":", outcome))
			read_word(line, "\"result\":", outcome);
		outcome->passed = !strcmp(outcome->word, "ok");
		snprintf(outcome->json, sizeof(outcome->json), "%.*s", (int)strcspn(line, "\n"),
			 line);
	}
	free(line);
}

static void read_log(const char *path, struct outcome *outcomes)
{
	FILE *log = fopen(path, "r");
	char line[1024];

	while (log && fgets(line, sizeof(line), log)) {
		int index = panel_of(line);

		if (index >= 0)
			outcomes[index].logged = true;
	}
	if (log)
		fclose(log);
}

/* Return: the first panel that is left when the station has ended. */
static int run_from(const struct shift *shift, struct outcome *outcomes, int first, char *log)
{
	FILE *json = scratch_file();
	int status = run_station(shift, outcomes, first, log, json);
	int next = first + 1;

	read_json(json, outcomes);
	fclose(json);

	while (next < SHIFT_PANELS && outcomes[next].woken)
		next++;
	outcomes[next - 1].crashed = WIFSIGNALED(status);

	return next;
}

void operator_run(const struct shift *shift, struct outcome *outcomes)
{
	char log[PATH_MAX];
	int fd;

	snprintf(log, sizeof(log), "%s/station-soak-XXXXXX", getenv("TMPDIR") ?: "/tmp");
	fd = mkstemp(log);
	if (fd < 0)
		err(2, "cannot make %s", log);
	close(fd);

	for (int i = 0; i < SHIFT_PANELS; i++) {
		outcomes[i].eeprom = shift->panels[i].old_code;
		snprintf(outcomes[i].word, sizeof(outcomes[i].word), "no verdict");
	}

	/* After a stop, the operator sets that panel aside and starts the station again. */
	for (int first = 0; first < SHIFT_PANELS;)
		first = run_from(shift, outcomes, first, log);

	read_log(log, outcomes);
	unlink(log);
}

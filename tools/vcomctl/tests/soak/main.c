// SPDX-License-Identifier: GPL-2.0-only
/*
 * The station's soak: seeded random shifts of vcomctl station, judged by the panels' true flicker
 *
 * station-soak SEED PANELS [SHOWN]	runs on all cores, and describes SHOWN misses a target
 * station-soak --replay SEED		runs the one shift that a miss names, and traces it
 */

#include <err.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "describe.h"
#include "operator.h"
#include "summary.h"

/* Each run has this many seeds for its shifts, so two runs share none. */
#define MAX_SHIFTS	100000
#define USUAL_SHOWN	5

static void refuse_arguments(void)
{
	errx(2, "usage: station-soak SEED PANELS [SHOWN], or station-soak --replay SEED");
}

static uint64_t read_number(const char *text)
{
	if (!*text || text[strspn(text, "0123456789")])
		refuse_arguments();

	return strtoull(text, NULL, 10);
}

static void *shared_memory(size_t size)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	if (memory == MAP_FAILED)
		err(2, "cannot have %zu bytes", size);

	return memory;
}

static void run_on_all_cores(const struct shift *shifts, int count, struct outcome *outcomes)
{
	atomic_int *next = shared_memory(sizeof(*next));
	cpu_set_t cores;
	int status;

	if (sched_getaffinity(0, sizeof(cores), &cores))
		err(2, "cannot count the cores");

	for (int core = 0; core < CPU_COUNT(&cores); core++) {
		pid_t pid = fork();

		if (pid < 0)
			err(2, "cannot fork");
		if (pid)
			continue;

		for (int i = atomic_fetch_add(next, 1); i < count; i = atomic_fetch_add(next, 1))
			operator_run(&shifts[i], &outcomes[i * SHIFT_PANELS]);
		exit(0);
	}

	while (wait(&status) > 0)
		if (status)
			errx(2, "some shifts were not run");
}

static int soak(uint64_t seed, int shift_count, int shown)
{
	int count = shift_count * SHIFT_PANELS;
	struct shift *shifts = shared_memory(shift_count * sizeof(*shifts));
	struct outcome *outcomes = shared_memory(count * sizeof(*outcomes));
	struct trial *trials = shared_memory(count * sizeof(*trials));

	for (int i = 0; i < shift_count; i++)
		shift_draw(&shifts[i], seed * MAX_SHIFTS + i);

	run_on_all_cores(shifts, shift_count, outcomes);

	for (int i = 0; i < count; i++) {
		trials[i].shift = &shifts[i / SHIFT_PANELS];
		trials[i].panel = &trials[i].shift->panels[i % SHIFT_PANELS];
		trials[i].outcome = &outcomes[i];
	}

	return summary_print(trials, count, shown) ? 0 : 1;
}

static int replay(uint64_t seed)
{
	struct outcome *outcomes = shared_memory(SHIFT_PANELS * sizeof(*outcomes));
	static struct shift shift;

	shift_draw(&shift, seed);
	jig.traces = true;
	operator_run(&shift, outcomes);

	for (int i = 0; i < SHIFT_PANELS; i++) {
		const struct trial trial = { &shift, &shift.panels[i], &outcomes[i] };

		describe(&shift, trial.panel, trial.outcome);
		for (const struct target *target = targets; target->title; target++)
			if (target->applies(&trial) && target->missed(&trial))
				printf("#     MISSED: %s\n", target->title);
	}

	return 0;
}

int main(int argc, char **argv)
{
	uint64_t panels;
	int shown;

	if (argc == 3 && !strcmp(argv[1], "--replay"))
		return replay(read_number(argv[2]));
	if (argc != 3 && argc != 4)
		refuse_arguments();

	panels = read_number(argv[2]);
	if (!panels || panels > MAX_SHIFTS * SHIFT_PANELS)
		errx(2, "PANELS must be 1 to %d", MAX_SHIFTS * SHIFT_PANELS);
	shown = argc == 4 ? read_number(argv[3]) : USUAL_SHOWN;

	return soak(read_number(argv[1]), (panels + SHIFT_PANELS - 1) / SHIFT_PANELS, shown);
}

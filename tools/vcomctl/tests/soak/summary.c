// SPDX-License-Identifier: GPL-2.0-only
/* The results of a run, in the form of the test harness */

#include <stdio.h>
#include <string.h>

#include "describe.h"
#include "summary.h"

#define MAX_GROUPS	128
#define STATIONS	4

struct group {
	char name[128];
	int count;
};

static bool misses(const struct target *target, const struct trial *trial)
{
	return target->applies(trial) && target->missed(trial);
}

static void add_to_group(struct group *groups, const struct trial *trial)
{
	char name[sizeof(groups->name)];
	struct group *group = groups;

	snprintf(name, sizeof(name), "seed %llu: %s, %s%s: %s", trial->shift->seed,
		 station_name(trial->shift), fault_names[trial->panel->fault],
		 trial->panel->dead_switch ? ", dead switch" : "", trial->outcome->word);
	while (group->count && strcmp(group->name, name) && group < groups + MAX_GROUPS - 1)
		group++;

	memcpy(group->name, name, sizeof(name));
	group->count++;
}

static void print_misses(const struct target *target, const struct trial *trials, int count,
			 int shown)
{
	struct group groups[MAX_GROUPS] = { };

	for (const struct trial *trial = trials; trial < trials + count; trial++) {
		if (!misses(target, trial))
			continue;

		add_to_group(groups, trial);
		if (shown-- > 0)
			describe(trial->shift, trial->panel, trial->outcome);
	}

	for (int i = 0; i < MAX_GROUPS && groups[i].count; i++)
		printf("# %6d  %s\n", groups[i].count, groups[i].name);
}

static bool print_target(const struct target *target, const struct trial *trials, int count,
			 int shown)
{
	int judged = 0, missed = 0;
	bool enough, met;

	for (const struct trial *trial = trials; trial < trials + count; trial++) {
		judged += target->applies(trial);
		missed += misses(target, trial);
	}

	enough = judged >= target->least * count;
	met = enough && (!missed || missed < target->allowed * judged);
	printf("%s - shifts: %s (%d of %d)\n", met ? "ok" : "not ok", target->title, missed,
	       judged);
	if (!enough)
		printf("#   too few of the %d panels were judged by this\n", count);
	print_misses(target, trials, count, met ? 0 : shown);

	return met;
}

static double mean_seconds(const struct trial *trials, int count, const struct shift *like,
			   bool (*counts)(const struct trial *trial))
{
	double seconds = 0;
	int panels = 0;

	for (const struct trial *trial = trials; trial < trials + count; trial++) {
		if (trial->shift->meter != like->meter || trial->shift->isl24202 != like->isl24202)
			continue;
		if (!counts(trial))
			continue;

		seconds += trial->outcome->seconds;
		panels++;
	}

	return panels ? seconds / panels : 0;
}

static void print_seconds(const struct trial *trials, int count)
{
	for (int i = 0; i < STATIONS; i++) {
		const struct shift like = { .isl24202 = i & 1, .meter = i & 2 };

		printf("# %s: %.2f s for a good panel, and %.2f s for one over the limit\n",
		       station_name(&like), mean_seconds(trials, count, &like, is_good),
		       mean_seconds(trials, count, &like, is_bad));
	}
}

bool summary_print(const struct trial *trials, int count, int shown)
{
	const struct target *target;
	bool met = true;

	for (target = targets; target->title; target++)
		met &= print_target(target, trials, count, shown);

	print_seconds(trials, count);
	printf("1..%td\n", target - targets);

	return met;
}

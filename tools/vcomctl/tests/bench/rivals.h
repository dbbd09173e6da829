/* SPDX-License-Identifier: GPL-2.0-only */
/* The searches that stations use, in plain versions of our own */

#ifndef RIVALS_H
#define RIVALS_H

#define RIVALS		3
#define NO_ANSWER	(-1)

/* One panel */
struct trial {
	int codes;
	int last_answer;	/* for the panel before it in its lot, or NO_ANSWER */
	double (*read)(struct trial *trial, int code);
};

struct rival {
	const char *name;
	int (*run)(struct trial *trial);
};

extern const struct rival rivals[RIVALS];

#endif

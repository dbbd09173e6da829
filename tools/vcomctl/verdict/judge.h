/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the kinds of verdict, and the steps that they share */

#ifndef JUDGE_H
#define JUDGE_H

#include "verdict/verdict.h"

/* A difference counts if it is this many errors. Flicker is plain to see at the second. */
#define SIGMAS		3
#define SEEN_SIGMAS	6

struct judge {
	/* What the votes so far would show, if there were enough of them */
	enum finding (*examine)(const struct verdict *v);
	/* Called after each vote. It ends in another request or in a finding. */
	void (*consider)(struct verdict *v);
	/* It ends in verdict_end_control(). */
	void (*start_control)(struct verdict *v);
};

typedef void (*reading_taker)(struct verdict *v, const struct measurement *m);

/* Start a verdict on a search's answer. It asks for nothing yet. */
void verdict_init_searched(struct verdict *v, const struct terms *terms,
			   const struct search_answer *answer, const struct judge *judge);
enum finding verdict_examine_searched(const struct verdict *v);
void verdict_control_by_curve(struct verdict *v);

/* @take gets the reading. */
void verdict_ask_at(struct verdict *v, int code, enum purpose why, reading_taker take);
void verdict_ask_again(struct verdict *v, enum purpose why, reading_taker take);
/* Ask for a reading at the panel's code, or give up if there have been too many. */
void verdict_ask_for_vote(struct verdict *v);
/* For the first reading after a move, which casts a vote only if it has settled */
void verdict_take_after_move(struct verdict *v, const struct measurement *m);
void verdict_take_vote(struct verdict *v, const struct measurement *m);
/* The usual &judge.consider */
void verdict_consider(struct verdict *v);
void verdict_end_control(struct verdict *v, bool followed);
/* Called with each reading, to keep &verdict.floor.zero_is_good */
void verdict_watch_floor(struct verdict *v, const struct measurement *m);
/* After a control move. It ends in another vote, or in HIGH_FLOOR. */
void verdict_seek_floor(struct verdict *v);

/* The standard error of @m, with the noise that its instrument does not know of */
double verdict_error(const struct verdict *v, const struct measurement *m);
enum finding verdict_compare_with_limit(const struct verdict *v);
/* Whether @factor times the flicker of @m proves that the panel's pattern is able to flicker */
bool verdict_shows_pattern(const struct verdict *v, const struct measurement *m, double factor);

#endif

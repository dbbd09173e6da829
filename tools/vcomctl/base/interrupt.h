/* SPDX-License-Identifier: GPL-2.0-only */
/* Ctrl-C and its kin are only noted, so that the output can be put back first. */

#ifndef INTERRUPT_H
#define INTERRUPT_H

#include <stdbool.h>

/* How long any wait goes without looking for one */
#define INTERRUPT_POLL_MS	20

typedef void (*interrupt_watcher)(void);

void interrupt_catch(void);
/* Have each check call @watcher first, which looks for Ctrl-C. Return: the last one, or NULL. */
interrupt_watcher interrupt_watch(interrupt_watcher watcher);
/* Return: whether a signal has come. No failure is recorded. */
bool interrupt_pending(void);
/* These fail once a signal has come. */
int interrupt_check(void);
int interrupt_sleep(double seconds);

double seconds_now(void);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* What vcomctl says: text for people or JSON for programs, and why it failed */

#ifndef REPORT_H
#define REPORT_H

#include <stdbool.h>
#include <stddef.h>

#include "base/failure.h"

#define __printf(string, first)	__attribute__((__format__(__printf__, string, first)))

void report_start(bool json);
/* Close the report, and tell of the failure if there was one. Return: the exit status. */
int report_end(void);
/* The same between two results, as lines of JSON; the failure is then forgotten. */
int report_next(void);
void report_forget(void);

/* Without --json only */
__printf(1, 2) void say(const char *format, ...);
/* To standard output, or with --json to standard error */
__printf(1, 2) void tell(const char *format, ...);
/* To standard error, in either case */
__printf(1, 2) void note(const char *format, ...);

/*
 * The first failure decides the kind, and later ones add their sentences.
 * Return: -1, which callers pass on.
 */
__printf(2, 3) int fail(enum failure kind, const char *format, ...);
/* Add a sentence to a failure that has been recorded. Return: -1. */
__printf(1, 2) int fail_also(const char *format, ...);
/* Return: the first failure's kind. */
enum failure failure(void);
/* Return: zeroed memory, or NULL after a failure has been recorded. */
void *allocate(size_t size);

/* With --json only. @key is NULL inside a list; a NULL text or a NAN is null. */
void json_open(const char *key, char bracket);
void json_close(void);
void json_text(const char *key, const char *text);
void json_number(const char *key, double value);
void json_bool(const char *key, bool value);

#endif

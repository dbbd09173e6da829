// SPDX-License-Identifier: GPL-2.0-only
/* What vcomctl says: text for people or JSON for programs, and why it failed */

#include <assert.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "base/unicode.h"

static bool json, needs_comma;
static char closers[8];
static int depth;

static enum failure failure_kind;
static char message[1024];

void report_start(bool as_json)
{
	json = as_json;
}

/* An object is opened by its first member, so one with nothing to say is not printed. */
static void end_object(void)
{
	while (depth > 1)
		json_close();
	if (failure_kind) {
		json_text("error", failure_word(failure_kind));
		json_text("message", message);
	}
	if (depth) {
		json_close();
		putchar('\n');
	}

	if (fflush(stdout) || ferror(stdout))
		fail(FAIL_FILE, "Standard output could not be written.");
	if (failure_kind)
		note("vcomctl: %s\n", message);
}

void report_forget(void)
{
	failure_kind = NO_FAILURE;
	*message = '\0';
}

int report_next(void)
{
	end_object();
	report_forget();

	return ferror(stdout) ? fail(FAIL_FILE, "Standard output could not be written.") : 0;
}

int report_end(void)
{
	end_object();
	if (failure() == FAIL_INTERRUPTED)
		return 130;

	return failure() == FAIL_USAGE ? 2 : !!failure_kind;
}

void tell(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vfprintf(json ? stderr : stdout, format, args);
	va_end(args);
}

void say(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (!json)
		vprintf(format, args);
	va_end(args);
}

void note(const char *format, ...)
{
	va_list args;

	if (!json)
		fflush(stdout);
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
}

static __printf(1, 0) void add_to_message(const char *format, va_list args)
{
	size_t len = strlen(message);

	if (len && len < sizeof(message) - 1)
		message[len++] = ' ';
	vsnprintf(message + len, sizeof(message) - len, format, args);

	/* Messages quote input, which must not drive the terminal. */
	for (char *c = message; *c; c++)
		if ((unsigned char)*c < ' ' || *c == 0x7f)
			*c = ' ';
}

int fail(enum failure kind, const char *format, ...)
{
	va_list args;

	if (!failure_kind)
		failure_kind = kind;

	va_start(args, format);
	add_to_message(format, args);
	va_end(args);

	return -1;
}

int fail_also(const char *format, ...)
{
	va_list args;

	assert(failure_kind);

	va_start(args, format);
	add_to_message(format, args);
	va_end(args);

	return -1;
}

enum failure failure(void)
{
	return failure_kind;
}

void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		fail(FAIL_SYSTEM, "Out of memory.");

	return memory;
}

/* ASCII alone, so that the result is valid whatever bytes came in. */
static void json_string(const char *text)
{
	putchar('"');
	while (*text) {
		unsigned int units[2], c;
		int count = utf16_next(&text, units);

		c = units[0];
		if (count == 2)
			printf("\\u%04x\\u%04x", c, units[1]);
		else if (c == '\n' || c == '\t')
			fputs(c == '\n' ? "\\n" : "\\t", stdout);
		else if (c < ' ' || c > '~')
			printf("\\u%04x", c);
		else
			printf(c == '"' || c == '\\' ? "\\%c" : "%c", (int)c);
	}
	putchar('"');
}

static bool json_key(const char *key)
{
	if (!json)
		return false;

	if (!depth) {
		putchar('{');
		closers[depth++] = '}';
	} else if (needs_comma) {
		fputs(", ", stdout);
	}
	if (key)
		printf("\"%s\": ", key);
	needs_comma = true;

	return true;
}

void json_open(const char *key, char bracket)
{
	if (!json_key(key))
		return;

	putchar(bracket);
	closers[depth++] = bracket == '{' ? '}' : ']';
	needs_comma = false;
}

void json_close(void)
{
	if (!json)
		return;

	putchar(closers[--depth]);
	needs_comma = true;
}

void json_text(const char *key, const char *text)
{
	if (!json_key(key))
		return;

	if (text)
		json_string(text);
	else
		fputs("null", stdout);
}

void json_number(const char *key, double value)
{
	if (!json_key(key))
		return;

	if (isfinite(value))
		printf("%.10g", value);
	else
		fputs("null", stdout);
}

void json_bool(const char *key, bool value)
{
	if (json_key(key))
		fputs(value ? "true" : "false", stdout);
}

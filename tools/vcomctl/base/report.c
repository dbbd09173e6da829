// SPDX-License-Identifier: GPL-2.0-only
/* What vcomctl says: text for people or JSON for programs, and why it failed */

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

#include "base/report.h"

static bool json, needs_comma;
static char closers[8];
static int depth;

static const char *failure_kind;
static char message[1024];

void report_start(bool as_json)
{
	json = as_json;
	json_open(NULL, '{');
}

int report_end(void)
{
	while (depth > 1)
		json_close();
	if (failure_kind) {
		json_text("error", failure_kind);
		json_text("message", message);
	}
	json_close();
	if (json)
		putchar('\n');

	if (fflush(stdout) || ferror(stdout))
		fail("file", "Standard output could not be written.");
	if (!failure_kind)
		return 0;

	note("vcomctl: %s\n", message);
	if (!strcmp(failure_kind, "interrupted"))
		return 130;

	return strcmp(failure_kind, "usage") ? 1 : 2;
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

int fail(const char *kind, const char *format, ...)
{
	size_t len = strlen(message);
	va_list args;

	if (!failure_kind)
		failure_kind = kind;
	else if (len < sizeof(message) - 1)
		message[len++] = ' ';

	va_start(args, format);
	vsnprintf(message + len, sizeof(message) - len, format, args);
	va_end(args);

	/* Messages quote input, which must not drive the terminal. */
	for (char *c = message; *c; c++)
		if ((unsigned char)*c < ' ' || *c == 0x7f)
			*c = ' ';

	return -1;
}

const char *failure(void)
{
	return failure_kind;
}

/* ASCII alone, so that the result is valid whatever bytes came in. */
static void json_string(const char *text)
{
	mbstate_t state = { 0 };
	size_t left = strlen(text), len;
	wchar_t c;

	putchar('"');
	for (; left; text += len, left -= len) {
		len = mbrtowc(&c, text, left, &state);
		if (len > left || c > 0x10ffff) {
			memset(&state, 0, sizeof(state));
			c = 0xfffd;
			len = 1;
		}

		if (c > 0xffff)
			printf("\\u%04x\\u%04x", 0xd7c0 + (c >> 10), 0xdc00 + (c & 0x3ff));
		else if (c == '\n' || c == '\t')
			fputs(c == '\n' ? "\\n" : "\\t", stdout);
		else if (c < ' ' || c > '~')
			printf("\\u%04x", (unsigned int)c);
		else
			printf(c == '"' || c == '\\' ? "\\%c" : "%c", (int)c);
	}
	putchar('"');
}

static bool json_key(const char *key)
{
	if (!json)
		return false;

	if (needs_comma)
		fputs(", ", stdout);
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

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Serial numbers from standard input
 *
 * On a terminal, one scan is one panel. A scan that begins while a panel is under way is dropped
 * to its end, because no other panel can have been plugged in. A pipe or a file is a list, and
 * every line counts.
 */

#include <errno.h>
#include <regex.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/array.h"
#include "base/interrupt.h"
#include "base/report.h"
#include "input/keys.h"
#include "input/scan.h"
#include "input/scanner.h"
#include "log/serial-number.h"

#define BYTE_ORDER_MARK	"\ufeff"

static struct scanner {
	bool opened, on_terminal, on_device;
	bool has_pattern;
	regex_t pattern;

	struct scan coming, whole;
	bool busy;		/* @whole is a scan whose panel has no verdict yet */
	enum { NOT_ENDED, ENDED_BY_KEY, HUNG_UP } ended;
	char doubted[SERIAL_SIZE];	/* the last serial number, if it had a pause in it */
} scanner;

static void end_scan(void)
{
	if (scanner.coming.unwanted) {
		note("Warning: a scan began while a panel was under way, and was dropped.\n");
	} else {
		scanner.whole = scanner.coming;
		scanner.busy = true;
	}
	scan_clear(&scanner.coming);
}

/* @key may be NO_KEY. */
static enum scan_event follow_scan(int key, bool unwanted)
{
	struct scan *scan = &scanner.coming;
	enum scan_event event = SCAN_GOES_ON;
	double now_s = seconds_now();

	if (key != NO_KEY)
		event = scan_take(scan, key, now_s);
	if (unwanted && scan_has_begun(scan))
		scan->unwanted = true;
	if (scan_is_over(scan, now_s))
		end_scan();
	if (event == SCAN_CTRL_C)
		keys_interrupt();

	return event;
}

static void take_key(int key)
{
	if (key != EOF && follow_scan(key, scanner.busy) != SCAN_CTRL_D)
		return;

	/* Ctrl-D comes as a byte, so EOF means that the terminal has gone. */
	if (!scanner.ended)
		scanner.ended = key == EOF ? HUNG_UP : ENDED_BY_KEY;
	if (scanner.coming.suffix)
		end_scan();
}

/* Take what the terminal has. Return: whether it had anything within @wait_ms. */
static bool take_keys(int wait_ms)
{
	int key = keys_next(wait_ms);
	bool any = key != NO_KEY;

	for (; key >= 0; key = keys_next(0))
		take_key(key);
	take_key(key);

	return any;
}

static void watch_terminal(void)
{
	take_keys(0);
}

/* The terminal does not echo, because a label's control characters could drive it. */
static void echo(const struct scan *scan)
{
	const size_t columns = 60;
	char text[SERIAL_BYTE_SIZE];

	if (!isatty(STDERR_FILENO) || scan->unwanted)
		return;

	note("\r\033[K");
	for (size_t i = scan->len > columns ? scan->len - columns : 0; i < scan->len; i++) {
		serial_number_spell(scan->bytes[i], text);
		note("%s", text);
	}
}

/* These leave the next scan in scanner.whole. Return: false at the end, or after a signal. */
static bool await_scan(void)
{
	interrupt_watcher watcher = interrupt_watch(NULL);

	while (!scanner.busy && !scanner.ended && !interrupt_check())
		if (take_keys(INTERRUPT_POLL_MS / 2))
			echo(&scanner.coming);
	interrupt_watch(watcher);

	if (scanner.busy)
		echo(&scanner.whole);
	if (isatty(STDERR_FILENO))
		note("\n");

	return scanner.busy && !failure();
}

static bool read_line(void)
{
	int byte;

	scan_clear(&scanner.whole);
	while ((byte = keys_next(INTERRUPT_POLL_MS)) != '\n' && byte != EOF) {
		if (interrupt_check())
			return false;
		if (byte != NO_KEY)
			scan_take_listed(&scanner.whole, byte);
	}

	return byte != EOF || (scanner.whole.len && !keys_error());
}

static void trim(char **text, size_t *len)
{
	for (; *len && (**text == ' ' || **text == '\t'); --*len)
		++*text;
	while (*len && ((*text)[*len - 1] == ' ' || (*text)[*len - 1] == '\t'))
		--*len;
}

/* Return: NULL, or the rest of a sentence about the scan. A blank one gives an empty @serial. */
static const char *find_serial(struct scan *scan, char serial[SERIAL_SIZE])
{
	const size_t mark = strlen(BYTE_ORDER_MARK);
	char *text = scan->bytes;
	size_t len = scan->len;
	regmatch_t parts[2];

	if (scan->overflowed)
		return "is too long";
	if (len >= mark && !memcmp(text, BYTE_ORDER_MARK, mark)) {
		text += mark;
		len -= mark;
	}
	trim(&text, &len);
	text[len] = '\0';

	if (!len || !scanner.has_pattern)
		return serial_number_from(text, len, serial);
	if (regexec(&scanner.pattern, text, ARRAY_SIZE(parts), parts, 0))
		return "does not match --serial-pattern";
	if (!scanner.pattern.re_nsub)
		return serial_number_from(text, len, serial);
	if (parts[1].rm_so == parts[1].rm_eo)
		return "has nothing in the first group of --serial-pattern";

	return serial_number_from(text + parts[1].rm_so, parts[1].rm_eo - parts[1].rm_so, serial);
}

/* A person may pause too, but 2 broken scans do not give the same text. */
static bool is_in_doubt(const char *serial)
{
	bool in_doubt = scan_was_broken_off(&scanner.whole) && strcmp(serial, scanner.doubted);

	snprintf(scanner.doubted, sizeof(scanner.doubted), "%s", in_doubt ? serial : "");
	if (in_doubt)
		note("Warning: %s had a pause in it, and is refused. Scan or type it again.\n",
		     serial);

	return in_doubt;
}

/* Only an end that somebody chose is a success. */
static void explain_end(void)
{
	if (interrupt_check())
		return;

	if (scanner.ended == ENDED_BY_KEY)
		note("Ctrl-D has ended the shift.\n");
	else if (scanner.ended == HUNG_UP)
		fail(FAIL_SCANNER,
		     "The scanner's port was unplugged, or its terminal has hung up.");
	else if (scanner.on_device)
		fail(FAIL_SCANNER, "Standard input is /dev/null, or a device like it. %s",
		     "Give the station a terminal, a scanner's port or a list.");
	else if (keys_error())
		fail(FAIL_SCANNER, "Cannot read standard input: %s.", strerror(keys_error()));
	else
		note("The list of serial numbers has ended, and so has the shift.\n");
}

int scanner_open(const char *pattern)
{
	int error = pattern ? regcomp(&scanner.pattern, pattern, REG_EXTENDED | REG_NEWLINE) : 0;
	struct stat input;
	char reason[96];

	if (error) {
		regerror(error, &scanner.pattern, reason, sizeof(reason));
		return fail(FAIL_USAGE,
			    "--serial-pattern '%s' is not an extended regular expression: %s.",
			    pattern, reason);
	}

	scanner.has_pattern = pattern;
	if (fstat(STDIN_FILENO, &input))
		return fail(FAIL_SCANNER, "Cannot read standard input: %s.", strerror(errno));

	interrupt_catch();
	scanner.on_device = S_ISCHR(input.st_mode);
	scanner.opened = true;
	scanner.on_terminal = keys_take();
	if (scanner.on_terminal)
		interrupt_watch(watch_terminal);

	return 0;
}

const char *scanner_next(void)
{
	static char serial[SERIAL_SIZE];

	if (scanner.on_terminal)
		note("Plug in a panel and scan its serial number; Ctrl-D ends the shift.\n");

	while (scanner.on_terminal ? await_scan() : read_line()) {
		const char *problem = find_serial(&scanner.whole, serial);

		if (!problem && *serial && !is_in_doubt(serial))
			return serial;
		if (problem)
			note("Warning: that scan %s, and is refused.\n", problem);
		scanner.busy = false;
	}
	explain_end();

	return NULL;
}

void scanner_panel_done(void)
{
	if (!scanner.on_terminal)
		return;

	/* A scan that follows the verdict must not be taken for one more line of a dropped one. */
	take_keys(0);
	while (scanner.coming.suffix && !scanner.ended && !interrupt_pending())
		take_keys(INTERRUPT_POLL_MS);

	scanner.busy = false;
}

enum scan_event scanner_drop(int key)
{
	return follow_scan(key, true);
}

struct scan *scanner_coming(void)
{
	return &scanner.coming;
}

void scanner_close(void)
{
	interrupt_watch(NULL);
	if (scanner.opened)
		keys_give_back();
	if (scanner.has_pattern)
		regfree(&scanner.pattern);
}

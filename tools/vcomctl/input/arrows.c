// SPDX-License-Identifier: GPL-2.0-only
/*
 * The keys of a calibration by eye, kept apart from what a scanner sends
 *
 * A scanner sends Enter, at any speed. But an arrow key begins with ESC, which no label has.
 * So on a terminal, Enter accepts only straight after an arrow key, outside any scan, and
 * if no scan follows it. In a script, it accepts unless it ends a line of text.
 */

#include <stdio.h>
#include <string.h>

#include "base/interrupt.h"
#include "base/report.h"
#include "input/arrows.h"
#include "input/keys.h"
#include "input/scanner.h"

#define ESCAPE		033
/* An escape that is followed by nothing for this long was the key of that name. */
#define SEQUENCE_MS	250

static enum arrow_key escape_sequence(void)
{
	int byte = keys_next(SEQUENCE_MS);

	if (byte != '[' && byte != 'O')
		return ARROW_CANCEL;

	/* Modifiers and other keys put numbers before the final letter. */
	do
		byte = keys_next(SEQUENCE_MS);
	while (byte >= '0' && byte <= '?');

	return byte >= 'A' && byte <= 'D' ? ARROW_UP + byte - 'A' : ARROW_NONE;
}

/* A label may begin with Q, so that letter is a key only if no other follows it. */
static bool is_lone_q(const struct scan *scan)
{
	return scan->len && strspn(scan->bytes, "qQ") == scan->len &&
	       seconds_now() - scan->last_s >= SCAN_PAUSE_S;
}

/* A scanner may send Enter before its text too. A person may press it twice, or then Ctrl-D. */
static bool is_last_key(void)
{
	int key;

	do
		key = keys_next(SCAN_PAUSE_S * 1000);
	while (key == '\n');
	keys_unread(key);

	return key == NO_KEY || key == EOF || key == KEY_CTRL_D;
}

static enum arrow_key terminal_key(struct arrows *arrows, int key)
{
	struct scan *scan = scanner_coming();

	if (key == NO_KEY && is_lone_q(scan)) {
		scan_clear(scan);
		return ARROW_CANCEL;
	}
	if (key == '\n' && arrows->after_arrow && !scan_has_begun(scan) && is_last_key())
		return ARROW_ACCEPT;
	if (key == '\n' && !scan->suffix)
		note("\nThat Enter may be a scanner's. To accept, press up, down and Enter.\n");
	if (key != NO_KEY)
		arrows->after_arrow = false;

	return scanner_drop(key) == SCAN_CTRL_D ? ARROW_CANCEL : ARROW_NONE;
}

static enum arrow_key script_key(struct arrows *arrows, int key)
{
	if (arrows->in_text) {
		arrows->in_text = key != '\n';
		return ARROW_NONE;
	}

	switch (key) {
	case NO_KEY:
	case ' ':
		return ARROW_NONE;
	case '\n':
		return ARROW_ACCEPT;
	case 'q':
	case 'Q':
	case KEY_CTRL_D:
		return ARROW_CANCEL;
	case KEY_CTRL_C:
		keys_interrupt();
		return ARROW_NONE;
	}

	note("\nWarning: a line has text other than keys, so it does not accept the panel.\n");
	arrows->in_text = true;

	return ARROW_NONE;
}

void arrows_open(struct arrows *arrows)
{
	int key;

	*arrows = (struct arrows) { .on_terminal = keys_take() };

	/* What was typed before the panel could be seen is no judgement of it. */
	while (arrows->on_terminal && (key = keys_next(0)) >= 0)
		scanner_drop(key);
}

enum arrow_key arrows_next(struct arrows *arrows)
{
	int key = keys_next(INTERRUPT_POLL_MS);
	enum arrow_key arrow;

	if (key == EOF)
		return ARROW_CANCEL;
	if (key != ESCAPE)
		return arrows->on_terminal ? terminal_key(arrows, key) : script_key(arrows, key);

	arrow = escape_sequence();
	arrows->after_arrow = arrow != ARROW_NONE;

	return arrow;
}

void arrows_close(void)
{
	keys_give_back();
}

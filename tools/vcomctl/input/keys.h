/* SPDX-License-Identifier: GPL-2.0-only */
/* Standard input, a byte at a time */

#ifndef KEYS_H
#define KEYS_H

#include <stdbool.h>
#include <stddef.h>

#define NO_KEY		(-2)
#define KEY_CTRL_C	003
#define KEY_CTRL_D	004

/*
 * On a terminal, have every key come as it is pressed, and unechoed. That includes
 * Ctrl-C, which a scanner may send too. Calls nest. Return: whether it is a terminal.
 */
bool keys_take(void);
void keys_give_back(void);
/* Return: a byte, EOF or NO_KEY. CR, LF, and CR with LF each come as one LF. */
int keys_next(int wait_ms);
/* Have keys_next() return its last result once more. */
void keys_unread(int key);
/* After EOF. Return: the errno, or 0 if the input has simply ended. */
int keys_error(void);
/*
 * An answer to a question, without its line end. A question mark stands for a zero byte,
 * and for all that does not fit. It fails at the end of the input.
 */
int keys_read_line(char *line, size_t size);
/* On a terminal, drop what has been typed so far. */
void keys_flush(void);
/* Do what Ctrl-C does on a terminal that has not been taken. */
void keys_interrupt(void);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Standard input, a byte at a time */

#ifndef KEYS_H
#define KEYS_H

#define NO_KEY	(-2)

/* If it is a terminal, have keys come as they are pressed, and unechoed. */
void keys_take(void);
void keys_give_back(void);
/* Return: a byte, EOF or NO_KEY. */
int keys_next(int wait_ms);

#endif

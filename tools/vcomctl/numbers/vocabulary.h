/* SPDX-License-Identifier: GPL-2.0-only */
/* The words that are known to change a reading. Any other word is a label. */

#ifndef VOCABULARY_H
#define VOCABULARY_H

#include "numbers/words.h"

/* Fill in the meaning of a unit, a prefix, a mode or a mark. Return: whether @word is one. */
bool vocabulary_look_up(struct word *word);
/* The same for two words and the gap between them, such as "no errors" */
bool vocabulary_look_up_pair(struct word *pair);
/* Return: whether a word that is none of those may hide a prefix, a sign or a factor. */
bool vocabulary_doubts(const struct word *word);
/* Return: whether a label makes no name longer, as the Ch of "REL Ch A:" does not. */
bool vocabulary_is_filler(const struct word *word);

#endif

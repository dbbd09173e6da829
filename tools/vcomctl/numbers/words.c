// SPDX-License-Identifier: GPL-2.0-only
/* Cutting a meter's reply into words */

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "numbers/number.h"
#include "numbers/vocabulary.h"

#define DIGITS	"0123456789"

static bool is_in_word(unsigned char c)
{
	return !isascii(c) || isalnum(c);
}

/* Whether a character that starts with @c is a digit, or of an alphabet such as Latin or Greek */
static bool is_alphabetic(unsigned char c)
{
	return isalnum(c) || (c >= 0xc3 && c <= 0xdf) || c == 0xe1;
}

/* Return: the length of the colon or equals sign that ends a name, with its padding, or 0. */
static int name_end_length(const char *at)
{
	int len = strspn(at, "\"' ");

	return strspn(at + len, ":=") ? len + strspn(at + len, " :=\"'\n") : 0;
}

/* Chinese and Japanese have no spaces, so a word also ends where the script changes. */
static int word_length(const char *at)
{
	int len = 0, digits;

	for (; is_in_word(at[len]); len++)
		if ((at[len] & 0xc0) != 0x80 && is_alphabetic(at[len]) != is_alphabetic(*at))
			break;
	if (!len)
		return 0;

	/* A digit in a word, as in ch_1 or 通道1:, is no number. */
	digits = strspn(at + len, DIGITS);
	if (digits && name_end_length(at + len + digits))
		return len + digits;
	if (at[len] == '_' && isdigit((unsigned char)at[len + 1]))
		return len + 1 + word_length(at + len + 1);
	/* The s of "it's" is not seconds. */
	if (at[len] == '\'' && strspn(at + len + 1, "st") && at[len + 2] == ' ')
		return len + 2;

	return len;
}

/* Return: the length of a number that starts at @at, or 0. */
static int number_length(const char *at)
{
	int len = *at == '-' || *at == '+';

	/* A display pads between the sign and the digits. */
	if (len)
		len += strspn(at + 1, " ");
	if (!strspn(at + len + (at[len] == '.'), DIGITS))
		return 0;

	len += strspn(at + len, DIGITS ".,");
	while (at[len - 1] == ',')
		len--;
	if (at[len] == 'e' && strspn(at + len + 1 + !!strspn(at + len + 1, "+-"), DIGITS))
		len += 2 + strspn(at + len + 2, DIGITS);

	return len;
}

/* Make @word of the next @len characters. */
static void cut(const struct words *words, int len, struct word *word)
{
	const char * const *origin = &words->origin[words->at];

	snprintf(word->plain, sizeof(word->plain), "%.*s", len, words->plain + words->at);
	snprintf(word->text, sizeof(word->text), "%.*s", (int)(origin[len] - *origin), *origin);
}

/* Return: the length of a known pair of words, such as "photo diode" or no_error, or 0. */
static int read_pair(const struct words *words, struct word *word)
{
	const char *at = words->plain + words->at;
	int len = word_length(at);

	if (!len)
		return 0;

	len += strspn(at + len, " _-.:");
	len += word_length(at + len);
	cut(words, len, word);

	return vocabulary_look_up_pair(word) ? len : 0;
}

/* A known word may have signs in it, as 0.L, cd/m2 and mVp-p have. Return: its length, or 0. */
static int read_known(const struct words *words, struct word *word)
{
	const char *at = words->plain + words->at;
	int len = word_length(at), longer = len;

	while (at[longer] && strchr("./-^%~_", at[longer]) && longer < len + 4)
		longer += 1 + word_length(at + longer + 1);

	for (; longer && longer >= len; longer--) {
		if (longer > len && is_alphabetic(at[longer]) && !strchr("%~", at[longer - 1]))
			continue;

		cut(words, longer, word);
		if (vocabulary_look_up(word))
			return longer;
	}

	return 0;
}

static int read_number(const struct words *words, struct word *word)
{
	const char *at = words->plain + words->at;
	int len = number_length(at);
	bool broken;

	if (!len)
		return 0;

	/* In DC7.4 or in ",5", it began earlier. "3,41,mV" may be two numbers. */
	broken = words->at && *at == '.' && is_in_word(at[-1]);
	broken |= words->at && at[-1] == ',' && (words->at == 1 || strchr("\n +=:", at[-2]));
	broken |= memchr(at, ',', len) && (at[len] == ',' || (words->at && at[-1] == ','));

	cut(words, len, word);
	word->kind = broken ? WORD_DOUBTFUL : WORD_NUMBER;

	return len;
}

static int read_unknown(const struct words *words, struct word *word)
{
	const char *at = words->plain + words->at;
	int len = word_length(at);
	/* A character or two before a V may be the micro sign of another encoding. */
	bool prefixed = len && at[len] == 'v' && (words->number_end || len <= 3);

	len += prefixed;
	cut(words, len, word);
	if (prefixed || vocabulary_doubts(word))
		word->kind = WORD_DOUBTFUL;

	return len;
}

/* Whether the next character, which is in no word, could be a minus, a bound or a lost prefix */
static bool is_doubtful_sign(const struct words *words)
{
	const char *at = words->plain + words->at;
	char before = words->at ? at[-1] : ' ';
	const char *bracket = at + 1 + strcspn(at + 1, "<>\n");

	switch (*at) {
	case '-':
		if (at[1] == '>' || at[1] == '-' || before == '-')
			return false;
		if (is_in_word(before) && is_in_word(at[1]))
			return false;
		return !words->number_end || before != ' ';
	case '<':
		return *bracket != '>' || strchr("-=", bracket[-1]);
	case '>':
		if (words->number_end || isalpha((unsigned char)at[1]))
			return false;
		return !strchr("-=", before) && !memchr(words->plain, '<', words->at);
	case '?':
		return words->number_end || !is_in_word(before);
	default:
		return *at == '\\' && words->number_end;
	}
}

/* As in "U = 7.4 V", "F 2.5" or "ADC value: 512" */
static bool is_only_a_name(const struct word *word, const char *rest)
{
	if (word->place & AFTER_NUMBER || strchr("v%~", *word->plain))
		return false;
	if (!strcmp(word->plain, "adc"))
		return word->place == IN_NAME || name_end_length(rest);

	return !word->text[1] && (name_end_length(rest) || strchr("FNPRSU", *word->text));
}

static bool is_good_news(const struct word *word)
{
	return word->kind == WORD_SUCCESS || word->kind == WORD_NO_ERROR;
}

/* Whether @len characters of @value are all that is said of @name, unlike the no of no_signal */
static bool is_whole_value(const struct word *name, const char *value, int len)
{
	const char *end = value + len;
	const char *next = end + strspn(end, " .(");
	int next_len = word_length(next);

	if (iscntrl((unsigned char)*end) || strchr(",;|&)]}<\"'", *end))
		return true;
	if (next == end)
		return false;
	if (next_len && next[next_len] == '=')
		return true;
	/* "Error: no 5" and "Error: false trigger" deny no error. */
	if (name->kind == WORD_ERROR)
		return number_length(next) && !strncmp(value, "none", 4);

	/* "hold=off AC" and "hold=no 2.5" are whole, and "AC: no signal" is not. */
	return strncmp(value, "no", len) || !next_len || number_length(next);
}

/* Return: the length of the @rest of "hold_mode":false or error=None after @word, or 0. */
static int denial_length(const struct words *words, const struct word *word, const char *rest)
{
	struct words ahead = *words;
	struct word pair = { .place = word->place };
	const char *at = rest;
	char value[8];
	int len;

	while (*at == '_')
		at += 1 + word_length(at + 1);
	if (!name_end_length(at))
		return 0;

	at += name_end_length(at);
	ahead.at = at - words->plain;
	len = read_pair(&ahead, &pair);
	/* error=NO_ERROR denies the error, but status=NO_ERROR denies no success. */
	if (pair.kind == WORD_NO_ERROR)
		return word->kind == WORD_ERROR ? at + len - rest : 0;

	len = strncmp(at, "[]", 2) ? word_length(at) : 2;
	if (!is_good_news(word) && !is_whole_value(word, at, len))
		return 0;

	snprintf(value, sizeof(value), " %.*s ", len, at);

	return strstr(" false off no null none [] ", value) ? at + len - rest : 0;
}

/* Return: the length of the word that starts here, or 0. */
static int read_word(const struct words *words, struct word *word)
{
	const char *at = words->plain + words->at;
	int len = read_pair(words, word) ?: read_known(words, word);
	int denial = len ? denial_length(words, word, at + len) : 0;

	if (denial || (len && is_only_a_name(word, at + len))) {
		enum word_kind kind = is_good_news(word) ? WORD_ERROR : WORD_LABEL;

		*word = (struct word) { .kind = kind, .place = word->place };
		cut(words, len, word);
		return len + denial;
	}
	if (!len)
		len = read_number(words, word);
	if (!len)
		len = read_unknown(words, word);
	if (!len && is_doubtful_sign(words)) {
		len = 1;
		cut(words, len, word);
		word->kind = WORD_DOUBTFUL;
	}

	return len;
}

static enum place find_place(const struct words *words)
{
	const char *at = words->plain + words->at;
	int len;

	if (words->number_end)
		return AFTER_NUMBER | (words->at == words->number_end ? ON_NUMBER : 0);

	while (is_in_word(*at) || strspn(at, " _-.()[]"))
		at++;
	len = name_end_length(at);

	return len && number_length(at + len) ? IN_NAME : BEFORE_NUMBER;
}

bool words_next(struct words *words, struct word *word)
{
	for (; words->plain[words->at]; words->at++) {
		int len;

		*word = (struct word) { .place = find_place(words) };
		len = read_word(words, word);
		words->at += len;
		if (word->kind == WORD_NUMBER)
			words->number_end = words->at;
		if (len)
			return true;
	}

	return false;
}

bool words_start(struct words *words, const char *text)
{
	*words = (struct words) { .origin = { text } };

	for (int len = 0; *text && len < LONGEST_REPLY - 1; len++) {
		words->plain[len] = number_plain(&text);
		words->origin[len + 1] = text;
	}

	return !*text;
}

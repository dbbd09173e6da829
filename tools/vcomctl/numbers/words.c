// SPDX-License-Identifier: GPL-2.0-only
/* The words of a meter's reply, and what each of them means by itself */

#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "base/array.h"
#include "numbers/number.h"
#include "numbers/words.h"

#define DIGITS	"0123456789"

/* The lists hold patterns for fnmatch(), parted by spaces. In them, "ohm" is r and "volt" is v. */
static const struct meaning {
	const char *list;
	enum word_kind kind;
	enum quantity quantity;
	enum mode mode;
} meanings[] = {
	{ "v", WORD_UNIT, QUANTITY_VOLTS, MODE_NONE },
	{ "vdc dcv", WORD_UNIT, QUANTITY_VOLTS, MODE_DC },
	{ "vac acv vrms vpp vp vpk vp-p", WORD_UNIT, QUANTITY_VOLTS, MODE_AC },
	/* In an older GPIB meter's reply, the N means normal, and not nano. */
	{ "ndcv", WORD_UNIT, QUANTITY_VOLTS, MODE_DC },
	{ "nacv", WORD_UNIT, QUANTITY_VOLTS, MODE_AC },
	{ "a amp amps ampere amperes", WORD_UNIT, QUANTITY_AMPERES, MODE_NONE },
	{ "adc dca", WORD_UNIT, QUANTITY_AMPERES, MODE_DC },
	{ "aac aca arms", WORD_UNIT, QUANTITY_AMPERES, MODE_AC },
	{ "w w/m2 w/cm2", WORD_UNIT, QUANTITY_WATTS, MODE_NONE },
	{ "lx lux", WORD_UNIT, QUANTITY_LUX, MODE_NONE },
	{ "nit nits cd/m2 cd/m^2 cd/m\u00b2", WORD_UNIT, QUANTITY_NITS, MODE_NONE },
	{ "count counts lsb", WORD_UNIT, QUANTITY_COUNTS, MODE_NONE },
	{ "% pct percent", WORD_UNIT, QUANTITY_PERCENT, MODE_NONE },
	{ "db decibel decibels", WORD_UNIT, QUANTITY_DECIBELS, MODE_NONE },
	{ "dbv", WORD_UNIT, QUANTITY_DBV, MODE_NONE },
	{ "dbm", WORD_UNIT, QUANTITY_DBM, MODE_NONE },
	{ "db[cruw] db[mu]v dbfs", WORD_UNIT, QUANTITY_OTHER_LEVEL, MODE_NONE },
	{ "hz r f s \u00b0[cf]", WORD_UNIT, QUANTITY_UNRELATED, MODE_NONE },
	{ "dc", WORD_MODE, QUANTITY_NONE, MODE_DC },
	{ "ac acdc rms trms pp p-p pk peak max. ~", WORD_MODE, QUANTITY_NONE, MODE_AC },
	{ "hold *[aiknox]hold held max min minmax maxmin rel relative ref delta \u0394 diode",
	  WORD_MODE, QUANTITY_NONE, MODE_NOT_LIVE },
	{ "[0o]l [0o].l .[0o]l -[0o]l -[0o].l -.[0o]l", WORD_OVER, QUANTITY_NONE, MODE_NONE },
	{ "ovl ovld over overload* overflow* overrange* saturated",
	  WORD_OVER, QUANTITY_NONE, MODE_NONE },
	{ "inf infinity -inf -infinity", WORD_OVER, QUANTITY_NONE, MODE_NONE },
	{ "nan", WORD_NAN, QUANTITY_NONE, MODE_NONE },
	{ "err error er[0-9]* err[0-9]* errno fail* fault timeout invalid unstable stale n/a",
	  WORD_ERROR, QUANTITY_NONE, MODE_NONE },
	{ "no not too refused under underrange underflow", WORD_ERROR, QUANTITY_NONE, MODE_NONE },
	{ "auto autorange manual ok pass ch[0-9]", WORD_LABEL, QUANTITY_NONE, MODE_NONE },
	{ "flicker contrast fma jeita vcom value unit units avg mean",
	  WORD_LABEL, QUANTITY_NONE, MODE_NONE },
};

/* These may hide a prefix, a unit, a factor or a letter of status. */
static const char doubtful[] =
	"[pnumk]v* *[mu]v *[mu]v[ad]c ?[ad]cv *[mu]vrms *milli* *micro* *kilo* db* *db [ex][0-9]*";

/* No flicker is megavolts: M is milli too. */
static const struct prefix {
	const char *text;
	int power;
} prefixes[] = {
	{ "p", -12 }, { "n", -9 }, { "u", -6 }, { "m", -3 }, { "k", 3 },
	{ "pico", -12 }, { "nano", -9 }, { "micro", -6 }, { "milli", -3 }, { "kilo", 3 },
};

static bool is_listed(const char *list, const char *plain)
{
	while (*list) {
		int len = strcspn(list, " ");
		char pattern[16] = "";

		/* Most patterns fail at their first letter, which is far quicker to see. */
		if (!isalpha((unsigned char)*list) || *list == *plain) {
			memcpy(pattern, list, len);
			if (!fnmatch(pattern, plain, 0))
				return true;
		}
		list += len + !!list[len];
	}

	return false;
}

static const struct meaning *find_meaning(const char *plain)
{
	for (const struct meaning *m = meanings; m < meanings + ARRAY_SIZE(meanings); m++)
		if (is_listed(m->list, plain))
			return m;

	return NULL;
}

/* Return: whether it is known. */
static bool look_up(struct word *word)
{
	const struct meaning *meaning = find_meaning(word->plain);

	for (size_t i = 0; !meaning && i < ARRAY_SIZE(prefixes); i++) {
		size_t len = strlen(prefixes[i].text);

		if (strncmp(word->plain, prefixes[i].text, len))
			continue;

		if (!word->plain[len]) {
			word->kind = WORD_PREFIX;
			word->power = prefixes[i].power;
			return true;
		}

		meaning = find_meaning(word->plain + len);
		if (meaning && meaning->kind == WORD_UNIT)
			word->power = prefixes[i].power;
		else
			meaning = NULL;
	}
	if (!meaning)
		return false;

	word->kind = meaning->kind;
	word->quantity = meaning->quantity;
	word->mode = meaning->mode;

	return true;
}

static bool is_letter(unsigned char c)
{
	return !isascii(c) || isalpha(c);
}

static bool is_in_word(unsigned char c)
{
	return is_letter(c) || isdigit(c);
}

/* A digit in a word, as in P1 or ch_1, is no number. */
static int word_length(const char *at)
{
	int len = 0;

	while (is_in_word(at[len]) || (at[len] == '_' && isdigit((unsigned char)at[len + 1])))
		len++;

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

/* A known word may have signs in it, as 0.L, cd/m2 and mVp-p have. Return: its length, or 0. */
static int read_known(const struct words *words, struct word *word)
{
	const char *at = words->plain + words->at;
	int len = word_length(at), longer = len;

	while (at[longer] && strchr("./-^%~", at[longer]) && longer < len + 4)
		longer += 1 + word_length(at + longer + 1);

	for (; longer && longer >= len; longer--) {
		if (is_in_word(at[longer]) && !strchr("%~", at[longer - 1]))
			continue;

		cut(words, longer, word);
		if (look_up(word))
			return longer;
	}

	return 0;
}

/* Whether @at has the colon or equals sign that ends a name */
static bool ends_name(const char *at)
{
	return strspn(at + strspn(at, "\"' "), ":=");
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

	if (!len)
		return 0;

	cut(words, len, word);
	if (is_listed(doubtful, word->plain))
		word->kind = WORD_DOUBTFUL;
	else if (ends_name(at + len) && (isascii(*at) || at[len - 1] != 'v'))
		word->kind = WORD_LABEL;
	else if (!isascii(*at))
		word->kind = WORD_DOUBTFUL;

	return len;
}

/* Whether the next character, which is in no word, could be a sign, a bound or a factor */
static bool is_doubtful_sign(const struct words *words)
{
	const char *at = words->plain + words->at;
	char before = words->at ? at[-1] : ' ';

	switch (*at) {
	case '-':
		if (at[1] == '>' || (is_letter(before) && is_letter(at[1])))
			return false;
		return !words->past_number || before != ' ';
	case '>':
		return before != '-' && before != '=';
	case '/':
	case '*':
	case '^':
		return words->past_number;
	default:
		return *at == '<' || *at == '?';
	}
}

/* As in "U = 7.4 V", "ADC: 512", or a controller's "PV=2.5" */
static bool is_only_a_name(const struct word *word, const char *rest)
{
	if (!ends_name(rest) || strchr("v%", *word->plain))
		return false;

	return !word->text[1] || !strcmp(word->plain, "adc") || !strcmp(word->text, "PV");
}

/* Return: the length of the word that starts here, or 0. */
static int read_word(const struct words *words, struct word *word)
{
	int len = read_known(words, word);

	if (len && is_only_a_name(word, words->plain + words->at + len))
		*word = (struct word) { .kind = WORD_LABEL };
	/* A meter's AVG and MAX. cover earlier readings. A script's avg and max. do not. */
	if (len && is_listed("AVG MAX.", word->text))
		word->mode = MODE_NOT_LIVE;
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

bool words_next(struct words *words, struct word *word)
{
	*word = (struct word) { .follows_closely = true };

	for (; words->plain[words->at]; words->at++) {
		int len = read_word(words, word);

		if (len) {
			words->at += len;
			words->past_number |= word->kind == WORD_NUMBER;
			return true;
		}
		word->follows_closely &= words->plain[words->at] == ' ';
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

// SPDX-License-Identifier: GPL-2.0-only
/* Numbers as people and meters write them. strtod() gets them once they are plain. */

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "numbers/number.h"

#define LONGEST	64
#define DIGITS	"0123456789"

/* Case means nothing, so M is milli on volts and mega on ohms. */
static const struct suffix {
	const char *text;
	enum unit unit;
	int exponent;
	bool as_point;	/* may stand for the decimal point, as in 4k7 */
} suffixes[] = {
	{ "", UNIT_NONE, 0, false },
	{ "v", UNIT_VOLTS, 0, true },
	{ "mv", UNIT_VOLTS, -3, false },
	{ "uv", UNIT_VOLTS, -6, false },
	{ "r", UNIT_OHMS, 0, true },
	{ "k", UNIT_OHMS, 3, true },
	{ "m", UNIT_OHMS, 6, true },
	{ "kr", UNIT_OHMS, 3, false },
	{ "mr", UNIT_OHMS, 6, false },
	{ "meg", UNIT_OHMS, 6, false },
	{ "hz", UNIT_HERTZ, 0, false },
	{ "khz", UNIT_HERTZ, 3, false },
	{ "s", UNIT_SECONDS, 0, false },
	{ "ms", UNIT_SECONDS, -3, false },
	{ "%", UNIT_PERCENT, 0, false },
	{ "db", UNIT_DECIBELS, 0, false },
};

static const struct spelling {
	const char *text;
	char plain;
} spellings[] = {
	{ "\ufeff", ' ' },	/* byte-order mark */
	{ "\u00a0", ' ' },	/* no-break, thin and narrow spaces */
	{ "\u2009", ' ' },
	{ "\u202f", ' ' },
	{ "\u2212", '-' },	/* minus and en dash */
	{ "\u2013", '-' },
	{ "\uff0d", '-' },	/* the full-width signs of Chinese and Japanese */
	{ "\uff05", '%' },
	{ "\uff1a", ':' },
	{ "\uff1d", '=' },
	{ "\uff1c", '<' },
	{ "\uff1e", '>' },
	{ "\u00b5", 'u' },	/* micro and mu */
	{ "\u03bc", 'u' },
	{ "\u2126", 'r' },	/* ohm and omega */
	{ "\u03a9", 'r' },
	{ "\\u00b5", 'u' },	/* escapes, as JSON and Python print them */
	{ "\\u03bc", 'u' },
	{ "\\r", '\n' },
	{ "\\n", '\n' },
	{ "ohms", 'r' },
	{ "ohm", 'r' },
	{ "volts", 'v' },
	{ "volt", 'v' },
};

char number_plain(const char **text)
{
	unsigned char c = **text;

	for (size_t i = 0; i < ARRAY_SIZE(spellings); i++) {
		size_t len = strlen(spellings[i].text);

		if (!strncasecmp(*text, spellings[i].text, len)) {
			*text += len;
			return spellings[i].plain;
		}
	}

	++*text;

	return isspace(c) ? (c == ' ' ? ' ' : '\n') : tolower(c);
}

/* Lower case, one spelling, and no white space at either end */
static bool simplify(const char *text, char plain[LONGEST])
{
	size_t len = 0, kept = 0;

	while (*text) {
		char c = number_plain(&text);
		bool space = c == ' ' || c == '\n';

		if (len == LONGEST - 1 && !space)
			return false;
		if (len < LONGEST - 1 && (len || !space))
			plain[len++] = c;
		if (!space)
			kept = len;
	}
	plain[kept] = '\0';

	return true;
}

/* Whether the first @len characters are like 1,234,567 */
static bool grouped(const char *text, size_t len)
{
	size_t lead = strspn(text, DIGITS);

	if (lead < 1 || lead > 3 || *text == '0' || (len - lead) % 4)
		return false;

	for (size_t at = lead; at < len; at += 4)
		if (text[at] != text[lead] || strspn(text + at + 1, DIGITS) != 3)
			return false;

	return true;
}

struct mantissa {
	char digits[LONGEST];
	int decimals;
	bool has_point;
};

static const char *read_mantissa(const char **text, unsigned int allowed, struct mantissa *m)
{
	const char *start = *text, *end = start, *point = NULL;
	size_t whole, count = 0;

	while (isdigit((unsigned char)*end) || *end == '.' || *end == ',' ||
	       (*end == ' ' && end > start && isdigit((unsigned char)end[1]))) {
		if (*end == '.' || *end == ',')
			point = end;
		if (isdigit((unsigned char)*end))
			m->digits[count++] = *end;
		end++;
	}
	if (!count)
		return "is not a number";

	/* A mark that occurs twice is no decimal point. */
	if (point && memchr(start, *point, point - start))
		point = NULL;
	whole = (point ? point : end) - start;

	if (strspn(start, DIGITS) < whole && (allowed & UNGROUPED || !grouped(start, whole)))
		return "is not one number";
	if (point && point + 1 + strspn(point + 1, DIGITS) != end)
		return "is not one number";
	if (point && *point == ',' && !(allowed & DECIMAL_COMMA) && *end != 'e' &&
	    grouped(start, end - start))
		return "is ambiguous: its comma could mark decimals or thousands";

	m->has_point = point;
	m->decimals = point ? end - point - 1 : 0;
	*text = end;

	return NULL;
}

static const struct suffix *find_suffix(const char *text, unsigned int allowed, struct mantissa *m,
					bool pointless)
{
	char word[LONGEST];
	size_t len = 0;

	for (; *text; text++)
		if (*text != ' ' || isdigit((unsigned char)text[1]))
			word[len++] = *text;
	word[len] = '\0';

	for (const struct suffix *s = suffixes; s < suffixes + ARRAY_SIZE(suffixes); s++) {
		const char *rest;
		size_t digits;

		if (s->unit && !(s->unit & allowed))
			continue;
		if (!strcmp(word, s->text))
			return s;
		if (!s->as_point || !pointless || *word != *s->text)
			continue;

		digits = strspn(word + 1, DIGITS);
		rest = word + 1 + digits;
		if (digits && (!*rest || (s->exponent && !strcmp(rest, "r")))) {
			strncat(m->digits, word + 1, digits);
			m->decimals = digits;
			return s;
		}
	}

	return NULL;
}

const char *number_parse(const char *text, unsigned int allowed, struct number *number)
{
	char plain[LONGEST], canonical[LONGEST + 16], *end;
	struct mantissa m = { 0 };
	const struct suffix *suffix;
	const char *problem;
	bool negative, scientific = false;
	long exponent = 0;
	double value;

	if (!simplify(text, plain))
		return "is too long for a number";
	if (!*plain)
		return "is empty";

	negative = *plain == '-';
	text = plain + (negative || *plain == '+');
	problem = read_mantissa(&text, allowed, &m);
	if (problem)
		return problem;

	if (*text == 'e' && isdigit((unsigned char)text[1 + (text[1] == '-' || text[1] == '+')])) {
		exponent = strtol(text + 1, &end, 10);
		if (exponent < -99 || exponent > 99)
			return "is out of range";
		text = end;
		scientific = true;
	}

	suffix = find_suffix(text, allowed, &m, !m.has_point && !scientific);
	if (!suffix)
		return "has a unit or other text that does not belong here";

	/* One conversion, so that 7500mV and 7.5V are the same double */
	exponent += suffix->exponent - m.decimals;
	snprintf(canonical, sizeof(canonical), "%se%d", m.digits, (int)exponent);
	value = strtod(canonical, NULL);

	*number = (struct number) {
		.value = negative && value ? -value : value,
		.resolution = pow(10, exponent),
		.unit = suffix->unit,
		.integer = !m.has_point && !scientific && !suffix->unit,
	};

	return NULL;
}

// SPDX-License-Identifier: GPL-2.0-only
/* The one number in what a meter prints, among words and units */

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "numbers/readout.h"

#define LONGEST		256
#define DIGITS		"0123456789"
#define LETTERS		"abcdefghijklmnopqrstuvwxyz"
/* SCPI's mark for an overload is known even in a lone reading. A search tells any other. */
#define OVERLOAD	9e37

/* @list has a space on both sides of each word. */
static bool listed(const char *list, const char *word, size_t len)
{
	char padded[16];

	if (len >= sizeof(padded) - 2)
		return false;

	snprintf(padded, sizeof(padded), " %.*s ", (int)len, word);

	return strstr(list, padded);
}

static bool is_unit(const char *word, size_t len)
{
	static const char units[] = " v vac vdc vrms vpp a aac adc arms r w lx lux ";

	return listed(units, word, len);
}

/* Meters change range, so a prefix counts. No flicker is megavolts: M is milli too. */
static void apply_unit(const char *word, struct readout *readout)
{
	static const char prefixes[] = "pnumk";
	static const int powers[] = { -12, -9, -6, -3, 3 };
	size_t len = strspn(word, LETTERS);
	const char *prefix = len ? strchr(prefixes, *word) : NULL;

	if (*word == '%') {
		readout->number.unit = UNIT_PERCENT;
	} else if (!strncmp(word, "db", 2)) {
		readout->number.unit = UNIT_DECIBELS;
		readout->referenced = len > 2;
	} else if (prefix && (len == 1 || is_unit(word + 1, len - 1))) {
		readout->number.value *= exp10(powers[prefix - prefixes]);
		readout->number.resolution *= exp10(powers[prefix - prefixes]);
	}
}

/* Return: the length of a number that starts at @at, or 0. */
static size_t number_length(const char *at)
{
	size_t sign = *at == '-' || *at == '+', len;

	/* A display pads between the sign and the digits. */
	if (*at == '-')
		sign += strspn(at + 1, " ");
	if (!isdigit(at[sign + (at[sign] == '.')]))
		return 0;

	len = sign + strspn(at + sign, DIGITS ".,");
	while (at[len - 1] == ',')
		len--;
	if (at[len] == 'e' && isdigit(at[len + 1 + (at[len + 1] == '-' || at[len + 1] == '+')]))
		len += 2 + strspn(at + len + 2, DIGITS);

	return len;
}

static bool refuse(struct readout *readout, const char *problem, const char *detail)
{
	snprintf(readout->problem, sizeof(readout->problem), "%s%.80s", problem, detail);

	return false;
}

bool readout_parse(const char *text, unsigned int allowed, struct readout *readout)
{
	char plain[LONGEST], all[LONGEST * 3] = "", digits[LONGEST] = "";
	const char *problem, *after = "";
	int numbers = 0;
	size_t len = 0;

	*readout = (struct readout) { 0 };
	while (*text && len < LONGEST - 1) {
		unsigned char c = number_plain(&text);

		plain[len++] = isascii(c) ? c : '?';
	}
	plain[len] = '\0';

	for (const char *at = plain; *at; at += len ? len : 1) {
		len = number_length(at);
		if (len) {
			size_t sign = *at == '-' ? 1 + strspn(at + 1, " ") : 0;

			snprintf(digits, sizeof(digits), "%s%.*s", sign ? "-" : "",
				 (int)(len - sign), at + sign);
			snprintf(all + strlen(all), sizeof(all) - strlen(all), "%s%s",
				 numbers++ ? " and " : "", digits);
			after = at + len + strspn(at + len, " ");
			continue;
		}

		/* A digit in a word, as in P1 or cd/m2, is no number. */
		len = isalpha(*at) ? strspn(at, LETTERS DIGITS "_") : 0;
		if (listed(" err error fail failed fault timeout nan ", at, len))
			return refuse(readout, "is an error, not a number", "");
		readout->over |= listed(" ol ovl ovld over overload overflow overrange inf ",
					at, len);
	}

	if (readout->over)
		return true;
	if (!numbers)
		return refuse(readout, strspn(plain, "\n ") < strlen(plain) ? "is not a number" :
			      "is empty", "");
	if (numbers > 1)
		return refuse(readout, "has more than one number: ", all);

	problem = number_parse(digits, allowed | UNGROUPED, &readout->number);
	if (problem)
		return refuse(readout, problem, "");

	/* As in 4k7, or 1.2e */
	if (isdigit(after[strspn(after, LETTERS)]) || (*after == 'e' && !isalpha(after[1])))
		return refuse(readout, "is not a number that stands alone", "");

	readout->over = fabs(readout->number.value) >= OVERLOAD;
	apply_unit(after, readout);

	return true;
}

// SPDX-License-Identifier: GPL-2.0-only
/* A meter's reply: understood in full, or refused */

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/report.h"
#include "numbers/readout.h"

/* SCPI's mark for an overload is known even in a lone reading. A search tells any other. */
#define OVERLOAD	9e37

/* What the words so far have said. A word that has not come is all zero. */
struct reply {
	struct word number, unit, mode;
	struct word prefix;		/* one that waits for its unit */
	struct word error, doubt;
	struct word second_unit;	/* one that contradicts @unit */
	enum word_kind last;
	bool prefix_follows_number, unit_follows_number;
	bool over, minus_infinity, nan;
	int numbers;
	char all_numbers[80];
};

static void doubt(struct reply *reply, const struct word *word)
{
	if (!*reply->doubt.text)
		reply->doubt = *word;
}

static void take_number(struct reply *reply, const struct word *word)
{
	size_t len = strlen(reply->all_numbers);

	snprintf(reply->all_numbers + len, sizeof(reply->all_numbers) - len, "%s%s",
		 reply->numbers ? " and " : "", word->text);
	reply->numbers++;
	reply->number = *word;
	if (reply->prefix.power)
		doubt(reply, &reply->prefix);
}

static void take_prefix(struct reply *reply, const struct word *word)
{
	if (reply->prefix.power)
		doubt(reply, word);

	reply->prefix = *word;
	reply->prefix_follows_number = reply->last == WORD_NUMBER && word->follows_closely;
}

/* The Vrms of "Vrms = 12 mV" and the ACV of "12 mV ACV" name the meter's function. */
static bool may_name_function(const struct word *unit)
{
	return !unit->power &&
	       (unit->quantity == QUANTITY_VOLTS || unit->quantity == QUANTITY_AMPERES);
}

static void take_unit(struct reply *reply, struct word *word)
{
	struct word *unit = &reply->unit;

	if (reply->prefix.power && word->power)
		doubt(reply, &reply->prefix);
	word->power += reply->prefix.power;
	reply->prefix.power = 0;

	if (!unit->quantity || (!reply->unit_follows_number && may_name_function(unit))) {
		*unit = *word;
		reply->unit_follows_number = reply->numbers;
		return;
	}

	if (word->quantity != unit->quantity)
		reply->second_unit = *word;
	if (reply->unit_follows_number && word->mode && may_name_function(word))
		return;
	if (word->power != unit->power)
		reply->second_unit = *word;
}

/* A meter shows its modes in capitals. A word with a digit names a channel. */
static bool looks_like_mode(const char *text)
{
	while (isupper((unsigned char)*text))
		text++;

	return !*text;
}

/* Before the number, it is a label. After it, it could be the unit, or a mode. */
static void take_unknown(struct reply *reply, const struct word *word)
{
	if (reply->numbers && (!reply->unit_follows_number || looks_like_mode(word->text)))
		doubt(reply, word);
}

static void take_word(struct reply *reply, struct word *word)
{
	switch (word->kind) {
	case WORD_UNKNOWN:
		take_unknown(reply, word);
		break;
	case WORD_DOUBTFUL:
		doubt(reply, word);
		break;
	case WORD_NUMBER:
		take_number(reply, word);
		break;
	case WORD_PREFIX:
		take_prefix(reply, word);
		break;
	case WORD_UNIT:
		take_unit(reply, word);
		break;
	case WORD_OVER:
		reply->over = true;
		reply->minus_infinity = !strncmp(word->plain, "-inf", 4);
		break;
	case WORD_NAN:
		reply->nan = true;
		break;
	case WORD_ERROR:
		reply->error = *word;
		break;
	case WORD_MODE:
	case WORD_LABEL:
		break;
	}

	if (word->mode > reply->mode.mode)
		reply->mode = *word;
	reply->last = word->kind;
}

/* A prefix that no unit followed counts only right after the number, as in "12.3 m". */
static void take_last_prefix(struct reply *reply)
{
	if (!reply->prefix.power)
		return;

	if (reply->prefix_follows_number && !reply->unit.power)
		reply->unit.power = reply->prefix.power;
	else
		doubt(reply, &reply->prefix);
}

static __printf(2, 3) bool refuse(struct readout *readout, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(readout->problem, sizeof(readout->problem), format, args);
	va_end(args);

	return false;
}

static bool convert(const struct reply *reply, unsigned int allowed, struct readout *readout)
{
	const char *plain = reply->number.plain, *problem;
	double scale = pow(10, reply->unit.power);
	struct number number;

	problem = number_parse(plain + strspn(plain, "+- "), allowed | UNGROUPED, &number);
	if (problem)
		return refuse(readout, "%s", problem);

	readout->value = scale * (*plain == '-' && number.value ? -number.value : number.value);
	readout->resolution = scale * number.resolution;
	readout->over = number.value >= OVERLOAD;

	return true;
}

bool readout_parse(const char *text, unsigned int allowed, struct readout *readout)
{
	struct reply reply = { 0 };
	struct words words;
	struct word word;

	*readout = (struct readout) { 0 };
	if (!words_start(&words, text))
		return refuse(readout, "is too long");

	while (words_next(&words, &word))
		take_word(&reply, &word);
	take_last_prefix(&reply);
	readout->unit = reply.unit;
	readout->mode = reply.mode;

	if (reply.error.kind)
		return refuse(readout, "is an error, not a number");
	if (reply.mode.mode == MODE_NOT_LIVE)
		return refuse(readout, "is not a live reading: turn off the meter's %s mode",
			      reply.mode.text);

	/* sigrok prints a Fluke's overload as "nan V". */
	readout->over = reply.over || (reply.nan && reply.unit.quantity && !reply.numbers);
	if (readout->over) {
		readout->value = reply.minus_infinity ? -INFINITY : INFINITY;
		return true;
	}

	if (reply.nan)
		return refuse(readout, "is not a number: check the meter's range");
	if (reply.numbers > 1)
		return refuse(readout, "has more than one number: %s", reply.all_numbers);
	if (*reply.doubt.text)
		return refuse(readout,
			      "has '%s', which is not understood and could change the value",
			      reply.doubt.text);
	if (!reply.numbers)
		return refuse(readout, words.plain[strspn(words.plain, "\n ")] ?
			      "is not a number" : "is empty");
	if (reply.second_unit.kind)
		return refuse(readout, "has two units, %s and %s", reply.unit.text,
			      reply.second_unit.text);

	return convert(&reply, allowed, readout);
}

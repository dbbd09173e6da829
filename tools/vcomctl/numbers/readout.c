// SPDX-License-Identifier: GPL-2.0-only
/* A meter's reply: its number and unit, unless a word could change the value */

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/report.h"
#include "numbers/readout.h"
#include "numbers/vocabulary.h"

/* SCPI's mark for an overload is known even in a lone reading. A search tells any other. */
#define OVERLOAD	9e37

/* What the words so far have said. A word that has not come is all zero. */
struct reply {
	struct word number, unit, mode;
	struct word prefix;		/* one that waits for its unit */
	struct word doubt;
	struct word second_unit;	/* one that contradicts @unit */
	struct word name_mode;		/* one in the number's name, like Max */
	bool name_over;			/* the name has "over" after a label */
	bool name_has_label, error, no_error, over, minus_infinity, nan;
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

/* The Vrms of "Vrms = 12 mV" and the A of "12 mV, channel A" name a function or a channel. */
static bool may_be_name(const struct word *unit)
{
	if (unit->quantity == QUANTITY_UNRELATED)
		return !unit->text[1];

	return !unit->power && unit->quantity < QUANTITY_PERCENT;
}

static void take_unit(struct reply *reply, struct word *word)
{
	struct word *unit = &reply->unit;
	bool follows_number = unit->place & AFTER_NUMBER;

	if (reply->prefix.power && word->power)
		doubt(reply, &reply->prefix);
	word->power += reply->prefix.power;
	reply->prefix.power = 0;

	/* The ADC of "512 ADC counts" is not amperes. */
	if (may_be_name(unit) && (!follows_number || word->quantity == QUANTITY_COUNTS))
		*unit = *word;
	else if (follows_number && may_be_name(word))
		return;
	else if (word->quantity != unit->quantity || word->power != unit->power)
		reply->second_unit = *word;
}

static void take_mode(struct reply *reply, const struct word *word)
{
	if (word->kind == WORD_MODE_OR_NAME && word->place == IN_NAME)
		reply->name_mode = *word;
	else if (word->mode > reply->mode.mode)
		reply->mode = *word;
}

/* Between two labels of a name, as in "Flicker over time:", "over" is no mark. */
static void take_over(struct reply *reply, const struct word *word)
{
	if (word->place == IN_NAME && reply->name_has_label && !strcmp(word->plain, "over")) {
		reply->name_over = true;
		reply->name_has_label = false;
		return;
	}

	reply->over = true;
	reply->minus_infinity = !strncmp(word->plain, "-inf", 4);
}

static void take_word(struct reply *reply, struct word *word)
{
	switch (word->kind) {
	case WORD_LABEL:
	case WORD_SUCCESS:
		/* In "REL CH1: 0.0", the channel is a name by itself. */
		if (word->place == IN_NAME && !vocabulary_is_filler(word))
			reply->name_has_label = !strpbrk(word->plain, "0123456789");
		break;
	case WORD_DOUBTFUL:
		doubt(reply, word);
		break;
	case WORD_NUMBER:
		take_number(reply, word);
		break;
	case WORD_PREFIX:
		if (reply->prefix.power)
			doubt(reply, word);
		reply->prefix = *word;
		break;
	case WORD_UNIT:
		take_unit(reply, word);
		take_mode(reply, word);
		break;
	case WORD_MODE:
	case WORD_MODE_OR_NAME:
		take_mode(reply, word);
		break;
	case WORD_OVER:
		take_over(reply, word);
		break;
	case WORD_NAN:
		reply->nan = true;
		break;
	case WORD_ERROR:
		reply->error = true;
		break;
	case WORD_NO_ERROR:
		reply->no_error = true;
		break;
	}
}

static void take_end(struct reply *reply)
{
	if (reply->name_mode.mode && !reply->name_has_label)
		reply->mode = reply->name_mode;
	if (reply->name_over && !reply->name_has_label)
		reply->over = true;

	/* The number of SCPI's 0,"No error" is no reading. */
	if (reply->no_error && !reply->unit.quantity)
		reply->error = true;

	/* A prefix that no unit followed counts only as a part of the number, as in 12.3m. */
	if (reply->prefix.power && reply->prefix.place & ON_NUMBER && !reply->unit.power)
		reply->unit.power = reply->prefix.power;
	else if (reply->prefix.power)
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
	take_end(&reply);
	readout->unit = reply.unit;
	readout->mode = reply.mode;

	if (reply.error || strstr(words.plain, "out of range"))
		return refuse(readout, "is an error, not a number");
	if (reply.mode.mode == MODE_NOT_LIVE)
		return refuse(readout, "is not a live reading: turn off the meter's %s mode",
			      reply.mode.text);
	if (reply.numbers > 1)
		return refuse(readout, "has more than one number: %s", reply.all_numbers);

	/* sigrok prints "nan V" for a Fluke's overload, and for a display that it cannot read. */
	readout->unreadable = reply.nan && reply.unit.quantity && !reply.numbers && !reply.over;
	readout->over = reply.over || readout->unreadable;
	if (readout->over) {
		readout->value = reply.minus_infinity ? -INFINITY : INFINITY;
		return true;
	}

	if (reply.nan)
		return refuse(readout, "is not a number: check the meter's range");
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

// SPDX-License-Identifier: GPL-2.0-only
/* Flicker readings from a Konica Minolta colour analyzer, by its contrast (FMA) method */

#include <errno.h>
#include <math.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/interrupt.h"
#include "base/report.h"
#include "instruments/kinds.h"
#include "instruments/serial.h"
#include "numbers/number.h"

#define ANSWER_S	2
#define STALE_REPLY_S	0.1
#define ZEROING_S	80
/* A CA-410 may take 30 s over a reading. */
#define PROBE_TIMEOUT_S	40
#define NOT_MEASURED	(-99999999)

/* The parts of a reply, as regular expressions */
#define READING		"^OK[0-9]{2},P[0-9]"
#define FIELD		" *[-+]?[0-9]*[.]?[0-9]+([eE][-+]?[0-9]+)? *"

static const struct model {
	const char *name;
	bool probe;	/* a CA-410's probe, rather than a CA-210's or CA-310's box */
} models[] = { { "ca210", false }, { "ca310", false }, { "ca410", true } };

static const struct trouble {
	int number;
	enum failure failure;
	const char *text;
} troubles[] = {
	{ 10, FAIL_ANALYZER,
	  "It refused the command: check the model, and that it has been zeroed" },
	{ 20, FAIL_ANALYZER, "Its external sync signal is missing: connect it, or set another" },
	{ 21, FAIL_ANALYZER, "It cannot zero itself: keep all light from the probe" },
	{ 51, FAIL_ANALYZER, "It cannot synchronise with the panel's frame rate" },
	{ 52, FAIL_NO_SIGNAL, "The panel is too dark: check its backlight and the pattern" },
	{ 53, FAIL_ANALYZER, "This probe cannot measure flicker: use another" },
};

struct analyzer {
	struct instrument instrument;	/* first */
	const struct model *model;
	const char *path;
	int port;
	int warning;
	char reply[160];
};

static bool is_error(const char *reply, int number)
{
	char text[8];

	snprintf(text, sizeof(text), "ER%02d", number);

	return !strcmp(reply, text);
}

static int explain(const struct analyzer *analyzer, const char *command)
{
	for (const struct trouble *t = troubles; t < troubles + ARRAY_SIZE(troubles); t++)
		if (is_error(analyzer->reply, t->number))
			return fail(t->failure, "The analyzer answers %s to %s. %s.",
				    analyzer->reply,
				    command, t->text);

	return fail(FAIL_ANALYZER,
		    "The analyzer answers '%s' to %s. Check its model and that it is set to 38400 baud, or see its manual.",
		    analyzer->reply, command);
}

static int exchange(struct analyzer *analyzer, const char *command, double timeout_s)
{
	int error = -serial_ask(analyzer->port, command, timeout_s, analyzer->reply,
				sizeof(analyzer->reply));

	if (error == ETIMEDOUT)
		return fail(FAIL_ANALYZER,
			    "The analyzer did not answer %s within %g s. Check its power and its cable, and that it is set to 38400 baud.",
			    command, timeout_s);
	if (error == EMSGSIZE)
		return explain(analyzer, command);
	if (error && error != EINTR)
		return fail(FAIL_ANALYZER, "The analyzer has been unplugged: %s. Check its cable.",
			    strerror(error));

	return error ? -1 : 0;
}

static bool matches(const char *reply, const char *form)
{
	regex_t regex;
	int ret;

	if (regcomp(&regex, form, REG_EXTENDED | REG_NOSUB))
		return false;

	ret = regexec(&regex, reply, 0, NULL, 0);
	regfree(&regex);

	return !ret;
}

/* serial_ask() gives a damaged character as a question mark. */
static bool is_ok(const char *reply)
{
	return matches(reply, "^OK[0-9]{2}(,[^?]*)?$");
}

static int send_command(struct analyzer *analyzer, const char *command, double timeout_s)
{
	if (exchange(analyzer, command, timeout_s))
		return -1;

	return is_ok(analyzer->reply) ? 0 : explain(analyzer, command);
}

/* A reading with a warning is still a good one. Each is told once. */
static void warn(struct analyzer *analyzer)
{
	int warning = atoi(analyzer->reply + 2), flags = analyzer->model->probe ? warning : 0;

	if (warning && warning != analyzer->warning)
		note("The analyzer warns OK%02d.%s%s%s\n", warning,
		     flags & 2 ? " Its temperature has changed since it was zeroed." : "",
		     flags & 4 ? " The panel is dimmer than it is specified for." : "",
		     flags & 8 ? " It sees no period in the light." : "");
	if (warning)
		analyzer->warning = warning;
}

/* "OK00,P1  10.6", or a probe's "OK00,P1,0,x,y,Lv,dT,flicker" */
static const char *flicker_field(const struct analyzer *analyzer)
{
	const char *reply = analyzer->reply;

	if (analyzer->model->probe)
		return matches(reply, READING "(," FIELD "){6}$") ? strrchr(reply, ',') + 1 : NULL;

	return matches(reply, READING " " FIELD "$") ? strchr(reply, ' ') : NULL;
}

static int analyzer_read(struct instrument *instrument, const struct move *move,
			 struct measurement *m)
{
	struct analyzer *analyzer = (struct analyzer *)instrument;
	const char *command = analyzer->model->probe ? "MES,1" : "MES", *field;
	struct number number;

	(void)move;
	if (exchange(analyzer, command, instrument->timeout_s))
		return -1;

	if (is_error(analyzer->reply, 50) ||
	    (analyzer->model->probe && is_error(analyzer->reply, 22))) {
		measurement_set_beyond_meter(m);
		return 0;
	}

	field = flicker_field(analyzer);
	if (!field || number_parse(field, UNGROUPED, &number))
		return explain(analyzer, command);
	if (number.value == NOT_MEASURED)
		return fail(FAIL_ANALYZER,
			    "The analyzer measured no flicker. Check that its probe can measure flicker, and that it faces a lit panel.");
	if (number.value < 0)
		return explain(analyzer, command);

	warn(analyzer);
	measurement_set(m, number.value, number.resolution);
	measurement_set_contrast(m, instrument->frame_rate);

	return 0;
}

/*
 * Another program may have left "AT" in the analyzer's input, and plugging it in, a zero
 * byte. That spoils one command, so the first is sent twice if need be.
 */
static int greet(struct analyzer *analyzer, const char *command)
{
	int error = serial_ask(analyzer->port, command, ANSWER_S / 2.0, analyzer->reply,
			       sizeof(analyzer->reply));

	if (!error && is_ok(analyzer->reply))
		return 0;
	if (interrupt_sleep(STALE_REPLY_S))
		return -1;
	if (!send_command(analyzer, command, ANSWER_S))
		return 0;

	if (!serial_has_7e2(analyzer->port))
		fail(FAIL_ANALYZER,
		     "The port %s cannot do the analyzer's 7 data bits, even parity and 2 stop bits. A Pi's ttyS0 never can: use ttyAMA0 or a USB adapter.",
		     analyzer->path);

	return -1;
}

static int start_box(struct analyzer *analyzer)
{
	/* Remote control, any frame rate, and flicker */
	if (greet(analyzer, "COM,1"))
		return -1;
	if (send_command(analyzer, "SCS,3", ANSWER_S))
		return -1;

	return send_command(analyzer, "MDS,6", ANSWER_S);
}

static int start_probe(struct analyzer *analyzer)
{
	/* Flicker along with colour, by the contrast method; and is it zeroed? */
	if (greet(analyzer, "MMS,0"))
		return -1;
	if (send_command(analyzer, "FMS,0", ANSWER_S))
		return -1;
	if (send_command(analyzer, "STR,23", ANSWER_S))
		return -1;
	if (!strcmp(analyzer->reply + 4, ",2"))
		return 0;

	note("Zeroing the analyzer, which takes about 10 s.\n");

	return send_command(analyzer, "ZRC", ZEROING_S);
}

static void analyzer_close(struct instrument *instrument)
{
	struct analyzer *analyzer = (struct analyzer *)instrument;

	/* Remote control locks a box's keys. */
	serial_close(analyzer->port, analyzer->model->probe ? NULL : "COM,0");
	free(analyzer);
}

static const struct model *find_model(const char *text)
{
	for (const struct model *m = models; m < models + ARRAY_SIZE(models); m++)
		if (!strncasecmp(text, m->name, 5) && text[5] == ':' && text[6])
			return m;

	fail(FAIL_USAGE,
	     "--analyzer '%s' is not like ca310:/dev/ttyUSB0. The models are ca210, ca310 and ca410.",
	     text);

	return NULL;
}

struct instrument *analyzer_open(const struct instrument *common, const struct options *options)
{
	const char *text = options->values[OPT_ANALYZER];
	const struct model *model = find_model(text);
	struct analyzer *analyzer = model ? allocate(sizeof(*analyzer)) : NULL;

	if (!analyzer)
		return NULL;

	analyzer->instrument = *common;
	analyzer->instrument.name = "analyzer";
	analyzer->instrument.failure = FAIL_ANALYZER;
	analyzer->instrument.read = analyzer_read;
	analyzer->instrument.close = analyzer_close;
	analyzer->model = model;
	if (model->probe && !options->values[OPT_TIMEOUT])
		analyzer->instrument.timeout_s = PROBE_TIMEOUT_S;
	analyzer->path = strchr(text, ':') + 1;
	analyzer->port = serial_open(analyzer->path, model->probe);
	if (analyzer->port >= 0 && !(model->probe ? start_probe : start_box)(analyzer))
		return &analyzer->instrument;

	analyzer_close(&analyzer->instrument);

	return NULL;
}

// SPDX-License-Identifier: GPL-2.0-only
/* What a check has found: a line for each comparison, and the causes of those that fail */

#include <assert.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "check/findings.h"

bool finding_holds(const struct finding *finding)
{
	return !(fabs(finding->measured_mv - finding->expected_mv) > finding->tolerance_mv);
}

void findings_add(struct findings *findings, const struct finding *finding)
{
	assert(findings->count < MAX_FINDINGS);
	findings->lines[findings->count++] = *finding;
}

void findings_skip(struct findings *findings, const char *pin, const char *why)
{
	struct finding finding = {
		.pin = pin, .expected_mv = NAN, .tolerance_mv = NAN, .measured_mv = NAN,
	};

	snprintf(finding.setting, sizeof(finding.setting), "%s", why);
	findings_add(findings, &finding);
}

void findings_blame(struct findings *findings, const char *word, const char *advice, ...)
{
	struct cause *cause = &findings->causes[findings->cause_count];
	va_list args;

	for (int i = 0; i < findings->cause_count; i++)
		if (!strcmp(findings->causes[i].word, word))
			return;

	assert(findings->cause_count < MAX_CAUSES);
	findings->cause_count++;
	cause->word = word;
	va_start(args, advice);
	vsnprintf(cause->advice, sizeof(cause->advice), advice, args);
	va_end(args);
}

static const char *outcome(const struct finding *finding)
{
	if (isnan(finding->measured_mv))
		return "skipped";
	if (isnan(finding->expected_mv))
		return "noted";

	return finding_holds(finding) ? "ok" : "wrong";
}

static void print_line(const struct finding *line)
{
	char expected[32] = "-", measured[16] = "-";

	if (!isnan(line->expected_mv))
		snprintf(expected, sizeof(expected), "%.0f +/- %3.0f", line->expected_mv,
			 line->tolerance_mv);
	if (!isnan(line->measured_mv))
		snprintf(measured, sizeof(measured), "%.0f", line->measured_mv);
	say("%-4s %-38s %14s %9s  %s\n", line->pin, line->setting, expected, measured,
	    outcome(line));

	json_open(NULL, '{');
	json_text("pin", line->pin);
	json_text("set", line->setting);
	json_number("expected_mv", line->expected_mv);
	json_number("tolerance_mv", isnan(line->expected_mv) ? NAN : line->tolerance_mv);
	json_number("measured_mv", line->measured_mv);
	json_text("result", outcome(line));
	json_close();
}

void findings_print_lines(const struct findings *findings)
{
	say("%-4s %-38s %14s %9s\n", "pin", "set", "expected, mV", "measured");
	json_open("checks", '[');
	for (int i = 0; i < findings->count; i++)
		print_line(&findings->lines[i]);
	json_close();
}

int findings_give_verdict(struct findings *findings)
{
	for (int i = 0; i < findings->count && !findings->cause_count; i++)
		if (!finding_holds(&findings->lines[i]))
			findings_blame(findings, "unknown",
				       "A reading is wrong, and no known fault explains it. Check the meter's leads, and run the check again. If the result is the same, please report it.");

	json_bool("passed", !findings->cause_count);
	json_open("causes", '[');
	for (int i = 0; i < findings->cause_count; i++) {
		const struct cause *cause = &findings->causes[i];

		say("FAIL (%s): %s\n", cause->word, cause->advice);
		json_open(NULL, '{');
		json_text("cause", cause->word);
		json_text("advice", cause->advice);
		json_close();
	}
	json_close();

	if (findings->cause_count)
		return fail(FAIL_CHECK, "The board has failed the check.");

	say("PASS: the board does what its driver says.\n");

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * The verdict, as tables of readings and findings
 *
 * A row has every reading that the verdict must ask for, in per cent. The sign before one
 * is the move that must come first: > away from the panel's code, < back to it, and R for a
 * reload. "4.00*3" is three readings. OL is over range, nan unreadable, "9.0+" clipped,
 * "9.00?" vague and "9.00??" very vague.
 */

#include "unit.h"
#include "verdict/verdict.h"

#define CODE		43
#define CONTROL_CODE	55
#define SLOPE		0.8

enum instrument { METER, LAGGING_METER, SENSOR };

struct row {
	const char *title;
	enum instrument instrument;
	double least;		/* of the search's curve; as it comes, the code */
	const char *readings;
	enum finding finding;
};

/* The limit is 5 %. The first reading is the search's last. */
static const struct row after_search[] = {
	{ "a good panel, by a sensor", SENSOR, 2, "2.00 2.00", GOOD },
	{ "... and by a meter, which needs a control move", METER, 2, "2.00 >9.80 <2.00 2.00",
	  GOOD },
	{ "just under the limit", METER, 4.6, "4.60 >10.60 <4.60 4.60", GOOD },
	{ "just over the limit", METER, 5.4, "5.40 5.40", OVER_LIMIT },
	{ "at the limit", METER, 5, "5.00*16", IN_DOUBT },
	{ "a bad panel, whose first reading drops out", METER, 8, "0.00 >12.50 <8.00*4",
	  OVER_LIMIT },
	{ "... or whose first two are halved", METER, 8, "4.00 4.00", BELOW_CURVE },
	{ "a good panel with one spike", METER, 4, "4.00 >10.40 <4.00 12.00 4.00 4.00", GOOD },
	{ "readings that never agree", SENSOR, 2,
	  "2 9 20 40 9 20 40 9 20 40 9 20 40 9 20 40", IN_DOUBT },
	{ "far above the curve", METER, 2, "4.00 4.00", ABOVE_CURVE },
	{ "a probe that is lifted at the best code", METER, 8, "0.05 0.05", BELOW_CURVE },
	{ "a meter that is stuck", METER, 2, "2.00 >2.00 2.00 2.00", NOT_SEEN },
	{ "a control move that is over range", METER, 2, "2.00 >OL <2.00 2.00", GOOD },
	{ "... or unreadable", METER, 2, "2.00 >nan nan nan", NOT_SEEN },
	{ "a meter that goes 80 % of the way", LAGGING_METER, 1,
	  "3.00 1.40 1.08 1.02 1.00 1.00 >7.90 <2.38 1.28 1.06 1.01 1.01", GOOD },
	{ "... or a quarter of it", LAGGING_METER, 4,
	  "4.0 4.0 >5.6 6.8 7.7 8.4 <7.3 6.5 5.9 5.4 5.1 4.8 4.6 4.4 4.3 4.2 4.2", GOOD },
	{ "... on a bad panel", LAGGING_METER, 8, "10.00 8.40 8.08 8.02", OVER_LIMIT },
	{ "a meter that prints 0 below its floor", METER, 0.5,
	  "0.00 >9.60 <0.00 0.00 >4.80 4.80 <0.00 0.00", GOOD },
	{ "... and a panel at that floor", METER, 1.5, "1.52 >9.70 <0.00 1.51", GOOD },
	{ "... and a floor above the limit", METER, 0.5,
	  "0 >10 <0 0 >0 >8 >0 >7 >6 >0 >0 >8 >0 >7 >6 >0", HIGH_FLOOR },
	{ "... and one that only the other arm shows to be under it", METER, 0.5,
	  "0.00 >9.60 <0.00 0.00 >0.00 >7.20 >0.00 >6.40 >5.60 >0.00 >4.90 4.90 <0.00 0.00",
	  GOOD },
	{ "... and a last digit that lets the floor lie above the limit", METER, 0.5,
	  "0 >10 <0 0 >5 <0 >0 >5 >5 >0 >5 <0 >0 >5 >0", HIGH_FLOOR },
	{ "a panel that goes dark after the control move", METER, 4,
	  "4.00 >10.40 <0.00 0.00 >0.00 >0.00 >0.00 >0.00 >0.00 >0.00", HIGH_FLOOR },
	{ "whole numbers under the limit", METER, 4, "4 >10 <4 4", GOOD },
	{ "... and a last digit that reaches over it", METER, 4.8, "5*16", IN_DOUBT },
};

static const struct row faint[] = {
	{ "a pattern that flickers a third as much as the lot's", METER, 2, "2.00 2.00", FAINT },
};

/* The panel flickered far more at the EEPROM's old value. */
static const struct row after_clear_store[] = {
	{ "a store that took", SENSOR, 2, "R2.00 2.00", GOOD },
	{ "... by a meter", METER, 2, "R2.00 2.00 >9.80 R2.00 2.00", GOOD },
	{ "a store that did not", SENSOR, 2, "R17.00 17.00", NOT_STORED },
};

/* The old value was near the best. */
static const struct row after_unclear_store[] = {
	{ "an EEPROM that holds the best code", SENSOR, 2, ">9.80 R2.00 2.00 >9.80", GOOD },
	{ "... or one two codes off", SENSOR, 2, ">9.80 R2.10 2.10 >8.25", NOT_STORED },
	{ "... which a vague reading must not hide", SENSOR, 2,
	  ">9.80 R2.10 2.10 >9.70? 8.25", NOT_STORED },
	{ "... nor may many", SENSOR, 2,
	  ">9.80 R2.10 2.10 >9.70?? 9.90?? 9.30?? 9.50?? 8.25", NOT_STORED },
	{ "... nor a reading that is a little low", SENSOR, 2, ">9.80 R2.10 2.10 >10.85",
	  NOT_STORED },
	{ "readings that stay too vague to show a move", SENSOR, 2, ">9.80 R2.10 2.10 >9.10??*30",
	  SLOPE_UNCLEAR },
	{ "a slope that is not like the curve", SENSOR, 2, ">17.00", SLOPE_UNCLEAR },
	{ "... or is far from it", SENSOR, 2, ">20.00*7", SLOPE_UNCLEAR },
	{ "... or is over range", METER, 2, ">OL*8", SLOPE_UNCLEAR },
	{ "one clipped reading on the slope", SENSOR, 2, ">9.80 R2.00 2.00 >9.80+ 9.80*4", GOOD },
	{ "... or one that drops out", SENSOR, 2, ">0.00 9.80*4 R2.00 2.00 >9.80", GOOD },
	{ "... hides no store that failed", SENSOR, 2, ">9.80 R2.10 2.10 >9.80+ 8.25*4",
	  NOT_STORED },
	{ "a slope that the reload has taken far away", SENSOR, 2, ">9.80 R2.10 2.10 >3.00*7",
	  NOT_STORED },
};

static const struct row as_it_comes[] = {
	{ "a good panel", SENSOR, CODE, "<2.00 >11.00 <2.00", GOOD },
	{ "... by a meter", METER, CODE, "<2.00 2.00 >11.00 11.00 <2.00 2.00", GOOD },
	{ "... whose code cannot be read", SENSOR, UNREADABLE_CODE, "R2.00 >30.00 R2.00", GOOD },
	{ "... under a meter that lags", METER, CODE,
	  "<1.60 1.92 1.98 1.99 >9.20 10.60 <3.72 2.34 2.07 2.01 2.00", GOOD },
	{ "... or that prints 0 below its floor", METER, CODE,
	  "<0.00 0.00 >11.00 11.00 <0.00 0.00 >5.60 >0.00 >3.20 3.20 <0.00 0.00", GOOD },
	{ "... but not one whose only low numbers are on their way to 0", METER, CODE,
	  "<0.0 0.0 >11.9 12.5 <0.6 0.0 0.0 >0.0 >9.5 >0.5 0.0 >8.6 >0.4 0.0 >0.0 >9.5 >0.5 0.0 >8.6 >0.4 0.0",
	  HIGH_FLOOR },
	{ "... or that fades slowly enough to show its last digit twice", METER, CODE,
	  "<8 4 2 1 1 0 0 >11 12 <6 3 1 1 0 0 >0 >9 >4 2 1 1 0 >0 >0 >9 >4 2 1 1 0 >0",
	  HIGH_FLOOR },
	{ "a bad panel is not moved", METER, CODE, "<8.00 8.00", OVER_LIMIT },
	{ "... nor is one that is over range", METER, CODE, "<OL OL", OVER_RANGE },
	{ "a panel with no pattern", SENSOR, CODE, "<0.30 >0.30 >0.30 >0.30", NOT_SEEN },
	{ "... or with a wrong one", SENSOR, CODE, "<0.30 >1.00 >4.00 >2.00", NOT_SEEN },
	{ "a dropout is no proof of a rise", METER, CODE,
	  "<0.00 0.00 >5.20 5.20 <4.50 4.50", NOT_SEEN },
	{ "nor is clipping", SENSOR, CODE, "<2.00 >2.00+ >2.00+ >2.00+", NOT_SEEN },
	{ "... unless flicker was measured in it", SENSOR, CODE, "<2.00 >9.00+ <2.00", GOOD },
	{ "nor is an unreadable display", METER, CODE, "<2.00 2.00 >nan >nan >nan", NOT_SEEN },
	{ "early readings do not outvote those after the control move", METER, CODE,
	  "<4.00 4.00 >12.00 12.00 <8.00*6", OVER_LIMIT },
	{ "... but a meter that is still coming back from it rejects no panel", METER, CODE,
	  "<3.40 3.40 >12.00 12.00 <6.85 6.55 6.30 6.00 5.80 5.56", UNSETTLED },
};

static const struct row at_assumed_code[] = {
	{ "a panel that came at --knob-start", METER, CODE, "<2.00 2.00 >11.00 11.00 <2.00 2.00",
	  GOOD },
	{ "... and a good one that did not", METER, CODE, "<2.00 2.00 >26.00 26.00 <17.00*6",
	  OTHER_START },
};

static const struct row *row;
static void (*start)(struct verdict *v, const struct terms *terms);
static struct shown_so_far shown;

static struct measurement reading_of(const char *text)
{
	static const double errors[] = { 0.02, 0.45, 3 };
	const char *mark = text + strspn(text, "0123456789.");
	struct measurement m = NO_MEASUREMENT;
	bool is_whole = text[strspn(text, "0123456789")] != '.';
	double digit = is_whole ? 1 : 0.01;

	if (!strncmp(text, "OL", 2)) {
		measurement_set_beyond_meter(&m);
	} else if (!strncmp(text, "nan", 3)) {
		m.high = INFINITY;
	} else {
		measurement_set(&m, atof(text), row->instrument == SENSOR ? 0 : digit);
		measurement_set_contrast(&m, 60);
	}

	/* In 200 units of light, a line's amplitude is its contrast. */
	if (row->instrument == SENSOR) {
		m.light = 200;
		m.error = errors[strspn(mark, "?")];
	}
	if (*mark == '+')
		measurement_set_clipped(&m, 60);
	measurement_set_top(&m, &shown);

	return m;
}

static double curve_at(double away)
{
	return hypot(row->least, SLOPE * away);
}

static struct search_answer answer_of_row(void)
{
	struct search_answer answer = {
		.forecast = {
			.code = CODE,
			.lags = row->instrument == LAGGING_METER,
			.flicker = row->least,
			.least = 0.75 * row->least - SLOPE / 2,
			.most = 1.1 * curve_at(1),
			.noise = 0.02,
			.slope = SLOPE,
			.highest = curve_at(127 - CODE),
			.control = { CONTROL_CODE, curve_at(CONTROL_CODE - CODE), SLOPE, -1 },
			.proof = { CONTROL_CODE, curve_at(CONTROL_CODE - CODE), SLOPE, -1 },
		},
		.strongest = reading_of("30.00"),
	};

	return answer;
}

static void start_after_search(struct verdict *v, const struct terms *terms)
{
	struct search_answer answer = answer_of_row();

	answer.last = reading_of(row->readings);
	answer.lot_slope = row == faint ? 3 * SLOPE : SLOPE;
	verdict_after_search(v, terms, &answer, false);
}

static void start_after_clear_store(struct verdict *v, const struct terms *terms)
{
	struct search_answer answer = answer_of_row();

	verdict_after_store(v, terms, &answer, 17);
}

static void start_after_unclear_store(struct verdict *v, const struct terms *terms)
{
	struct search_answer answer = answer_of_row();

	verdict_after_store(v, terms, &answer, 2.1);
}

static void start_as_it_comes(struct verdict *v, const struct terms *terms)
{
	verdict_as_it_comes(v, terms, row->least, false);
}

static void start_at_assumed_code(struct verdict *v, const struct terms *terms)
{
	verdict_as_it_comes(v, terms, row->least, true);
}

static char sign_of(struct request request)
{
	if (request.action == STAY)
		return ' ';
	if (request.action == RELOAD)
		return 'R';

	return request.code == CODE ? '<' : '>';
}

static void give(struct verdict *v, char sign, const char *text)
{
	struct measurement m = reading_of(text);

	expect(v->finding == UNDECIDED, "finding %d came before %s", v->finding, text);
	expect(sign_of(v->request) == sign, "it asked for '%c' before %s", sign_of(v->request),
	       text);
	verdict_add(v, &m);
}

static void follow_row(void)
{
	struct terms terms = {
		.last = 127,
		.knows_noise = row->instrument == SENSOR,
		.may_lag = row->instrument != SENSOR,
	};
	char *readings = strdupa(row->readings), *word;
	bool is_given = start == start_after_search;
	struct verdict v;

	limit_parse(&terms.limit, "5%");
	start(&v, &terms);

	while ((word = strsep(&readings, " "))) {
		int times = strchr(word, '*') ? atoi(strchr(word, '*') + 1) : 1;
		char sign = strchr("<>R", *word) ? *word++ : ' ';

		for (int i = is_given; i < times; i++)
			give(&v, i ? ' ' : sign, word);
		is_given = false;
	}

	expect(v.finding == row->finding, "the finding is %d, and not %d", v.finding, row->finding);
}

/* The search's answer was stored, but the EEPROM holds a code that is @off from it. */
static enum finding judge_by_whole_numbers(double slope, int off, double lag)
{
	struct terms terms = { .last = 127, .may_lag = true };
	struct search_answer answer = answer_of_row();
	int code = CODE, moved_by_reload = 0;
	double number = row->least;
	struct verdict v;

	answer.forecast.lags = lag;
	answer.forecast.proof.code = CODE + 20;
	answer.forecast.proof.flicker = hypot(row->least, 20 * slope);
	answer.forecast.proof.step = slope * 20 * slope / answer.forecast.proof.flicker;
	answer.forecast.control = answer.forecast.proof;
	limit_parse(&terms.limit, "5%");
	verdict_after_store(&v, &terms, &answer, row->least);

	while (v.finding == UNDECIDED) {
		struct measurement m;
		double flicker;
		char text[16];

		if (v.request.action != STAY)
			code = v.request.code;
		if (v.request.action == RELOAD)
			moved_by_reload = off;
		flicker = hypot(row->least, slope * (code + moved_by_reload - CODE));
		number = flicker + lag * (number - flicker);
		snprintf(text, sizeof(text), "%.0f", number);
		m = reading_of(text);
		verdict_add(&v, &m);
	}

	return v.finding;
}

static void tells_stores_apart(double slope, double lag)
{
	expect(judge_by_whole_numbers(slope, 0, lag) == GOOD, "a store failed at %g", slope);
	for (int off = -3; off <= 3; off += 6)
		expect(judge_by_whole_numbers(slope, off, lag) == NOT_STORED,
		       "%d codes went unseen at %g, with a lag of %g", off, slope, lag);
}

/* At these slopes, one digit spans 3 to 7 codes. */
static void whole_numbers_after_store(void)
{
	row = &(struct row) { .instrument = METER, .least = 2 };

	for (double slope = 0.18; slope < 0.39; slope += 0.005) {
		tells_stores_apart(slope, 0);
		tells_stores_apart(slope, 0.3);
	}
}

static void floor_walk_keeps_its_place(void)
{
	static const char * const readings[] = { "0.00", "9.60", "0.00", "0.00", "4.40", "5.10" };
	struct terms terms = { .last = 127, .may_lag = true };
	struct search_answer answer;
	struct verdict v;

	row = &(struct row) { .instrument = METER, .least = 0.5, .readings = readings[0] };
	limit_parse(&terms.limit, "5%");
	answer = answer_of_row();
	answer.last = reading_of(readings[0]);
	verdict_after_search(&v, &terms, &answer, false);
	for (size_t i = 1; i < ARRAY_SIZE(readings); i++) {
		struct measurement m = reading_of(readings[i]);

		verdict_add(&v, &m);
	}

	expect(v.request.action == TURN && v.request.code >= CODE && v.request.code < CONTROL_CODE,
	       "it left the arm for code %d", v.request.code);
}

static void check_table(const char *when, const struct row *rows, size_t count,
			void (*how)(struct verdict *v, const struct terms *terms))
{
	char title[128];

	start = how;
	for (row = rows; row < rows + count; row++) {
		snprintf(title, sizeof(title), "the verdict %s: %s", when, row->title);
		check(title, follow_row);
	}
}

void test_verdict(void)
{
	check_table("after a search", after_search, ARRAY_SIZE(after_search), start_after_search);
	check("the verdict after a search: a number that does not hold is a step towards the floor",
	      floor_walk_keeps_its_place);
	check_table("after a search", faint, ARRAY_SIZE(faint), start_after_search);
	check_table("after a store", after_clear_store, ARRAY_SIZE(after_clear_store),
		    start_after_clear_store);
	check_table("after a store", after_unclear_store, ARRAY_SIZE(after_unclear_store),
		    start_after_unclear_store);
	check("the verdict after a store: whole numbers show an EEPROM that is 3 codes off",
	      whole_numbers_after_store);
	check_table("as it comes", as_it_comes, ARRAY_SIZE(as_it_comes), start_as_it_comes);
	check_table("as it comes", at_assumed_code, ARRAY_SIZE(at_assumed_code),
		    start_at_assumed_code);
}

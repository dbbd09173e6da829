// SPDX-License-Identifier: GPL-2.0-only
/* A meter's reply is read right or refused, and never read wrong. */

#include "numbers/readout.h"
#include "unit.h"

#define CASES	10000

static void expect_value(const char *text, double value)
{
	struct readout readout;
	bool read = readout_parse(text, 0, &readout);

	expect(read, "'%s' %s", text, readout.problem);
	expect(!readout.over && near(readout.value, value, fabs(value) * NANO),
	       "'%s' is %g, not %g", text, readout.value, value);
}

static void values(void)
{
	static const struct {
		double value;
		const char *texts[32];
	} rows[] = {
		{ 0.412, { "412.0 AC mV", "412.0;mV", "412.0,mV", "412.0\tmV", "412.0\r\nmV\r\n",
			   "mV 412.0", "AC mV: 412", "412m", "412 m V", "412 MV", "412 millivolts",
			   "412 [mV]", "level_mV=412", "{\"value\": 412, \"unit\": \"mV\"}",
			   "Vrms = 412 mV", "412 mV ACV", "412mVp-p", "412 mV p-p", "U = 412 mV",
			   "channel A 412 mV", "/dev/ttyUSB0: 412 mV CH1", "\002412 mV\003" } },
		{ 2.5, { "2.5", "2,5 %", "The flicker is 2.5 % at the centre.", "2.5 flicker",
			 "flicker=2.5 max.", "avg 2.5", "ch_1 2.5", "ADC: 2.5", "2.5 cd/m2",
			 "2.5cd/m\u00b2", "2.5 nits", "2.5 counts", "flicker -> 2.5", "+ 2.5",
			 "\u95ea\u70c1: 2.5%", "2.5% - OK", "threshold 2.5", "2.5%FMA",
			 "PV=2.5", "2.5 W/cm2", "~2.5", "2.5V~", "NDCV+2.500E+0",
			 "NACV+2.500E+0" } },
		{ -40, { "-40 dBV", "JEITA: -  40.0 dB", "\u221240dBm", "flicker_db=-40" } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++)
		for (const char * const *text = rows[i].texts; *text; text++)
			expect_value(*text, rows[i].value);
}

static void labels(void)
{
	static const char * const texts[] = {
		/* Longer names, and words that only look like units or modes */
		"Relative flicker: 2.5 %", "relative flicker 2.5", "MAX FLICKER: 2.5",
		"Flicker (max): 2.5", "max_flicker=2.5", "Photo diode: 2500 mV", "diode=2.5",
		"Panel under test: 2.5", "Sensor below glass: 2.5", "It's 2.5", "F 2.5", "U 2.5 V",
		"PV output: 2.5", "nCounts=2.5", "DBG: 2.5", "Microcontroller: 2.5",
		"Lux sensor: 2500 mV", "Flicker over time: 2.5", "Mean over the panel = 2.5 %",
		/* Words after the number */
		"2.5 ADC counts", "2.5 raw", "2.5raw", "2.5 a.u.", "2.5 counts/frame", "2.5 % NG",
		"2500 mV AC TRUE RMS", "2500 mV AC LPF", "2500 mV r.m.s.", "2500 mV, channel A",
		"2.5 % (below limit)", "2.5 % — OK",
		/* Echoes, prompts and frames */
		"READ?\r\n+2.5E+00\r\n", "MEAS:VOLT:AC?\n2.5", "VAL1?\r\n2.5\r\n=>", "2.5\r\n> ",
		">flicker:2.5", "<2.5>", "<flicker>2.5</flicker>", "----\n2.5\n----",
		/* JSON and Python */
		"{\"flicker\":2.5,\"ok\":true}", "{\"error\":null,\"flicker\":2.5}",
		"{\"flicker\":2.5,\"overload\":false,\"rel_mode\":false,\"auto\":false}",
		"{\"unit\":\"\\u00b5V\",\"value\":2500000}", "{'flicker': 2.5, 'error': None}",
		"b'2.5\\r\\n'", "hold=off 2.5",
		/* Pairs of words, and settings */
		"PHOTO DIODE 2500 mV", "PHOTO-DIODE 2.5", "micro:bit 2.5", "Min. flicker 2.5 %",
		"max flicker 2.5", "2.5 % no errors", "No fault, 2.5 %", "filter=no 2.5 %",
		/* Flags that are denied in full */
		"2.5 % error=NO_ERROR", "2.5 % status=no_error", "{\"errors\":[],\"flicker\":2.5}",
		"hold=no flicker=2.5", "hold=off AC 2.5", "2.5 fault=off\r\n", "2.5, hold: no.",
		/* What only looks like a minus or a mode */
		"フリッカー2.5%", "Maximum flicker 2.5 %", "Max flicker Ch A: 2.5 %",
		"Maximum contrast 2.5 %", "MAXIMUM FLICKER 2.5", "Max ADC: 2.5",
		/* The word "errors", denied */
		"errors=none flicker=2.5", "errors: none 2.5", "2.5 % without errors",
		/* Other languages, the last in Latin-1 */
		"闪烁度：2.5%", "闪烁度为2.5％。", "通道1：2.5", "电压2500mV。",
		"フリッカ値2.5%です", "플리커 2.5%", "Мерцание 2,5 %", "2,5 В",
		"μέτρηση 2,5", "Mätning 2,5", "Cintilação na tela: 2,5",
		"Me\xdfwert: 2,5",
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		expect_value(texts[i], 2.5);
}

static void units(void)
{
	static const struct {
		const char *text;
		enum quantity quantity;
		enum mode mode;
	} rows[] = {
		{ "512 ADC counts", QUANTITY_COUNTS, MODE_DC },
		{ "ADC voltage: 7.4", QUANTITY_NONE, MODE_NONE },
		{ "7.4 ADC", QUANTITY_AMPERES, MODE_DC },
		{ "Supply current (A): 0.5", QUANTITY_AMPERES, MODE_NONE },
		{ "AC voltage: 7.4 V", QUANTITY_VOLTS, MODE_AC },
		{ "{\"volts\":7.4,\"ac\":false}", QUANTITY_VOLTS, MODE_NONE },
		{ "闪烁度：2.5％", QUANTITY_PERCENT, MODE_NONE },
		{ "3 дБ", QUANTITY_DECIBELS, MODE_NONE },
		{ "60 Гц", QUANTITY_UNRELATED, MODE_NONE },
		{ "25 °C", QUANTITY_UNRELATED, MODE_NONE },
	};
	struct readout readout;

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		expect(readout_parse(rows[i].text, 0, &readout), "'%s' is refused", rows[i].text);
		expect(readout.unit.quantity == rows[i].quantity, "the unit of '%s'", rows[i].text);
		expect(readout.mode.mode == rows[i].mode, "the mode of '%s'", rows[i].text);
	}
}

static void marks(void)
{
	static const char * const texts[] = {
		"OL", "0.L", "0L", "O.L", ".0L", "0L.", "-0.L", "0.L mV AC", "DC O.L V",
		"OVER RANGE", "OVLD", "P1: inf V AC", "+9.9E37", "Over range: 9999",
		"-9.90000000E+37", "9.91E37 VDC", "OVERLOADED 0.0", "0.0 % saturated",
		"{\"flicker\":99,\"overload\":true}", "b'OL'", "超量程 9999", "nan V OL",
		"Flicker over: 99", "Sensor over range: 0", "ADC input over full scale: 4095",
		"Sensor over load: 0", "Meter OVER AC: 0.0", "Sensor over voltage: 5",
	};
	struct readout readout;

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		expect(readout_parse(texts[i], 0, &readout) && readout.over, "'%s'", texts[i]);
		expect(!readout.unreadable, "'%s' is unreadable", texts[i]);
	}
}

static void unreadable(void)
{
	static const char * const texts[] = { "P1: nan V AC", "P1: -nan mV", "NaN %" };
	struct readout readout;

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		expect(readout_parse(texts[i], 0, &readout) && readout.over, "'%s'", texts[i]);
		expect(readout.unreadable, "'%s' is a sure overload", texts[i]);
	}
}

static void refusals(void)
{
	static const struct {
		const char *text, *named;
	} rows[] = {
		{ "412 mVeff", "'mVeff'" }, { "412 GV", "'GV'" }, { "412 \xb5V", "'\xb5V'" },
		{ "levelMV=412", "'levelMV'" }, { "412 mV x10", "'x10'" }, { "1.2 E3", "'E3'" },
		{ "412 mV/div", "'div'" }, { "0xFF", "'xFF'" }, { "< 0.1 %", "'<'" },
		{ ">20 %", "'>'" }, { "- DC 7.4 V", "'-'" }, { "7.4- V", "'-'" },
		{ "\u2014 40 dB", "'\u2014'" }, { "DC7.478V", "'.478'" }, { ",5 V", "'5'" },
		{ "3,41,mV", "'3,41'" }, { "4k7", "'k7'" }, { "7V5", "'V5'" }, { "1.2e", "'e'" },
		{ "u 7.4 V", "'u'" }, { "7.4,P", "'P'" }, { "412 m mV", "'m'" },
		{ "mV 0.412 V", "mV and V" }, { "(%) 2.5 dB", "% and dB" },
		{ "412 mV AC HOLD", "HOLD" }, { "AutoHold 412 mV", "AutoHold" },
		{ "412 mV MIN", "MIN" }, { "0.0 mV REL", "REL" }, { "OL HOLD", "HOLD" },
		{ "nan", "range" }, { "ER50 0.0", "error" }, { "N/A 0", "error" },
		{ "12.3 mV 60 Hz", "12.3 and 60" }, { "none", "not a number" }, { "\n ", "empty" },
		{ "OACV+9.999E+0", "'OACV'" }, { "No signal 0.0", "error" },
		{ "0.0 % too dark", "error" }, { "not ready 0", "error" }, { "Errno 5", "error" },
		{ "Under range: 0.0", "error" }, { "Connection refused (111)", "error" },
		{ "failure 3", "error" }, { "REF 412 mV", "REF mode" },
		{ "MAX. 412 mV", "MAX. mode" }, { "\u0394: 412 mV", "\u0394 mode" },
		/* A name that is only a mode, or that has a mark in it */
		{ "Hold: 12 mV", "Hold mode" }, { "Data hold: 12 mV", "hold mode" },
		{ "Max: 12 mV", "Max mode" }, { "REL mV: 0.0", "REL mode" },
		{ "Relative mode: 0.0", "Relative mode" }, { "Max flicker: 2 MAX", "MAX mode" },
		{ "REL CH1: 0.0", "REL mode" }, { "0.0 mV NULL", "NULL mode" },
		{ "0.6 V DC DIODE", "DIODE mode" }, { "Error code: 5", "error" },
		{ "OSError: 5", "error" }, { "Out of range 9999", "error" },
		{ "b'ERR 5'", "error" }, { "Can't open port 3", "error" },
		/* Flags */
		{ "{\"flicker\":2.5,\"ok\":false}", "error" }, { "ok=false 2.5", "error" },
		{ "{'flicker': 2.5, 'is_valid': False}", "error" }, { "not_ready 0", "error" },
		{ "{\"flicker\":2.5,\"rel_mode\":true}", "rel mode" },
		{ "{\"mode\":\"max\",\"value\":2.5}", "max mode" },
		{ "Error: no signal 0", "error" }, { "ERR hold=false 5", "error" },
		{ "overload=0 flicker=2.5", "0 and 2.5" },
		/* What may be a prefix or a bound, and errors, in any script */
		{ "12 m", "'m'" }, { "12 mcd", "'mcd'" }, { "12 mT", "'mT'" }, { "12 ?V", "'?'" },
		{ "12 мВ", "'мВ'" }, { "мкВ: 12", "'мкВ'" },
		{ "12毫伏", "'毫伏'" }, { "12 ミリボルト", "'ミリ" },
		{ "12 ｍＶ", "'ｍＶ'" }, { "12 ㎷", "'㎷'" },
		{ "12 milivoltios", "'milivoltios'" }, { "b'12 \\xc2\\xb5V'", "'\\'" },
		{ "≤0.1", "'≤'" }, { "<v><0.1</v>", "'<'" }, { "below 0.1", "'below'" },
		{ "Messfehler: 5", "error" }, { "Ошибка: 5", "error" },
		{ "错误：5", "error" },
		/* Mixed alphabets, bounds after the number, and what stands for a minus */
		{ "12.3 mВ", "'mВ'" }, { "µА: 12", "'µА'" }, { "12 мA", "'мA'" },
		{ "0.1 %未満", "'未満'" }, { "0.1 % 以下", "'以下'" },
		{ "0.1 % 이하", "'이하'" }, { "0.1 % or less", "'or less'" },
		{ "ー40 dB", "'ー'" }, { "値ー40 dB", "'値ー'" }, { "─40 dB", "'─'" },
		/* Longer forms of a word, and names of only modes and channels */
		{ "0.1 % ERRORS", "error" }, { "0.1 % faulty", "error" },
		{ "0.1 % MAXIMUM", "MAXIMUM mode" }, { "0.1 % minimum", "'minimum'" },
		{ "MAX AUTO: 0.1 %", "MAX mode" }, { "REL Ch A: 0.1 %", "REL mode" },
		{ "MIN Channel B = 0.1", "MIN mode" }, { "REL MANUAL RANGE: 0.1", "REL mode" },
		/* Values that only begin with a word that denies */
		{ "{\"flicker\":0.1,\"unit\":\"%\",\"error\":\"no_signal\"}", "error" },
		{ "0.1 % error=NO_SIGNAL", "error" }, { "0.1 % fault=off-scale", "error" },
		{ "0.1 % error=no-light", "error" }, { "0.1 % err=null/ptr", "error" },
		{ "0.1 % status=off-line", "error" }, { "0.1 % overload=no_signal", "error" },
		{ "Error: no 5", "error" }, { "Error: false trigger 0.1", "error" },
		{ "AC: no signal 0.0", "error" }, { "0.1 % hold=off-on", "hold mode" },
		/* The harmful forms of harmless pairs and settings */
		{ "DIODE 12 mV", "DIODE mode" }, { "MIN flicker 0.1 %", "MIN mode" },
		{ "0.1 % min flicker", "min mode" }, { "micro: 512", "'micro'" },
		{ "+0,\"No error\"", "error" }, { "0.1 % no_error=false", "error" },
		{ "light=no 0.1 %", "error" }, { "0.1 % off scale", "error" },
	};
	struct readout readout;

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		bool read = readout_parse(rows[i].text, 0, &readout);

		expect(!read && strstr(readout.problem, rows[i].named), "'%s': %s", rows[i].text,
		       read ? "it was read" : readout.problem);
	}
}

/* @list ends with NULL. */
static const char *one_of(const char * const *list)
{
	int count = 0;

	while (list[count])
		count++;

	return list[lrand48() % count];
}

/* What a meter of 4 digits shows in one of its ranges */
struct display {
	char number[16];
	const char *prefix;
	double volts;
};

static struct display any_display(void)
{
	static const char * const prefixes[] = { "n", "\u00b5", "u", "m", "", "k" };
	static const int powers[] = { -9, -6, -6, -3, 0, 3 };
	int range = lrand48() % ARRAY_SIZE(prefixes), decimals = lrand48() % 4;
	double shown = (lrand48() % 19999 - 9999) / pow(10, decimals);
	struct display display = {
		.prefix = prefixes[range],
		.volts = shown * pow(10, powers[range]),
	};

	snprintf(display.number, sizeof(display.number), "%.*f", decimals, shown);

	return display;
}

static void known_forms(void)
{
	static const char * const flags[] = { "", " AC", " DC", " AC RMS AUTO", " DC AUTO", NULL };
	static const char * const functions[] = { "", " VDC", " VAC", "VDC", " V", ",ACV", NULL };
	static const char * const labels[] = { "", "CH2 ", "flicker=", "Reading: ", "P1,", NULL };
	static const char * const gaps[] = { " ", "  ", ",", ";", "\t", ", ", NULL };
	static const char * const modes[] = { "AC", "DC", NULL };
	static const char * const ends[] = { "", "\n", "\r\n", NULL };

	for (int i = 0; i < CASES; i++) {
		const char *gap = one_of(gaps), *mode = one_of(modes), *label = one_of(labels);
		struct display d = any_display();
		char text[96];

		switch (i % 6) {
		case 0:	/* sigrok */
			sprintf(text, "P1: %s %sV%s", d.number, d.prefix, one_of(flags));
			break;
		case 1:	/* SCPI */
			sprintf(text, "%+.8E%s", d.volts, one_of(functions));
			break;
		case 2:
			sprintf(text, "%s%s%s%s%s%sV", label, d.number, gap, mode, gap, d.prefix);
			break;
		case 3:
			sprintf(text, "%s%s%s%s%s%sV", label, mode, gap, d.number, gap, d.prefix);
			break;
		case 4:
			sprintf(text, "%s%s%sV%s", label, d.number, d.prefix, mode);
			break;
		default:
			sprintf(text, "{\"unit\": \"%sV\", \"value\": %s}", d.prefix, d.number);
		}
		strcat(text, one_of(ends));
		expect_value(text, d.volts);
	}
}

/* The fields of a logger's line come in any order, and one of them may spoil the reading. */
static void any_order(void)
{
	static const char * const units[] = {
		"V", "Vrms", "VAC", "Volts", "Veff", "V_AC", " V", NULL
	};
	static const char * const harmless[] = {
		"AC", "AUTO", "CH1", "P1:", "UT61E", "value", NULL
	};
	static const char * const spoilers[] = {
		"HOLD", "hold", "REL", "MAX", "MIN", "AVG", "x10", "ERR", "12:30:05", "17", "<",
		NULL
	};
	static const char * const gaps[] = { " ", ",", ";", "\t", "|", "\r\n", "\",\"", NULL };
	int read = 0;

	for (int i = 0; i < CASES; i++) {
		const char *gap = one_of(gaps), *fields[5];
		struct display d = any_display();
		bool spoiled = !(i % 3);
		char unit[16], text[96] = "";
		struct readout readout;

		sprintf(unit, "%s%s", d.prefix, one_of(units));
		fields[0] = d.number;
		fields[1] = unit;
		fields[2] = one_of(harmless);
		fields[3] = one_of(harmless);
		fields[4] = spoiled ? one_of(spoilers) : one_of(harmless);
		for (int left = ARRAY_SIZE(fields); left; left--) {
			int next = lrand48() % left;

			sprintf(text + strlen(text), "%s%s", fields[next], left > 1 ? gap : "");
			fields[next] = fields[left - 1];
		}
		if (!readout_parse(text, 0, &readout))
			continue;

		expect(!spoiled, "'%s' was read", text);
		expect_value(text, d.volts);
		read++;
	}
	expect(read > CASES / 3, "only %d were read", read);
}

static void noise(void)
{
	static const char alphabet[] = "0011.,eE+- mVLO%/^_:\"\n\xc2\xb5";

	for (int i = 0; i < CASES; i++) {
		int len = lrand48() % (i % 200 ? 8 : 300);
		char *text = calloc(len + 1, 1);
		struct readout readout;

		for (int k = 0; k < len; k++)
			text[k] = alphabet[lrand48() % (sizeof(alphabet) - 1)];

		if (readout_parse(text, 0, &readout))
			expect(readout.over || (isfinite(readout.value) && readout.resolution > 0),
			       "'%s' has no value", text);
		else
			expect(*readout.problem, "'%s' has no reason", text);
		free(text);
	}
}

void test_replies(void)
{
	check("a reply's prefix counts wherever its unit stands, and labels do not", values);
	check("a reply's other words, in any script, and its longer names are labels", labels);
	check("a reply's unit and mode are told from its labels", units);
	check("a reply with a mark for overload is over range", marks);
	check("a reply of nan with a unit is over range, and may be unreadable", unreadable);
	check("a reply is refused for what could change its value, which is named", refusals);
	check("10,000 seeded replies of sigrok, SCPI and loggers are all read right", known_forms);
	check("10,000 seeded replies in any order are read right or refused", any_order);
	check("10,000 seeded replies of noise get a value or a reason", noise);
}

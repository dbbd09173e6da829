// SPDX-License-Identifier: GPL-2.0-only

#include "numbers/number.h"
#include "unit.h"

#define READING	(UNIT_PERCENT | UNIT_DECIBELS | UNGROUPED)
#define CASES	100000

static void spellings(void)
{
	static const struct {
		unsigned int allowed;
		double value;
		const char *texts[16];
	} rows[] = {
		{ UNIT_VOLTS, 7.5, { "7.5", "7,5", "7.5V", "7.5v", " 7.5 V\r\n", "7500mV", "7500MV",
				     "7 500 mV", "7V5", "+7.50", "75e-1", "7500000\u00b5V",
				     "7,500,000 uV", "7.5 Volts", "7.5\u00a0V" } },
		{ UNIT_OHMS, 4700, { "4700", "4k7", "4K7", "4.7k", "4,7 k", "4.7kOhm", "4k7\u03a9",
				     "4 700", "4700R", "4.7E3", "4,700.0", "4.700,0", "0.0047M",
				     "4700 ohms", "04700" } },
		{ UNIT_OHMS, 1200000, { "1M2", "1m2", "1.2Meg", "1,200,000", "1.200.000" } },
		{ UNIT_OHMS, 4.7, { "4R7" } },
		{ READING, 0.12, { "1.2E-01", "+1.200000e-01\r\n", "1,2E-01", ".12", "0,120",
				   "0.12 %", "\ufeff0.12\r\n", "\n\n\t0.12 \r\n" } },
		{ READING, -45.25, { "-45.25", "-45,25 dB", "\u221245.25DB", "-4,525E+01" } },
		{ READING | DECIMAL_COMMA, 1.234, { "1,234" } },
		{ UNIT_SECONDS, 0.2, { "200ms", "0.2", "0,2 s" } },
	};
	struct number number;

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++)
		for (const char * const *text = rows[i].texts; *text; text++)
			expect(!number_parse(*text, rows[i].allowed, &number) &&
			       number.value == rows[i].value,
			       "'%s' is not %g", *text, rows[i].value);
}

static void refusals(void)
{
	static const struct {
		unsigned int allowed;
		const char *reason, *texts[16];
	} rows[] = {
		{ UNIT_VOLTS, "ambiguous", { "7,500", "7,500mV", "15,000 V" } },
		{ UNIT_VOLTS, "empty", { "", " \r\n" } },
		{ UNIT_VOLTS, "not a number", { "nan", "inf", "V", "-", ".", "--5", "\xff" } },
		{ UNIT_VOLTS, "not one number", { "7.5.1", "7 5", "7,5,1", "1.5 000", "12,34.5" } },
		{ UNIT_VOLTS, "does not belong", { "7.5k", "7.5A", "0x10", "1e", "7.5V5",
						   "7mV5", "5-", "7V 5", "1e1V5", "7\n5" } },
		{ UNIT_OHMS, "does not belong", { "4k7k", "4.7V", "4kk" } },
		{ UNIT_OHMS, "out of range", { "1e999", "1e-99999999999999999999" } },
		{ READING, "ambiguous", { "1,234" } },
		{ READING, "not one number", { "12 345", "1,234,567", "0.1,0.2", "0.1 0.2" } },
		{ READING, "does not belong", { "1.2\r\n1.3\r\n", "3 lux", "1;2", "1.#INF" } },
	};
	struct number number;

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		for (const char * const *text = rows[i].texts; *text; text++) {
			const char *problem = number_parse(*text, rows[i].allowed, &number);

			expect(problem && strstr(problem, rows[i].reason), "'%s': %s", *text,
			       problem ? problem : "accepted");
		}
	}
}

static void details(void)
{
	struct number n;

	expect(!number_parse("010", UNIT_VOLTS, &n) && n.integer && n.value == 10, "010 is ten");
	expect(!number_parse("8.0", UNIT_VOLTS, &n) && !n.integer && !n.unit, "8.0 is bare");
	expect(!number_parse("8V", UNIT_VOLTS, &n) && !n.integer, "8V is no code");
	expect(!number_parse("1.20E-01", READING, &n) && near(n.resolution, 0.001, NANO),
	       "the last digit of 1.20E-01");
}

static const char *one_of(const char * const *words, int count)
{
	return words[lrand48() % count];
}

static void any_spelling(void)
{
	static const char * const pads[] = { "", " ", "\t", "\r\n", "\n  " };
	static const char * const volts[] = { "", "V", "v", " V" };
	static const char * const millivolts[] = { "mV", "MV", " mv" };

	for (int i = 0; i < CASES; i++) {
		int mv = 1 + lrand48() % 99999;
		char core[32], text[64];
		struct number number;

		switch (lrand48() % 5) {
		case 0:
			sprintf(core, "%d.%03d%s", mv / 1000, mv % 1000, one_of(volts, 4));
			break;
		case 1:
			sprintf(core, "%d,%03d0%s", mv / 1000, mv % 1000, one_of(volts, 4));
			break;
		case 2:
			sprintf(core, "%d%s", mv, one_of(millivolts, 3));
			break;
		case 3:
			sprintf(core, "%dv%03d", mv / 1000, mv % 1000);
			break;
		default:
			sprintf(core, i % 2 ? "%+.4E%s" : "%.6e%s", mv / 1000.0, one_of(volts, 4));
		}
		sprintf(text, "%s%s%s", one_of(pads, 5), core, one_of(pads, 5));
		expect(!number_parse(text, UNIT_VOLTS, &number) && number.value == mv / 1000.0,
		       "'%s' is not %d mV", text, mv);
	}
}

/* Whatever plain text is accepted, the C library reads the same way. */
static void noise(void)
{
	static const char alphabet[] = "0123456789012345.,eE+- kmvr%\r\n\xc2\xb5\xef";
	int compared = 0;

	for (int i = 0; i < 5 * CASES; i++) {
		int len = lrand48() % (i % 50 ? 8 : 90);
		char *text = calloc(len + 1, 1), *end;
		struct number number;
		double plain;

		for (int k = 0; k < len; k++)
			text[k] = alphabet[lrand48() % (k > 8 ? 16 : sizeof(alphabet) - 1)];

		plain = strtod(text, &end);
		if (!number_parse(text, lrand48() % 256, &number)) {
			expect(isfinite(number.value) && number.resolution > 0, "'%s'", text);
			expect(*end || number.value == plain, "'%s' is not %g", text, number.value);
			compared += !*end;
		}
		free(text);
	}
	expect(compared > CASES / 2, "only %d were compared", compared);
}

void test_number(void)
{
	check("numbers as people and meters write them", spellings);
	check("what is not a number gets its reason", refusals);
	check("codes, and the weight of the last digit", details);
	check("100,000 seeded spellings of a voltage", any_spelling);
	check("500,000 seeded strings of noise", noise);
}

// SPDX-License-Identifier: GPL-2.0-only

#include "chips/divider.h"
#include "unit.h"

/* Its R2 for +/-2 V, printed as 146k, is 145.45k by equation 9. */
static void lm8342_table_4(void)
{
	static const double rows[][4] = {
		{ 10e3, 0.5, 25e3, 28.6e3 },	{ 45e3, 0.5, 113e3, 129e3 },
		{ 10e3, 1, 47.1e3, 61.5e3 },	{ 45e3, 1, 212e3, 277e3 },
		{ 10e3, 1.5, 66.7e3, 100e3 },	{ 45e3, 1.5, 300e3, 450e3 },
		{ 10e3, 2, 84.2e3, 146e3 },	{ 45e3, 2, 379e3, 655e3 },
		{ 10e3, 2.5, 100e3, 200e3 },	{ 45e3, 2.5, 450e3, 900e3 },
		{ 10e3, 3, 114e3, 267e3 },	{ 45e3, 3, 514e3, 1.2e6 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		struct divider d = { .codes = 128, .avdd = 15, .rset = rows[i][0] };

		divider_solve_lm8342(&d, 7.5 - rows[i][1], 7.5 + rows[i][1]);
		expect(near(d.r1 / rows[i][2], 1, 0.005) && near(d.r2 / rows[i][3], 1, 0.005),
		       "row %zu: %g and %g", i, d.r1, d.r2);
	}
}

static void isl24202_example(void)
{
	struct divider d = { .codes = 256, .avdd = 15, .rset = 7500 };

	divider_solve_isl24202(&d, 6.5, 8.5);
	expect(near(d.r1, 35400, 50) && near(d.r2, 46400, 50), "%g and %g", d.r1, d.r2);
	d.r1 = 35400;
	d.r2 = 46400;
	expect(near(divider_volts(&d, 0), 8.5007, 0.00005), "equation 8 at code 0");
	expect(near(divider_volts(&d, 255), 6.5005, 0.00005), "equation 8 at code 255");
}

static void off_centre(void)
{
	struct divider lm = { .codes = 128, .avdd = 12, .rset = 10000 }, isl = lm;

	isl.codes = 256;
	divider_solve_lm8342(&lm, 3, 4.28);
	divider_solve_isl24202(&isl, 3, 4.28);
	expect(near(divider_volts(&lm, 127), 3, NANO) && near(divider_volts(&lm, 0), 4.27, NANO),
	       "the LM8342 reaches --min, and one step short of --max");
	expect(near(divider_volts(&isl, 255), 3, NANO) && near(divider_volts(&isl, 0), 4.28, NANO),
	       "the ISL24202 reaches both");
}

static void e96(void)
{
	static const double rows[][2] = {
		{ 35400, 35700 }, { 46391, 46400 }, { 47059, 47500 }, { 61538, 61900 },
		{ 9900, 10000 }, { 9870, 9760 }, { 10099, 10000 }, { 10101, 10200 }, { 4990, 4990 },
		{ 1.2e6, 1.21e6 }, { 9.99e6, 1e7 }, { 2490, 2490 }, { 9100, 9090 }, { 330, 332 },
		{ 100, 100 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++)
		expect(nearest_e96(rows[i][0]) == rows[i][1], "%g gave %g", rows[i][0],
		       nearest_e96(rows[i][0]));
}

void test_divider(void)
{
	check("the LM8342's Table 4", lm8342_table_4);
	check("the ISL24202's worked example", isl24202_example);
	check("ranges that are not centred on AVDD / 2", off_centre);
	check("the nearest E96 value", e96);
}

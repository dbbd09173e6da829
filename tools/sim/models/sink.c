// SPDX-License-Identifier: GPL-2.0-only
/* The analog side of both calibrators, worked out stage by stage */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "chip.h"

/* The tap as it acts, in thousandths. The bow is the nonlinearity at mid scale. */
static int sink_real_tap(const int *v, int tap, int taps)
{
	int error = 100 * (v[SINK_ZERO_ERROR] * (taps - tap) + v[SINK_FULL_ERROR] * tap) / taps;

	error += 400 * v[SINK_BOW] * tap * (taps - tap) / (taps * taps);

	return max(1000 * tap + error, 0);
}

void sim_sink_measure(struct sim_chip *chip, int rail_uV, int tap, int taps)
{
	int *v = chip->vars;
	u64 avdd_uV = sim_reference(chip, rail_uV);
	u64 r1 = v[SINK_R1], r2 = v[SINK_R2];
	/* The potentiometer across AVDD / 20 sets the voltage on RSET. */
	s64 set_nV = chip->powered ? div_u64(avdd_uV * sink_real_tap(v, tap, taps), 20 * taps) : 0;
	s64 sink_pA = div_u64(set_nV * 1000, v[SINK_RSET]);
	/* The divider as a Thevenin source */
	s64 open_nV = div64_u64(avdd_uV * 1000ULL * r2, r1 + r2);
	s64 source_milliohms = div64_u64(r1 * r2 * 1000, r1 + r2);
	s64 out_nV = open_nV - div_u64(sink_pA * source_milliohms, 1000000);

	v[SINK_IOUT_NA] = div_u64(sink_pA + 500, 1000);
	v[SINK_OUT_UV] = div_u64(max(out_nV, set_nV) + 500, 1000);
	v[SINK_OUT_UV] = clamp(v[SINK_OUT_UV], v[SINK_LOWEST_UV], v[SINK_HIGHEST_UV]);
}

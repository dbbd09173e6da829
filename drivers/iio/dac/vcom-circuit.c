// SPDX-License-Identifier: GPL-2.0-only
/*
 * The arithmetic of a VCOM calibrator: a current sink on a divider's tap.
 *
 *   IOUT = AVDD / (20 * RSET) * (code + 1) / codes
 *   VCOM = (AVDD - IOUT * R1) * R2 / (R1 + R2)
 */

#include <linux/errno.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "vcom-circuit.h"

#define VCOM_SET_DIVISOR	20

/* AVDD across this resistance passes one step of the current. */
static u64 vcom_step_ohms(const struct vcom_circuit *c)
{
	return (u64)c->rset_ohms * VCOM_SET_DIVISOR * c->codes;
}

u64 vcom_step_pA(const struct vcom_circuit *c)
{
	return DIV64_U64_ROUND_CLOSEST(c->avdd_uv * 1000000ULL, vcom_step_ohms(c));
}

/*
 * The voltage at OUT that @ohms out of vcom_step_ohms() stand for. The divider
 * goes first, with ten spare bits: older kernels' mul_u64_u64_div_u64() is the
 * less exact the larger its factors are.
 */
static u64 vcom_scale(const struct vcom_circuit *c, u64 volts, u64 ohms)
{
	u64 open = div_u64(volts * c->r2_ohms << 10, c->r1_ohms + c->r2_ohms);

	return mul_u64_u64_div_u64(open, ohms, vcom_step_ohms(c)) >> 10;
}

u64 vcom_step_nV(const struct vcom_circuit *c)
{
	return vcom_scale(c, c->avdd_uv, c->r1_ohms * 1000ULL);
}

/* Return: VCOM, or -ENODATA where the sink saturates and the equation fails. */
int vcom_code_to_uV(const struct vcom_circuit *c, int code)
{
	u64 drop_ohms = (u64)c->r1_ohms * (code + 1);
	int uV, set_uV;

	if (drop_ohms >= vcom_step_ohms(c))
		return -ENODATA;

	uV = (vcom_scale(c, 2ULL * c->avdd_uv, vcom_step_ohms(c) - drop_ohms) + 1) / 2;
	set_uV = div_u64((u64)c->avdd_uv * (code + 1), VCOM_SET_DIVISOR * c->codes);

	return uV < set_uV + c->headroom_uv ? -ENODATA : uV;
}

/* Return: the nearest code, or -ERANGE if none is within half a step. */
int vcom_uV_to_code(const struct vcom_circuit *c, int uV)
{
	u64 open_nV = vcom_scale(c, c->avdd_uv, vcom_step_ohms(c) * 1000);
	u64 step_nV = max_t(u64, vcom_step_nV(c), 1);
	u64 steps;

	if (uV <= 0 || uV * 1000ULL > open_nV)
		return -ERANGE;

	steps = DIV64_U64_ROUND_CLOSEST(open_nV - uV * 1000ULL, step_nV);
	if (steps < 1 || steps > c->codes || vcom_code_to_uV(c, steps - 1) < 0)
		return -ERANGE;

	return steps - 1;
}

static bool vcom_code_allowed(const struct vcom_circuit *c, int code)
{
	int uV;

	if (!c->r1_ohms || !c->avdd_uv)
		return true;
	if (vcom_is_pinned(c))
		return code == vcom_uV_to_code(c, c->min_uv);

	uV = vcom_code_to_uV(c, code);

	return uV > 0 && (!c->min_uv || (uV >= c->min_uv && uV <= c->max_uv));
}

struct vcom_window vcom_find_window(const struct vcom_circuit *c)
{
	struct vcom_window window = { .first = 0, .last = c->codes - 1 };

	while (window.first <= window.last && !vcom_code_allowed(c, window.first))
		window.first++;
	while (window.first <= window.last && !vcom_code_allowed(c, window.last))
		window.last--;

	return window;
}

/* Return: the allowed code that serves a request for @uV, or -ERANGE. */
int vcom_pick_code(const struct vcom_circuit *c, struct vcom_window window, int uV)
{
	int code = vcom_uV_to_code(c, uV);

	if (code < 0 || vcom_window_is_empty(window))
		return -ERANGE;
	if (!c->min_uv || vcom_is_pinned(c))
		return vcom_window_has(window, code) ? code : -ERANGE;
	if (uV < c->min_uv || uV > c->max_uv)
		return -ERANGE;

	/* Next to a limit, the nearest code may lie beyond it. */
	return clamp(code, window.first, window.last);
}

/* SPDX-License-Identifier: GPL-2.0-only */
/* A VCOM calibrator, the board around it, and the codes that the board allows */

#ifndef __IIO_DAC_VCOM_CIRCUIT_H
#define __IIO_DAC_VCOM_CIRCUIT_H

#include <linux/types.h>

/* Keeps every product within 64 bits */
#define VCOM_MAX_OHMS		10000000

/**
 * struct vcom_circuit - a calibrator and the board around it
 * @codes: the number of DAC steps
 * @headroom_uv: how far OUT must stay above SET
 * @avdd_uv: the reference, or 0 if it is not known
 * @rset_ohms: SET to ground, or 0 on a board that nobody has described
 * @r1_ohms: AVDD to OUT, or 0 without a divider
 * @r2_ohms: OUT to ground
 * @min_uv: the board's lower limit on VCOM, or 0 without limits
 * @max_uv: its upper limit
 */
struct vcom_circuit {
	int codes;
	int headroom_uv;
	int avdd_uv;
	u32 rset_ohms;
	u32 r1_ohms;
	u32 r2_ohms;
	int min_uv;
	int max_uv;
};

/* The codes that the board allows; none if @first is above @last */
struct vcom_window {
	int first;
	int last;
};

static inline bool vcom_window_has(struct vcom_window window, int code)
{
	return code >= window.first && code <= window.last;
}

static inline bool vcom_window_is_empty(struct vcom_window window)
{
	return window.first > window.last;
}

static inline bool vcom_is_pinned(const struct vcom_circuit *c)
{
	return c->min_uv && c->min_uv == c->max_uv;
}

u64 vcom_step_pA(const struct vcom_circuit *c);
u64 vcom_step_nV(const struct vcom_circuit *c);
int vcom_code_to_uV(const struct vcom_circuit *c, int code);
int vcom_uV_to_code(const struct vcom_circuit *c, int uV);
struct vcom_window vcom_find_window(const struct vcom_circuit *c);
int vcom_pick_code(const struct vcom_circuit *c, struct vcom_window window, int uV);

#endif

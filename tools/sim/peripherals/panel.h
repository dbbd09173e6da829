/* SPDX-License-Identifier: GPL-2.0-only */
/* The simulated panel, as the sensors that face it see it */

#ifndef __VCOM_SIM_PANEL_H
#define __VCOM_SIM_PANEL_H

#include <linux/prandom.h>

#include "../socket/socket.h"

/* Light is in counts of a 14-bit converter. */
#define SIM_FULL_SCALE	16383

enum {
	PANEL_BEST_UV, PANEL_LIGHT, PANEL_BELOW, PANEL_ABOVE, PANEL_FLOOR, PANEL_NOISE, PANEL_HUM,
	PANEL_FRAME_HZ, PANEL_MAINS_HZ, PANEL_CELL_US, PANEL_PWM_HZ, PANEL_STALLED, PANEL_ADC_US,
	PANEL_ADC_BUSY, PANEL_REFRESH, PANEL_SETTINGS,
};

/* What can set VCOM in place of the socket's chip. If a board has both, their voltages add up. */
enum sim_source { SOURCE_SCREEN, SOURCE_DAC, SOURCES };

struct sim_panel {
	u32 settings[PANEL_SETTINGS];
	struct sim_socket *socket;
	struct rnd_state random;
	bool (*is_lit)(void *screen);	/* NULL if it has no controller, and is always lit */
	void *screen;
	bool has_source;
	s32 source_uv[SOURCES];
	s32 pattern_percent;	/* of the flicker that the right pattern would show */
	u32 adc_reads;
	u64 followed;		/* when @seen_nv was last brought up to date */
	s64 seen_nv;		/* the VCOM that the cell has come to */
};

/* The panel on the socket that @dev names. It is never removed. */
struct sim_panel *sim_panel_get(struct device *dev);
void sim_panel_drive(struct sim_panel *panel, enum sim_source source, s32 uv);
/* The present flicker in thousandths of a count, with the sign of VCOM's error */
s32 sim_panel_arm(struct sim_panel *panel);
u16 sim_panel_light(struct sim_panel *panel, s32 arm, u64 ns);

#endif

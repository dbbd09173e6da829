// SPDX-License-Identifier: GPL-2.0-only
/* The three boards that the cases start from */

#include "board.h"

const struct board_design board_add8502 = {
	.driver = "add8502",
	.bus = &board_spi,
	.model = &sim_add8502,
	.supplies = { "vdd", "vl", "com-m" },
	.lines = {
		{ "powerdown", "PSK", .active_low = true },
		{ "gs", "GS1" },
		{ "gs", "GS2" },
		{ "cm", "CM" },
		{ "rev1", "REV1" },
		{ "rev2", "REV2" },
		{ "cv4", "CV4" },
	},
	.properties = {
		PROPERTY_ENTRY_BOOL("vdd-supply"),
		PROPERTY_ENTRY_BOOL("vl-supply"),
		PROPERTY_ENTRY_BOOL("com-m-supply"),
	},
};
EXPORT_SYMBOL_GPL(board_add8502);

const struct board_design board_lm8342 = {
	.driver = "lm8342",
	.bus = &board_i2c,
	.model = &sim_lm8342,
	.supplies = { "vdd", "avdd" },
	.lines = {
		{ "wp", "WP_N", .active_low = true },
	},
	.properties = {
		PROPERTY_ENTRY_BOOL("vdd-supply"),
		PROPERTY_ENTRY_BOOL("avdd-supply"),
		PROPERTY_ENTRY_U32("ti,rset-ohms", 10000),
		PROPERTY_ENTRY_U32("ti,r1-ohms", 47100),
		PROPERTY_ENTRY_U32("ti,r2-ohms", 61500),
	},
};
EXPORT_SYMBOL_GPL(board_lm8342);

const struct board_design board_isl24202 = {
	.driver = "isl24202",
	.bus = &board_platform,
	.model = &sim_isl24202,
	.supplies = { "vdd", "avdd" },
	.lines = {
		{ "ctl", "CTL" },
		{ "enable", "CE" },
		{ "program", "PROG" },
	},
	.properties = {
		PROPERTY_ENTRY_BOOL("vdd-supply"),
		PROPERTY_ENTRY_BOOL("avdd-supply"),
		PROPERTY_ENTRY_U32("isil,rset-ohms", 7500),
		PROPERTY_ENTRY_U32("isil,r1-ohms", 35400),
		PROPERTY_ENTRY_U32("isil,r2-ohms", 46400),
		PROPERTY_ENTRY_U32("isil,ctl-settle-us", 10),
	},
};
EXPORT_SYMBOL_GPL(board_isl24202);

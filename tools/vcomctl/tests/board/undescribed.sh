#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# vcomctl with chips whose resistors nobody has described, on the undescribed board.
# shellcheck source=tools/vcomctl/tests/lib/board.sh
. /tests/vcomctl/lib/board.sh

codes_only() {
	says "code 50" set "${IIO##*/}" 50
	says '"code": 50, "vcom_mv": null, "current_ua": null' get "${IIO##*/}" --json
	says "codes 0 to $1" status "${IIO##*/}"
	says "Stored: code 50" store "${IIO##*/}"
	silently ends 2 "give a code" set "${IIO##*/}" 7V
	pins eeprom=50
}
each lm_bare "no supplies and no resistors: set, get and store take codes" codes_only 127
each isl_bare "no supplies and no resistors: set, get and store take codes" codes_only 255

calibrated() {
	says "Stored." calibrate lm_bare --store
	read_model eeprom
	close_to "the stored code" "$value" 43 1
}
each lm_bare "vcomctl calibrates it" calibrated

with_no_node() {
	CHIP=lm_pc SIM=/sys/kernel/debug/vcom-sim/lm_pc
	adapter=$(dirname "$(grep -lx smbus /sys/bus/i2c/devices/*/name)")
	model reset WP_N=1
	usleep 1000
	put "lm8342 0x4f" "$adapter/new_device"
	DEV=$adapter/${adapter##*-}-004f
	await reads=1
	usleep 200000
	find_iio
	codes_only 127
}
check "... also on a PC's adapter, where the chip has no node" with_no_node

finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Record bus traffic on the wiring board, for sigrok.sh to decode on the host.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

record() {
	model trace
	while [ $# -gt 0 ]; do
		put "$1" "$2"
		shift 2
	done
	export_file "$CHIP.vcd" <"$SIM/pins.vcd" >/dev/console
}
# Only a chip without /PSK is put to sleep by a frame.
each add_least "frames recorded" record 943 out_voltage0_raw 40 out_voltage1_raw \
	1 hold_updates 1023 out_voltage0_raw 1 out_voltage1_raw 0 hold_updates \
	1 out_voltage_powerdown
each lm "transfers recorded" record 85 out_current0_raw 1 store_eeprom
each isl "pulses recorded" record 128 out_current0_assume_raw 131 out_current0_raw

finish

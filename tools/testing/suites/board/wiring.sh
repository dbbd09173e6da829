#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The LM8342 and the ISL24202 with each wiring, on the wiring board. KUnit has the rest.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

# Sets $top, the last code, and $low, the voltage that the datasheet's example gives it.
example() {
	case $CHIP in
	lm*)	top=127 low=6494000 ;;
	*)	top=255 low=6500500 ;;
	esac
}

untouched() {
	renew eeprom=37
	pins reg=37 eeprom=37 burns=0
	is out_current0_label iout
}
each "lm_least isl_least" "probe keeps the factory's code" untouched

sets_and_stores() {
	example
	renew eeprom=37
	pins reg=37
	put $top out_current0_raw
	carries_uv out_uv $low
	reads_uv out_voltage0_input $low
	is out_voltage0_label vcom

	put 1 store_eeprom
	put 20 out_current0_raw
	put 1 out_current0_powerdown
	pins rails_enabled=0
	put 0 out_current0_powerdown
	pins reg=20
	power_cut
	pins reg=$top burns=1
}
each "lm lm_inverted isl isl_inverted isl_buffered" "a code is set, restored and stored" sets_and_stores

no_drift() {
	renew eeprom=77 held=1
	for _ in $(seq 100); do
		unbind
		bind
	done
	pins reg=77 eeprom=77 burns=0
}
each "lm isl" "100 rebinds: no drift, no burn" no_drift

independent() {
	put 11 out_current0_raw
	use "${CHIP}_inverted"
	renew
	put 22 out_current0_raw
	put 1 store_eeprom
	use "${CHIP%_inverted}"
	pins reg=11 burns=0
}
each "lm isl" "two of one chip keep apart" independent

finish

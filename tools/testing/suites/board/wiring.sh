#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The LM8342 and the ISL24202 with each wiring, on the wiring board. KUnit has the rest.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

wired="lm lm_inverted isl isl_inverted isl_buffered"

# Sets $top, the last code, and the datasheet example's values at both ends.
example() {
	case $CHIP in
	lm*)	top=127 high=8478800 low=6494000 scale=0.000585938 full_na=75000 ;;
	*)	top=255 high=8500700 low=6500500 scale=0.000390625 full_na=100000 ;;
	esac
}

untouched() {
	renew eeprom=37
	pins reg=37 eeprom=37 burns=0
}
each "$wired lm_least isl_least" "probe keeps the factory's code" untouched

ends() {
	example
	put 0 out_current0_raw
	carries_uv out_uv $high
	reads_uv out_voltage0_input $high
	put $top out_current0_raw
	carries_uv out_uv $low
	reads_uv out_voltage0_input $low
	pins iout_na=$full_na burns=0
	for code in 010=10 8.0=8 +85=85 42=42; do
		put "${code%=*}" out_current0_raw
		pins reg="${code#*=}"
		is out_current0_raw "${code#*=}"
		agrees out_voltage0_input out_uv
	done
}
each "$wired" "codes give the datasheet's voltages" ends

descriptions() {
	example
	is name "${DRIVER##*/}"
	is out_current0_scale $scale
	is out_current0_offset 1
	is out_current0_raw_available "[0 1 $top]"
	is out_current0_powerdown 0
	is out_voltage0_label vcom
	is out_current0_label iout
	get out_voltage0_input_available
	case $CHIP$value in
	"lm[6494.0"*" 15.628"*" 8478.8"*"]" | "isl[6500.5"*" 7.843"*" 8500.7"*"]") ;;
	*) fail "the range is $value" ;;
	esac
	refused EINVAL 1 out_current0_scale
	refused EINVAL 1 out_current0_offset
}
each "lm isl" "names, ranges, scale and offset" silently descriptions

survives() {
	example
	burns=0
	for code in 0 $((top / 2)) $top; do
		put "$code" out_current0_raw
		put 1 store_eeprom
		pins busy=0 eeprom="$code" burns=$((burns += 1))
		put 20 out_current0_raw
		power_cut
		pins reg="$code"
	done
}
each "$wired" "a store survives a power cut" survives

keeps_its_code_through_power_down() {
	renew held="$RAILS_STAY_UP"
	put 50 out_current0_raw
	put 1 out_current0_powerdown
	is out_current0_powerdown 1
	pins rails_enabled=0
	is out_current0_raw 50
	put 0 out_current0_powerdown
	pins rails_enabled=2 reg=50 power_ups=$((2 - RAILS_STAY_UP))

	put 1 out_current0_powerdown
	silently put 60 out_current0_raw
	is out_current0_raw 60
	silently refused EBUSY 1 store_eeprom
	put 1 out_current0_powerdown
	pins rails_enabled=0
	put 0 out_current0_powerdown
	silently put 0 out_current0_powerdown
	pins reg=60 burns=0
}
each "$wired" "power-down with rails that drop" \
	given RAILS_STAY_UP=0 keeps_its_code_through_power_down
each "$wired" "power-down with rails that stay up" \
	given RAILS_STAY_UP=1 keeps_its_code_through_power_down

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

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What the LM8342 and the ISL24202 have in common, on the wiring board.
# shellcheck source=tools/testing/guest/lib.sh
. /tests/lib.sh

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

nearest() {
	while [ $# -gt 0 ]; do
		put "$1" out_voltage0_input
		pins reg="$2"
		shift 2
	done
}
# Codes 63 and 64 meet at 7486.4 mV, and 127 and 128 at 7500.6 mV.
each lm "a voltage picks the nearest code" nearest 8478.8 0 8486 0 6487 127 7486.5 63 7486.3 64
each isl "a voltage picks the nearest code" nearest 8500.7 0 8504 0 6497 255 7500.7 127 7500.5 128

bad_input() {
	example
	put 40 out_current0_raw
	for bad in -1 $((top + 1)) 8.5 -0.5 text 0x10; do
		silently refused EINVAL "$bad" out_current0_raw
	done
	: >"$IIO/out_current0_raw"
	for bad in 8510 6480 0 "" -7500 -0.5 7.5 15000 2147484; do
		silently refused ERANGE "$bad" out_voltage0_input
	done
	silently refused EINVAL 7500mV out_voltage0_input
	for bad in 2 10 -1 1.5 yes "" 4294967297; do
		silently refused EINVAL "$bad" store_eeprom
		silently refused EINVAL "$bad" rescan
		silently refused EINVAL "$bad" out_current0_powerdown
	done
	is out_current0_raw 40
	put 1 out_current0_powerdown
	put 0 out_current0_powerdown
	put 1 store_eeprom
	pins reg=40 eeprom=40
}
each "lm isl" "after bad input, read, wake and store give the last good code" bad_input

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

sparing() {
	put 30 out_current0_raw
	silently put 0 store_eeprom
	put 1 store_eeprom
	refused EINVAL 8.5 out_current0_raw
	put 1 store_eeprom
	pins burns=1 eeprom=30
	put 30 out_current0_raw
	put 1 store_eeprom
	pins burns=2
}
each "lm isl" "a store burns, unless it directly repeats one" sparing

powerdown() {
	renew held="$1"
	put 50 out_current0_raw
	put 1 out_current0_powerdown
	is out_current0_powerdown 1
	pins rails_enabled=0
	is out_current0_raw 50
	put 0 out_current0_powerdown
	pins rails_enabled=2 reg=50 power_ups=$((2 - $1))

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
each "$wired" "power-down with rails that drop" powerdown 0
each "$wired" "power-down with rails that stay up" powerdown 1

follows_avdd() {
	example
	put 0 out_current0_raw
	model avdd=12000000
	reads_uv out_voltage0_input $((high * 4 / 5))
	agrees out_voltage0_input out_uv
	is out_current0_scale "$1"
	refused ERANGE 7500 out_voltage0_input
	put 6000 out_voltage0_input
	probe out_uv
	close_to VCOM "$value" 6000000 6300
	model avdd=0
	unreadable ENODATA out_voltage0_input out_current0_scale out_voltage0_input_available
	refused ENODATA 6000 out_voltage0_input
}
each lm "voltages follow AVDD" follows_avdd 0.000468750

isl_follows_avdd() {
	# CE is high, and the model objects when a rail then falls to nothing.
	model expect_breach=1
	follows_avdd 0.000312500
	pins breaches=1
}
each isl "voltages follow AVDD" isl_follows_avdd

too_low() {
	put 30 out_current0_raw
	model "$1=$(($2 - 1))"
	silently refused EPERM 1 store_eeprom
	logged "$1-supply is $(($2 - 1)) uV"
	model "$1=$2"
	put 1 store_eeprom
	pins burns=1 eeprom=30
}
each lm "no burn below 2.6 V" too_low vdd 2600000
each isl "no burn below 10.8 V" too_low avdd 10800000

plain_sink() {
	example
	absent out_voltage0_input out_voltage0_label out_voltage0_input_available
	put $top out_current0_raw
	pins iout_na=$full_na
}
each "lm_least isl_least" "without a divider it is a current sink" plain_sink

pin_range() {
	pins reg="$2"
	unreadable ENODATA out_voltage0_input
	is out_current0_raw_available "[0 1 $1]"
	refused ERANGE $(($1 + 1)) out_current0_raw
	refused ERANGE 600 out_voltage0_input
	put "$1" out_current0_raw
	agrees out_voltage0_input out_uv
}
# OUT must stay 0.5 V and 1.75 V above SET.
each lm_deep "codes below OUT's range are out of limits" pin_range 56 64
each isl_deep "codes below OUT's range are out of limits" pin_range 105 128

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

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What is particular to the ISL24202, on the wiring board.
# shellcheck source=tools/testing/guest/lib.sh
. /tests/lib.sh

all="isl isl_inverted isl_buffered isl_least"

cycle() { put 1 out_current0_powerdown; pins CE=0; put 0 out_current0_powerdown; }

unknown() {
	pins pulses=0 CE=0 ctl_driven=0
	unreadable ENODATA out_current0_raw out_voltage0_input
	unreadable EACCES out_current0_step out_current0_assume_raw recall_eeprom store_eeprom
	silently put 1 store_eeprom
	cycle
	pins pulses=0 reg=128 burns=0
}
each isl "after probe the code is unknown, and nothing needs storing" unknown

homing() {
	# The ignored pulse, the whole range, and the way back
	renew eeprom=255
	put 10 out_current0_raw
	pins reg=10 pulses=$((1 + 255 + 10)) CE=1 ctl_driven=0
	put 15 out_current0_raw
	put 12 out_current0_raw
	silently put 12 out_current0_raw
	pins reg=12 pulses=$((266 + 5 + 3))
	renew eeprom=0
	put 250 out_current0_raw
	pins reg=250 pulses=$((1 + 255 + 5))
}
each "$all" "the first write homes, and later ones move by the difference" homing

steps() {
	put 5 out_current0_step
	put -2 out_current0_step
	silently put 0 out_current0_step
	pins reg=131 pulses=8
	unreadable ENODATA out_current0_raw
	cycle
	pins reg=131

	put 2 out_current0_raw
	put -2 out_current0_step
	is out_current0_raw 0
	for bad in -1 256 999999999; do
		silently refused ERANGE $bad out_current0_step
	done
	for bad in 1.5 text "" 4294967297; do
		silently refused EINVAL "$bad" out_current0_step
	done
	put +010 out_current0_step
	pins reg=10
}
each "$all" "steps, from an unknown code and from a known one" steps

saturated() {
	renew eeprom=3
	put -10 out_current0_step
	put 4 out_current0_step
	pins reg=4
	cycle
	pins reg=4
	put 1000 out_current0_step
	is out_current0_raw 255
	pins reg=255
}
each isl "steps into an end stop come back after power-down" saturated

asleep() {
	put 1 out_current0_powerdown
	silently put -7 out_current0_step
	put 0 out_current0_powerdown
	pins reg=121
	put 1 out_current0_powerdown
	silently put 1 recall_eeprom
	put 0 out_current0_powerdown
	pins reg=128 CE=0
}
each isl "a step or a recall while powered down waits for wake" asleep

blind_store() {
	put 6 out_current0_step
	put 1 store_eeprom
	silently put 1 store_eeprom
	pins eeprom=134 burns=1
	put 1 out_current0_step
	pins reg=135
	cycle
	pins reg=135
}
each "isl isl_inverted" "an unknown code can be stored, and the next pulse is ignored" blind_store

assume() {
	silently put 128 out_current0_assume_raw
	is out_current0_raw 128
	silently put 1 store_eeprom
	put 130 out_current0_raw
	pins reg=130 pulses=3
	for bad in -1 256 8.5 ""; do
		refused EINVAL "$bad" out_current0_assume_raw
	done
	put 1 recall_eeprom
	is out_current0_raw 128

	# A correction casts doubt on what the EEPROM holds.
	renew
	put 100 out_current0_assume_raw
	put 2 out_current0_step
	put 130 out_current0_assume_raw
	put 100 out_current0_raw
	put 1 store_eeprom
	pins reg=100 eeprom=100
}
each isl "assume_raw saves the homing" assume

recall() {
	put 20 out_current0_raw
	silently put 0 recall_eeprom
	refused EINVAL 2 recall_eeprom
	put 1 recall_eeprom
	pins reg=128 CE=0
	unreadable ENODATA out_current0_raw

	# The datasheet's own check of a store
	put 20 out_current0_raw
	put 1 store_eeprom
	put 25 out_current0_raw
	pins reg=25
	put 1 recall_eeprom
	is out_current0_raw 20
	probe pulses
	put 21 out_current0_raw
	pins pulses=$((value + 2)) reg=21
}
each "isl isl_inverted" "recall_eeprom goes back to the stored value" recall

inherited() {
	unbind
	model held=1
	usleep 11000
	model CE="$1" reg=99 ignoring="$2"
	bind
	pins reg=99 CE=1
	# Whether a first pulse would count is anybody's guess.
	refused ENODATA 1 out_current0_step
	put 1 store_eeprom
	pins eeprom=99

	unbind
	model CE="$1" reg=255 ignoring="$2"
	bind
	put 255 out_current0_assume_raw
	put 3 out_current0_raw
	pins reg=3
}
each isl "probe keeps a boot loader's unstored value" inherited 1 0
each isl_inverted "probe keeps a boot loader's unstored value" inherited 0 1

each isl_least "no store_eeprom without program-gpios" absent store_eeprom
each isl_deep "no blind step towards OUT's floor" refused ENODATA 1 out_current0_step

under_load() {
	(while :; do :; done) &
	trap 'kill $!' EXIT
	for code in 40 47 33; do
		put $code out_current0_raw
		pins reg=$code
	done
	pins pulses=$((1 + 255 + 40 + 7 + 14))
}
each isl_inverted "exact counts on a jittery expander under CPU load" under_load

finish

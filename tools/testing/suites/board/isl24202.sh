#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The ISL24202's pulses with each wiring, on the wiring board. KUnit has the rest.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

all="isl isl_inverted isl_buffered isl_least"

cycle() { put 1 out_current0_powerdown; pins CE=0; put 0 out_current0_powerdown; }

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
}
each "$all" "steps from an unknown code come back after a power-down" steps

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
each isl_inverted "an unknown code can be stored, and the next pulse is ignored" blind_store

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
	read_model pulses
	put 21 out_current0_raw
	pins pulses=$((value + 2)) reg=21
}
each isl_inverted "recall_eeprom goes back to the stored value" recall

takes_over_from_boot_loader() {
	unbind
	model held=1
	usleep 11000
	model CE="$CE_LEVEL" reg=99 ignoring="$IGNORES_A_PULSE"
	bind
	pins reg=99 CE=1
	# Whether a first pulse would count is anybody's guess.
	refused ENODATA 1 out_current0_step
	put 1 store_eeprom
	pins eeprom=99

	unbind
	model CE="$CE_LEVEL" reg=255 ignoring="$IGNORES_A_PULSE"
	bind
	put 255 out_current0_assume_raw
	put 3 out_current0_raw
	pins reg=3
}
each isl "probe keeps a boot loader's unstored value" \
	given CE_LEVEL=1 IGNORES_A_PULSE=0 takes_over_from_boot_loader
each isl_inverted "probe keeps a boot loader's unstored value" \
	given CE_LEVEL=0 IGNORES_A_PULSE=1 takes_over_from_boot_loader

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

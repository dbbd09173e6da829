#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The ISL24202's pulses with each wiring, on the wiring board. KUnit has the rest.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

homing() {
	# The ignored pulse, the whole range, and the way back
	renew eeprom=255
	put 10 out_current0_raw
	pins reg=10 pulses=$((1 + 255 + 10)) CE=1 ctl_driven=0
	put 1 recall_eeprom
	pins reg=255 CE=0
}
each "isl isl_inverted isl_buffered isl_least" "a write homes, and a recall goes back" homing

takes_over_from_boot_loader() {
	unbind
	model held=1
	usleep 11000
	model CE="$CE_LEVEL" reg=99 ignoring="$IGNORES_A_PULSE"
	bind
	pins reg=99 CE=1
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

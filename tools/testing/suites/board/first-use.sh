#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# first-use.sh built-in|RELEASE: what a user does first, on the demo board and another kernel.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

built_in() {
	# So is the simulator, for KUnit.
	sleep 1
	forget_log
	! grep -E '^(add8502|lm8342|isl24202|vcom_calibrator) ' /proc/modules || fail "a module"
}

# Only coldplug has run, and it knows nothing but modaliases.
by_modalias() {
	[ "$(uname -r)" = "$1" ]
	[ "$(grep -cE '^(add8502|lm8342|isl24202|vcom_calibrator) ' /proc/modules)" = 4 ]
}

if [ "$1" = built-in ]; then
	check "the drivers are built in" built_in
else
	check "the modules loaded by modalias alone" by_modalias "$1"
fi

calibrated() {
	use "$1"
	put 7200 out_voltage0_input
	put 1 store_eeprom
	power_cut
	pins reg="$2" eeprom="$2" burns=1
}
check "lm8342: VCOM is set and stored" calibrated lm8342 82
check "isl24202: VCOM is set and stored" calibrated isl24202 166

grayscale() {
	use add8502
	put 1000 out_voltage0_raw
	pins dac_a=1000
}
check "add8502: a code is set" grayscale

finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shutdown.sh [LABEL burning|moving]
# Power off the stress board with its chips at rest, or with one at work. What
# counts is what the models report after the drivers' shutdown, which boot.sh
# compares with `expect`.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

expect() { echo "board: expect $CHIP eeprom=$1 enabled=0" >/dev/console; }

down() { put 1 "$1"; expect "$2"; }
unstored() { put 20 out_current0_raw; pins CE=1; expect 128; }

moving() {
	put 100 out_current0_raw &
	await CE=1
	expect 128
}

burning() {
	put 55 out_current0_raw
	put 1 store_eeprom &
	await busy=1
	expect 55
}

if [ $# = 0 ]; then
	each add "powered down" down out_voltage_powerdown -1
	each lm "powered down" down out_current0_powerdown 64
	each isl "powered down" down out_current0_powerdown 128
	each isl_free "holding an unstored code" unstored
else
	each add running expect -1
	each "$1" "$2" "$2"
fi

finish

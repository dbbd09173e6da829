#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# One panel after another, each with its own chip, on the wiring board.
# shellcheck source=tools/testing/guest/lib.sh
. /tests/lib.sh

both="lm isl isl_inverted"

powered_swap() {
	renew eeprom=20 held="$1"
	put 70 out_current0_raw
	put 1 store_eeprom
	put 1 out_current0_powerdown
	fit 20
	put 0 out_current0_powerdown
	pins reg=70 eeprom=20
	put 70 out_current0_raw
	put 1 store_eeprom
	power_cut
	pins reg=70 eeprom=70 burns=2
}
each "$both" "the next panel gets the same code, after a power-down" powered_swap 0
each "$both" "the same with rails that stay up" powered_swap 1

live_swap() {
	put 70 out_current0_raw
	put 1 store_eeprom
	fit 20
	put 1 store_eeprom
	pins reg=70 eeprom=70 burns=2
}
each lm "a repeated store burns a chip that reads another code" live_swap

after_power_change() {
	put 70 out_current0_raw
	put 1 store_eeprom
	sleep_and_wake
	put 1 store_eeprom
	pins eeprom=70 burns="$1"
}
each lm "a store after a suspend is no repeat" after_power_change 2
each isl "... but a counter that has not moved has nothing to burn" after_power_change 1

same_panel() {
	put 70 out_current0_raw
	put 1 store_eeprom
	put 72 out_current0_raw
	probe pulses
	before=$value
	sleep_and_wake
	pins reg=72 pulses=$((before + 1 + 2))
}
each isl "suspend forgets nothing" same_panel

# What the driver must say of a chip that it has just met, which holds $1
met() {
	pins reg="$1" eeprom="$1" rails_enabled=2
	case $CHIP in
	lm*)	is out_current0_raw "$1" ;;
	*)	unreadable ENODATA out_current0_raw ;;
	esac
}

rescan() {
	put 70 out_current0_raw
	put 1 store_eeprom
	fit 20
	silently put 0 rescan
	is out_current0_raw 70
	put 1 rescan
	met 20
	pins burns=1
	put 70 out_current0_raw
	put 1 store_eeprom
	pins reg=70 eeprom=70 burns=2
	unreadable EACCES rescan
}
each "$both" "rescan takes a chip that was swapped live" rescan

rescan_later() {
	put 70 out_current0_raw
	put 1 out_current0_powerdown
	silently put 1 rescan
	pins rails_enabled=0
	unreadable ENODATA out_current0_raw
	fit 20
	put 0 out_current0_powerdown
	met 20

	put 1 out_current0_powerdown
	put 1 rescan
	silently put 33 out_current0_raw
	fit 90
	put 0 out_current0_powerdown
	pins reg=33 eeprom=90 burns=0
}
each "$both" "a rescan while powered down waits for the wake, as does a write after it" rescan_later

blind() {
	put 5 out_current0_step
	fit 20
	put 1 rescan
	sleep_and_wake
	met 20
}
each isl "rescan forgets steps from an unknown code" blind

empty_socket() {
	put 70 out_current0_raw
	model deaf=1
	refused ENXIO 1 rescan
	unreadable ENODATA out_current0_raw
	refused EBUSY 1 store_eeprom
	pins rails_enabled=0
	model deaf=0
	fit 20
	put 1 rescan
	met 20
}
each lm "a rescan with no chip fails, and the next one finds it" empty_socket

finish

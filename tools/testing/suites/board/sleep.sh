#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Suspend, resume and unbind in every power state, on the wiring board.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

calibrator_keeps_its_state() {
	renew held="$RAILS_STAY_UP"
	put 33 out_current0_raw
	sleep_and_wake
	pins reg=33 rails_enabled=2 power_ups=$((2 - RAILS_STAY_UP))
	is out_current0_raw 33

	put 1 out_current0_powerdown
	put 44 out_current0_raw
	silently sleep_and_wake
	pins rails_enabled=0
	is out_current0_powerdown 1
	put 0 out_current0_powerdown
	pins reg=44 burns=0

	unbind
	pins rails_enabled=0
	bind
	put 1 out_current0_powerdown
	unbind
	pins rails_enabled=0 burns=0
}

keeps_an_unknown_code() {
	renew held="$RAILS_STAY_UP"
	sleep_and_wake
	pins pulses=0 reg=128
	put -4 out_current0_step
	sleep_and_wake
	pins reg=124
	unreadable ENODATA out_current0_raw
}

add8502_keeps_its_state() {
	renew held="$RAILS_STAY_UP"
	put 700 out_voltage0_raw
	put 1 hold_updates
	put 300 out_voltage1_raw
	put vdd com_source
	put com v4_source
	put negative polarity
	sleep_and_wake
	pins power_ups=$((2 - RAILS_STAY_UP)) dac_a=700 dac_b=40 input_b=300 asleep=0 PSK=1 GS1=0 REV2=0
	pins com_uv=5000000 v4_uv=5000000

	put mid_three_state out_voltage_powerdown_mode
	put 1 out_voltage_powerdown
	sleep_and_wake
	pins v2_uv=-1 dac_a=700
	agrees out_voltage12_input v0_uv

	put three_state out_voltage_powerdown_mode
	put 1 out_voltage_powerdown
	sleep_and_wake
	pins v0_uv=-1 v4_uv=5000000
	put 0 out_voltage_powerdown
	put 0 hold_updates
	pins dac_a=700 dac_b=300

	unbind
	pins rails_enabled=0 v0_uv=-1
	bind
	pins dac_a=943 dac_b=40 com_uv=3300000 CV4=1 REV2=1 GS1=0 asleep=0
}

stays_asleep() {
	renew held="$RAILS_STAY_UP"
	put 700 out_voltage0_raw
	put 1 out_voltage_powerdown
	sleep_and_wake
	pins asleep=1
	put 0 out_voltage_powerdown
	pins dac_a=700 asleep=0
}

for held in 0 1; do
	[ $held = 0 ] && rails="rails that drop" || rails="rails that stay up"
	each "lm lm_least isl isl_inverted" "every state, $rails" \
		given RAILS_STAY_UP=$held calibrator_keeps_its_state
	each isl "an unknown code, $rails" given RAILS_STAY_UP=$held keeps_an_unknown_code
	each "add add_inverted" "every state, $rails" \
		given RAILS_STAY_UP=$held add8502_keeps_its_state
	each add_least "shutdown without /PSK, $rails" given RAILS_STAY_UP=$held stays_asleep
done

store_is_finished() {
	put 55 out_current0_raw
	put 1 store_eeprom &
	await busy=1
	"$EVENT"
	wait $!
	pins eeprom=55 burns=1 busy=0
}

move_is_finished() {
	put 100 out_current0_raw &
	await CE=1
	"$EVENT"
	wait $!
	pins pulses="$PULSES" reg="$CODE" burns=0
}

power_down() { put 1 out_current0_powerdown; }

for EVENT in sleep_and_wake unbind power_down; do
	each "lm lm_inverted isl" "$EVENT in the middle of a store" store_is_finished
done
each isl "suspend in the middle of a move" \
	given EVENT=sleep_and_wake PULSES=$((2 * 356)) CODE=100 move_is_finished
each isl "unbind in the middle of a move" given EVENT=unbind PULSES=356 CODE=128 move_is_finished

breach_is_seen() {
	put 55 out_current0_raw
	model expect_breach=1
	try 1 store_eeprom &
	await busy=1
	model blackout=1
	pins breaches=1
	wait $! || :
	forget_log
	renew
}
each "lm isl" "the model counts a power cut in a burn" breach_is_seen

finish

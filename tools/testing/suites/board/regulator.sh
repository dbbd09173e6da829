#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# VCOM as a regulator, and in-kernel IIO consumers, on the regulators board.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

limited="lm_limited isl_limited"

regulator() { for REG in "$DEV"/regulator/regulator.*; do :; done; }

# The codes between 7 V and 8 V, by equations 4 and 8
window() { case $CHIP in lm*) first=31 last=94 ;; *) first=64 last=191 ;; esac; }

# A pulse is two calls, one to drive CTL and one to release it. The second fails.
break_ctl_at_pulse() { model fail_on=CTL fail_in=$((2 * $1)); }

# This comes first: it looks at the board as it booted.
left_alone() {
	sleep $((40 - $(cut -d. -f1 /proc/uptime)))
	for label in lm_unused lm_limited lm_free lm_always isl_unused isl_limited isl_always; do
		use $label
		pins rails_enabled=2 power_ups=1 burns=0
		case $label in lm*) pins reg=64 writes=0 ;; *) pins reg=128 pulses=0 ;; esac
	done
}
check "VCOM is the same 40 s after boot" left_alone

probe_sets_output() {
	renew eeprom="$STORED"
	pins reg="$OUTPUT" eeprom="$STORED" burns=0
}
each lm_limited "a stored code above the limits comes down to them" \
	given STORED=0 OUTPUT=31 probe_sets_output
each isl_limited "an unknown code stays, even outside the limits" \
	given STORED=0 OUTPUT=0 probe_sets_output
each lm_pinned "equal limits select the nearest code" given STORED=5 OUTPUT=82 probe_sets_output
each lm_free "a vcom node without limits changes nothing" given STORED=0 OUTPUT=0 probe_sets_output

homes_after_probe() {
	renew eeprom=5
	read_model pulses
	[ "$value" -lt 100 ] || fail "probe waited for $value pulses"
	# The ignored pulse, 255 to the top, and 89 back
	await pulses=345
	is out_current0_raw 166
	is out_current0_powerdown 0
	pins reg=166 eeprom=5 burns=0

	renew eeprom=5
	consumer panel
	put 1 "$USER/enable"
	pins reg=166

	renew eeprom=5
	break_ctl_at_pulse 10
	await faults=1
	is out_current0_powerdown 0
	pins reg=166 burns=0
}
each isl_pinned "equal limits home it after probe, and before a panel gets it" homes_after_probe

limits() {
	window
	is out_current0_raw_available "[$first 1 $last]"
	silently refused ERANGE $((last + 1)) out_current0_raw
	consumer panel
	silently refused EINVAL "8100000 8200000" "$USER/microvolts"
	logged "unsupportable voltage range"
}
each "$limited" "the limits bind sysfs and consumers" limits

one_voltage() {
	get_uv out_voltage0_input
	uv=$value
	is "$USER/microvolts" "$uv"
	is "$REG/microvolts" "$uv"
	is "$USER/level" $((uv / 1000))
	agrees out_voltage0_input out_uv
}

agree() {
	consumer panel
	regulator
	put "7300000 7400000" "$USER/microvolts"
	read_model out_uv
	close_to "the lowest voltage in the range" "$value" 7308000 8000
	one_voltage
	put 70 out_current0_raw
	one_voltage
	put 80 "$USER/code"
	pins reg=80
	is "$USER/code" 80
	one_voltage
	is "$USER/misuse" "-22 -22 -22"

	# The regulator hears of this before anybody reads IIO.
	model avdd=14000000 announce
	read_model out_uv
	pin=$value
	get "$USER/microvolts"
	close_to VCOM "$value" "$pin" 1
	one_voltage
	forget_log
}
each "$limited" "IIO, its consumers and the regulator agree" agree

consumers_switch_the_power() {
	consumer panel
	regulator
	put 70 out_current0_raw
	put 1 "$USER/enable"
	is "$REG/state" enabled
	sleep_and_wake
	pins reg=70 rails_enabled=2

	put 0 "$USER/enable"
	pins rails_enabled=0
	is "$REG/status" off
	put 1 "$USER/enable"
	pins reg=70 rails_enabled=2 burns=0
	unbind
	pins rails_enabled=0
}
each "$limited" "the first enable and the last disable switch the power" consumers_switch_the_power

always_on() { refused EBUSY 1 out_current0_powerdown; pins rails_enabled=2; }
each "lm_always isl_always" "regulator-always-on forbids power-down" always_on

virtual() {
	consumer virtual reg-virt-consumer
	put 7700000 "$USER/min_microvolts"
	put 7720000 "$USER/max_microvolts"
	read_model out_uv
	close_to VCOM "$value" 7710000 10000
	refused EBUSY 1 out_current0_powerdown
	put 0 "$USER/max_microvolts"
	pins rails_enabled=0
}
# Mainline gave this consumer a binding after 5.10.
case $(uname -r) in
5.*) ;;
*) each "lm_mainline isl_mainline" "mainline's virtual consumer" virtual ;;
esac

userspace() {
	consumer switch reg-userspace-consumer
	put 70 out_current0_raw
	put enabled "$USER/state"
	put disabled "$USER/state"
	pins rails_enabled=0
	put enabled "$USER/state"
	pins reg=70
	put disabled "$USER/state"
}
# Mainline gave this consumer a binding in 6.2.
case $(uname -r) in
5.* | 6.1.*) ;;
*) each "lm_output isl_output" "mainline's regulator-output consumer" userspace ;;
esac

grayscale() {
	consumer panel
	is "$USER/level" 4232
	put 1000 "$USER/code"
	pins dac_a=1000
	is "$USER/misuse" "-22 -22 -22"

	# Half of the voltage is DAC B's, so a code is twice VDD / 2048.
	consumer divider iio-rescale
	put 512 out_voltage1_raw
	is "$(echo "$USER"/iio:device*)/out_voltage0_raw" 512
	is "$(echo "$USER"/iio:device*)/out_voltage0_scale" 4.882812500
}
each add "IIO consumers, mainline's rescaler among them" grayscale

finish

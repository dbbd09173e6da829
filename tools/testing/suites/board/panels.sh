#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Calibrators behind panel drivers, on the panels board.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

# Comes first: it looks at the board as it booted.
cold() {
	use "$1"
	pins power_ups=0 rails_enabled=0
	case $CHIP in lm*) pins reads=0 writes=0 WP_N=0 ;; *) pins edges=0 ;; esac
}
for label in lm_late isl_late; do
	check "$label: start-powered-down leaves the supplies and the chip alone" cold $label
done

first_enable_sets_output() {
	renew eeprom="$STORED"
	is out_current0_powerdown 1
	unreadable ENODATA out_current0_raw
	sleep_and_wake
	pins power_ups=0
	consumer panel
	put 1 "$USER/enable"
	pins reg="$OUTPUT" rails_enabled=2 burns=0

	renew eeprom="$STORED"
	put 70 out_current0_raw
	put 0 out_current0_powerdown
	pins reg=70 burns=0
}
each lm_late "the first enable takes the chip as probe would" \
	given STORED=5 OUTPUT=31 first_enable_sets_output
each isl_late "the first enable takes the chip as probe would" \
	given STORED=5 OUTPUT=5 first_enable_sets_output

# A load switch passes on no news. Code 20 is 8.16 V at 15 V, and 7.62 V at 14 V.
quiet_parent() {
	renew eeprom=20
	consumer panel
	model avdd=14000000
	put 1 "$USER/enable"
	pins reg=20

	model avdd=15000000
	put 1 rescan
	pins reg=31 burns=0
}
each lm_late "the factory's code is judged against AVDD as it is now" quiet_parent

# after_boot_loader NAME=VALUE...: the rails are up, and the pins as these orders leave them.
after_boot_loader() {
	unbound held=1
	usleep 11000
	model "$@"
	usleep 1000
}

# The models count it as a breach if the power falls with CE high, or a burn is cut short.
probe_takes_pins_back() {
	after_boot_loader "$LEFT"
	bind
	model held=0
	# shellcheck disable=SC2086
	pins $AFTERWARDS rails_enabled=0 breaches=0
}
each isl_late "a CE that the boot loader left high falls at probe" \
	given LEFT=CE=1 AFTERWARDS="CE=0 burns=0" probe_takes_pins_back
each isl_late "... and a CTL that it left driven floats" \
	given LEFT=CTL=1 AFTERWARDS=ctl_driven=0 probe_takes_pins_back
each isl_late "... and its burn is waited for" \
	given LEFT="CE=1 PROG=1" AFTERWARDS="CE=0 PROG=0 eeprom=128" probe_takes_pins_back
each lm_late "a WP_N that the boot loader left high falls at probe" \
	given LEFT=WP_N=1 AFTERWARDS=WP_N=0 probe_takes_pins_back

failed_probe_lowers_ce() {
	after_boot_loader CE=1
	model fail_on="$BROKEN_RAIL"
	! bind 2>/dev/null || fail "it was bound"
	model fail_in=0 held=0
	pins CE=0 faults=1 breaches=0
	forget_log
	bind
}
each isl_switched "CE falls if probe cannot raise VDD" given BROKEN_RAIL=vdd failed_probe_lowers_ce
each isl_switched "... or AVDD" given BROKEN_RAIL=avdd failed_probe_lowers_ce

boot_on() {
	pins rails_enabled=2
	is out_current0_powerdown 0
}
each "lm_splash isl_splash" "regulator-boot-on overrules start-powered-down" boot_on

at_70() {
	consumer second
	second=$USER
	consumer panel
	put 1 "$USER/enable"
	put 70 out_current0_raw
}

vcom_is_there() {
	pins reg=70 vdd=3300000 avdd=15000000
	agrees out_voltage0_input out_uv
}

slow_rails() {
	at_70
	for ms in 700 4000; do
		put 0 "$USER/enable"
		pins rails_enabled=0
		model ramp_ms=$ms
		put 1 "$USER/enable"
		vcom_is_there
	done
}
each "lm_switched isl_switched" "an enable waits for rails that take seconds" slow_rails

pester() {
	(while :; do read -r _ <"$second/microvolts" || :; usleep 500; done) &
	trap 'kill $!' EXIT
}

# The second consumer queues for the regulator while VDD comes up, and so holds up AVDD.
contended() {
	at_70
	put 0 "$USER/enable"
	model ramp_ms=700
	(usleep 200000 && cat "$second/microvolts") &
	put 1 "$USER/enable"
	wait $!
	logged "output follows"
	await avdd=15000000
	await reg=70
	is out_current0_powerdown 0
	vcom_is_there
}
each "lm_switched isl_switched" "an enable that a second consumer holds up succeeds, and VCOM follows" \
	contended

# Reading this file takes the lock of every regulator in the system.
summary() {
	at_70
	put 0 "$USER/enable"
	model vdd_ramp_ms=300
	(usleep 100000 && cat /sys/kernel/debug/regulator/regulator_summary >/dev/null) &
	read -r began _ </proc/uptime
	put 1 "$USER/enable"
	read -r ended _ </proc/uptime
	[ $((${ended%.*}${ended#*.} - ${began%.*}${began#*.})) -le 500 ] || fail "from $began s to $ended s"
	wait $!
	logged "output follows"
}
each "lm_switched isl_switched" "a reader of regulator_summary is held up for 5 s at most" summary

pestered() {
	at_70
	pester
	for _ in $(seq 10); do
		put 0 "$USER/enable"
		put 1 "$USER/enable"
		vcom_is_there
	done
}
each "lm_steady isl_steady" "on rails that stay up, a second consumer is no obstacle" pestered

in_suspend() {
	at_70
	put 0 "$USER/enable"
	put 1 "$USER/late_enable"
	sleep_and_wake
	is "$USER/late_enable" 0
	vcom_is_there
}
each "lm_switched isl_switched isl_steady" "an enable late in a suspend is carried out at resume" \
	in_suspend

blank() { put 0 "$USER/enable"; is out_current0_powerdown 1; }
unblank() { put 1 "$USER/enable"; is out_current0_powerdown 0; }

steady() {
	at_70
	silently blank
	silently unblank
	vcom_is_there

	# What is asked for in the dark costs only the difference.
	read_model pulses
	before=$value
	blank
	silently put 75 out_current0_raw
	unblank
	pins reg=75 pulses=$((before + 5))

	blank
	silently put 1 recall_eeprom
	unblank
	pins reg=128 CE=0

	put 70 out_current0_raw
	blank
	put 1 out_current0_powerdown
	pins CE=0
}
each isl_steady "blank and unblank on rails that stay up send no pulse" steady

shared() {
	consumer other
	other=$USER
	put 1 "$other/enable"
	at_70
	silently blank
	silently unblank
	blank
	pins CE=1 avdd=15000000
	# The model counts it as a breach if AVDD falls before CE.
	put 0 "$other/enable"
	pins CE=0 avdd=0 breaches=0
	unblank
	vcom_is_there
}
each isl_shared "CE falls when the last user lets go of a shared rail" shared

no_homing() {
	consumer panel
	put 128 out_current0_assume_raw
	put 1 "$USER/enable"
	put 131 out_current0_raw
	blank
	pins CE=0 rails_enabled=0
	unblank
	pins reg=131 pulses=$((2 * (1 + 3)))
}
each isl_switched "with the EEPROM known, rails that drop cause no homing" no_homing

on_in_suspend() {
	at_70
	silently sleep_and_wake
	pins power_ups=1
	vcom_is_there
}
each "lm_awake isl_awake" "regulator-on-in-suspend keeps the rails up" on_in_suspend

pinned_module() {
	at_70
	! rmmod "${DRIVER##*/}" || fail "it was unloaded"
	vcom_is_there
}
each "lm_switched isl_switched" "the driver cannot be unloaded under a consumer" pinned_module

limits_bind() {
	refused ERANGE 8400 out_voltage0_input
	put 7900 out_voltage0_input
	[ -d "$(echo "$DEV"/regulator/regulator.*)" ]
}
each "lm_grouped isl_grouped" "limits in regulators { vcom } bind" limits_bind
each "lm_named isl_named" "limits in a child of any name bind" limits_bind

twice() { logged "ignoring spare"; limits_bind; }
each lm_twice "a second regulator node gets a warning" twice

bystander() { put 8400 out_voltage0_input; [ ! -e "$DEV/regulator" ]; }
each lm_bystander "other children are left alone" bystander

avdd_moves() {
	at_70
	model avdd=14900000 announce
	is "$USER/alarms" "0 0"
	model avdd=12000000 announce
	model avdd=12100000 announce
	logged "12000000 uV, which puts VCOM outside its limits"
	usleep 10000
	is "$USER/alarms" "1 1"
	model avdd=15000000 announce
	is "$USER/alarms" "1 0"

	# Behind a load switch, the news comes with the next read.
	model avdd=17000000
	get out_voltage0_input
	logged "outside its limits"
	usleep 10000
	is "$USER/alarms" "2 1"
	pins reg=70
}
each "lm_switched isl_switched" "AVDD taking VCOM out of limits is logged and signalled" avdd_moves

finish

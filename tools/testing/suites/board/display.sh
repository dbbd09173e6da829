#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Mainline's panels under a KMS driver, on the display board. A label names the panel's supply,
# the panel's driver and, with "master", a component master that sleeps last.
# shellcheck shell=dash
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

# Linux 5.10 warns of its own description of a panel, and 6.12 whenever panel-lvds is unbound.
panel_complaints='Specify missing connector_type|Skipping disable of already disabled panel'

is_plain() { [ "${CHIP%%_*}" = plain ]; }

# under_display LABEL COMMAND...: run it on a new chip, with a new panel that is dark.
under_display() {
	local glass="/sys/bus/platform/devices/$1_glass"

	[ ! -e "$glass/driver" ] || echo "$1_glass" >"$glass/driver/unbind"
	case $1 in
	plain*)	CHIP=$1 SIM=/sys/kernel/debug/vcom-sim/$1 ;;
	*)	use "$1"; renew ;;
	esac
	bind_display
	# A panel that stayed lit would take part in the suspends of later tests.
	trap 'echo 0 >"$DISPLAY/on"' EXIT
	! complaints | grep -vE "$panel_complaints" || fail "unexpected in the kernel log"
	shift
	"$@"
}

# displays "LABEL..." TITLE COMMAND...
displays() {
	local label labels="$1" title="$2"
	shift 2

	for label in $labels; do
		check "$label: $title" under_display "$label" "$@"
	done
}

unblank() { put 1 "$DISPLAY/on"; }

# panel-simple keeps its supply for another second.
blank() {
	put 0 "$DISPLAY/on"
	case $CHIP in *_simple*) usleep 1500000 ;; esac
}

# set_code CODE: in the dark. An ADD8502 gets it as code B, and 10 times as much as code A.
set_code() {
	case $CHIP in
	plain*)	;;
	add*)	put $(($1 * 10)) out_voltage0_raw
		put "$1" out_voltage1_raw
		model watch=v0_uv ;;
	*)	put "$1" out_current0_raw ;;
	esac
}

is_lit_at() {
	is "$DISPLAY/lit" 1
	case $CHIP in
	plain*)	pins vdd=3300000 ;;
	add*)	has_grayscale $(($1 * 10)) "$1" ;;
	*)	pins vdd=3300000 avdd=15000000 reg="$1"
		is out_current0_raw "$1" ;;
	esac
	pins breaches=0
}

# V0 by equations 1 to 3 at 5 V, and tap 450. Only /PSK can keep the power-on codes off the pins.
has_grayscale() {
	pins dac_a="$1" dac_b="$2"
	carries_uv v0_uv $((2500000 * (450 * (1024 + $1) + 62 * $2) / (512 * 1024)))
	agrees out_voltage2_input v0_uv
	[ "$CHIP" = add_bare ] || pins levels=1
}

# An ADD8502 has no EEPROM.
was_not_programmed() { case $CHIP in add*) ;; *) pins burns=0 ;; esac; }

is_dark() {
	is "$DISPLAY/lit" 0
	pins rails_enabled=0 breaches=0
}

light_at() {
	set_code "$1"
	unblank
	is_lit_at "$1"
}

# each_supply KIND...: the labels of the plain regulator and of each chip, for each kind.
each_supply() { for kind; do echo "plain_$kind lm_$kind isl_$kind add_$kind"; done; }

blanks_and_sleeps() {
	is_dark
	light_at 70
	blank
	is_dark
	unblank
	is_lit_at 70

	blank
	set_code 75
	sleep_and_wake
	is "$DISPLAY/order" "$ORDER"
	is_dark
	unblank
	is_lit_at 75
	was_not_programmed
}
displays "$(each_supply simple lvds)" "it lights after a blank, and after a suspend in the dark" \
	given ORDER="slept first, woke last" blanks_and_sleeps
displays "$(each_supply simple_master lvds_master)" \
	"it lights after a blank, and after a suspend in the dark" \
	given ORDER="slept last, woke first" blanks_and_sleeps

# resumes COUNT
resumes() {
	light_at 70
	read_model power_ups
	power_ups=$value
	for _ in $(seq "$1"); do
		sleep_and_wake
		is_lit_at 70
	done
	pins power_ups=$((power_ups + $1))
	was_not_programmed
}
displays "$(each_supply simple lvds)" "a suspend cuts the rails, and it lights again" resumes 1
displays "$(each_supply lvds_master) add_bare" "it lights after each of 12 resumes" resumes 12

either_order() {
	light_at 70
	put 0 "$DISPLAY/sleeps_last"
	sleep_and_wake
	is "$DISPLAY/order" "slept first, woke last"
	is_lit_at 70

	put 1 "$DISPLAY/sleeps_last"
	sleep_and_wake
	is "$DISPLAY/order" "slept last, woke first"
	is_lit_at 70
}
displays "$(each_supply lvds_master)" "it lights whether the display sleeps first or last" either_order

# panel-simple lets go in its own suspend, and refuses a master that wakes before it. What is
# left of the picture depends on the kernel, so the plain regulator sets the standard.
no_worse_than_plain() {
	light_at 70
	sleep_and_wake
	as_good_as_plain resumed
	blank
	unblank
	as_good_as_plain unblanked
	! complaints | grep -v "${CHIP}_glass" || fail "unexpected in the kernel log"
}

as_good_as_plain() {
	get "$DISPLAY/lit"
	if is_plain; then
		echo "$value" >"/tmp/plain-$1"
	elif [ "$value" = 1 ] || [ "$(cat "/tmp/plain-$1")" != 0 ]; then
		is_lit_at 70
	fi
	pins breaches=0
}
displays "$(each_supply simple_master)" "a suspend while lit goes no worse than on a plain regulator" \
	no_worse_than_plain

missed_acknowledge() {
	light_at 70
	blank
	model fail_on=write
	unblank
	is_lit_at 70
	pins faults=1

	model fail_on=write
	sleep_and_wake
	is_lit_at 70
	pins faults=2
	! complaints | grep -v "i2c-[0-9]*: sendbytes: NAK" || fail "unexpected in the kernel log"
}
displays lm_simple_missed "one missed acknowledge, at an unblank or a resume, does no harm" \
	missed_acknowledge

# Nothing tells the driver of the lag, so it cannot help addressing the chip too early.
# i2c-gpio repeats an address 3 times by itself, which hides a lag of 500 us.
late_vdd() {
	light_at 70
	blank
	model vdd_lag_us=5000 expect_breach=1
	unblank
	read_model breaches
	[ "$value" -gt 0 ] || fail "VDD was there at the first transfer"
	model expect_breach=0 breaches=0
	is_lit_at 70
}
displays lm_simple_late "it lights on a VDD that rises 5 ms late" late_vdd

absent_chip() {
	light_at 70
	blank
	model deaf=1
	unblank
	is_dark
	complaints | grep "${CHIP}_glass: failed to enable supply: -6" || fail "the panel got no ENXIO"
}
displays "lm_simple_absent lm_lvds" "an absent chip gives the panel an error, and the rails fall" \
	absent_chip

# Reading this file takes the lock of every regulator, and so holds up AVDD.
summary_is_read() {
	light_at 70
	blank
	model vdd_ramp_ms=300
	(usleep 100000 && cat /sys/kernel/debug/regulator/regulator_summary >/dev/null) &
	unblank
	wait $!
	await avdd=15000000
	await reg=70
	# An ISL24202 passes that code as it homes, and this read waits for the end.
	is out_current0_powerdown 0
	is_lit_at 70
	! complaints | grep -v "output follows" || fail "unexpected in the kernel log"
}
displays "lm_simple isl_simple" "it lights although regulator_summary is read in the unblank" \
	summary_is_read

# keeps_count EVENT CODE: at 140, the event must not make a store of CODE go wrong.
keeps_count() {
	light_at 140
	"$1"
	is_lit_at 140
	put "$2" out_current0_raw
	put 1 store_eeprom
	is_lit_at "$2"
	pins eeprom="$2" burns=1
}

blank_and_unblank() {
	blank
	# Linux 5.10 does not ignore their always-on, and so keeps their parents up.
	case $(uname -r) in
	5.*)	pins rails_enabled=2 ;;
	*)	is_dark ;;
	esac
	unblank
}
displays isl_fixed "it keeps count on rails that fall without notice" keeps_count blank_and_unblank 150

sleep_on_steady_rails() {
	read_model power_ups
	power_ups=$value
	sleep_and_wake
	is "$DISPLAY/order" "slept last, woke first"
	pins power_ups="$power_ups"
}
displays isl_expander "with on-in-suspend, it keeps count behind gpio-pca953x" \
	keeps_count sleep_on_steady_rails 145

leaves_the_adapter_alone() {
	light_at 70
	sleep_on_steady_rails
	is_lit_at 70
}
displays lm_relayed "with on-in-suspend, no transfer meets a sleeping adapter" leaves_the_adapter_alone

# With pm_test, this freezes and thaws the devices, and makes no image.
hibernates() {
	light_at 70
	read_model power_ups
	power_ups=$value
	put disk /sys/power/state
	is_lit_at 70
	pins power_ups=$((power_ups + 1))
}
# The kernels that are built here cannot hibernate.
! grep -qw disk /sys/power/state ||
	displays "lm_relayed isl_expander" "hibernation cuts the rails despite on-in-suspend" hibernates

finish

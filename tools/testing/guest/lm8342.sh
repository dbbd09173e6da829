#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What is particular to the LM8342, on the wiring board.
# shellcheck source=tools/testing/guest/lib.sh
. /tests/lib.sh

both="lm lm_inverted"

one_byte() {
	pins reads=1 writes=0
	is out_current0_raw 64
	put 0 out_current0_raw
	pins reads=1 writes=1 reg=0 burns=0
}
each lm "probe is one read, and a code one write" one_byte

protection() {
	pins WP_N=0
	put 9 out_current0_raw
	put 1 store_eeprom &
	await busy=1
	pins WP_N=1
	wait $!
	pins WP_N=0 eeprom=9
}
each "$both" "WP_N is high only during a store" protection

protected() {
	put 9 out_current0_raw
	refused EROFS 1 store_eeprom
	logged write-protected
	# A glitch on the first poll must not look like a burn.
	model fail_in=4
	refused EROFS 1 store_eeprom
	logged write-protected
	pins burns=0 eeprom=64 reg=9 faults=1
	model WP_N=1
	put 1 store_eeprom
	pins burns=1 eeprom=9
}
each lm_least "a protected chip is EROFS until a jig raises WP_N" protected

burn_times() {
	code=0
	for us in 150000 300000; do
		model burn_us=$us
		put $((code += 1)) out_current0_raw
		put 1 store_eeprom
		pins busy=0 eeprom=$code
	done
}
each "$both" "fast and slow burns" burn_times

never_ready() {
	put 9 out_current0_raw
	put 1 store_eeprom
	put 10 out_current0_raw
	model stuck=1
	refused ETIMEDOUT 1 store_eeprom
	logged "not ready"
	pins WP_N=0
	# The EEPROM is now in doubt, so even the old code is burnt again.
	model stuck=0
	put 9 out_current0_raw
	put 1 store_eeprom
	pins eeprom=9 burns=3
}
each "$both" "a burn that never ends is ETIMEDOUT" never_ready

mangled() {
	put 9 out_current0_raw
	model mangle=4
	refused EIO 1 store_eeprom
	logged "read back 13"
	pins reg=9
	model mangle=0
	put 1 store_eeprom
	pins eeprom=9
}
each lm "a byte damaged on the wire is noticed" mangled

late_poll() {
	put 9 out_current0_raw
	model stall_ms=250
	refused ENODATA 1 store_eeprom
	logged "too late"
	pins eeprom=9 WP_N=0
}
each lm "a burn that nobody saw is not called protected" late_poll

busy_bus() {
	put 9 out_current0_raw
	model burn_us=300000 "$1=200"
	put 1 store_eeprom
	pins eeprom=9 burns=1 WP_N=0 breaches=0
}
each lm "a store waits for another driver's use of the bus" busy_bus busy_ms
each lm "... and for another controller's" busy_bus wait_ms

warm_reboot() {
	renew held=1
	put 100 out_current0_raw
	unbind
	bind
	is out_current0_raw 100
	pins reg=100 eeprom=64
	put 1 store_eeprom
	pins eeprom=100
}
each lm "after a warm reboot the register is not taken for the EEPROM" warm_reboot

# Send the byte 0x50, "burn 40", as a program before the reboot might have.
burn_by_hand() {
	model WP_N="$1" SDA=0 SCL=0
	for bit in 1 0 0 1 1 1 1 0 1  0 1 0 1 0 0 0 0 1; do
		model SDA=$((bit * 2))
		model SCL=2
		model SCL=0
	done
	model SDA=0
	model SCL=2 SDA=2
	pins busy=1
}

burning_at_probe() {
	unbind
	model held=1
	usleep 1000
	burn_by_hand "$1"
	bind
	pins busy=0 eeprom=40 WP_N=0
	is out_current0_raw 40
}
each lm "probe waits for a burn that is under way" burning_at_probe 1
each lm_inverted "probe waits for a burn that is under way" burning_at_probe 0

# Linux 5.10 answers ENODEV, whatever the probe gave. Its log has the cause.
unbindable() {
	case $(uname -r) in
	5.*)	! bind 2>/dev/null && dmesg | grep "$1" ;;
	*)	refused "$1" "${DEV##*/}" "$DRIVER/bind" ;;
	esac || fail "probe did not fail with $1"
}

no_answer() {
	unbind
	model deaf=1
	unbindable ENXIO
	pins rails_enabled=0
	model deaf=0 held=1 stuck=1 busy=1 expect_breach=1
	unbindable ETIMEDOUT
	forget_log
	renew
}
each lm "probe fails on a chip that is missing or stuck" no_answer

note_5() {
	renew vdd=2500000
	logged "AVDD above 13 V"
	renew vdd=2500000 avdd=13000000
}
each lm "a low VDD with a high AVDD is pointed out" note_5

finish

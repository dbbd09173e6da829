#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The LM8342's store on mainline's i2c-gpio, on the wiring board. KUnit has the rest.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

both="lm lm_inverted"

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
	model fail_on=read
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

busy_bus() {
	put 9 out_current0_raw
	model burn_us=300000 "$1=200"
	put 1 store_eeprom
	pins eeprom=9 burns=1 WP_N=0 breaches=0
}
each lm "a store waits for another driver's use of the bus" busy_bus busy_ms
each lm "... and for another controller's" busy_bus wait_ms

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

probes_during_a_store() {
	unbind
	model held=1
	usleep 1000
	burn_by_hand "$WP_LEVEL"
	bind
	pins busy=0 eeprom=40 WP_N=0
	is out_current0_raw 40
}
each lm "probe waits for a burn that is under way" given WP_LEVEL=1 probes_during_a_store
each lm_inverted "probe waits for a burn that is under way" given WP_LEVEL=0 probes_during_a_store

finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Boards that nobody has described in full, on the undescribed board.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

codes_only() {
	absent out_current0_scale out_current0_offset out_voltage0_input
	is out_current0_raw_available "[0 1 $1]"
	put 70 out_current0_raw
	put 1 out_current0_powerdown
	put 0 out_current0_powerdown
	put 1 store_eeprom
	pins reg=70 eeprom=70 burns=1
}

offers_codes_only() {
	[ "$(dmesg | grep -c 'codes only')" = 1 ] || fail "$(dmesg)"
	codes_only "$LAST_CODE"
}
each lm_bare "no supplies and no resistors: codes, power-down and store" \
	given LAST_CODE=127 offers_codes_only
each isl_bare "no supplies and no resistors: codes, power-down and store" \
	given LAST_CODE=255 offers_codes_only

on_pc() {
	CHIP=lm_pc SIM=/sys/kernel/debug/vcom-sim/lm_pc
	adapter=$(dirname "$(grep -lx smbus /sys/bus/i2c/devices/*/name)")
	model reset WP_N=1
	usleep 1000
	"$@"
}

by_new_device() {
	put "lm8342 0x4f" "$adapter/new_device"
	trap 'put 0x4f "$adapter/delete_device"' EXIT
	DEV=$adapter/${adapter##*-}-004f
	await reads=1
	usleep 200000
	find_iio
	[ ! -e "$DEV/of_node" ]
	is out_current0_raw 64
	# Any longer transfer would be a write, to this chip.
	pins reads=1 writes=0
	codes_only 127
}
check "new_device on an SMBus-only adapter, with no node" on_pc by_new_device

lm75_burns() {
	model expect_breach=1
	modprobe lm75
	rmmod lm75
	read_model burns
	[ "$value" -gt 0 ] || fail "the manual's warning does not hold"
	sleep 1
}
# The kernels that are built here have no hwmon.
[ "${1-}" != hwmon ] ||
	check "as the manual warns, lm75's detection burns an unprotected LM8342" on_pc lm75_burns

no_ctl() {
	use "$1"
	forget_log
	! bind 2>/dev/null || fail "it was bound"
	dmesg -c | grep "ctl-gpios cannot $2"
	pins rails_enabled=0 pulses=0
}
check "CTL on mainline's 74HC595 fails probe: it cannot float" no_ctl isl_shifted float
check "an open-drain CTL fails probe: it cannot drive" no_ctl isl_open_drain drive
check "so does one that is only an input" no_ctl isl_input drive
each isl_shifted_buffer "a 74HC595 can work a buffer" bound

derived() {
	sleep_and_wake
	pins power_ups=2
	unbind
	pins rails_enabled=0
}
each add_derived "a COM_M that falls with VDD does not keep VDD up" derived

strapped() {
	is com_source_available "gnd vdd"
	is com_source gnd
	agrees out_voltage17_input com_uv
	put vdd com_source
	is com_source vdd
	pins com_uv=5000000
	agrees out_voltage17_input com_uv
	silently refused EINVAL com_m com_source
	sleep_and_wake
	pins com_uv=5000000
}
each add_rev1 "with CM strapped high, REV1 chooses between two sources" strapped

finish

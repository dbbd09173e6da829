#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The manual's tree for a panel with an ADD8502 and an EEPROM, under mainline's panel-simple.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

CHIP=add SIM=/sys/kernel/debug/vcom-sim/add
driver=/sys/bus/spi/drivers/add8502

light() {
	echo panel >/sys/bus/platform/drivers_probe
	bind_display
	IIO=$(echo $driver/spi*/iio:device*)
	pins rails_enabled=0
	put 1 "$DISPLAY/on"
	is "$DISPLAY/lit" 1
}

keeps_its_calibration() {
	light
	pins dac_a=943 dac_b=40 CM=1 PSK=1
	put 1000 out_voltage0_raw
	put 100 out_voltage1_raw
	put 1 store_eeprom
	# The manual's sample record, at the cell's offset
	same "$(hexdump -v -e '1/1 "%02x"' "$SIM/24c02/bytes" | cut -c 33-48)" 850103e800648d0e

	put 0 "$DISPLAY/on"
	await rails_enabled=0
	device=$(basename $driver/spi*)
	echo add_display >/sys/bus/platform/devices/add_display/driver/unbind
	echo panel >/sys/bus/platform/devices/panel/driver/unbind
	# Where a device link ties the chip to its EEPROM, this unbinds both.
	at24=$(basename /sys/bus/i2c/drivers/at24/*-0050)
	echo "$at24" >/sys/bus/i2c/drivers/at24/unbind
	[ ! -e "$driver/$device" ] || echo "$device" >$driver/unbind
	echo "$at24" >/sys/bus/i2c/drivers/at24/bind
	echo "$device" >/sys/bus/spi/drivers_probe
	# The driver core may have got there first. Reading this file waits for its probe.
	cat "/sys/bus/spi/devices/$device/driver_override" >/dev/null
	light
	pins dac_a=1000 dac_b=100 breaches=0
	# Linux 5.10 says this of its own description of that panel.
	! complaints | grep -v "Specify missing connector_type" || fail "unexpected in the kernel log"
}
check "the panel lights, and its stored codes come back" keeps_its_calibration

finish

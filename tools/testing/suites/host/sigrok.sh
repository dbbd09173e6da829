#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# sigrok's decoders read the models' pins, and must find the datasheets' frames.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

"$scripts/packages.sh" sigrok-cli
"$scripts/image.sh"
rm -f "$out"/files/{add_least,lm,isl}.vcd
include "$scripts/boot.sh" --timeout 3600 --icount 3 wiring /tests/traces.sh

# decode CHIP DECODER ANNOTATIONS
decode() {
	sigrok-cli -I vcd:compress=20000 -i "$out/files/$1.vcd" -P "$2" -A "$3" |
		sed 's/^[^:]*: //' | paste -sd,
}

spi() {
	# Table II: A 943 and B 40 with updates, A 1023 and B 1 without, update, sleep
	same "$(decode add_least spi:clk=SCK:mosi=DIN:cs=CS_LD:cpol=0:cpha=0:bitorder=msb-first \
		spi=mosi-transfer)" "9E BC,A0 A0,1F FC,20 04,80 00,E0 00"
}
check "sigrok: the ADD8502's frames" spi

i2c() {
	local events=start:stop:repeat-start:address-read:address-write:data-read:data-write:ack:nack
	local write='Start,Write,Address write: 9E,ACK,Data write: %s,ACK,Stop,'
	local read='Start,Read,Address read: 9F,ACK,Data read: %s,NACK,Stop' wanted got

	# Table 3, for code 85: register write, EEPROM write, busy for a while, ready, and ready again
	# shellcheck disable=SC2059
	printf -v wanted "^$write$write($read,)+$read,$read\$" AB AA AA AB AB
	got=$(decode lm i2c:scl=SCL:sda=SDA:address_format=unshifted "i2c=$events")
	[[ $got =~ $wanted ]] || fail "decoded $got"
}
check "sigrok: the LM8342's transfers" i2c

pulses() {
	# CTL is the first wire: low and released, for the ignored pulse and three counts
	same "$(sed -n 's/^\([01z]\)A$/\1/p' "$out/files/isl.vcd" | paste -sd '')" z0z0z0z0z
}
check "the ISL24202's trace shows CTL's third state" pulses

finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# vcomctl status, get, set and store, on the factory board.
# shellcheck source=tools/vcomctl/tests/lib/board.sh
. /tests/vcomctl/lib/board.sh

listing() {
	silently says "lm (lm8342, iio:device" status
	said "7478.6 mV (code 64)"
	said "codes 12 to 107"
	said "isl (isl24202"
	said "unknown"
	said "cannot store"
	said "v1     2587.8    2073.2    2587.8"
	says '"label": "isl", "code": null, "vcom_mv": null' status --json
	said '"vp1": 2587.'
	says '{"devices": [{"id": "iio:device' status -d lm --json
	said '"min_code": 12, "max_code": 107'
}
each lm "status lists every device, and moves no pin" listing

naming() {
	for name in lm lm8342 LM8342 "${IIO##*/}"; do
		says "(code 64)" get "$name"
	done
	ends 2 "More than one" get
	ends 2 "isl_least" get isl24202
	ends 1 "is called 'lm_light'" get lm_light
}
each lm "devices by label, name or id" naming

by_address() {
	address=${DEV##*/}
	says "${IIO##*/}, $address): " status "$address"
	says "\"id\": \"${IIO##*/}\", \"address\": \"$address\"" get "$address" --json
	said "\"label\": \"$CHIP\""
}
each "lm isl isl_least add" "a device by its bus address, which status shows" by_address

sets_and_stores() {
	for value in 7.5V 7500mV "7,5 v" 7V5; do
		put 20 out_current0_raw
		says "(code $CODE_OF_7V5)" set "$CHIP" "$value"
		pins reg="$CODE_OF_7V5"
	done
	says '"code": 70' set "$CHIP" 070 --json
	pins reg=70
	silently ends 1 "vcomctl status shows the range" set "$CHIP" 9V
	silently ends 1 "vcomctl status shows the range" set "$CHIP" 4294967366
	silently ends 1 "not a code of this chip" set "$CHIP" 256
	silently ends 2 "has one output" set "$CHIP" dac_a 5
	says '"stored": true' store "$CHIP" --json
	pins eeprom=70 burns=1
}
each lm "set and store" given CODE_OF_7V5=63 sets_and_stores
each isl "set and store" given CODE_OF_7V5=128 sets_and_stores

grayscale() {
	# The datasheet's worked example
	says "(code 1000)" set add dac_a 4.941V
	says "244.1 mV" set add DAC_B 100
	pins dac_a=1000 dac_b=100
	says '"level": "com", "code": null, "mv": 3300' get add com --json
	silently ends 1 "reaches 2500.0 to 4997.6 mV" set add dac_a 2V
	silently ends 2 "dac_a or dac_b" set add 3V
	silently ends 2 "dac_a or dac_b" set add v0 3V
	silently ends 1 "has no EEPROM" store add
	put 1 out_voltage_powerdown
	says "floating" get add v0
}
each add "the ADD8502's levels" grayscale

bare() {
	silently ends 2 "give a code" set isl_least 7V
	says "100.000 uA (code 255)" set isl_least 255
	silently ends 1 "no program-gpios" store isl_least
}
each isl_least "a plain current sink" bare

# sentences [OPTION...]
sentences() {
	put 1 out_current0_powerdown
	ends 1 "vcomctl power on" store lm "$@"
	says "take effect on wake" set lm 50 "$@"
	put 0 out_current0_powerdown
	model vdd=2500000
	ends 1 "VDD of 2.6 V" store lm "$@"
	model vdd=3300000 stuck=1
	ends 1 '"error": "timeout"' store lm --json "$@"
	model stuck=0 deaf=1
	ends 1 "check the wiring" set lm 51 "$@"
	model deaf=0
	forget_log
}
each lm "an errno becomes advice" sentences

powers_off_and_on() {
	says '"powered_down": true' power "$CHIP" off --json
	pins "$WHEN_OFF"
	silently ends 1 "vcomctl power on" calibrate "$CHIP" --meter true
	says '"powered_down": false' power -d "$CHIP" ON --json
	pins "$WHEN_ON"
	silently ends 2 "on or off" power "$CHIP"
}
each "lm isl" "power off and on" \
	given WHEN_OFF=rails_enabled=0 WHEN_ON=rails_enabled=2 powers_off_and_on
each add "power off and on" given WHEN_OFF=v0_uv=-1 WHEN_ON=PSK=1 powers_off_and_on

through_iiod() {
	ip link set lo up
	iiod >/dev/null 2>&1 &
	at_end "kill $!"
	tries=0
	until vcomctl --uri ip:127.0.0.1 get lm >/tmp/said 2>&1; do
		[ $((tries += 1)) -lt 100 ] || fail "$(cat /tmp/said)"
		usleep 100000
	done

	says '"address": null, "chip": "lm8342"' --uri ip:127.0.0.1 status lm --json
	ends 1 "iiod does not tell bus addresses" --uri ip:127.0.0.1 get "${DEV##*/}"

	sentences --uri ip:127.0.0.1
}
each lm "through iiod there is no bus address, and an errno still becomes advice" through_iiod

only_one() {
	for label in add isl isl_least; do
		(use $label && unbind)
	done
	says "(code 63)" set 7.5V
	unbind
	ends 1 "There is no ADD8502, LM8342 or ISL24202" status
}
each lm "the only device needs no name" only_one

finish

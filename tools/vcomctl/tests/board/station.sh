#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# vcomctl station, on the factory board.
# shellcheck source=tools/vcomctl/tests/lib/shift.sh
. /tests/vcomctl/lib/shift.sh

shift_sorts_the_panels() {
	start --max-flicker 2%
	next A1 "$BEST_UV"
	near_code eeprom "$BEST"
	next A2 "$BEST_UV"
	near_code eeprom "$BEST"
	panel floor=200
	next A3 "$BEST_UV"
	pins eeprom=20
	panel floor=30
	next A4 "$BEST_UV" "$FAULT"
	pins eeprom=20
	[ "$ERROR" != bus ] || logged "cannot turn the output on"
	model "${FAULT%=*}=0"
	next A1 7385000
	near_code eeprom "$CODE_OF_7V385"
	ended 0

	for text in "PASS A2: " "FAIL A3: over_limit. Yield: 2 of 3" "FAIL A4: $ERROR." "########" \
		    "A1 was already scanned" "Yield: 2 of 4, 50.0 %" "Best codes"; do
		said "$text"
	done
	[ "$(cut -d, -f6,13,17 /tmp/log.csv | xargs)" = \
	  "result,stored,verified ok,yes,yes ok,yes,yes over_limit,no, $ERROR,no,$VERIFIED ok,yes,yes" ]
}
each lm "a shift with good and bad panels" \
	given BEST_UV=7807000 BEST=43 FAULT=deaf=1 CODE_OF_7V385=70 ERROR=bus VERIFIED="" shift_sorts_the_panels
each isl "a shift with good and bad panels" \
	given BEST_UV=7199000 BEST=166 FAULT=no_vprog=1 CODE_OF_7V385=142 ERROR=unconfirmed VERIFIED=no shift_sorts_the_panels

# A floor of 190 is a contrast of 4.75 %, and one of 400 is 10 %.
odd_panels() {
	start --max-flicker 5%
	for serial in E1 E2 E3 E4; do
		next $serial 7807000
	done
	panel cell_us=150000
	next slow 7776000
	near_code eeprom 45
	panel cell_us=25000
	next far 6916000
	near_code eeprom 100
	panel floor=400
	next reject 7807000
	panel floor=190
	next inside 7807000
	near_code eeprom 43
	ended 0
	said "Yield: 7 of 8"

	# The result, the code, VCOM, the readings, stored and the contrast. A code must be the right one.
	grep reject /tmp/log.csv | cut -d, -f6,8,10,12-14 |
		grep -xE 'over_limit,(,|4[234],7[78][.0-9]*),[4-9],no,(9\.[89]|10)[.0-9]*' ||
		fail "$(cat /tmp/log.csv)"
}
each lm "a slow cell, a far panel, a reject and one just inside the limit, in one shift" odd_panels

# A floor of 400 is a contrast of 10 %, and one of 80 is 2 %.
own_frame_rates() {
	start --max-flicker 5% --frame-rate 60
	for rate in 58 62 55; do
		panel frame_hz=$rate floor=400
		next "bad$rate" 7807000
		pins eeprom=20
		panel floor=80
		next "good$rate" 7807000
		near_code eeprom 43
	done
	ended 0
	[ "$(cut -d, -f6,14 /tmp/log.csv |
	     grep -cxE 'over_limit,(9\.[6-9]|10)[.0-9]*|ok,(2|(1\.[89]|2\.[0-2])[0-9]*)')" = 6 ] ||
		fail "$(cat /tmp/log.csv)"
}
each lm "panels whose glass has a frame rate of its own are judged by their true flicker" own_frame_rates

# The search begins at code 31, which is 187 mV above the best: 394 counts of flicker.
first_code_is_there() {
	put 1 out_current0_powerdown
	swap_chip 31
	echo F1 | says '"result": "ok"' station lm --sensor lm_light --frame-rate 60 --json
	value=$(sed -n 's/.*"readings": .{"code": 31, "flicker": \([0-9]*\).*/\1/p' /tmp/said)
	close_to "the first reading" "$value" 394 20
}
each lm "a new panel's first reading waits for its cell, also if the code need not move" \
	first_code_is_there

sensor_gone() {
	start --json
	next B1 7807000
	driver=/sys/bus/platform/drivers/vcom-sim-light-sensor
	put sensor-lm $driver/unbind
	at_end "echo sensor-lm >$driver/bind"
	next B2 7807000
	ended 1
	pins eeprom=20 burns=1
	said "has gone"
	[ "$(grep -c '^{' /tmp/said)" = 2 ]
}
each lm "a sensor that has gone stops the shift, and nothing more is burnt" sensor_gone

log_gone() {
	start
	next C1 7807000
	rm /tmp/log.csv
	mkdir /tmp/log.csv
	at_end "rmdir /tmp/log.csv"
	next C2 7807000
	ended 1
	pins eeprom=20 burns=1
	said "Cannot open the log"
}
each lm "so does a log that cannot be written" log_gone

no_clock() {
	at_end "date -s @$(date +%s) >/dev/null"
	date -s @86400
	start
	ended 0
	said "the clock says 1970"
}
each lm "a clock that has not been set gets a warning" no_clock

grayscale() {
	panel below=6000 above=8000
	echo D1 | says "PASS D1" station add --sensor add_light
	is out_voltage_powerdown 1
	put 0 out_voltage_powerdown
	near_code dac_b 70
}
each add "a shift on an ADD8502" grayscale

finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# vcomctl calibrate, on the factory board.
# shellcheck source=tools/vcomctl/tests/lib/board.sh
. /tests/vcomctl/lib/board.sh

stores_by_sensor() {
	panel mains_hz="$MAINS_HZ" frame_hz="$FRAME_HZ"
	says "Stored." calibrate "$CHIP" --sensor "${CHIP}_light" --frame-rate "$FRAME_HZ" --store
	said "(to confirm)"
	said "X"
	said "contrast 0."
	power_cut
	near_code reg "$BEST"
	pins burns=1
}
each lm "by sensor, stored once, and kept through a power cut" \
	given BEST=43 MAINS_HZ=50 FRAME_HZ=60 stores_by_sensor
each isl "the same from an unknown code, at 50 frames beside 60 Hz hum" \
	given BEST=166 MAINS_HZ=60 FRAME_HZ=50 stores_by_sensor

grayscale() {
	silently ends 1 "has no EEPROM" calibrate add --sensor add_light --store
	panel below=6000 above=8000
	read_model dac_changes
	before=$value
	says "Set, but not stored." calibrate add --sensor add_light
	near_code dac_b 70
	pins dac_a=$((value + 903))
	is hold_updates 0
	# Both DACs change in one frame, so no reading takes two changes.
	read_model dac_changes
	[ $((value - before)) -le "$(grep -c ' flicker [0-9]' /tmp/said)" ]
	put 1 hold_updates
	silently ends 1 "updates held" calibrate add --sensor add_light
}
each add "both DACs move together" grayscale

by_meter() {
	panel cell_us=0
	says '"stored": false' calibrate lm --settle 0 --json "$@"
	near_code reg 43
	pins burns=0
}

# Meters as awk programs. Busybox's has no log(), so that one counts steps of 0.1 dB.
cat >/tmp/linear <<'AWK'
{ printf "%+.3E\r\n", $1 / 1e6 }
AWK
cat >/tmp/decibels <<'AWK'
{ for (n = 0; $1 < 1e7; n++) $1 *= 1.01158; printf "-%d,%d\n", n / 10, n % 10 }
AWK
flicker=/sys/kernel/debug/vcom-sim/lm/panel/flicker
each lm "by a linear meter; without --store, no burn" by_meter --meter "awk -f /tmp/linear $flicker"
each lm "by a meter in decibels" by_meter --db --meter "awk -f /tmp/decibels $flicker"

through_iiod() {
	ip link set lo up
	iiod 2>/dev/null >&2 &
	trap 'kill $!' EXIT
	sleep 2
	says '"stored": true' --uri ip:127.0.0.1 calibrate lm --sensor lm_light --store --json
	near_code eeprom 43
	pins burns=1
	ends 1 "status shows the range" --uri ip:127.0.0.1 set lm 9V
	says unknown --uri ip:127.0.0.1 get isl_least
}
each lm "through iiod on the loopback interface" through_iiod

unchanged() {
	case $CHIP in
	add)	pins dac_a=943 dac_b=40 ;;
	lm)	pins reg=64 burns=0 ;;
	isl)	pins reg=128 burns=0 ;;
	esac
	said "Nothing was stored"
}

sensor_fails() {
	text=$1
	shift
	panel "$@"
	ends 1 "$text" calibrate "$CHIP" --sensor "${CHIP}_light" --timeout 2 \
		"$([ "$CHIP" = add ] && echo --json || echo --store)"
	unchanged
}
each "lm isl add" "no signal" sensor_fails "no flicker signal" below=0 above=0 floor=0
each lm "darkness" sensor_fails "no flicker signal" light=0 below=0 above=0 floor=0 hum=0 noise=0
each lm "a saturated sensor" sensor_fails "is saturated" light=17000

stalled() {
	panel stalled=1
	silently ends 1 "gave no samples" calibrate lm --sensor lm_light --timeout 2 --store
}
each lm "a sensor that gives nothing is refused before anything moves" stalled
each lm "a minimum beyond the board's limit" sensor_fails "a higher voltage" best_uv=8450000
each "isl add" "a minimum below the range" sensor_fails "a lower voltage" best_uv=2000000 below=300 \
	above=300

meter_fails() {
	ends 1 "$1" calibrate "$CHIP" --store --timeout 1s --settle 0 --meter "$2"
	unchanged
}
each "lm isl" "a meter that fails" meter_fails "failed with status 3" "exit 3"
each lm "a meter that hangs" meter_fails "no reading within 1 s" "sleep 100"
each lm "a meter that prints nonsense" meter_fails "'E04 no probe' is an error, not a number" "echo E04 no probe"
each lm "a meter that is stuck" meter_fails "no flicker signal" "echo 1.5"

interrupted() {
	ends 130 Interrupted calibrate "$CHIP" --store --meter "kill -$1 \$PPID; sleep 100"
	unchanged
}
each "lm isl" "Ctrl-C" interrupted INT
each lm "a lost connection" interrupted HUP

interrupted_sensor() {
	(await reg=31 && usleep 100000 && killall -INT vcomctl) &
	ends 130 Interrupted calibrate lm --sensor lm_light --store
	unchanged
}
each lm "Ctrl-C while the sensor is sampling" interrupted_sensor

store_fails() {
	panel cell_us=0
	model vdd=2500000
	ends 1 "VDD of 2.6 V" calibrate lm --store --settle 0 --meter "cat $SIM/panel/flicker"
	said "starting output is back"
	pins reg=64 burns=0
	logged "not stored"
}
each lm "a store that fails puts the output back" store_fails

slow_meter() {
	panel cell_us=150000
	says Stored. calibrate lm --store --meter "cat $SIM/panel/flicker"
	near_code eeprom 43
}
each lm "by a meter, with a cell that is far from settled when it is read" slow_meter

late_meter() {
	echo 500000 >/tmp/last
	ends 1 "answers with its previous reading" calibrate lm --store \
		--meter "cat /tmp/last; cat $SIM/panel/flicker >/tmp/last"
	[ "$(grep -c ' flicker [0-9]' /tmp/said)" -le 15 ] || fail "$(cat /tmp/said)"
	unchanged
}
each lm "a meter that is a reading late is named within 15 readings" late_meter

over_range() {
	panel light=15800
	says "over range" calibrate lm --sensor lm_light --store
	near_code eeprom 43
}
each lm "a sensor that clips far from the null still finds it" over_range

true_rate() {
	sensor=$(dirname "$(grep -lx lm_light /sys/bus/iio/devices/*/label)")
	at_end "echo 1000 >$sensor/sampling_frequency"
	for claimed in 1300 0; do
		put $claimed "$sensor/sampling_frequency"
		says '"flicker"' measure --sensor lm_light --json
		member sample_rate
		close_to "the rate" "$value" 100000 500
		member frame_rate
		close_to "the frame rate" "$value" 6000 40
	done
}
each lm "samples without times have their real rate measured" true_rate

# The same best code twice, and then another, with no step between but the swap
live_swaps() {
	for pair in "$@"; do
		swap_chip 20
		panel best_uv="${pair%=*}"
		says '"stored": true, "verified": true' calibrate "$CHIP" --sensor "${CHIP}_light" \
			--store --json
		near_code eeprom "${pair#*=}"
		read_model eeprom
		said "\"code\": $value, \"code_a"
	done
	pins burns=3
}
each lm "three panels swapped live" live_swaps 7807000=43 7807000=43 7385000=70
each isl "three panels swapped live" live_swaps 7199000=166 7199000=166 7873000=80

no_burn() {
	put 100 out_current0_raw
	put 1 store_eeprom
	swap_chip 20
	model no_vprog=1
	ends 1 '"stored": false, "verified": false' calibrate isl --store --json "$@"
	said '"error": "unconfirmed"'
	pins reg=20 eeprom=20
	unreadable ENODATA out_current0_raw
}
each isl "a burn that did not take is seen in the light" no_burn --sensor isl_light
each isl "... and by a meter" no_burn --meter "cat /sys/kernel/debug/vcom-sim/isl/panel/flicker"

cannot_tell() {
	renew eeprom=166
	says "the readings cannot show" calibrate isl --sensor isl_light --store
	said "Stored. Not verified."
}
each isl "an old value that was as good leaves the burn unverified" cannot_tell

# The floor is 4.8 %. The old code is 6 from the best, at 5.2 %.
dead_switch_near_best() {
	renew eeprom=172
	model no_vprog=1
	panel floor=192 below=1700 above=1700
	ends 1 '"error": "unconfirmed"' calibrate isl --sensor isl_light --store --json --max-flicker 5%
	said '"stored": false'
	pins reg=172 eeprom=172
}
each isl "a dead switch does not pass a panel whose old value is just over the limit" \
	dead_switch_near_best

wait_until_code_leaves() { while read_model reg && [ "$value" = "$1" ]; do usleep 10000; done; }

# A clipped reading of the old code does not show that it flickered more than the best.
dead_switch_in_bright_light() {
	renew eeprom=170
	model no_vprog=1
	panel floor=192 below=1700 above=1700
	blinded_during wait_until_code_leaves 170
	ends 1 '"error": "unconfirmed"' calibrate isl --sensor isl_light --store --json --frame-rate 60
	pins eeprom=170
}
each isl "a dead switch is found although the sensor was saturated at the old value" \
	dead_switch_in_bright_light

# The old code is the best, so only a move up the slope can show what the EEPROM holds.
on_the_slope() {
	renew eeprom=166
	panel cell_us=0 floor=192 below=1700 above=1700
	ends "$1" "$2" calibrate isl --store --settle 0 --meter "$METER"
	near_code eeprom 166
	pins reg="$value" burns=1
}

# The meter reads 1000 for each count, so its range ends at about twice the panel's floor.
cat >/tmp/narrow <<'AWK'
{ print ($1 < 400000 ? $1 : "OL") }
AWK
isl=/sys/kernel/debug/vcom-sim/isl
each isl "the move up the slope keeps away from the codes that were over range" \
	given METER="awk -f /tmp/narrow $isl/panel/flicker" on_the_slope 0 "Stored. Not verified."
each isl "a meter that fails on the slope leaves the output at the EEPROM's value" \
	given METER="grep -qw sim_burns=0 $isl/state.sh && cat $isl/panel/flicker" \
	on_the_slope 1 "had already been programmed"

unstored() {
	put 100 out_current0_raw
	ends 1 "starting output is back" calibrate isl --meter false
	pins reg=100
}
each isl "a failure puts back a code that was not stored" unstored

is_judged_by_the_limit() {
	ends 1 '"error": "over_limit"' calibrate lm --sensor lm_light --store --json --max-flicker "$FAILS_AT"
	unchanged
	says Stored. calibrate lm --sensor lm_light --store --max-flicker "$PASSES_AT"
}
# A floor of 30 in 8000 is 0.75 %, and at 30 Hz -54.5 dB.
each lm "a panel above --max-flicker is not stored" \
	given FAILS_AT=0.6% PASSES_AT=1.1% is_judged_by_the_limit
each lm "... in decibels" given FAILS_AT=-56dB PASSES_AT=-51dB is_judged_by_the_limit

unjudged() {
	ends 2 "cannot be judged" calibrate lm --store --max-flicker 5% --meter "cat $SIM/panel/flicker"
	unchanged
}
each lm "a limit in a unit that the meter lacks stores nothing" unjudged

refusals() {
	silently ends 2 "More than one buffered light sensor" calibrate lm
	silently ends 2 "channels of lm_light: intensity" calibrate lm --sensor lm_light --channel x
	silently ends 1 "Set its sampling_frequency" calibrate lm --sensor lm_light --frame-rate 600
	silently ends 1 "Cannot open the log" calibrate lm --meter true --log /none/log.csv
	put 1 out_current0_powerdown
	silently ends 1 "powered down" calibrate lm --meter true
}
each lm "what can be refused beforehand moves nothing" refusals

by_hand() {
	printf '\033[A\033[A\033[B\033OC\033[5~\n' >/tmp/keys
	says "(code 53). Stored." calibrate lm --manual --store </tmp/keys
	pins eeprom=53 burns=1

	for keys in q '\033' ''; do
		printf '\033[C\033[C\033[C\033[C\033[C%b' "$keys" >/tmp/keys
		ends 1 Cancelled calibrate lm --manual --store </tmp/keys
		said "(code 12)"
		said "at the limit"
		pins reg=53 burns=1
	done
}
each lm "by hand, with the arrow keys" by_hand

logging() {
	panel cell_us=0
	says Stored calibrate lm --settle 0 --meter "cat $SIM/panel/flicker" --store \
		--log /tmp/log.csv --serial 007
	ends 1 "status 1" calibrate lm --meter false --log /tmp/log.csv --serial 1E5
	[ "$(wc -l </tmp/log.csv)" = 3 ]
	cp /tmp/log.csv /tmp/said
	said ',"=""007""","=""lm""",lm8342,meter,ok,64,43,,7806.8,'
	said ',"=""1E5""","=""lm""",lm8342,meter,meter,43,,,,,0,no,,,,,'
}
each lm "the log has a row for each panel, good or bad" logging

finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# vcomctl calibrate, on the factory board.
# shellcheck source=tools/testing/guest/vcomctl-lib.sh
. /tests/vcomctl-lib.sh

# panel NAME=VALUE...: set the panel up so, until the test ends.
panel() {
	for setting; do
		get "$SIM/panel/${setting%=*}"
		undo="echo $value >$file; ${undo-}"
		put "${setting#*=}" "$file"
	done
	trap 'eval "$undo"' EXIT
}

near_code() { probe "$1"; close_to "$1" "$value" "$2" 1; }

by_sensor() {
	panel mains_hz="$2" frame_hz="$3"
	says "Stored." calibrate "$CHIP" --sensor "${CHIP}_light" --frame-rate "$3" --store
	said "(to confirm)"
	said "X"
	power_cut
	near_code reg "$1"
	pins burns=1
}
each lm "by sensor, stored once, and kept through a power cut" by_sensor 43 50 60
each isl "the same from an unknown code, at 50 frames beside 60 Hz hum" by_sensor 166 60 50

grayscale() {
	silently ends 1 "has no EEPROM" calibrate add --sensor add_light --store
	panel below=6000 above=8000
	probe dac_changes
	before=$value
	says "adi,initial-codes = <97" calibrate add --sensor add_light
	near_code dac_b 70
	pins dac_a=$((value + 903))
	is hold_updates 0
	# Both DACs change in one frame, so no reading takes two changes.
	probe dac_changes
	[ $((value - before)) -le "$(grep -c ' flicker [0-9]' /tmp/said)" ]
	put 1 hold_updates
	silently ends 1 "updates held" calibrate add --sensor add_light
}
each add "both DACs move together" grayscale

by_meter() {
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
each lm "a saturated sensor" sensor_fails "is saturated" light=16000
each lm "a sensor that gives nothing" sensor_fails "gave no samples" stalled=1
each lm "a minimum beyond the board's limit" sensor_fails "a higher voltage" best_uv=8450000
each "isl add" "a minimum below the range" sensor_fails "a lower voltage" best_uv=2000000 below=300 \
	above=300

meter_fails() {
	ends 1 "$1" calibrate "$CHIP" --store --timeout 1s --settle 0 --meter "$2"
	unchanged
}
each "lm isl" "a meter that fails" meter_fails "failed with status 3" "exit 3"
each lm "a meter that hangs" meter_fails "no reading within 1 s" "sleep 100"
each lm "a meter that prints nonsense" meter_fails "'E04 no probe' is not a number" "echo E04 no probe"
each lm "a meter that is stuck" meter_fails "no flicker signal" "echo 1.5"

interrupted() {
	ends 130 Interrupted calibrate "$CHIP" --store --meter "kill -$1 \$PPID; sleep 100"
	unchanged
}
each "lm isl" "Ctrl-C" interrupted INT
each lm "a lost connection" interrupted HUP

interrupted_sensor() {
	(await reg=26 && usleep 400000 && killall -INT vcomctl) &
	ends 130 Interrupted calibrate lm --sensor lm_light --store
	unchanged
}
each lm "Ctrl-C while the sensor is sampling" interrupted_sensor

store_fails() {
	model vdd=2500000
	ends 1 "VDD of 2.6 V" calibrate lm --store --settle 0 --meter "cat $SIM/panel/flicker"
	said "starting output is back"
	pins reg=64 burns=0
	logged "not stored"
}
each lm "a store that fails puts the output back" store_fails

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
	says Stored calibrate lm --settle 0 --meter "cat $SIM/panel/flicker" --store \
		--log /tmp/log.csv --serial 007
	ends 1 "status 1" calibrate lm --meter false --log /tmp/log.csv --serial 1E5
	[ "$(wc -l </tmp/log.csv)" = 3 ]
	cp /tmp/log.csv /tmp/said
	said ',"=""007""","=""lm""",lm8342,meter,ok,64,43,,7806.8,'
	said ',"=""1E5""","=""lm""",lm8342,meter,meter,43,,,,,0,no'
}
each lm "the log has a row for each panel, good or bad" logging

finish

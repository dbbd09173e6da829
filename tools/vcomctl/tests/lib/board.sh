# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034
# Sourced by vcomctl's tests on the board.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

said() { [ -z "$1" ] || grep -qF -- "$1" /tmp/said || fail "wanted '$1', got: $(cat /tmp/said)"; }

# says TEXT ARGUMENT...: vcomctl succeeds, and prints TEXT.
says() { ends 0 "$@"; }

# ends STATUS TEXT ARGUMENT...
ends() {
	local status=0 wanted="$1" text="$2"
	shift 2

	vcomctl "$@" >/tmp/said 2>&1 || status=$?
	[ $status = "$wanted" ] || fail "status $status, not $wanted: $(cat /tmp/said)"
	said "$text"
}

# at_end COMMAND: run it when the test ends.
at_end() {
	undo="$1; ${undo-}"
	trap 'set +e; eval "$undo"' EXIT
}

# panel NAME=VALUE...: set the panel up so, until the test ends.
panel() {
	for setting; do
		get "$SIM/panel/${setting%=*}"
		at_end "echo $value >$file"
		put "${setting#*=}" "$file"
	done
}

# blinded_during COMMAND...: run it in the background. Until it ends, the sensor is saturated.
blinded_during() {
	get "$SIM/panel/light"
	usual_light=$value
	panel light=40000
	("$@" && put "$usual_light" "$SIM/panel/light") &
	at_end "kill $! 2>/dev/null"
}

near_code() { read_model "$1"; close_to "$1" "$value" "$2" 1; }

# member NAME: sets $value to that member of the JSON that was printed, in hundredths.
member() {
	value=$(sed -n "s/^{.*\"$1\": \([-0-9.e]*\)[,}].*/\1/p" /tmp/said | head -n 1)
	[ -n "$value" ] || fail "no number $1 in: $(cat /tmp/said)"
	value=$(awk "BEGIN { printf \"%d\", $value * 100 }")
}

# adc LABEL: sets $ADC to that IIO device.
adc() { ADC=$(dirname "$(grep -lx "$1" /sys/bus/iio/devices/*/label)"); }

# only_adc LABEL: unbind the others until the test ends.
only_adc() {
	for file in /sys/bus/spi/devices/*/of_node/label /sys/bus/i2c/devices/*/of_node/label \
		    /sys/bus/platform/devices/free-adc/of_node/label; do
		case $(cat "$file") in "$1" | lm | isl | isl_fast) continue ;; esac
		device=${file%/of_node/label}
		driver=$(readlink -f "$device/driver")
		echo "${device##*/}" >"$driver/unbind"
		at_end "echo ${device##*/} >$driver/bind"
	done
	adc "$1"
}

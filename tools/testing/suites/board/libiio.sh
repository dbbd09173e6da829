#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# libiio's own tools on every device of the wiring board.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

total_edges() { cat /sys/kernel/debug/vcom-sim/*/state | awk -F= '/^edges/ { n += $2 } END { print n }'; }

info() {
	before=$(total_edges)
	iio_info >/tmp/info 2>/tmp/error
	[ ! -s /tmp/error ] || fail "$(cat /tmp/error)"
	[ "$(total_edges)" = "$before" ] || fail "a pin moved"
}
check "iio_info runs without complaint, and moves no pin" info

listed() {
	use "$1"
	awk -v id="${IIO##*/}:" '$1 ~ /^iio:device/ { mine = $1 == id }
		mine && $2 == "(output)" || mine && $3 == "(output)" { sub(/:/, "", $1); channel = $1 }
		mine && /device-specific/ { channel = "" }
		mine && $1 == "attr" { print channel ? "out_" channel "_" $3 : $3 }' /tmp/info >/tmp/names
	for file in "$IIO"/*; do
		name=${file##*/}
		case $name in
		name | label | uevent | dev | of_node | power | subsystem | waiting_for_supplier) continue ;;
		out_voltage_*) name=out_voltage0_${name#out_voltage_} ;;
		esac
		grep -qx "$name" /tmp/names || fail "iio_info does not list $name"
	done

	case $1 in
	add*)	iio_attr -o -c "$1" voltage1 raw 77
		pins dac_b=77
		[ "$(iio_attr -o -c "$1" voltage1 raw)" = 77 ]
		iio_attr -d "$1" hold_updates 1
		iio_attr -o -c "$1" voltage1 raw 78
		pins dac_b=77 input_b=78 ;;
	*)	iio_attr -o -c "$1" current0 raw 33
		pins reg=33
		[ "$(iio_attr -o -c "$1" current0 raw)" = 33 ] ;;
	esac
}

for dir in /sys/kernel/debug/vcom-sim/*; do
	check "${dir##*/}: listed in full, written and read" listed "${dir##*/}"
done

finish

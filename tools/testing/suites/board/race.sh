#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Eight writers and readers against unbind, on the stress board with two CPUs.
# shellcheck shell=dash
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

# worker N PATH VALUE...: write each value in turn, or read if there is none.
worker() {
	local n="$1" pattern="$2" self
	shift 2

	set +e
	# Or on a busy host, the unbinds would take minutes to get their turn.
	read -r self _ </proc/self/stat
	renice -n 15 -p "$self"
	until [ -e /tmp/stop ]; do
		for file in $pattern; do
			[ $# -gt 0 ] || { read -r _ <"$file" && : >>"/tmp/won$n"; }
			for word; do
				echo "$word" >"$file" && : >>"/tmp/won$n"
			done
		done
		usleep 10000
	done 2>/dev/null
}

start_workers() {
	iio="$DEV/iio:device*" panel=/sys/bus/platform/devices/$CHIP
	# An ISL24202 would spend the whole race homing.
	[ "$CHIP" = lm ] && rescan=$iio/rescan || rescan=
	case $CHIP in
	add)	worker 1 "$iio/out_voltage0_raw" 100 900 &
		worker 2 "$iio/out_voltage1_raw" 5 1024 &
		worker 3 "$iio/out_voltage_powerdown" 1 0 &
		worker 4 "$iio/hold_updates" 1 0 &
		worker 5 "$iio/com_source" vdd gnd com_m &
		worker 6 "$iio/polarity" negative positive &
		worker 7 "$iio/out_voltage1?_input" &
		worker 8 "$iio/out_voltage0_*" &
		;;
	*)	worker 1 "$iio/out_current0_raw" 60 62 &
		worker 2 "$iio/out_current0_powerdown" 1 0 &
		worker 3 "$iio/store_eeprom $rescan" 1 &
		worker 4 "${panel}_panel/enable" 1 0 &
		worker 5 "${panel}_second/microvolts" "7500000 7600000" "7520000 7600000" &
		worker 6 "$DEV/regulator/*/microvolts ${panel}_second/level" &
		worker 7 "$iio/out_*" &
		worker 8 "$SIM/control" "avdd=14900000 announce" "avdd=15000000 announce" &
		;;
	esac
}

race() {
	rm -f /tmp/stop /tmp/won?
	start_workers
	trap 'touch /tmp/stop; wait' EXIT
	for pause in 1 0.01 0.2 2 0 0.05 0.5 0.1 2 0.3; do
		sleep $pause
		unbind
		pins rails_enabled=0
		bind
	done
	[ "$CHIP" = add ] || { consumer panel; consumer second; }
	sleep 2
	for n in 1 2 3 4 5 6 7 8; do
		patience=120
		until [ -e /tmp/won$n ]; do
			[ $((patience -= 1)) -gt 0 ] || fail "worker $n never got through"
			sleep 1
		done
	done
	touch /tmp/stop
	wait
	pins breaches=0
	forget_log

	case $CHIP in
	add)	agrees out_voltage12_input v0_uv ;;
	*)	put 0 out_current0_powerdown
		put 70 out_current0_raw
		pins reg=70 ;;
	esac
}
each "add lm isl" "eight workers against unbind" race

checkers_alive() {
	grep -q 'debug_locks: *1' /proc/lockdep_stats
	grep -q KernelAddressSanitizer /tmp/boot.log
	# Only "out of tree" and, with KUnit, "test" may taint the kernel.
	[ $(($(cat /proc/sys/kernel/tainted) & ~(1 << 12 | 1 << 18))) = 0 ]
}
check "KASAN and lockdep were on, and had nothing to say" checkers_alive

finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Unload the drivers and ask kmemleak, after other tests on the debug kernel.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

no_leaks() {
	# A panel holds the module of its supply.
	for device in /sys/bus/platform/devices/*_glass; do
		[ ! -e "$device/driver" ] || echo "${device##*/}" >"$device/driver/unbind"
	done
	[ ! -d /sys/module/vcom_sim_consumer ] || rmmod vcom_sim_consumer
	rmmod add8502 lm8342 isl24202 vcom_calibrator
	# kmemleak reports what is over 5 s old and the same in two scans.
	sleep 6
	put scan /sys/kernel/debug/kmemleak
	put scan /sys/kernel/debug/kmemleak
	# The driver core loses its note of a deferral if the probe was asked for by hand.
	awk '/^unreferenced/ { n++ } { report[n] = report[n] $0 "\n" }
	     END { for (i in report) if (report[i] !~ /set_deferred_probe_reason/) print report[i] }' \
		/sys/kernel/debug/kmemleak >/tmp/leaks
	! grep . /tmp/leaks || fail "memory was leaked"
	forget_log
}
check "kmemleak finds nothing" no_leaks

finish

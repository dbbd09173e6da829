#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Fail each allocation of probe in turn, on the stress board.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

echo N >/sys/kernel/debug/failslab/ignore-gfp-wait
echo 0 >/sys/kernel/debug/failslab/verbose

starved() {
	n=0 refusals=0
	exec 3>"$DRIVER/bind" 4<>/proc/self/fail-nth
	while :; do
		unbind
		pins rails_enabled=0
		echo $((n += 1)) >&4
		echo "${DEV##*/}" >&3 2>/dev/null || refusals=$((refusals + 1))
		read -r left </proc/self/fail-nth || left=0
		echo 0 >&4
		[ "$left" = 0 ] || break
	done
	bound
	[ $refusals -gt 10 ] || fail "only $refusals of $n probes failed"
	forget_log
}
each "add lm isl" "probe without memory leaves the supplies off" starved

finish

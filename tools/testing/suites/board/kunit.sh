#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# kunit.sh [MODULE...]: run KUnit suites, by default all, and report their cases as ours.
# QUICK=1 shortens the fault sweep, and UNTIL_FAILURE=1 stops after the first suite that fails.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

# The test board finds the drivers by their names, so nothing else would load them.
modprobe -a add8502 isl24202 lm8342

[ $# -gt 0 ] || set -- /lib/modules/*/*_kunit.ko
for module; do
	module=${module##*/}
	modprobe "${module%.ko}" ${QUICK:+quick=1}
	dmesg -c >/tmp/ktap
	# Each failed check takes a few lines, and the row of a table follows its checks.
	grep -E -A 5 'EXPECTATION|ASSERTION|try (timed out|faulted)|^        not ok' /tmp/ktap | head -n 200 | sed 's/^/# /'
	grep -E '^# [0-9]+ trials' /tmp/ktap
	sed -nE '/# SKIP/s/ok/not ok/; s/^    (not ok|ok) [0-9]+ (- )?/\1 - /p' /tmp/ktap >/tmp/cases
	cat /tmp/cases
	checks=$((checks + $(wc -l </tmp/cases)))
	check "${module%.ko} ran to its end" grep -q '^ok [0-9]' /tmp/ktap
	[ -z "${UNTIL_FAILURE-}" ] || ! grep -q '^not ok' /tmp/cases || break
done

finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Run the KUnit suites, and report their cases as ours.
# shellcheck source=tools/testing/guest/lib.sh
. /tests/lib.sh

for module in /lib/modules/*/*-kunit.ko; do
	module=${module##*/}
	modprobe "${module%.ko}"
	dmesg -c >/tmp/ktap
	grep -E 'EXPECTATION|ASSERTION|Expected|==|^row' /tmp/ktap | sed 's/^/# /'
	sed -nE '/# SKIP/s/ok/not ok/; s/^    (not ok|ok) [0-9]+ (- )?/\1 - /p' /tmp/ktap >/tmp/cases
	cat /tmp/cases
	checks=$((checks + $(wc -l </tmp/cases)))
	check "${module%.ko} ran to its end" grep -q '^ok [0-9]' /tmp/ktap
done

finish

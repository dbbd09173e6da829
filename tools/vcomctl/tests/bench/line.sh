#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A station's seconds a panel, beside the usual search, on the virtual board.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../../../testing/lib/host.sh"
# shellcheck source=tools/vcomctl/tests/lib/cross.sh
. "$(dirname "$0")/../lib/cross.sh"

# run_line METHOD PROGRAM [ROW]
run_line() {
	"$scripts/boot.sh" --icount 0 --libiio --add "$tmp/rival.cpio" "$tests/devicetrees/line.dts" \
		"/tests/vcomctl/line-on-board.sh $2 station deep_null lone ${3-}" </dev/null |
		sed "s/^figure /&$1 /" >"$tmp/$1.line"
}

"$scripts/image.sh"
build_rival "$tmp/root/rival"
pack "$tmp/root" >"$tmp/rival.cpio"
# verify does not search, so it has no rival.
run_line vcomctl vcomctl verify &
run_line two-lines /rival/vcomctl
wait
for method in vcomctl two-lines; do
	grep -q '^1\.\.[1-9]' "$tmp/$method.line" || die "the shifts of $method did not run to their end"
done
! grep -A 20 '^not ok' "$tmp"/*.line || die "a shift failed"

echo "Seconds a panel, from its scan to its verdict, in guest time; and panels that came out wrong"
awk '$1 == "figure" {
	key = $2 " " $3 " " $4
	panels[key]++; seconds[key] += $6 - $5; readings[key] += $7; wrong[key] += $8
}
function row(title, work, target, method, count, i, key, met) {
	printf "  %-36s", title
	count = split("vcomctl two-lines", method)
	for (i = 1; i <= count; i++) {
		key = method[i] " " work
		if (key in panels)
			printf " %6.2f %2d/%-4d", seconds[key] / panels[key], wrong[key], panels[key]
		else
			printf " %14s", ""
	}
	key = "vcomctl " work
	printf " %8.1f", readings[key] / panels[key]
	# The search stops when it is 99.5 % sure, so one panel in 100 may be wrong, as in its own bench.
	met = seconds[key] / panels[key] <= target && 100 * wrong[key] <= panels[key]
	if (target)
		printf "  <= %s  %s", target, met ? "met" : "MISSED"
	print ""
}
END {
	printf "  %-36s %-14s %-14s %s\n", "", "  vcomctl", "  two lines", "readings  target"
	row("LM8342, in a shift, stored", "lot lm", 1.0)
	row("ISL24202, in a shift, verified", "lot isl", 2.7)
	row("ISL24202 with 1 nF, the same", "lot isl_fast", 1.7)
	row("LM8342, a deep null of 0.3 %", "deep lm", 1.0)
	row("ISL24202, the same", "deep isl", 2.7)
	row("ISL24202 with 1 nF, the same", "deep isl_fast", 1.7)
	row("LM8342, a reject at twice the limit", "reject lm", 4)
	row("ISL24202, the same", "reject isl", 4)
	row("LM8342, the first five of a shift", "first lm")
	row("ISL24202, the same", "first isl")
	row("LM8342, alone: calibrate --store", "lone lm", 2.5)
	row("ISL24202, the same", "lone isl", 4.5)
	row("LM8342, in a shift with --verify", "verify lm", 0.6)
}' "$tmp"/*.line

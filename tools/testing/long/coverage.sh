#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# coverage.sh [kunit]: run the board's suites, or KUnit alone, with gcov, and
# report the lines of drivers/ that ran.
export SIM_GCOV=1 SIM_FLAVOUR=plain
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

case $* in
"")	floor=95 ;;
kunit)	floor=85 ;;
*)	die "usage: coverage.sh [kunit]" ;;
esac

"$testing/boots.sh" "$@" >"$tmp/log"
! grep -A20 '^not ok' "$tmp/log" || die "tests failed"

# gcov reads each boot's counters; a line has run if it ran in any.
objects=$out/src/drivers/iio/dac
for archive in "$out"/files/gcov-*.tar; do
	rm -f "$objects"/*.gcda
	tar -xf "$archive" -C "$objects"
	(cd "$objects" && "$triplet-gcov" --stdout ./*.gcda 2>/dev/null)
done | awk -F: -v floor=$floor -v missed="$out/missed-lines.txt" '
	$3 == "Source" { file = $4 ~ /drivers\/iio\/dac\// ? $4 : ""; sub(/.*\//, "", file) }
	file && $2 > 0 && $1 ~ /[0-9#]/ { ran[file ":" $2 + 0] += $1 !~ /#/ }
	END {
		printf "" >missed
		for (line in ran) {
			split(line, part, ":")
			lines[part[1]]++
			total++
			if (ran[line]) { hits[part[1]]++; hit++ } else print line | "sort -V >" missed
		}
		for (file in lines)
			printf "%-20s %4d of %4d\n", file, hits[file], lines[file] | "sort"
		close("sort")
		printf "%-20s %4d of %4d lines: %.1f %%\n", "drivers/", hit, total, 100 * hit / total
		print "The other lines are in " missed
		exit 100 * hit < floor * total
	}' || die "under $floor %"

#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# bench.sh [line] [search] [drivers]: Documentation/iio/performance.md has the method.
# shellcheck source=tools/testing/host/lib.sh
. "$(dirname "$0")/lib.sh"

drivers() {
	local module sizes='' plain=${out%-*}-plain

	SIM_FLAVOUR=plain "$scripts/image.sh"
	for module in ltc1660 mcp4725 add8502 lm8342 isl24202 vcom-calibrator; do
		sizes+=" $module=$("$triplet-size" "$plain"/root/lib/modules/*/$module.ko |
			awk 'NR == 2 { print $1 + $2 }')"
	done

	echo
	echo "Emulated time: one instruction is 1 ns. No figure here is from real silicon."
	SIM_FLAVOUR=plain "$scripts/boot.sh" --icount 0 bench "vcom-bench $sizes" </dev/null
	SIM_FLAVOUR=plain "$scripts/boot.sh" --icount 0 crowd "vcom-bench crowd" </dev/null
}

line() {
	"$scripts/image.sh"
	"$scripts/boot.sh" --icount 0 --libiio adcs /tests/line-bench.sh </dev/null >"$tmp/line"
	! grep -A 20 '^not ok' "$tmp/line" || die "a panel failed"

	echo
	echo "vcomctl calibrate --store on the virtual board, in guest time: ten panels each"
	awk '$1 == "figure" {
		seconds = $4 - $3; n[$2]++; sum[$2] += seconds; readings[$2] += $5
		most[$2] = seconds > most[$2] ? seconds : most[$2]; wrong[$2] += $6 > 1 || $6 < -1
	} END {
		printf "  %-10s %8s %8s %9s %6s  %s\n", "", "seconds", "at most", "readings", "wrong", "target"
		split("lm LM8342 2.5 isl ISL24202 4.5", t)
		for (i = 1; i < 6; i += 3) {
			c = t[i]
			printf "  %-10s %8.2f %8.2f %9.1f %6d  <= %s  %s\n", t[i + 1], sum[c] / n[c], most[c],
			       readings[c] / n[c], wrong[c], t[i + 2],
			       sum[c] / n[c] <= t[i + 2] && !wrong[c] ? "met" : "MISSED"
		}
	}' "$tmp/line"
}

search() {
	"$scripts/packages.sh" make gcc libc6-dev
	make -s -C "$top/tools/testing/vcomctl" O="$built/host" "$built/host/search-bench"
	"$built/host/search-bench"
}

[ $# -gt 0 ] || set -- line search drivers
for part; do
	[[ $part =~ ^(line|search|drivers)$ ]] || die "no benchmark '$part'; there are: line search drivers"
	"$part"
done | tee "$tmp/figures"

echo
echo "$(grep -c ' met$' "$tmp/figures") targets met, $(grep -c ' MISSED$' "$tmp/figures") missed"

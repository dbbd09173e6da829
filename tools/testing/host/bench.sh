#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# bench.sh [drivers] [search]: Documentation/iio/performance.md has the method.
# shellcheck source=tools/testing/host/lib.sh
. "$(dirname "$0")/lib.sh"

drivers() (
	export SIM_FLAVOUR=plain
	# shellcheck source=tools/sim/scripts/env.sh
	. "$scripts/env.sh"
	sizes=

	"$scripts/image.sh"
	for module in ltc1660 mcp4725 add8502 lm8342 isl24202 vcom-calibrator; do
		sizes+=" $module=$("$triplet-size" "$out"/root/lib/modules/*/$module.ko |
			awk 'NR == 2 { print $1 + $2 }')"
	done

	echo "Emulated time: one instruction is 1 ns. No figure here is from real silicon."
	"$scripts/boot.sh" --icount 0 bench "vcom-bench $sizes" </dev/null
	"$scripts/boot.sh" --icount 0 crowd "vcom-bench crowd" </dev/null
)

search() {
	"$scripts/packages.sh" make gcc libc6-dev
	make -s -C "$top/tools/testing/vcomctl" O="$top/build/host" "$top/build/host/search-bench"
	"$top/build/host/search-bench"
}

[ $# -gt 0 ] || set -- drivers search
for part; do
	[[ $part =~ ^(drivers|search)$ ]] || die "no benchmark '$part'; there are: drivers search"
	"$part"
done | tee "$tmp/figures"

echo
echo "$(grep -c ' met$' "$tmp/figures") targets met, $(grep -c ' MISSED$' "$tmp/figures") missed"

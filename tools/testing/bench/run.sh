#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# bench.sh [line] [search] [log] [drivers]: Documentation/iio/performance.md has the method.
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

# vcomctl for the board, with the other searches in place of its own
build_rivals() {
	local ours=$top/tools/vcomctl sysroot

	sysroot=$("$scripts/sysroot.sh" "${board_libraries[@]}")
	board_vcomctl "$sysroot" O="$tmp/root/rivals" sources="$(cd "$ours" && printf '%s\n' ./*.c ./*/*.c |
		grep -vE 'no-drm.c|search/search.c' | xargs) $(echo "$top"/tools/testing/vcomctl/rival*.c)"
	pack "$tmp/root" >"$tmp/rivals.cpio"
}

# run_line METHOD PROGRAM
run_line() {
	"$scripts/boot.sh" --icount 0 --libiio --add "$tmp/rivals.cpio" adcs \
		"RIVAL=$1 /tests/line-bench.sh $2 station lone" </dev/null | sed "s/^figure /&$1 /" >"$tmp/$1.line"
}

line() {
	local rival

	"$scripts/image.sh"
	build_rivals
	run_line vcomctl vcomctl &
	for rival in hill-climb two-lines golden-section; do
		[ "$(jobs -rp | wc -l)" -lt "$(nproc)" ] || wait -n
		run_line $rival /rivals/vcomctl &
	done
	wait
	! grep -A 20 '^not ok' "$tmp"/*.line || die "a shift failed"

	echo "Seconds a panel, from its scan to its verdict, in guest time; and panels that came out wrong"
	awk '$1 == "figure" {
		key = $2 " " $3 " " $4
		panels[key]++; seconds[key] += $6 - $5; readings[key] += $7; wrong[key] += $8
	}
	function row(title, work, target, method, count, i, key) {
		printf "  %-36s", title
		count = split("vcomctl hill-climb two-lines golden-section", method)
		for (i = 1; i <= count; i++) {
			key = method[i] " " work
			printf " %6.2f %2d/%-4d", seconds[key] / panels[key], wrong[key], panels[key]
		}
		key = "vcomctl " work
		printf " %8.1f", readings[key] / panels[key]
		if (target)
			printf "  <= %s  %s", target, seconds[key] / panels[key] <= target && !wrong[key] ? "met" : "MISSED"
		print ""
	}
	END {
		printf "  %-36s %-14s %-14s %-14s %-14s %s\n", "", "  vcomctl", "  hill climb", "  two lines",
		       "  golden", "readings  target"
		row("LM8342, in a shift, stored", "lot lm", 1.2)
		row("ISL24202, in a shift, verified", "lot isl", 3.0)
		row("LM8342, a reject at twice the limit", "reject lm", 4)
		row("ISL24202, the same", "reject isl", 4)
		row("LM8342, the first five of a shift", "first lm")
		row("ISL24202, the same", "first isl")
		row("LM8342, alone: calibrate --store", "lone lm", 2.5)
		row("ISL24202, the same", "lone isl", 4.5)
	}' "$tmp"/*.line
}

# A chip of plain files lets a shift start and end on the host.
log() {
	local row='2026-01-01T00:00:00Z,"=""SN%08d""","=""lm""",lm8342,sensor,ok,64,43,,7806.8,7.5,5,yes,0.75,-54.53,5%%,yes,1.05'
	local chip=/sys/bus/iio/devices/iio:device0 seconds TIMEFORMAT=%2R

	"$scripts/packages.sh" make gcc libc6-dev libiio-dev
	make -s -C "$top/tools/vcomctl" O="$tmp/host" DRM=n >/dev/null
	cat >"$tmp/start" <<SH
mount -t tmpfs sysfs /sys/bus && mkdir -p $chip && echo lm8342 >$chip/name &&
	echo 0 >$chip/out_current0_powerdown &&
	exec $tmp/host/vcomctl station --meter true --log $tmp/log.csv </dev/null >/dev/null
SH
	unshare --map-root-user --mount sh "$tmp/start"
	awk -v row="$row" 'BEGIN { for (i = 0; i < 1e6; i++) printf row "\r\n", i }' >>"$tmp/log.csv"
	seconds=$({ time unshare --map-root-user --mount sh "$tmp/start"; } 2>&1)

	echo
	awk -v s="$seconds" 'BEGIN { printf "A shift starts on a log of a million rows in %s s, on this host  <= 1  %s\n",
		s, s <= 1 ? "met" : "MISSED" }'
}

search() {
	"$scripts/packages.sh" make gcc libc6-dev
	make -s -C "$top/tools/testing/vcomctl" O="$built/host" "$built/host/search-bench"
	"$built/host/search-bench"
}

[ $# -gt 0 ] || set -- line search log drivers
for part; do
	[[ $part =~ ^(line|search|log|drivers)$ ]] || die "no benchmark '$part'; there are: line search log drivers"
	"$part"
done | tee "$tmp/figures"

echo
echo "$(grep -c ' met$' "$tmp/figures") targets met, $(grep -c ' MISSED$' "$tmp/figures") missed"

#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# guest.sh [SUITE...]: the suites that run on the board, two boots at a time.
# SIM_LINUX, SIM_ARCH and SIM_FLAVOUR choose the kernel, and the flavour the suites.
# shellcheck source=tools/testing/host/lib.sh
. "$(dirname "$0")/lib.sh"

# name, board, boot.sh's options, command; the slowest first
common_suites() {
	local i="--icount 3"

	cat <<TABLE
faults|stress|$i|/tests/faults.sh
calibrate|factory|--icount 0 --libiio|/tests/calibrate.sh
station|factory|--icount 0 --libiio|/tests/station.sh
vcomctl|factory|$i --libiio|/tests/vcomctl.sh
libiio|wiring|$i --libiio|/tests/libiio.sh
calibrator|wiring|$i|/tests/calibrator.sh
regulator|regulators|$i|/tests/regulator.sh
panels|panels|$i|/tests/panels.sh ${1:+drm}
undescribed|undescribed|--icount 1 --libiio|/tests/undescribed.sh ${1:+hwmon}
swap|wiring|$i|/tests/swap.sh
devicetree|bad|$i|/tests/devicetree.sh
sleep|wiring|$i|/tests/sleep.sh
add8502|wiring|$i|/tests/add8502.sh
isl24202|wiring|$i|/tests/isl24202.sh
lm8342|wiring|$i|/tests/lm8342.sh
traces|demo|$i|/tests/traces.sh
shutdown|stress|$i|/tests/shutdown.sh
shutdown|stress|$i|/tests/shutdown.sh lm burning
shutdown|stress|$i|/tests/shutdown.sh isl burning
shutdown|stress|$i|/tests/shutdown.sh isl moving
TABLE
	echo "random|stress|$i|$(each_chip 1 4000)"
	# A slow CPU stretches every wait, and would hide one that is a little short.
	echo "fast-cpu|stress|--icount 0|$(each_chip 2 200)"
	[ -z "$has_kunit" ] || echo "kunit|demo|$i|/tests/kunit.sh"
}

# One chip's failure does not hide the results of the next.
each_chip() {
	printf "vcom-random %s $1 $2 || status=1; " add lm isl isl_steady isl_free
	# shellcheck disable=SC2016
	echo '[ -z "$status" ]'
}

stock_suites() {
	[ "$SIM_ARCH" != arm64 ] || echo "adcs|adcs|--icount 0 --libiio|/tests/adcs.sh"
	common_suites stock
}

plain_suites() {
	common_suites
	echo "memory|stress|--icount 3|/tests/memory.sh"
}

debug_suites() {
	local quick="--icount 1 --append kmemleak=off"

	cat <<TABLE
leaks|stress|--icount 1|/tests/faults.sh outright && /tests/leaks.sh
race|stress||/tests/race.sh && /tests/leaks.sh
lockdep|regulators|$quick|/tests/regulator.sh
lockdep|panels|$quick|/tests/panels.sh
memory|stress|$quick|/tests/memory.sh
kunit|demo|$quick|/tests/kunit.sh
TABLE
}

# A boot that stops early, or that announces more tests than it ran, fails.
boot() {
	local name=$1 board=$2 options command=$4 log status=0 planned began=$SECONDS

	read -ra options <<<"$3"
	log=$(mktemp -p "$tmp")
	[ -z "${SIM_GCOV-}" ] || command="$command; /tests/gcov.sh ${log##*.}"
	"$scripts/boot.sh" --timeout 3600 --add "$out/extras.cpio" "${options[@]}" "$board" \
		"$command" </dev/null >"$log" 2>&1 || status=$?

	planned=$(awk -F. '/^1\.\.[0-9]+$/ { n += $3 } END { print n + 0 }' "$log")
	if [ $status != 0 ] || [ "$planned" = 0 ] ||
	   [ "$planned" != "$(grep -cE '^(not )?ok - ' "$log")" ]; then
		echo "not ok - '$4' ran to its end and powered off cleanly" >>"$log"
	fi
	echo "# ${out##*/} $name took $((SECONDS - began)) s" >>"$log"
	sed -E "/^1\.\./d; s|^((not )?ok - )|\1${out##*/} $name: |" "$log" >"$log.done"
	flock "$tmp" cat "$log.done"
}

"$scripts/image.sh"
"$scripts/extras.sh"
[ -z "${SIM_GCOV-}" ] || rm -rf "$out/files"

while IFS='|' read -r name board options command; do
	[ $# = 0 ] || [[ " $* " == *" $name "* ]] || continue
	[ "$(jobs -rp | wc -l)" -lt "$(nproc)" ] || wait -n
	boot "$name" "$board" "$options" "$command" &
done < <("${SIM_FLAVOUR}_suites")
wait

echo "1..$(cat "$tmp"/*.done | grep -cE '^(not )?ok - ')"

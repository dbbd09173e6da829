#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# guest.sh [SUITE...]: the suites that run on the board, two boots at a time.
# SIM_LINUX, SIM_ARCH and SIM_FLAVOUR choose the kernel, and the flavour the suites.
# shellcheck source=tools/testing/host/lib.sh
. "$(dirname "$0")/lib.sh"

# Suites, board, boot.sh's options, and a command unless each suite is a script of its name.
# The slowest come first. A boot costs as much as a small suite, so those share one.
common_suites() {
	local i="--icount 3"

	cat <<TABLE
random|stress|$i|$(each_chip 1 4000)
sweep|demo|--icount 1 --append log_buf_len=16M|QUICK=1 /tests/kunit.sh fault_sweep
calibrate|factory|--icount 0 --libiio
calibrator sleep add8502 isl24202 lm8342|wiring|$i
station|factory|--icount 0 --libiio
libiio|wiring|$i --libiio
panels|panels|$i|/tests/panels.sh ${1:+drm}
vcomctl|factory|$i --libiio
regulator|regulators|$i
devicetree|bad|$i
undescribed|undescribed|--icount 1 --libiio|/tests/undescribed.sh ${1:+hwmon}
kunit|demo|$i --append log_buf_len=2M
shutdown|stress|$i
shutdown|stress|$i|/tests/shutdown.sh lm burning
shutdown|stress|$i|/tests/shutdown.sh isl burning
shutdown|stress|$i|/tests/shutdown.sh isl moving
TABLE
	# A slow CPU stretches every wait, and would hide one that is a little short.
	echo "fast-cpu|stress|--icount 0|$(each_chip 2 200)"
}

# One chip's failure does not hide the results of the next.
each_chip() {
	printf "vcom-random %s $1 $2 || status=1; " add lm isl isl_steady isl_free
	# shellcheck disable=SC2016
	echo '[ -z "$status" ]'
}

stock_suites() {
	if chips_only; then
		common_suites | grep -vE '\-\-libiio|^kunit|^sweep'
		return
	fi
	[ "$SIM_ARCH" != arm64 ] || printf '%s\n' "adcs|adcs|--icount 0 --libiio" "check|bring-up|--icount 3 --libiio"
	common_suites stock
}

plain_suites() {
	common_suites
	echo "memory|stress|--icount 3"
}

debug_suites() {
	local quick="--icount 1 --append kmemleak=off"

	cat <<TABLE
kunit leaks|demo|--icount 1 --append log_buf_len=2M|/tests/kunit.sh && /tests/leaks.sh
race|stress||/tests/race.sh && /tests/leaks.sh
lockdep|regulators|$quick|/tests/regulator.sh
lockdep|panels|$quick|/tests/panels.sh
memory|stress|$quick
TABLE
}

# Debian's kernels spend a tenth of their time on hardening and on start-up work that no test needs.
lean="mitigations=off init_on_alloc=0 apparmor=0 audit=0 randomize_kstack_offset=off"
lean+=" initcall_blacklist=jent_mod_init,init_kprobe_trace,bpf_tcp_ca_kfunc_init"

# A boot that stops early, or that announces more tests than it ran, fails.
boot() {
	local names=$1 board=$2 options command=$4 log status=0 planned began=$SECONDS

	read -ra options <<<"$3"
	log=$(mktemp -p "$tmp")
	[ -z "${SIM_GCOV-}" ] || command="$command; /tests/gcov.sh ${log##*.}"
	"$scripts/boot.sh" --timeout 3600 "${extras[@]}" --append "$lean" \
		"${options[@]}" "$board" "$command" </dev/null >"$log" 2>&1 || status=$?

	planned=$(awk -F. '/^1\.\.[0-9]+$/ { n += $3 } END { print n + 0 }' "$log")
	if [ $status != 0 ] || [ "$planned" = 0 ] ||
	   [ "$planned" != "$(grep -cE '^(not )?ok - ' "$log")" ]; then
		echo "not ok - '$4' ran to its end and powered off cleanly" >>"$log"
	fi
	echo "# ${out##*/} $names took $((SECONDS - began)) s" >>"$log"
	awk -v kernel="${out##*/}" -v names="$names" 'BEGIN { last = split(names, name); i = 1 }
		/^1\.\./ { i += i < last; next }
		{ sub(/^(not )?ok - /, "&" kernel " " name[i] ": "); print }' "$log" >"$log.done"
	flock "$tmp" cat "$log.done"
}

"$scripts/image.sh"
extras=()
if [ -z "${SIM_KUNIT_ALONE-}" ]; then
	"$scripts/extras.sh"
	extras=(--add "$out/extras.cpio")
fi
! chips_only || note "On Linux $SIM_LINUX, KUnit, libiio, vcomctl and mainline's consumers are not tested."
[ -z "${SIM_GCOV-}" ] || rm -rf "$out/files"

while IFS='|' read -r names board options command; do
	picked=()
	for name in $names; do
		[[ $# != 0 && " $* " != *" $name "* ]] || picked+=("$name")
	done
	[ ${#picked[@]} -gt 0 ] || continue
	[ -n "$command" ] || command="$(printf '/tests/%s.sh && ' "${picked[@]}")true"
	[ "$(jobs -rp | wc -l)" -lt "$(nproc)" ] || wait -n
	boot "${picked[*]}" "$board" "$options" "$command" &
done < <("${SIM_FLAVOUR}_suites")
wait

echo "1..$(cat "$tmp"/*.done | grep -cE '^(not )?ok - ')"

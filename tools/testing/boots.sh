#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# boots.sh [SUITE | GROUP]...: the suites that run on the board, one boot for each core.
# SIM_LINUX, SIM_ARCH and SIM_FLAVOUR choose the kernel, and the flavour the suites.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

# Debian's kernels spend a tenth of their time on hardening and on start-up work that no test needs.
lean="mitigations=off init_on_alloc=0 apparmor=0 audit=0 randomize_kstack_offset=off"
lean+=" initcall_blacklist=jent_mod_init,init_kprobe_trace,bpf_tcp_ca_kfunc_init"

# A boot that stops early, or that announces more tests than it ran, fails.
boot() {
	local names=$1 board=$2 options command=$4 log status=0 began=$SECONDS

	read -ra options <<<"$3"
	log=$(mktemp -p "$tmp")
	[ -z "${SIM_GCOV-}" ] || command="$command; /tests/gcov.sh ${log##*.}"
	"$scripts/boot.sh" --timeout 3600 "${extras[@]}" --append "$lean" \
		"${options[@]}" "$board" "$command" </dev/null >"$log" 2>&1 || status=$?

	if [ $status != 0 ] || ! is_complete "$log" "$(wc -w <<<"$names")"; then
		echo "not ok - '$4' ran to its end and powered off cleanly" >>"$log"
	fi
	echo "# ${out##*/} $names took $((SECONDS - began)) s" >>"$log"
	awk -v kernel="${out##*/}" -v names="$names" 'BEGIN { last = split(names, name); i = 1 }
		/^1\.\./ { i += i < last; next }
		{ sub(/^(not )?ok - /, "&" kernel " " name[i] ": "); print }' "$log" >"$log.done"
	flock "$tmp" cat "$log.done"
}

known=()
# shellcheck disable=SC2206,SC2317
on_board() { known+=("$1" $2); }
read_lists on_board
for name; do
	[[ " ${known[*]} " == *" $name "* ]] ||
		die "no suite '$name' on this board; there are: $(printf '%s\n' "${known[@]}" | sort -u | xargs)"
done

"$scripts/image.sh"
extras=()
if [ -z "${SIM_KUNIT_ALONE-}" ]; then
	"$scripts/extras.sh"
	extras=(--add "$out/extras.cpio")
fi
! chips_only || note "On Linux $SIM_LINUX, KUnit, libiio, vcomctl and mainline's consumers are not tested."
[ -z "${SIM_GCOV-}" ] || rm -rf "$out/files"

wanted=" $* "
on_board() {
	local group=$1 board=$3 words=$4 command=${5-} name picked=()

	for name in $2; do
		if [[ $wanted =~ ^\ *$ || $wanted == *" $name "* || $wanted == *" $group "* ]]; then
			picked+=("$name")
		fi
	done
	[ ${#picked[@]} -gt 0 ] || return 0
	[ -n "$command" ] || command="$(printf '/tests/%s.sh && ' "${picked[@]}")true"
	[ "$(jobs -rp | wc -l)" -lt "$(nproc)" ] || wait -n
	boot "${picked[*]}" "$board" "$words" "$command" &
	started=$((started + 1))
}
started=0
read_lists on_board
wait

[ "$(find "$tmp" -name '*.done' | wc -l)" = $started ] || die "a boot has left no result"
echo "1..$(cat "$tmp"/*.done | grep -cE '^(not )?ok - ')"

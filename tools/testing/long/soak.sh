#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# soak.sh SEED STEPS [drivers|station]: the random tests at length. The drivers get STEPS, shared
# equally among the three chips, and the whole fault sweep. The station gets 20,000 panels.
export SIM_FLAVOUR=${SIM_FLAVOUR:-plain}
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

[[ $1$2 =~ ^[0-9]+$ && $2 -ge 12 ]] || die "SEED and STEPS must be numbers, and STEPS at least 12"
seed=$1 steps=$2 only=${3-}
[[ $# -le 3 && $only =~ ^(drivers|station|)$ ]] || die "ONLY must be drivers or station"
[ "$only" != station ] || has_vcomctl || die "there is no tools/vcomctl, and so no station"

soak_drivers() {
	local sixth=$((steps / 6)) passed failed

	"$scripts/image.sh"
	{
		printf 'vcom-random %s %s %s\n' isl_free "$seed" $sixth isl "$seed" $((sixth / 2)) \
			isl_steady "$seed" $((sixth - sixth / 2)) lm "$seed" $((2 * sixth)) \
			add "$seed" $((steps - 4 * sixth))
		echo "/tests/kunit.sh fault_sweep"
	} | xargs -d '\n' -n 1 -P "$(nproc)" "$scripts/boot.sh" --icount 3 --append log_buf_len=16M stress |
		tee "$tmp/log" | sed -u '/^1\.\./d' || die "a boot has failed"

	# Five chips, and the sweep
	is_complete "$tmp/log" 6 || die "a boot did not run to its end"
	passed=$(grep -ac '^ok - ' "$tmp/log" || true)
	failed=$(grep -ac '^not ok - ' "$tmp/log" || true)
	echo "$passed passed, $failed failed"
	[ "$failed" = 0 ] || status=1
}

soak_station() {
	"$top/tools/vcomctl/tests/host/shifts.sh" "$seed" 20000 || status=1
}

say "To repeat this run: make soak SEED=$seed STEPS=$steps${only:+ ONLY=$only}"
status=0
[ "$only" = station ] || soak_drivers
[ "$only" = drivers ] || ! has_vcomctl || soak_station
exit $status

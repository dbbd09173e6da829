#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# soak.sh SEED STEPS: the random test at length, shared equally among the three chips,
# and the whole fault sweep.
export SIM_FLAVOUR=${SIM_FLAVOUR:-plain}
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

[[ $1$2 =~ ^[0-9]+$ && $2 -ge 12 ]] || die "SEED and STEPS must be numbers, and STEPS at least 12"
seed=$1 sixth=$(($2 / 6))

"$scripts/image.sh"
say "To repeat this run: make soak SEED=$seed STEPS=$2"
{
	printf 'vcom-random %s %s %s\n' isl_free "$seed" $sixth isl "$seed" $((sixth / 2)) \
		isl_steady "$seed" $((sixth - sixth / 2)) lm "$seed" $((2 * sixth)) add "$seed" $(($2 - 4 * sixth))
	echo "/tests/kunit.sh fault_sweep"
} | xargs -d '\n' -n 1 -P "$(nproc)" "$scripts/boot.sh" --icount 3 --append log_buf_len=16M stress |
	sed -u '/^1\.\./d' | tee "$tmp/log" || true

# Five chips, and the sweep's last line
passed=$(grep -cE '^ok - (.* random steps|fault_sweep ran to its end)' "$tmp/log" || true)
! grep -q BREACH "$tmp/log" || die "a datasheet was breached"
echo "$passed passed, $((6 - passed)) failed"
[ "$passed" = 6 ]

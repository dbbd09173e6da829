#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# run.sh [SUITE...]: run the suites, by default all, and count the results.
# shellcheck source=tools/testing/host/lib.sh
. "$(dirname "$0")/lib.sh"

all=(lint vcomctl analyzer station guest screen sigrok debug arm32 builds overlays packages)

suite() {
	case $1 in
	guest)		"$host/guest.sh" ;;
	guest:*)	"$host/guest.sh" "${1#*:}" ;;
	debug)		SIM_FLAVOUR=debug "$host/guest.sh" ;;
	arm32)		SIM_LINUX=6.1 SIM_ARCH=arm "$host/guest.sh" ;;
	*)		"$host/$1.sh" ;;
	esac
}

for name; do
	[[ " ${all[*]} " == *" ${name%%:*} "* ]] || die "no suite '$name'; there are: ${all[*]}"
done
[ $# -gt 0 ] || set -- "${all[@]}"

for name; do
	say "Suite $name, at $((SECONDS / 60)):$(printf %02d $((SECONDS % 60)))"
	if ! suite "$name" | tee "$tmp/suite" || ! grep -qE '^1\.\.[1-9]' "$tmp/suite"; then
		echo "not ok - the suite $name ran to its end" | tee -a "$tmp/suite"
	fi
	cat "$tmp/suite" >>"$tmp/all"
done

failed=$(grep -c '^not ok - ' "$tmp/all" || true)
[ "$failed" = 0 ] || { echo; grep '^not ok - ' "$tmp/all"; }
echo "$(grep -c '^ok - ' "$tmp/all" || true) passed, $failed failed"
[ "$failed" = 0 ]

#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# run.sh [NAME...]: run the benchmarks, by default all, and fail if a target is missed.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

names=()
declare -A script_of
benchmark() {
	names+=("$1")
	script_of[$1]=$2
}
read_lists benchmark

[ $# -gt 0 ] || set -- "${names[@]}"
for name; do
	[ -n "${script_of[$name]-}" ] || die "no benchmark '$name'; there are: ${names[*]}"
done
for name; do
	"${script_of[$name]}" | tee "$tmp/$name.figures" || die "the benchmark $name did not run to its end"
	grep -qE ' (met|MISSED)$' "$tmp/$name.figures" || die "the benchmark $name has judged no target"
done

met=$(cat "$tmp"/*.figures | grep -c ' met$' || true)
missed=$(cat "$tmp"/*.figures | grep -c ' MISSED$' || true)
echo
echo "$met targets met, $missed missed"
[ "$missed" = 0 ]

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
	"${script_of[$name]}" || die "the benchmark $name did not run to its end"
done | tee "$tmp/figures"

met=$(grep -c ' met$' "$tmp/figures" || true)
missed=$(grep -c ' MISSED$' "$tmp/figures" || true)
echo
echo "$met targets met, $missed missed"
[[ $met != 0 && $missed = 0 ]]
